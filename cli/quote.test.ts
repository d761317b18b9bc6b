import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { builtCommand } from "./test-support";

const { folder, facetree } = builtCommand();
const BLOCK = resolve("e2e/fixtures/typed-block.tec");
const text = (name: string) => readFileSync(join(folder, name), "utf8");

test("a folder gives one quote, in which a document keeps its estimate and a bad file is not covered", () => {
  mkdirSync(join(folder, "job"));
  copyFileSync("core/model/fixtures/version-2-estimate.facetree", join(folder, "job/plate.facetree"));
  for (const name of ["block", "copy", "plate"]) copyFileSync(BLOCK, join(folder, `job/${name}.tec`));
  writeFileSync(join(folder, "job/empty.step"), "");
  const flags = ["--material", "stainless", "--quantities", "10", "--jobs", "1", "--json"];
  const run = facetree("quote", "job", ...flags, "--customer-copy", "-o", "job.csv");
  expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining("empty.step: the file is empty") });
  const { lines, notApplied, notCovered, assumptions } = JSON.parse(run.stdout);
  expect(lines).toMatchObject([
    { name: "block", count: 2, material: "Stainless steel", prices: [{ pieces: 20 }] },
    { name: "plate", count: 1, material: "Mild steel", prices: [{ outside: 7.5 }] },
  ]);
  expect(notApplied).toEqual([]);
  expect(lines[1].changes.join("\n")).toMatch(/Mill: 90.*Margin: 30%.*End mill ⌀6.*4 min.*dropped.*Deburr.*Zinc/s);
  expect(assumptions.join("\n")).toMatch(/Priced as threads.*M6.*fit H7/s);
  expect(notCovered[0]).toBe("empty.step is not quoted: the file is empty.");
  expect(text("job.csv")).toContain(`,${lines[1].prices[0].unit},EUR,`);
  expect(text("job.csv")).not.toMatch(/margin|Mill: 90/i);
});

test("a quote never replaces a file that it is of", () => {
  copyFileSync(BLOCK, join(folder, "own.tec"));
  expect(facetree("quote", "own.tec", "-o", "./own.tec")).toMatchObject({ status: 1, stdout: "" });
  expect(text("own.tec")).toBe(readFileSync(BLOCK, "utf8"));
});
