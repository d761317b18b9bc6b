import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { HOLE, test } from "./app";
import { BLOCK, BLOCK_HOLE, PLATE, SHAFT } from "./parts";

test("a dropped STEP file appears, and a click on a hole in the 3D view gives its dimensions", {
  tag: "@quick",
}, async ({ start }) => {
  const app = await start();
  await app.drop([PLATE]);
  await app.shows(PLATE);
  await app.clickOn(HOLE);
  await expect(app.inspector).toContainText(/hole ⌀.*Diameter [\d.]+ mm.*Rule.*\.gg:\d+/is);
  await expect(app.page.getByRole("treeitem", { selected: true })).toContainText("hole");
});

test("a hand-typed TEC-REP file named on the command line is drawn and recognized", async ({ start }) => {
  const app = await start(BLOCK);
  await app.shows(BLOCK);
  await expect(app.rows()).toHaveText([BLOCK_HOLE, /Stock\s*6 faces/]);
  await app.clickOn(HOLE);
  await expect(app.inspector).toContainText(/Diameter 8 mm.*Depth 12 mm.*Position 20, 15, 20 mm/s);
  await expect(app.page.getByLabel("Dimensions on the model").locator("text")).toHaveText(["⌀8", "12"]);
});

test("a sample opens from the start screen, and a document from the dialog", async ({ start }) => {
  const app = await start();
  await app.button("drive-shaft.step").click();
  await app.shows(SHAFT);
  await app.host.pickFiles(["samples/flange.facetree"], () => app.page.keyboard.press("ControlOrMeta+o"));
  await app.shows("flange.facetree");
  await app.button("Close the part").click();
  await expect(app.button("Drive shaft")).toBeVisible();
});

test("bad input is refused with its cause, and the open model stays", async ({ start, write }) => {
  const app = await start(BLOCK);
  await app.rows(BLOCK_HOLE).click();
  const [step, graph] = [PLATE, BLOCK].map((path) => readFileSync(path, "utf8"));
  const cases: [string, string, RegExp][] = [
    ["empty.step", "", /empty\.step: .*empty/],
    ["cut.step", step.slice(0, step.length / 2), /cut\.step.*cut short/],
    ["<b>notes.step", "Dear Sir", /<b>notes\.step: .*not STEP/],
    [
      "bare.step",
      step.replace(/DATA;[\s\S]*ENDSEC;/, "DATA;\n#1=CARTESIAN_POINT('',(0.,0.,0.));\nENDSEC;"),
      /no faces/,
    ],
    ["open.tec", `${graph}(RA 30`, /open\.tec:\d+:\d+: unbalanced/],
    ["loose.tec", `${graph}(NR 30 (surface_number1 1) (surface_number2 99))`, /loose\.tec:\d+:\d+: .*99/],
  ];
  for (const [name, content, cause] of cases.filter(([name]) => process.platform !== "win32" || !name.includes("<"))) {
    await app.drop([write(name, content)]);
    await expect(app.page.getByRole("alert")).toContainText(cause);
    await expect(app.inspector).toContainText(BLOCK_HOLE);
  }
  await app.status.hover();
  await app.page.keyboard.press("Escape");
  await expect.poll(() => app.spotOf(HOLE)).toBeTruthy();
});

test("a large gzipped file is refused for a fault at its end, and opens without it", async ({ start, write }) => {
  const app = await start();
  const step = readFileSync(PLATE, "utf8");
  const padded = (last: string) => gzipSync(step.replace("DATA;", `DATA;/*${"x".repeat(2 ** 24)}*/${last}`));
  await app.drop([write("deep.stpZ", padded("(".repeat(201)))]);
  await expect(app.page.getByRole("alert")).toContainText(/deep\.stpZ:\d+: brackets nest deeper/);
  await app.drop([write("Gehäuse 2.STPZ", padded(""))]);
  await expect(app.status).toContainText("Ready · Gehäuse 2.STPZ · 64 faces");
});

test("cancel ends the work, keeps the model, and the next file opens", async ({ start }) => {
  const app = await start(BLOCK);
  await app.shows(BLOCK);
  await app.host.stallBackground();
  await app.drop([PLATE]);
  await expect(app.page.getByRole("progressbar", { name: "Reading the solid" })).toBeVisible();
  await app.rows(BLOCK_HOLE).click();
  await expect(app.inspector).toContainText(BLOCK_HOLE);
  await app.button("Cancel").click();
  await expect(app.status).toContainText("Cancelled · typed-block.tec");
  await expect(app.inspector).toContainText(BLOCK_HOLE);
  await app.drop([PLATE]);
  await app.shows(PLATE);
});

test("a background process that is killed at work is started again, and finishes the file", async ({ start }) => {
  const app = await start(BLOCK);
  await app.shows(BLOCK);
  await app.host.stallBackground();
  await app.drop([PLATE]);
  await expect(app.page.getByRole("progressbar")).toBeVisible();
  await app.host.killBackground();
  await app.shows(PLATE);
});

test("the exported graph opens again with the features of the exported report", async ({ start, write }) => {
  const app = await start(PLATE);
  await app.shows(PLATE);
  const exported = (name: RegExp) =>
    app.host.saved(async () => {
      await app.button("Export").click();
      await app.page.getByRole("menuitem", { name }).click();
    });
  const labels = async () => JSON.parse(await exported(/JSON/)).features.map(({ label }: { label: string }) => label);
  const before = await labels();
  expect(before.length).toBeGreaterThan(3);
  await app.drop([write("again.tec", await exported(/TEC-REP/))]);
  await app.shows("again.tec");
  expect(await labels()).toEqual(before);
});
