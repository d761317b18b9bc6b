import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { compareFiles } from "./compare";
import { print } from "./output";

vi.mock("./output");
const folder = mkdtempSync(join(tmpdir(), "facetree-compare-"));
afterEach(() => vi.resetAllMocks());
afterAll(() => rmSync(folder, { recursive: true }));

const printed = () => print.mock.lastCall[0];

function blockWith(name: string, depth: number): string {
  const steps = [
    { id: "block1", type: "block" },
    { id: "pocket1", type: "pocket", face: "block1/top", x: 40, y: 30, depth },
  ];
  writeFileSync(join(folder, name), JSON.stringify({ format: "facetree-document/1", name, parameters: [], steps }));
  return join(folder, name);
}

test("a deeper pocket is one change, and costs more", async () => {
  const files = [blockWith("a.facetree", 5), blockWith("b.facetree", 20)];
  await compareFiles(...files, { json: true, price: true, quantity: 10 });
  const { price, ...comparison } = JSON.parse(printed());
  expect(comparison).toMatchObject({
    format: "facetree-comparison/1",
    same: false,
    changes: [{ kind: "resized", of: "feature", new: { feature: "F1" }, values: [{ name: "depth", old: 5, new: 20 }] }],
  });
  expect(price).toMatchObject({ quantity: 10, old: { removed: 1 }, new: { removed: 1, unplanned: 0 } });
  expect(price.difference).toBeGreaterThan(0);
  await compareFiles(...files, { price: true });
  expect(printed()).toMatch(
    /Resized +Rectangular pocket.*Depth: 20 mm, was 5 mm.*\+\d.*Old .*100% of the waste.*New /s,
  );
});

test("a part is the same as itself, and another part is no revision of it", async () => {
  const block = blockWith("a.facetree", 5);
  await compareFiles(block, block, { price: true });
  expect(printed()).toMatch(/No changes.*: no change/s);
  await compareFiles(block, "samples/drive-shaft.step", { price: false, json: true });
  expect(JSON.parse(printed())).toMatchObject({ same: false, warnings: [expect.stringContaining("few faces")] });
});

test("the file that is refused is named", async () => {
  const cut = join(folder, "cut.step");
  writeFileSync(cut, readFileSync("samples/drive-shaft.step").subarray(0, 3000));
  await expect(compareFiles(blockWith("a.facetree", 5), cut, { json: true, price: false })).rejects.toThrow(cut);
  expect(JSON.parse(printed()).file).toBe(cut);
});
