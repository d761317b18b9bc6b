// Takes the samples' pictures for the start screen, the window icon and the manual's screenshots.
// Run after a build, and build again: npx tsx scripts/pictures.ts
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, type Page } from "@playwright/test";
import { serveApp } from "../cli/server";
import { atRest } from "../e2e/at-rest";
import { launchChromium } from "../e2e/chromium";

const DOCUMENTS = readdirSync("samples").filter((name) => name.endsWith(".facetree"));

const browser = await launchChromium();
const patient = expect.configure({ timeout: 120_000 });

async function withSample(name: string, colorScheme: "light" | "dark", work: (page: Page) => Promise<void>) {
  const server = await serveApp({ folder: resolve("dist/renderer"), file: `samples/${name}` });
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, colorScheme });
  await page.goto(server.url);
  await patient(page.getByRole("status")).toContainText("Ready");
  await atRest(page, patient);
  await work(page);
  await page.close();
  server.close();
}

function thumbnail(view: HTMLCanvasElement): string {
  const small = Object.assign(document.createElement("canvas"), { width: 440, height: 380 });
  const context = small.getContext("2d");
  if (context) context.imageSmoothingQuality = "high";
  context?.drawImage(view, 0, 0, small.width, small.height);
  return small.toDataURL("image/webp", 0.92).split(",")[1];
}

async function screenshot(page: Page, path: string, row: RegExp, keys: string[]) {
  await page.getByRole("treeitem", { name: row }).first().click();
  for (const key of keys) await page.keyboard.press(key);
  await page.getByRole("status").hover();
  if (keys.includes("g")) await page.getByRole("img", { name: "Face graph" }).waitFor();
  await atRest(page, patient);
  await page.screenshot({ path });
}

mkdirSync("assets/icons/samples", { recursive: true });
for (const name of DOCUMENTS) {
  await withSample(name, "light", async (page) => {
    const picture = await page.getByLabel("3D view").evaluate(thumbnail);
    writeFileSync(`assets/icons/samples/${name.replace(".facetree", ".webp")}`, picture, "base64");
  });
}
await withSample("pocketed-plate.step", "light", (page) =>
  screenshot(page, "docs/images/app-light.png", /Rectangular pocket/, []),
);
await withSample("multi-clamp-block.step", "dark", (page) =>
  screenshot(page, "docs/images/app-dark.png", /^Linear pattern of 3: Blind hole/, [
    "ArrowRight",
    "ArrowDown",
    "g",
    "s",
  ]),
);
await withSample("multi-clamp-block.step", "light", async (page) => {
  await page.keyboard.press("Shift+P");
  await page.getByRole("button", { name: /^Drill.*3 × Blind hole/ }).click();
  await page.getByRole("status").hover();
  await atRest(page, patient);
  await page.screenshot({ path: "docs/images/plan.png" });
});
await withSample("pocketed-plate.step", "light", async (page) => {
  await page.keyboard.press("Shift+P");
  await page.getByRole("button", { name: "Costs" }).click();
  await page.getByLabel("Batch").fill("50");
  await page.keyboard.press("Enter");
  await page.getByText("in a batch of 50").click();
  await atRest(page, patient);
  await page.screenshot({ path: "docs/images/costs.png" });
});

await withSample("pocketed-plate.step", "light", async (page) => {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByLabel("Open…").click()]);
  await chooser.setFiles(DOCUMENTS.map((name) => `samples/${name}`));
  await patient(page.getByRole("cell", { name: "Ready" })).toHaveCount(DOCUMENTS.length);
  await page.getByRole("button", { name: "flange.facetree" }).click();
  await patient(page.getByRole("status")).toContainText("Ready · flange");
  await page.getByRole("status").hover();
  await atRest(page, patient);
  await page.screenshot({ path: "docs/images/parts.png" });
});

