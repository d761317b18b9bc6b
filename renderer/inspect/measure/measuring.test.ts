import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { startKernel } from "../../../core/kernel/kernel";
import { deriveGraph, readPart } from "../../../core/kernel/part";
import { measureOne, measureTwo } from "./measuring";
import { rimOf } from "./rims";

const point = (...at) => ({ kind: "point", point: at });
const line = (from, to) => ({ kind: "line", points: [from, to] });
const plane = (origin, normal) => ({
  kind: "face",
  point: origin,
  face: { surface: { kind: "plane", origin, normal } },
});
const bore = (x, y, z) => ({
  kind: "face",
  point: [x + 4, y, z],
  face: { surface: { kind: "cylinder", origin: [x, y, 0], axis: [0, 0, 1], radius: 4 } },
});

test.each([
  ["two points", point(0, 0, 0), point(3, 4, 12), { distance: 13, "Along Y": 4 }],
  ["a plane and a point", plane([9, 9, 5], [0, 0, 1]), point(1, 2, 12), { distance: 7, "Along X": 0 }],
  ["opposite planes", plane([0, 0, 0], [0, 0, -1]), plane([7, 7, 30], [0, 0, 1]), { distance: 30 }],
  ["two bores", bore(0, 0, 3), bore(30, 40, 9), { distance: 50 }],
  ["a bore and a wall", bore(15, 5, 3), plane([0, 0, 0], [-1, 0, 0]), { distance: 15 }],
  ["a bore and its lid", bore(15, 5, 3), plane([0, 0, 0], [0, 0, 1]), { angle: 90 }],
  ["crossing edges", line([0, 0, 0], [1, 0, 0]), line([0, 0, 0], [-1, 1, 0]), { angle: expect.closeTo(45) }],
])("%s", (_, first, second, values) => {
  expect(measureTwo(first, second).values).toMatchObject(values);
});

test("finds the straight edges and arcs of a real face at their true sizes", async () => {
  const part = await readPart("plate.step", readFileSync("samples/pocketed-plate.step"), startKernel, { mesh: false });
  const edges = deriveGraph(part).faces.map((face) => rimOf(face).edges);
  const sizes = edges.map((rim) =>
    rim
      .map((edge) => Math.round(Object.values(measureOne(edge).values)[0]))
      .sort()
      .join(),
  );
  // The pocket's floor, 64 × 56 with R8, round a window of 30 × 20 with R4.
  expect(sizes).toContain("12,12,16,16,16,16,22,22,40,40,48,48,8,8,8,8");
  expect(sizes).toContain("20,32");
}, 60_000);
