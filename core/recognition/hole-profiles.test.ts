import { makeSphere } from "replicad";
import { expect, test } from "vitest";
import { box, cut, pin, plate, points, turned } from "./test-shapes";
import { expectFeatures, having, reportOf } from "./test-support";

/** The plate with a hole of this profile: diameters and depths. */
function drilled(...profile) {
  const wall = points(...profile).map(([diameter, depth]) => [diameter / 2, 20 - depth]);
  const [radius, bottom] = wall.at(-1);
  return cut(turned([[0, 20], ...wall, ...(radius > 0 ? [[0, bottom]] : [])]).translate(50, 30, 0));
}

test.each([
  [
    "a spotface over a counterbore",
    [26, 0, 26, 1, 11, 1, 11, 7, 6.6, 7, 6.6, 20],
    { diameter: 6.6, spotfaceDiameter: 26, counterboreDiameter: 11, counterboreDepth: 7 },
  ],
  [
    "a spotface over a countersink",
    [24, 0, 24, 1, 12, 1, 6, 4, 6, 20],
    { spotfaceDiameter: 24, countersinkDiameter: 12, countersinkAngle: 90 },
  ],
  [
    "a sunk countersink",
    [9, 0, 9, 4, 4, 6.5, 4, 20],
    { diameter: 4, counterboreDiameter: 9, counterboreDepth: 4, countersinkDiameter: 9, countersinkAngle: 90 },
  ],
  [
    "three drilled diameters",
    [14, 0, 14, 4, 10, 5.2, 10, 9, 5, 10.5, 5, 15, 0, 16.5],
    { diameter: 5, depth: 15, diameters: [14, 10, 5], countersinkAngle: undefined },
  ],
  ["three bored diameters", [30, 0, 30, 5, 20, 5, 20, 9, 12, 9, 12, 16, 0, 16], { diameter: 12, depth: 16 }],
  ["a step that a checking ray would graze", [48, 0, 48, 5, 30.05, 5, 30.05, 20], { diameter: 30.05 }],
  ["a taper", [12, 0, 10, 20], { diameter: 10, mouthDiameter: 12, depth: 20, taperAngle: 5.725 }],
  ["a blind taper", [18, 0, 16, 12, 0, 12], { diameter: 16, depth: 12, pointAngle: undefined }],
  ["a taper before a bore", [12, 0, 10, 14, 10, 20], { diameter: 10, countersinkDiameter: undefined }],
])("a hole with %s keeps its whole profile", (_, profile, attributes) => {
  expectFeatures(drilled(...profile), { HOLE: [1, { ...attributes, profile: points(...profile) }] });
});

test("a ball end is given as chords of its arc", () => {
  const [{ attributes }] = having(reportOf(cut(pin(50, 30, 10, 12, 10), makeSphere(6).translate(50, 30, 10))), "HOLE");
  const arc = attributes.profile.slice(1);
  expect(arc.length).toBeGreaterThan(3);
  for (const [diameter, depth] of arc) expect(Math.hypot(diameter / 2, depth - 10)).toBeCloseTo(6);
  expect(arc.at(-1)).toEqual([0, 16]);
});

test.each([
  ["a box", () => box(20, 20, 5, 30, 12, 8), { length: 30, width: 12, depth: 8 }],
  ["a cylinder", () => pin(40, 30, 4, 16, 9), { diameter: 16, depth: 9 }],
  ["a ball", () => makeSphere(7).translate(40, 30, 10), { diameter: 14 }],
])("%s that is sealed in is a void, and no cut", (_, hollow, attributes) => {
  expectFeatures(plate().cut(hollow()), { VOID: [1, attributes], HOLE: [0], POCKET: [0] });
});

test("a hollow that a hole leads into is no void", () => {
  expect(having(reportOf(cut(box(20, 20, 5, 30, 12, 8), pin(30, 26, 10, 4, 10))), "VOID")).toEqual([]);
});

test("a hole in the middle of a D-shaped pocket is a hole by itself", () => {
  const pocket = pin(50, 30, 10, 50, 10).intersect(box(0, 0, 0, 100, 44, 20));
  expectFeatures(cut(pocket, pin(50, 30, 0, 17, 10)), { "THROUGH-HOLE": [1, { diameter: 17, depth: 10 }] });
});