await withSample("pocketed-plate.step", "light", async (page) => {
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  await page.getByRole("treeitem", { name: /^Rectangular pocket/ }).click();
  await button("Resize…").click();
  await page.getByLabel("Length", { exact: true }).fill("60");
  await button("OK").click();
  await page.getByRole("treeitem", { name: /^Rectangular pocket 60/ }).waitFor();
  await page.getByRole("treeitem", { name: /^Through hole ⌀20/ }).click();
  await button("Remove…").click();
  await button("OK").click();
  await button("Compare").click();
  await button("Compare with the import").click();
  await patient(page.getByRole("region", { name: "Price" })).toContainText("Old");
  await page.getByRole("status").hover();
  await atRest(page, patient);
  await page.screenshot({ path: "docs/images/comparing.png" });
});

await withSample("u-guide.facetree", "light", async (page) => {
  await page.getByRole("button", { name: "Hole", exact: true }).click();
  await page.getByLabel("Mouth").selectOption("countersink");
  await page.getByLabel("3D view").hover({ position: { x: 330, y: 262 } });
  await atRest(page, patient);
  await page.screenshot({ path: "docs/images/modelling.png" });
});
await withSample("pocketed-plate.step", "light", async (page) => {
  await page
    .getByRole("treeitem", { name: /Obround/ })
    .first()
    .click();
  await page.keyboard.press("l");
  await page.getByLabel("Name of the feature").fill("Cable seat");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "Show the rule" }).click();
  await page.getByLabel("Grammar text").waitFor();
  await page.getByRole("status").hover();
  await atRest(page, patient);
  await page.screenshot({ path: "docs/images/workbench.png" });
});
await withSample("sheet-bracket.step", "light", async (page) => {
  await page.keyboard.press("Shift+B");
  await page.getByRole("slider", { name: "Unfold the sheet" }).fill("40");
  await page.getByRole("button", { name: /^B2/ }).click();
  await page.getByRole("status").hover();
  await atRest(page, patient);
  await page.screenshot({ path: "docs/images/flat-view.png" });
});
await withSample("street.xml", "light", async (page) => {
  await page.getByLabel("3D view").focus();
  for (const key of ["p", "ArrowLeft", "ArrowLeft", "f", "z"]) {
    await page.keyboard.press(key);
    await atRest(page, patient);
  }
  await page.screenshot({ path: "docs/images/generator.png" });
});
await withSample("angle-bracket.facetree", "light", async (page) => {
  await page.getByRole("button", { name: "New", exact: true }).click();
  await page.getByRole("menuitem", { name: "New sketch" }).click();
  await page.getByText("Nothing drawn yet").waitFor();
  await page.locator(".origin").waitFor();
  await atRest(page, patient);
  const { x = 0, y = 0 } = (await page.locator(".origin").boundingBox()) ?? {};
  // A key, clicks in pixels from the origin, and a dimension's value.
  const strokes = [
    "l 0,0 393,0 393,118 275,236 0,236 0,0",
    "c 85,160 124,160",
    "s 140,62 280,62 280,85",
    "d 100,0 196,-42 width=80",
    "- 0,70 -45,118 48",
    "- 85,199 170,195 width/5",
    "- 393,30 310,201 345,105 135",
  ];
  for (const [key, ...words] of strokes.map((stroke) => stroke.split(" "))) {
    await page.keyboard.press(key);
    for (const word of words) {
      const [right, up] = word.split(",").map(Number);
      if (up === undefined) await page.keyboard.type(`${word}\n`);
      else await page.mouse.click(x + 6 + right, y + 6 - up);
    }
  }
  await page.getByRole("status").hover();
  await page.screenshot({ path: "docs/images/sketcher.png" });
});

const icon = await browser.newPage({ viewport: { width: 256, height: 256 } });
await icon.setContent(`<body style="margin: 0">${readFileSync("assets/icons/facetree.svg", "utf8")}`);
await icon.screenshot({ path: "assets/icons/facetree.png", omitBackground: true });
await browser.close();
