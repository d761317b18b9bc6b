import { draw, drawPolysides } from "replicad";
import { describe, test } from "vitest";
import { box, cut, cutRound, hexagonal, pin, points, prism, raised, toothed, turned } from "./test-shapes";
import { expectFeatures } from "./test-support";

const lathe = (...xy) => turned(points(...xy));
const alone = (attributes) => ({ TEETH: [1, attributes], SLOT: [0], FLAT: [0], PATTERN: [0], CONTOUR: [0] });

/** A gap between two curved flanks, on the x axis. */
const gap = (root, tip, z, height) =>
  prism(
    draw([root, -0.7])
      .threePointsArcTo([tip + 0.3, -2.5], [(root + tip) / 2, -1.3])
      .lineTo([tip + 0.3, 2.5])
      .threePointsArcTo([root, 0.7], [(root + tip) / 2, 1.3])
      .close(),
    z,
    height,
  );

describe("teeth are one feature", () => {
  test("on a gear with a bore", () =>
    expectFeatures(
      cutRound(pin(0, 0, 0, 32, 10).cut(pin(0, 0, 0, 8, 10)), 14, () => gap(11.5, 16, 0, 10)),
      {
        ...alone({ count: 14, diameter: 32, width: 10 }),
        "LONGTURN-OUT": [1, { diameter: 32 }],
      },
    ));
  test("on a chamfered pinion shaft", () =>
    expectFeatures(
      cutRound(lathe(0, 0, 6, 0, 6, 20, 13, 20, 14, 21, 14, 34, 13, 35, 6, 35, 6, 50, 0, 50), 12, () =>
        gap(9.5, 14, 20, 15),
      ),
      { ...alone({ count: 12, diameter: 28, width: 15 }), CHAMFER: [2, { width: 1 }] },
    ));
  test("on a ratchet", () =>
    expectFeatures(
      prism(toothed(11, 25, 0, 21, 0.02), 0, 6).cut(pin(0, 0, 0, 10, 6)),
      alone({ count: 11, diameter: 50 }),
    ));
  test("on the end of a splined shaft", () =>
    expectFeatures(
      cutRound(pin(0, 0, 0, 30, 80), 6, () => box(12.5, -4.5, 50, 5, 9, 30)),
      alone({ count: 6, width: 30 }),
    ));
  test("in a splined bore", () =>
    expectFeatures(
      cutRound(cut(pin(50, 30, 0, 26, 20)).translate(-50, -30, 0), 8, () => box(0, -2.75, 0, 15, 5.5, 20)),
      {
        ...alone({ count: 8, diameter: 26, internal: true }),
        HOLE: [1, { diameter: 26 }],
      },
    ));
  test("on a knurled knob", () =>
    expectFeatures(prism(toothed(36, 12, 0, 11.3, 0.5), 0, 8).fuse(pin(0, 0, 8, 8, 20)), {
      ...alone({ count: 36, diameter: 24, depth: 0.7 }),
      SHAFT: [1, { diameter: 24, length: 28 }],
    }));
  test("on a helical gear", () =>
    expectFeatures(
      toothed(10, 20, 0, 20, 0.2, 16, 0.45, 16, 0.75)
        .sketchOnPlane("XY")
        .extrude(12, { twistAngle: 15 })
        .cut(pin(0, 0, 0, 10, 12)),
      alone({ count: 10, width: 12 }),
    ));
});

describe("these are no teeth", () => {
  const none = { TEETH: [0] };
  test("the windows of a wheel", () =>
    expectFeatures(
      cutRound(pin(0, 0, 0, 100, 8), 8, () => box(28, -8, 0, 14, 16, 8)),
      { ...none, PASSAGE: [8] },
    ));
  test("the slots of a castellated ring", () =>
    expectFeatures(
      cutRound(lathe(12, 0, 16, 0, 16, 20, 12, 20), 6, () => box(0, -3.5, 15, 20, 7, 5)),
      none,
    ));
  test("narrow notches in a rim", () =>
    expectFeatures(
      cutRound(pin(0, 0, 0, 80, 10), 6, () => box(36, -3, 0, 6, 6, 10)),
      { ...none, SLOT: [6] },
    ));
  test("the sides of an octagon", () =>
    expectFeatures(prism(drawPolysides(20, 8), 0, 10).cut(pin(0, 0, 0, 10, 10)), none));
});

describe("a hexagon", () => {
  const alone = (attributes) => ({ HEXAGON: [1, attributes], FLAT: [0], CONTOUR: [0], TAPER: [0], TEETH: [0] });
  const crowned = () => lathe(0, 0, 9, 0, 12, 1.732, 12, 8.268, 9, 10, 0, 10).intersect(hexagonal(19, 0, 10));
  test("is a nut's outside, with a chamfer at each end", () =>
    expectFeatures(crowned().cut(pin(0, 0, 0, 10.2, 10)), {
      ...alone({ acrossFlats: 19, length: 10 }),
      CHAMFER: [2, { angle: 30 }],
    }));
  test("is a bar", () =>
    expectFeatures(hexagonal(13, 0, 60), { ...alone({ acrossFlats: 13, length: 60 }), BOSS: [0] }));
  test("is the thickest stretch of a slotted screw", () =>
    expectFeatures(
      hexagonal(10, 30, 4)
        .fuse(pin(0, 0, 0, 6, 30))
        .cut(box(-10, -0.6, 32.5, 20, 1.2, 2)),
      {
        ...alone({ acrossFlats: 10 }),
        SHAFT: [1, { diameter: 11.547, length: 34 }],
        SLOT: [1],
      },
    ));
  test("may be milled on a shaft, and keep round corners", () =>
    expectFeatures(
      pin(0, 0, 0, 19, 60).cut(pin(0, 0, 48, 30, 12).cut(hexagonal(17, 48, 12))),
      alone({ acrossFlats: 17 }),
    ));
  test("stays a boss where it stands on a plate", () =>
    expectFeatures(raised(hexagonal(24, 20, 9).translate(50, 30, 0)), {
      HEXAGON: [1, { acrossFlats: 24 }],
      BOSS: [1, { height: 9 }],
    }));
  test("is not a socket", () =>
    expectFeatures(pin(0, 0, 0, 16, 20).cut(hexagonal(8, 14, 6)), {
      HEXAGON: [0],
      TEETH: [0],
      "HEXAGONAL-POCKET": [1],
    }));
});
