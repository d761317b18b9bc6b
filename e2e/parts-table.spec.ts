import { readFileSync, truncateSync } from "node:fs";
import { dirname } from "node:path";
import { expect } from "@playwright/test";
import { MAX_FILE_BYTES } from "../core/input/limits";
import { type App, test } from "./app";
import { BLOCK, BLOCK_HOLE, PLATE, SHAFT } from "./parts";

const tableOf = ({ page }: App) => page.getByRole("region", { name: "Parts", exact: true });
const rowsOf = (app: App) => tableOf(app).locator("tbody tr");

test("several dropped files make a table to sort, click through and export", async ({ start, write }) => {
  const huge = write("huge.step", "");
  truncateSync(huge, MAX_FILE_BYTES + 1);
  const app = await start();
  const { keyboard } = app.page;
  await app.drop([PLATE, write("=1+1.step", "solid a\nfacet normal"), huge, "samples/flange.facetree", BLOCK]);
  await expect(rowsOf(app)).toHaveText([
    /^=1\+1\.stepRefusedThis is an STL mesh/,
    /^flange\.facetreeReady/,
    /^huge\.stepRefused.*limit of 256 MB/,
    /^pocketed-plate\.stepReady64.*Pocket \d/,
    /^typed-block\.tecReady81Hole 1100%0[\d.]+ s$/,
  ]);
  await expect(tableOf(app)).toContainText("5 parts2 refused");

  await app.button("Faces").click();
  await expect(rowsOf(app).first()).toContainText("pocketed-plate");
  await app.button("Faces").click();
  await rowsOf(app).first().click();
  await expect(app.rows(BLOCK_HOLE)).toBeVisible();
  await expect(app.button("typed-block.tec")).toBeFocused();
  await keyboard.press("ArrowDown");
  await expect(app.button("flange.facetree")).toBeFocused();
  await keyboard.press("Enter");
  await app.shows("flange.facetree");
  await keyboard.press("j");
  await app.shows(PLATE);

  const lines = (await app.host.saved(() => app.button("Export CSV…").click())).split("\r\n");
  expect(lines[0]).toMatch(/File,State,Faces,Features,.*Hole,.*Unexplained faces,Seconds,Remarks/);
  expect(lines[1]).toMatch(/^typed-block\.tec,Ready,8,1,/);
  expect(lines[4]).toMatch(/^'=1\+1\.step,Refused,.*STL mesh/);
  await app.button("Close the table").click();
  await expect(tableOf(app)).toBeHidden();
  await app.shows(PLATE);
});

test("a dropped folder of hundreds is stopped and taken up again, and only rows in sight exist", async ({
  start,
  write,
}) => {
  const block = readFileSync(BLOCK);
  for (let number = 1; number <= 250; number++) write(`jobs/größe ${number}.TEC`, block);
  write("jobs/.hidden/skipped.tec", block);
  write("jobs/shafts/shaft.stp", readFileSync(SHAFT));
  const folder = dirname(write("jobs/notes.txt", "No part."));
  const app = await start();
  await app.drop([folder]);
  await expect(tableOf(app).getByRole("progressbar")).toHaveAttribute("max", "251");
  await app.button("Stop").click();
  await expect(tableOf(app)).toContainText(/\d+ cancelled/);

  await app.button("Try the rest again").click();
  await expect(tableOf(app).getByRole("progressbar")).toBeVisible();
  await expect(tableOf(app).getByRole("progressbar")).toBeHidden();
  await expect(tableOf(app)).not.toContainText(/cancelled|failed|refused/i);
  expect(await rowsOf(app).count()).toBeLessThan(60);
  await rowsOf(app).first().getByRole("button").press("End");
  await expect(app.page.locator(":focus")).toHaveText("jobs/shafts/shaft.stp");
  await app.page.keyboard.press("Enter");
  await app.shows("shaft.stp");
  await expect(app.page.locator(":focus")).toHaveText("jobs/shafts/shaft.stp");

  await app.drop([dirname(write("empty/notes.txt", "No part."))]);
  await expect(app.page.getByRole("alert")).toContainText("empty: this folder has no STEP");
  await expect(tableOf(app)).toContainText("251 parts");
});

test("the Open dialog takes several files, or a folder", async ({ start, write }) => {
  const files = ["a.tec", "more/b.tec"].map((name) => write(`chosen/${name}`, readFileSync(BLOCK)));
  const app = await start();
  await app.host.pickFiles([dirname(files[0])], () => app.button("Open a folder…").click());
  await expect(rowsOf(app)).toHaveText([/^chosen\/a\.tecReady/, /^chosen\/more\/b\.tecReady/]);
  await app.host.pickFiles(files, () => app.button("Open…").click());
  await expect(rowsOf(app)).toHaveText([/^a\.tecReady/, /^b\.tecReady/]);
  await rowsOf(app).last().click();
  await app.shows("b.tec");
});

test("a process that is killed in the middle of a table is replaced, and no part is lost", async ({ start, write }) => {
  const app = await start();
  const processes = await app.page.evaluate(() => Math.min(navigator.hardwareConcurrency, 8));
  const parts = Array.from({ length: 8 * processes }, (_, number) => write(`${number}.step`, readFileSync(PLATE)));
  await app.drop(parts);
  await app.host.killBackground(processes + 1);
  await expect(tableOf(app).getByRole("heading")).toHaveText(`${parts.length} parts`);
  const table = await app.host.saved(() => app.button("Export CSV…").click());
  expect(table.match(/,Ready,64,/g)).toHaveLength(parts.length);
});
