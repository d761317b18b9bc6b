import {
  draw,
  drawCircle,
  drawEllipse,
  makeBox,
  makeCylinder,
  makeEllipsoid,
  makeSphere,
  measureArea,
  measureVolume,
} from "replicad";
import { expect, test } from "vitest";
import { lengthOf, segmentsOf } from "../geometry/polygon";
import { cross, distance, dot, norm, subtract, type Vec3 } from "../geometry/vector";
import { blendedTee, drilledBlock, graphOf, partOf, perforatedPlate, stepOf, turnedPin } from "../kernel/test-parts";
import { areaOf } from "./mesh";
import { meshFace, triangulateFace } from "./triangulate";
import { triangulatePlane } from "./triangulate-plane";

const ring = () => drawCircle(3).translate(10, 0).sketchOnPlane("XZ").revolve();
const cone = () => draw().hLine(6).lineTo([0, 8]).close().sketchOnPlane("XZ").revolve();
const pin = (radius, origin, axis) => makeCylinder(radius, 100, origin, axis);

test.each([
  ["a drilled block", drilledBlock],
  ["a turned pin", turnedPin],
  ["a rounded block", () => makeBox([0, 0, 0], [20, 10, 10]).fillet(3)],
  ["a shaft with a hole through its seam", () => makeCylinder(10, 30).cut(pin(4, [-50, 0, 15], [1, 0, 0]))],
  ["a ball", () => makeSphere(5)],
  ["a ball with a dimple", () => makeSphere(5).cut(makeSphere(2).translate(3, 3, 3))],
  ["a bead", () => makeSphere(5).cut(pin(2, [0, -50, 0], [0, 1, 0]))],
  ["a ring", ring],
  ["an elbow", () => ring().intersect(makeBox([0, 0, -5], [20, 20, 5]))],
  ["a cone", cone],
  ["three quarters of a cone", () => cone().cut(makeBox([0, 0, 0], [9, 9, 9]))],
  ["a blended tee", blendedTee],
  ["an oval bar", () => drawEllipse(10, 6).sketchOnPlane().extrude(50)],
  [
    "a vase",
    () => draw().hLine(8).cubicBezierCurveTo([5, 20], [14, 6], [2, 12]).hLine(-5).close().sketchOnPlane("XZ").revolve(),
  ],
  ["an egg", () => makeEllipsoid(4, 5, 7)],
])("%s keeps its area and volume", async (_, make) => {
  const shape = make();
  const graph = await graphOf(shape);
  let [area, volume] = [0, 0];
  for (const { points, triangles } of graph.faces.map(triangulateFace)) {
    for (let i = 0; i < triangles.length; i += 3) {
      const [a, b, c] = triangles.slice(i, i + 3).map((index) => points[index]);
      area += norm(cross(subtract(b, a), subtract(c, a))) / 2;
      volume += dot(a, cross(b, c)) / 6;
    }
  }
  // Freeform faces are only as fine as their samples.
  const slack = graph.faces.some(({ sort }) => sort === "FF") ? 0.2 : 0.04;
  expect(Math.abs(area / measureArea(shape) - 1)).toBeLessThan(slack);
  expect(Math.abs(volume / measureVolume(shape) - 1)).toBeLessThan(slack);
});

test("a ring with nothing but holes in it is filled all round", async () => {
  const [tube] = (await graphOf(ring().cut(pin(1, [0, 10, -50], [0, 0, 1])))).faces;
  expect(areaOf(meshFace(tube)) / (120 * Math.PI ** 2 - 2 * Math.PI)).toBeCloseTo(1, 1);
});

test.each([
  ["a turned pin", turnedPin],
  ["a drilled shaft", () => makeCylinder(10, 30).cut(pin(4, [-50, 0, 15], [1, 0, 0]))],
  ["a ball with a dimple", () => makeSphere(5).cut(makeSphere(2).translate(3, 3, 3))],
  ["a rounded block", () => makeBox([0, 0, 0], [20, 10, 10]).fillet(3)],
  ["a ring", ring],
])("the triangles of %s are open only along the loops", async (_, make) => {
  for (const face of (await graphOf(make().rotate(20, [0, 0, 0], [1, 2, 3]))).faces) {
    const { points, triangles } = triangulateFace(face);
    const sides = triangles.map((from, i) => [from, triangles[i % 3 === 2 ? i - 2 : i + 1]]);
    const known = new Set(sides.map(String));
    const open = sides.filter(([from, to]) => !known.has(String([to, from])));
    const perimeter = face.loops.flatMap(segmentsOf).reduce((sum, piece) => sum + lengthOf(piece), 0);
    expect(open.reduce((sum, [from, to]) => sum + distance(points[from], points[to]), 0)).toBeCloseTo(perimeter, 3);
  }
});

test("the mesh of a plate with many holes is watertight, and keeps its area and volume", async () => {
  const plate = perforatedPlate(150).rotate(20, [0, 0, 0], [1, 2, 3]);
  const { mesh } = await partOf(await stepOf(plate), true);
  const pointAt = (index) => [...mesh.positions.subarray(3 * index, 3 * index + 3)] as Vec3;
  const sides = new Set<string>();
  let volume = 0;
  for (let i = 0; i < mesh.indices.length; i += 3) {
    const [a, b, c] = [...mesh.indices.subarray(i, i + 3)].map(pointAt);
    for (const side of [`${a} ${b}`, `${b} ${c}`, `${c} ${a}`]) sides.add(side);
    volume += dot(a, cross(b, c)) / 6;
  }
  expect([...sides].filter((side) => !sides.has(side.split(" ").reverse().join(" ")))).toEqual([]);
  expect(volume / (5 * (160 * 110 - 150 * 9 * Math.PI))).toBeCloseTo(1, 2);
  expect(areaOf(mesh) / (2 * 160 * 110 + 10 * 270 + 150 * 12 * Math.PI)).toBeCloseTo(1, 2);
});

test.each([
  ["apart", 1],
  ["touching at their corners", 2],
])("a notched outline with many square holes %s is filled exactly", (_, side) => {
  const square = (x, y) => [
    [x, y, 0],
    [x, y + side, 0],
    [x + side, y + side, 0],
    [x + side, y, 0],
  ];
  const holes = Array.from({ length: 120 }, (_, i) => square(2 + 2 * i, 2 + 2 * (i % 2)));
  const outline = [
    [0, 0, 0],
    [125, 0, 0],
    [250, 0, 0],
    [250, 20, 0],
    [125, 10, 0],
    [0, 20, 0],
  ];
  const { points, triangles } = triangulatePlane([...holes, outline] as Vec3[][], [0, 0, 1]);
  let area = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = triangles.slice(i, i + 3).map((index) => points[index]);
    area += cross(subtract(b, a), subtract(c, a))[2] / 2;
  }
  expect(area).toBeCloseTo(250 * 15 - 120 * side ** 2, 6);
});
