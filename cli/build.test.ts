import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";

const EXAMPLE = "core/model/fixtures/version-1.facetree";
const folder = mkdtempSync(join(tmpdir(), "facetree-build-"));
afterAll(() => rmSync(folder, { recursive: true }));

const facetree = (...args) =>
  spawnSync(process.execPath, ["--import", "tsx", "cli/facetree.ts", ...args], { encoding: "utf8" });

test("build writes the solid with the parameters that were set", () => {
  const out = join(folder, "wide.STEP");
  expect(facetree("build", EXAMPLE, "--set", "Width=3 in", "-o", out)).toMatchObject({
    status: 0,
    stdout: "",
    stderr: "",
  });
  expect(readFileSync(out, "utf8")).toContain("(152.4,76.2,12.5)");
});

test("graph takes a document", () => {
  expect(facetree("graph", EXAMPLE).stdout.match(/^\(RSCJ /gm)).toHaveLength(2);
});

test.each([
  [1, ["--set", "width=0"], "step block1 (Block) failed"],
  [1, ["--set", "width=2 +"], "--set width=2 +: A value is missing"],
  [1, ["--set", "depth=3"], 'no parameter "depth" (it has: width)'],
  [2, ["--set", "width"], "NAME=VALUE"],
  [2, ["-o", "part.iges"], "must end in"],
  [1, ["-o", join(folder, "missing", "part.stl")], "its folder does not exist"],
])("build exits with %d and leaves the old file alone (%#)", (status, args, reason) => {
  const out = join(folder, "old.stl");
  writeFileSync(out, "old");
  expect(facetree("build", EXAMPLE, "-o", out, ...args)).toMatchObject({
    status,
    stderr: expect.stringContaining(reason),
  });
  expect(readFileSync(out, "utf8")).toBe("old");
  expect(readdirSync(folder).filter((name) => name.startsWith("."))).toEqual([]);
});
