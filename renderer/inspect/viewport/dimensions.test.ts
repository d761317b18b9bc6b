import { expect, test } from "vitest";
import { distance } from "../../../core/geometry/vector";
import { formatAttribute } from "../../ui/wording";
import { axesOf } from "../../viewer/camera";
import { annotate } from "./dimensions";

const oblique = axesOf({ azimuth: -1, elevation: 0.6 });
const fromAbove = axesOf({ azimuth: -Math.PI / 2, elevation: Math.PI / 2 });
const circle = (radius, z) =>
  Array.from({ length: 24 }, (_, i) => [20 + radius * Math.cos(i), 15 + radius * Math.sin(i), z]);
const mouth = { position: [20, 15, 30], axis: [0, 0, -1] };
const hole = {
  attributes: { ...mouth, diameter: 8, depth: 12, counterboreDiameter: 14, counterboreDepth: 5, pointAngle: 118 },
};
const holeVertices = [...circle(7, 30), ...circle(7, 25), ...circle(4, 25), ...circle(4, 18)];

test("each of a counterbored hole's lengths is drawn true, and where it is", () => {
  const { dimensions, notes } = annotate(hole, holeVertices, oblique);
  expect(dimensions.map(({ text, from, to }) => [text, distance(from, to), from[2], to[2]])).toEqual([
    ["5", 5, 30, 25],
    ["⌀8", expect.closeTo(8), 25, 25],
    ["12", 12, 30, 18],
    ["⌀14", expect.closeTo(14), 30, 30],
  ]);
  expect(notes).toEqual(["Point angle 118°"]);
});

test("a depth seen end-on becomes a note", () => {
  expect(annotate(hole, holeVertices, fromAbove).notes).toContain("Depth 12 mm");
});

test("a pocket's length and width lie along its own sides", () => {
  const corners = [15, 25].flatMap((x) => [0, 30].flatMap((y) => [30, 24].map((z) => [x, y, z])));
  const attributes = { ...mouth, lengthDirection: [0, 1, 0], length: 30, width: 10, depth: 6 };
  const { dimensions } = annotate({ attributes }, corners, oblique);
  const runs = dimensions.map(({ name, from, to }) => [name, from.map((start, i) => Math.abs(to[i] - start))]);
  expect(Object.fromEntries(runs)).toEqual({ length: [0, 30, 0], width: [10, 0, 0], depth: [0, 0, 6] });
});

test("a feature without a placement gets notes alone", () => {
  expect(annotate({ attributes: { radius: 2.5, count: 4 } }, holeVertices, oblique)).toEqual({
    dimensions: [],
    notes: ["R2.5", "Count 4"],
  });
});

test.each([
  ["countersinkAngle", 90, "90°"],
  ["sides", 6, "6"],
  ["diameters", [8, 12.70004], "8, 12.7 mm"],
  ["axis", [0, 0, -1], "−Z"],
  ["position", [-0.0000001, 2, 3], "0, 2, 3 mm"],
  ["thread", "M8", "M8"],
])("%s %j reads %s", (name, value, text) => {
  expect(formatAttribute(name, value)).toBe(text);
});
