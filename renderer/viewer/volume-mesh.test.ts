import { expect, test } from "vitest";
import { cross, dot, norm, subtract } from "../../core/geometry/vector";
import { volumeMesh } from "./volume-mesh";

const square = (low, high) => [
  [low, low],
  [high, low],
  [high, high],
  [low, high],
];
const prism = (z, depth, loops, way = -1) => ({ origin: [5, 7, z], axis: [0, 0, way], xAxis: [1, 0, 0], depth, loops });

/** The volume is right only if the skin is closed and faces outwards. */
function measure({ points, normals }) {
  let [volume, area] = [0, 0];
  for (let i = 0; i < points.length; i += 3) {
    const normal = cross(subtract(points[i + 1], points[i]), subtract(points[i + 2], points[i]));
    expect(dot(normal, normals[i])).toBeGreaterThan(-1e-9);
    volume += dot(points[i], normal) / 6;
    area += norm(normal) / 2;
  }
  return { volume, area };
}

test("stacked and overlapping prisms are one body, with no floor within it", () => {
  const mesh = volumeMesh([
    prism(20, 6, [square(-10, 10)]),
    prism(12, 4, [square(-10, 10).reverse()], 1),
    prism(12, 5, [square(-5, 5)]),
  ]);
  expect(measure(mesh).volume).toBeCloseTo(400 * 8 + 100 * 5, 1);
  expect(measure(mesh).area).toBeCloseTo(2 * 400 + 80 * 8 + 40 * 5, 1);
  const outlines = mesh.edges.filter(([from, to]) => from[2] === to[2]).map(([from]) => from[2]);
  expect(new Set(outlines)).toEqual(new Set([20, 12, 7]));
});

test("a loop within another is an island, whichever way it runs", () => {
  for (const island of [square(5, 10), square(5, 10).reverse()])
    expect(measure(volumeMesh([prism(0, 2, [island, square(0, 20)])])).volume).toBeCloseTo(2 * 375, 1);
});

test("revolutions on one axis are united", () => {
  const bore = (z, way, radius, depth) => ({
    origin: [3, 4, z],
    axis: [0, 0, way],
    profile: [
      [0, 0],
      [radius, 0],
      [radius, depth],
      [0, depth],
    ],
  });
  const { volume, area } = measure(volumeMesh([bore(10, -1, 6, 4), bore(0, 1, 3, 8)]));
  expect(volume / (Math.PI * (36 * 4 + 9 * 6))).toBeCloseTo(1, 2);
  expect(area / (Math.PI * (72 + 12 * 4 + 6 * 6))).toBeCloseTo(1, 2);
});
