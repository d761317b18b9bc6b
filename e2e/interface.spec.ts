// With FACETREE_SHOTS=FOLDER, this also saves a picture of every stop, in both themes and at two sizes.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Page } from "@playwright/test";
import { type App, test } from "./app";
import { accessibilityFaults, keyboardFaults, layoutFaults } from "./audit";
import { Sketching } from "./sketching";
import { TOURS } from "./tour";

const { FACETREE_SHOTS } = process.env;
const [SMALL, LARGE] = [
  { width: 1280, height: 720 },
  { width: 1920, height: 1080 },
];

async function wear(page: Page, colorScheme: "light" | "dark") {
  await page.emulateMedia({ colorScheme });
  await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
}

async function takePictures(app: App, stem: string) {
  const { page } = app;
  for (const size of [LARGE, SMALL]) {
    await page.setViewportSize(size);
    for (const theme of ["dark", "light"] as const) {
      await wear(page, theme);
      await app.atRest();
      await page.screenshot({ path: `${stem}-${theme}-${size.width}.png` });
    }
  }
}

for (const [name, { file, walk }] of Object.entries(TOURS)) {
  test(`${name}: nothing is clipped at 1280 × 720, and every control has a name, contrast and a key`, async ({
    start,
  }) => {
    const app = await start(file);
    const { page } = app;
    page.setDefaultTimeout(45_000);
    const firstSeen = new Map<string, string>();
    await walk(app, async (stop) => {
      await page.mouse.move(0, SMALL.height - 1);
      await app.atRest();
      if (FACETREE_SHOTS) await takePictures(app, join(FACETREE_SHOTS, stop.toLowerCase().replaceAll(" ", "-")));
      await wear(page, "dark");
      const faults = await accessibilityFaults(page, "color-contrast");
      await wear(page, "light");
      for (const find of [layoutFaults, accessibilityFaults, keyboardFaults]) faults.push(...(await find(page)));
      for (const fault of faults) if (!firstSeen.has(fault)) firstSeen.set(fault, stop);
    });
    expect([...firstSeen].map(([fault, stop]) => `${stop}: ${fault}`)).toEqual([]);
  });
}

test("a hole is placed and a circle drawn with keys alone", async ({ start }) => {
  const app = await start();
  const sketch = new Sketching(app);
  const press = async (...keys: string[]) => {
    for (const key of keys) await app.page.keyboard.press(key);
  };
  await app.button("New block").press("Enter");
  await app.button("OK").press("Enter");
  await sketch.settled();
  await app.view.press("5");
  await app.button("Hole").press("Enter");
  await sketch.settled();
  await app.view.focus();
  await press("Space", "ArrowLeft", "Space");
  await sketch.settled();
  await press("Enter");
  await expect(app.rows(/hole ⌀/)).toHaveCount(1);

  await app.button("Sketch").press("Enter");
  await app.button("Top (XY)").press("Enter");
  await sketch.says("Nothing drawn yet");
  await sketch.settled();
  await app.view.press("c");
  await press("Space", ...Array(4).fill("ArrowUp"), "Space", ...Array(3).fill("ArrowRight"), "Space");
  await sketch.says("3 degrees of freedom");
});

test("the manual lists the same keys as the app", async ({ start }) => {
  test.skip(process.platform === "darwin", "the manual says Ctrl where the app says ⌘");
  const { page } = await start();
  await page.keyboard.press("F1");
  const rows = page.getByRole("dialog", { name: "Keys and mouse" }).locator("p");
  await expect(rows.first()).toBeVisible();
  const inApp = await rows.evaluateAll((all) =>
    all.map((row) => `| ${row.firstChild?.textContent} | ${row.lastChild?.textContent} |`),
  );
  const inManual = readFileSync("docs/keys.md", "utf8").match(/^\| (?!Action).*\|/gm);
  expect(inManual).toEqual(inApp);
});
