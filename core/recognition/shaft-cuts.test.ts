import { makeCylinder } from "replicad";
import { describe, test } from "vitest";
import { box, cut, cutRound, pin, plate, points, prism, rounded, turned } from "./test-shapes";
import { expectFeatures } from "./test-support";

const lathe = (...xy) => turned(points(...xy));
const circle = (z, diameter) => (edges) => edges.inPlane("XY", z).ofLength(diameter * Math.PI);
const either = (a, b) => (edges) => edges.either([a, b]);

describe("a groove is measured through its lips", () => {
  const grooved = () => lathe(0, 0, 20, 0, 20, 20, 16, 20, 16, 26, 20, 26, 20, 50, 0, 50);
  const lips = either(circle(20, 40), circle(26, 40));
  const outside = { "TURNED-GROOVE": [1, { diameter: 32, outerDiameter: 40, width: 6, depth: 4 }], UNDERCUT: [0] };
  test("when they are chamfered", () => expectFeatures(grooved().chamfer(1, lips), outside));
  test("when they are rounded", () => expectFeatures(grooved().fillet(1, lips), outside));
  test("when one has a large chamfer", () => expectFeatures(grooved().chamfer(2.5, circle(20, 40)), outside));
  test("when its floor is rounded too", () =>
    expectFeatures(grooved().fillet(0.8, either(lips, either(circle(20, 32), circle(26, 32)))), outside));
  test("in a bore", () =>
    expectFeatures(lathe(10, 0, 25, 0, 25, 30, 10, 30, 10, 18.5, 10.5, 18, 13, 18, 13, 14, 10.5, 14, 10, 13.5), {
      "TURNED-GROOVE": [1, { diameter: 26, innerDiameter: 20, width: 4, depth: 3 }],
      HOLE: [1, { diameter: 20, profile: points(20, 0, 20, 30) }],
    }));
  test("in a face", () =>
    expectFeatures(cut(lathe(14.5, 20, 15, 19.5, 15, 17, 19, 17, 19, 19.5, 19.5, 20).translate(50, 30, 0)), {
      "ANNULAR-GROOVE": [1, { outerDiameter: 38, innerDiameter: 30, depth: 3 }],
      HOLE: [0],
    }));
});

describe("keyways in a bore", () => {
  const hub = () => pin(0, 0, 0, 60, 25).cut(pin(0, 0, 0, 30, 25));
  const key = (z = 0) => box(0, -4, z, 18.3, 8, 25);
  test.each([2, 3, 4])("are %i", (count) =>
    expectFeatures(cutRound(hub(), count, key), {
      "THROUGH-KEYWAY": [count, { width: 8, depth: 3.3, length: 25 }],
      HOLE: [1, { diameter: 30 }],
      PASSAGE: [0],
    }),
  );
  test("may have rounded corners", () =>
    expectFeatures(cut(pin(50, 30, 0, 30, 20), prism(rounded(36.6, 8, 0.6), 0, 20)), {
      KEYWAY: [2, { width: 8, depth: 3.3, floorRadius: 0.6 }],
      HOLE: [1, { diameter: 30 }],
    }));
  test("may lie in a taper", () =>
    expectFeatures(lathe(10, 0, 30, 0, 30, 30, 11.5, 30).cut(box(0, -3, 0, 13.8, 6, 30)), {
      "THROUGH-KEYWAY": [1, { width: 6, depth: 3.05 }],
      HOLE: [1, { diameter: 20 }],
    }));
  test("may stop short", () =>
    expectFeatures(
      cutRound(hub(), 2, () => key(10)),
      { "SQUARE-END-KEYWAY": [2, { width: 8, depth: 3.3, length: 15 }] },
    ));
});

test("a keyway owns the arc that its disc cutter runs out in", () => {
  const cutter = makeCylinder(25, 8, [-4, 36, 30], [1, 0, 0]);
  expectFeatures(
    pin(0, 0, 0, 30, 80)
      .cut(box(-4, 11, 0, 8, 10, 30))
      .cut(cutter),
    { KEYWAY: [1, { width: 8, depth: 4 }], FILLET: [0] },
  );
});

