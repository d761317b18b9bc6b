import { expect, test } from "vitest";
import { triangulatePlane } from "./triangulate-plane";

const square = (x, y, side) => [
  [x, y, 0],
  [x + side, y, 0],
  [x + side, y + side, 0],
  [x, y + side, 0],
];

test.each([2, 3, 4])("a face with %i rows of holes in line has no open side but its own edges", (rows) => {
  const holes = Array.from({ length: 3 * rows }, (_, i) => square(10 + 20 * (i % 3), 10 + 20 * Math.floor(i / 3), 10));
  const { points, triangles } = triangulatePlane(
    [square(0, 0, 100), ...holes.map((hole) => hole.reverse())],
    [0, 0, 1],
  );
  const open = new Set();
  for (const [i, from] of triangles.entries()) {
    const to = triangles[i % 3 === 2 ? i - 2 : i + 1];
    if (!open.delete(`${to} ${from}`)) open.add(`${from} ${to}`);
  }
  expect(open.size).toBe(points.length);
});
