import { afterEach, expect, test, vi } from "vitest";
import { print } from "./output";
import { solveFile } from "./sketch";

vi.mock("./output");
afterEach(() => vi.resetAllMocks());

const printed = () => print.mock.lastCall[0];

async function report(name, ...set) {
  await solveFile(`samples/sketches/${name}.gxl`, { json: true, set });
  return JSON.parse(printed());
}

test.each(["tunnel", "link", "linkage"])("the sample %s is well-constrained", async (name) => {
  expect(await report(name)).toMatchObject({ status: "well-constrained", dof: 0, conflicts: [] });
});

test("a named dimension is set, and those that use it follow", async () => {
  const { elements } = await report("tunnel", ["radius", "1 cm + 90"], ["Offset", "54"]);
  const near = (value) => expect.closeTo(value, 7);
  expect(elements).toEqual({
    Center: { x: 0, y: 0 },
    OuterHull: { x: 0, y: 0, r: near(100) },
    InnerHull: { x: 0, y: 0, r: near(90) },
    Floor: { x1: near(-72), y1: near(-54), x2: near(72), y2: near(-54) },
  });
});

test("no solution is a result, with the geometry as it was", async () => {
  const { status, conflicts, elements } = await report("tunnel", ["Offset", "20"]);
  expect([status, elements.Floor.y1]).toEqual(["unsolvable", expect.closeTo(-6, 7)]);
  expect(conflicts).toContain("Offset");
});

test.each([
  ["Width", "1", 'there is no dimension "Width" (these can be set: Radius, Wall, Offset)'],
  ["Chord", "1", '"Chord" is driven'],
  ["Radius", "1 +", "Dimension Radius: A value is missing."],
])("--set %s=%s is refused", async (name, value, reason) => {
  await expect(report("tunnel", [name, value])).rejects.toThrow(reason);
  expect(JSON.parse(printed()).error.message).toContain(reason);
});