describe("a Woodruff keyseat", () => {
  const disc = (diameter, width, y, z) => makeCylinder(diameter / 2, width, [-width / 2, y, z], [1, 0, 0]);
  test("in a shaft", () =>
    expectFeatures(pin(0, 0, 0, 25, 60).cut(disc(22, 6, 16, 30)), {
      "WOODRUFF-KEYSEAT": [1, { diameter: 22, width: 6, depth: 7.5 }],
      HOLE: [0],
    }));
  test("in a taper", () =>
    expectFeatures(lathe(0, 0, 8, 0, 10, 40, 10, 60, 0, 60).cut(disc(13, 3, 11.5, 20)), {
      "WOODRUFF-KEYSEAT": [1, { diameter: 13, width: 3, depth: 4 }],
      HOLE: [0],
    }));
  test("in a flat face", () =>
    expectFeatures(plate().cut(disc(28, 5, 30, 26).translate(50, 0, 0)), {
      "WOODRUFF-KEYSEAT": [1, { diameter: 28, width: 5, depth: 8 }],
      HOLE: [0],
    }));
});

describe("across a round bar", () => {
  const bar = () => pin(0, 0, 0, 30, 80);
  const across = (depth, width) => box(-20, 15 - depth, 30, 40, 30, width);
  const slot = (width, depth) => ({ SLOT: [1, { width, depth }], "SHAFT-FLAT": [0] });
  test("a narrow cut is a slot", () => expectFeatures(bar().cut(across(4, 5)), slot(5, 4)));
  test("so is one that goes past the axis", () => expectFeatures(bar().cut(across(20, 8)), slot(8, 20)));
  test("and one across a tube", () =>
    expectFeatures(
      bar()
        .cut(pin(0, 0, 0, 20, 80))
        .cut(across(9, 4)),
      slot(4, 9),
    ));
  test("a wide one is a flat", () => expectFeatures(bar().cut(across(3, 25)), { SLOT: [0], "SHAFT-FLAT": [1] }));
  test("two for a spanner are flats", () =>
    expectFeatures(
      cutRound(bar(), 2, () => across(3, 10)),
      { SLOT: [0], "SHAFT-FLAT": [2, { depth: 3 }] },
    ));
  test("an opening right through is a passage", () =>
    expectFeatures(bar().cut(box(-20, -3, 30, 40, 6, 14)), {
      "RECTANGULAR-PASSAGE": [1, { length: 14, width: 6 }],
      SLOT: [0],
    }));
});

describe("a T", () => {
  const tee = (z, reach = 25) => [box(30, 35, z, 40, 10, 20), box(44, 35 - reach, z, 12, reach, 20)];
  test("with a floor is a pocket", () => expectFeatures(cut(...tee(12)), { POCKET: [1, { depth: 8 }], "T-SLOT": [0] }));
  test("right through is no T-slot", () => expectFeatures(cut(...tee(0)), { "T-SLOT": [0] }));
  test("that runs out at the side is no T-slot either", () => expectFeatures(cut(...tee(14, 35)), { "T-SLOT": [0] }));
  test("under a long open neck is a T-slot, though it ends blind", () =>
    expectFeatures(cut(box(0, 18, 6, 70, 24, 7), box(0, 24, 13, 70, 12, 7)), {
      "T-SLOT": [1, { width: 24, depth: 14 }],
    }));
});

describe("seats that are open to a rim lie on the circle of their centres", () => {
  const disc = () => pin(0, 0, 0, 80, 12);
  test.each([
    ["on the rim", 5, 80, () => pin(40, 0, 0, 12, 12)],
    ["outside it", 8, 84, () => pin(42, 0, 0, 14, 12)],
    ["with floors", 6, 80, () => pin(40, 0, 7, 12, 12)],
    ["shaped like a U", 4, 64, () => prism(rounded(30, 10, 5, 42, 0), 0, 12)],
  ])("%s", (_, count, pitchCircle, seat) =>
    expectFeatures(cutRound(disc(), count, seat), { "CIRCULAR-PATTERN": [1, { count, pitchCircle }], TEETH: [0] }),
  );
});

test("a round recess in a rim is a seat, and no hole", () =>
  expectFeatures(
    cutRound(pin(0, 0, 0, 60, 15), 3, () => pin(31, 0, 9, 16, 6)),
    { "ROUND-SEAT": [3, { diameter: 16, depth: 6 }], HOLE: [0] },
  ));
