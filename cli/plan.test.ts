import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { print } from "./output";
import { planFile } from "./plan";

vi.mock("./output");
const folder = mkdtempSync(join(tmpdir(), "facetree-plan-"));
afterEach(() => vi.resetAllMocks());
afterAll(() => rmSync(folder, { recursive: true }));

const PLATE = "samples/pocketed-plate.step";
const printed = () => print.mock.lastCall[0];

test("the JSON has the fields that scripts rely on", async () => {
  await planFile(PLATE, { json: true, shop: "samples/shop/small-shop.shop", material: "brass" });
  const plan = JSON.parse(printed());
  expect(plan).toMatchObject({
    format: "facetree-plan/1",
    shop: "Small shop",
    material: { id: "brass" },
    unplanned: [],
  });
  expect(plan.setups.map(({ direction }) => direction)).toEqual([[0, 0, -1]]);
  expect(plan.setups[0].operations.at(-2)).toMatchObject({
    feature: expect.stringMatching(/^F\d+$/),
    operation: expect.any(String),
    tool: { type: expect.any(String), diameter: expect.any(Number) },
    minutes: expect.any(Number),
  });
});

test("a table is printed, and the exports are written", async () => {
  const [sheet, features, holes] = ["a.html", "b.csv", "c.csv"].map((name) => join(folder, name));
  await planFile(PLATE, { sheet, features, holes });
  expect(printed()).toMatch(/Setup 1: Mill, from \+Z.*Estimate for one part/s);
  expect(readFileSync(sheet, "utf8")).toContain("<h1>pocketed-plate.step</h1>");
  expect(readFileSync(features, "utf8")).toContain("RECTANGULAR-POCKET");
  expect(readFileSync(holes, "utf8").match(/-HOLE,/g)).toHaveLength(11);
});

test("a faulty shop file is refused with its line, in JSON too", async () => {
  const shop = join(folder, "bad.shop");
  writeFileSync(shop, "(shop :version 1)\n\n(machine mill :rpm fast)");
  await expect(planFile(PLATE, { shop, json: true })).rejects.toThrow("bad.shop:3:20: :rpm must be a number above 0");
  expect(JSON.parse(printed())).toMatchObject({ file: PLATE, error: { code: "shop" } });
});

test("an export never replaces an input", async () => {
  const part = join(folder, "part.step");
  await expect(planFile(part, { holes: part })).rejects.toThrow("it is an input or another export");
});

test("a requirement is planned, and one on no feature is refused", async () => {
  const asking = (feature: string) => ({ require: [{ features: [feature], asked: { fit: "H7" } }] });
  await planFile("e2e/fixtures/typed-block.tec", asking("f1"));
  expect(printed()).toMatch(/H7.*changes\s+F1 Blind hole ⌀8 × 12: fit H7/s);
  await expect(planFile("e2e/fixtures/typed-block.tec", asking("F9"))).rejects.toThrow("there is no feature F9");
});
