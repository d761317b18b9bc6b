import fc from "fast-check";
import { expect, test } from "vitest";
import { cross2D, subtract2D } from "../../geometry/vector-2d";
import { rectangleShapes, slotShapes } from "../editing/draw";
import { circle, line } from "../testing";
import { profilesOf } from "./profile";
import { findRegion, regionAt, regionsOf } from "./regions";

const { PI } = Math;
const named = (name, shapes) => shapes.map((shape, at) => ({ id: name + at, ...shape }));
const box = (name, x, y, width, height) => named(name, rectangleShapes([x, y], [x + width, y + height]));
const drawing = (...elements) => ({ elements: elements.flat(), constraints: [] });
const regions = (...elements) => regionsOf(drawing(...elements));
const SQUARE = box("s", 0, 0, 10, 10);

function shaded({ rings, triangles }) {
  const points = rings.flat();
  const twice = ([a, b, c]) => Math.abs(cross2D(subtract2D(points[b], points[a]), subtract2D(points[c], points[a])));
  return triangles.reduce((sum, _, at) => sum + (at % 3 ? 0 : twice(triangles.slice(at, at + 3)) / 2), 0);
}

test.each([
  ["a hole", [SQUARE, circle("c", 5, 5, 2)], [4 * PI, 100 - 4 * PI]],
  ["a circle across a side", [SQUARE, circle("c", 10, 5, 2)], [2 * PI, 2 * PI, 100 - 2 * PI]],
  ["a circle that touches all sides", [SQUARE, circle("c", 5, 5, 5)], [...Array(4).fill(25 - 6.25 * PI), 25 * PI]],
  ["circles that touch inside", [circle("a", 0, 0, 4), circle("b", 0, 3, 1)], [PI, 15 * PI]],
  ["circles that touch outside", [circle("a", 0, 0, 2), circle("b", 3, 0, 1)], [PI, 4 * PI]],
  ["a thin ring", [circle("a", 0, 0, 100), circle("b", 0, 0, 99)], [199 * PI, 9801 * PI]],
  ["a slot", [named("s", slotShapes([1, 1], [4, 5], 1))], [10 + PI]],
  ["overlapping sides", [SQUARE, box("t", 10, 2, 3, 3)], [9, 100]],
  ["all drawn twice", [SQUARE, box("t", 0, 0, 10, 10), circle("a", 5, 5, 1), circle("b", 5, 5, 1)], [PI, 100 - PI]],
  ["a bridge and a loose end", [SQUARE, box("t", 4, 4, 2, 2), line("l", [-3, 5], [4, 5])], [4, 96]],
  ["a construction line", [SQUARE, { ...line("l", [0, 0], [10, 10]), construction: true }], [100]],
  ["an open outline", [SQUARE.slice(1)], []],
])("%s", (_, elements, areas) => {
  const found = regions(...elements).sort((a, b) => a.area - b.area);
  expect(found.map(({ area }) => area)).toEqual(areas.map((area) => expect.closeTo(area, 6)));
  for (const region of found) expect(shaded(region) / region.area).toBeCloseTo(1, 1);
});

test("regions tile a square whatever is drawn within it", () => {
  const at = fc.integer({ min: 0, max: 10 });
  const inside = fc.integer({ min: 3, max: 7 });
  const shape = fc.oneof(fc.tuple(at, at, at, at), fc.tuple(inside, inside, fc.integer({ min: 1, max: 3 })));
  const tiles = (shapes) => {
    const drawn = shapes.map((n, i) =>
      n.length > 3 ? line(`l${i}`, n.slice(0, 2), n.slice(2)) : circle(`c${i}`, ...n),
    );
    const found = regions(SQUARE, drawn);
    expect(found.reduce((sum, { area }) => sum + area, 0)).toBeCloseTo(100, 6);
    expect(found.every(({ area }) => area > 0)).toBe(true);
    expect(new Set(found.map(({ id }) => id)).size).toBe(found.length);
  };
  fc.assert(fc.property(fc.array(shape, { maxLength: 7 }), tiles), { seed: 5, numRuns: 300 });
});

test("a region keeps its id through changes of size, and is found again after a corner is cut", () => {
  const before = regionAt(regions(SQUARE, circle("c", 10, 5, 2)), [1, 1]);
  expect(regionAt(regions(box("s", 0, 0, 50, 9), circle("c", 50, 4, 1)), [1, 1]).id).toBe(before.id);
  const cut = regions(SQUARE, circle("c", 10, 5, 2), line("l", [0, 1], [1, 0]));
  expect(findRegion(cut, before.id).area).toBeCloseTo(99.5 - 2 * PI, 9);
});

test("a profile joins neighbours, and leaves holes out but islands in", () => {
  const sketch = drawing(SQUARE, line("l", [1, 0], [1, 10]), circle("hole", 5, 5, 3), circle("island", 5, 5, 1));
  const [plate, island] = profilesOf(sketch);
  expect(plate.outline.map(({ role }) => role).sort()).toEqual(["s0", "s1", "s2", "s3"]);
  expect([plate.islands, island.outline.role]).toEqual([[{ centre: [5, 5], radius: 3, role: "hole" }], "island"]);
});
