import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { type App, ELECTRON, SELECTED, test } from "./app";

const STREET = readFileSync("samples/street.xml", "utf8");
const RED = "#ff0000";

const nodes = ({ page }: App, name?: RegExp) =>
  page.getByRole("tree", { name: "Derivation" }).getByRole("treeitem", { name });
const tab = ({ page }: App, name: string) => page.getByRole("tab", { name }).click();

function exported(app: App, item: RegExp, then?: () => Promise<void>): Promise<string> {
  return app.host.saved(async () => {
    await app.button("Export").click();
    await app.page.getByRole("menuitem", { name: item }).click();
    await then?.();
  });
}

async function settled(app: App, text: string | RegExp): Promise<string> {
  await expect(app.status).toContainText(text);
  await expect(app.status).not.toContainText("Deriving");
  return app.status.innerText();
}

test("the street: levels, prototypes, the tree linked to the view, and a subtree derived anew", {
  tag: "@quick",
}, async ({ start }) => {
  const app = await start();
  const { page } = app;
  await page.keyboard.press("Shift+G");
  const first = await settled(app, "Ready · street.xml · seed 1");
  const houses = await nodes(app, /^House/).count();
  await expect(nodes(app, /^House/).last()).toHaveAttribute("aria-level", "3");

  await tab(app, "Prototypes");
  await page.getByLabel("Prototype of road").selectOption("(nothing)");
  await page.getByLabel("Colour of House").fill(RED);
  await page.getByLabel("Level of detail").fill("0");
  await settled(app, ` ${6 * houses} faces`);
  await app.clickOn(RED);
  await expect(nodes(app).and(page.locator("[aria-selected=true]"))).toHaveAccessibleName("House, house");
  await expect(page.getByRole("region", { name: "Node" })).toContainText(/roofHeight \d/);
  await page.keyboard.press("Escape");
  await app.status.hover();
  await expect.poll(() => app.spotOf(SELECTED)).toBeFalsy();
  await nodes(app, /^Row/).last().click();
  await expect.poll(() => app.spotOf(SELECTED)).toBeTruthy();

  const word = await exported(app, /the word/);
  await app.button("Derive anew").click();
  await expect(app.button("Undo deriving anew")).toBeEnabled();
  await settled(app, "Ready");
  const other = await exported(app, /the word/);
  expect(other).not.toBe(word);
  expect(other.split('"road"')[0]).toBe(word.split('"road"')[0]);
  await app.button("Undo deriving anew").click();
  await settled(app, first.split(" · ")[3]);

  const kml = await exported(app, /KML/, async () => {
    await page.getByLabel("Latitude and longitude").fill("-33.5, 151.5");
    await page.keyboard.press("Enter");
  });
  expect(kml.match(/<Folder/g)).toHaveLength(houses);
  expect(kml).toMatch(/<color>ff0000ff<.*<coordinates>151\.50\d+,-33\.[45]/s);
});

test("errors show as you type, words are parsed, and edits are not lost unasked", async ({ start, write }) => {
  const text = STREET.replace("UTF-8", "UTF-16").replace("street.geom", "mine.geom");
  const grammar = write("mine.xml", Buffer.from(`\ufeff${text}`, "utf16le"));
  const geom = write("mine.geom", readFileSync("samples/street.geom"));
  const app = await start(grammar);
  const { page } = app;
  await settled(app, "Ready · mine.xml");
  // Only the desktop can look beside the grammar.
  await expect(page.getByText("The grammar names mine.geom")).toHaveCount(ELECTRON ? 0 : 1);
  await app.drop([write("broken.geom", "PK and no more")]);
  await expect(page.getByRole("alert")).toContainText("broken.geom: the ZIP archive is damaged");
  await app.drop([geom]);
  await expect(page.getByLabel("Prototype of door").locator(":checked")).toHaveText("door");
  await settled(app, "Ready");

  const word = write("street.word.xml", await exported(app, /the word/));
  await tab(app, "Word");
  await page.getByLabel("A word to parse").fill("road body hip-roof");
  await app.button("Parse").click();
  await expect(page.getByRole("alert")).toContainText(/at symbol 3.*window/);
  await app.drop([word]);
  await settled(app, /Ready · mine.xml · parsed · \d+ symbols · [\d,]+ faces/);
  await app.button("Back to seed 1").click();

  await tab(app, "Grammar");
  await page.getByLabel("Generating grammar").getByText("(defconstant storey-height 3)").click();
  await page.keyboard.press("End");
  await page.keyboard.type(" (defconstant x oops)");
  const line = STREET.split("\n").findIndex((each) => each.includes("storey-height 3")) + 1;
  await expect(page.getByRole("list", { name: "Errors" })).toContainText(new RegExp(`oops.*Line ${line}$`));
  await expect(page.locator(".cm-lintRange-error")).toHaveText("oops");

  await app.drop(["samples/shaft.xml"]);
  await app.button("Cancel").click();
  await expect(app.status).toContainText("mine.xml");
  await app.drop(["samples/shaft.xml"]);
  const saved = await app.host.saved(() => app.button("Save").click());
  expect(saved).toMatch(/encoding="UTF-8".*\(defconstant x oops\)/s);
  await settled(app, "Ready · shaft.xml");
});

test("a generated workpiece exports as a data set, and opens as a document", async ({ start }) => {
  const app = await start("samples/flange.facetree");
  const { page } = app;
  await app.shows("flange.facetree");
  // The document's units are an edit.
  await page.keyboard.press("u");
  await app.drop(["samples/milled-block.xml"]);
  await settled(app, "Ready · milled-block.xml");
  // The hidden part is out of the keys' reach.
  await page.keyboard.press("ControlOrMeta+z");
  await page.keyboard.press("n");
  const [faces] = /\d+ faces/.exec(await settled(app, "seed 2")) ?? [""];

  const archive = await exported(app, /data set/, async () => {
    await page.getByLabel("Number of workpieces").fill("2");
    await page.keyboard.press("Enter");
  });
  const names = new Set(archive.match(/milled-block-\d+\.step|truth\.json/g));
  expect([...names]).toEqual(["milled-block-2.step", "milled-block-3.step", "truth.json"]);

  await app.button("Open as workpiece").click();
  await expect(page.getByRole("dialog")).toContainText("flange.facetree");
  await app.button("Don’t save").click();
  await expect(app.status).toContainText(`Ready · Milled block 2.facetree · ${faces}`);
  await expect(app.rows().first()).toBeVisible();
});

test("the fused blanks are among the samples", async ({ start }) => {
  const app = await start();
  await app.page.getByRole("button", { name: /Fused blank/ }).click();
  await settled(app, /Ready · fused-blank.xml.*\d+ faces/);
});
