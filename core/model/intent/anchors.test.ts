import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { having } from "../../recognition/test-support";
import { writeDocument } from "../document";
import { Design, polygon } from "./test-support";

const near = (values) => values.map((value) => expect.closeTo(value, 3));
const sections = (...rows) => ({ sections: rows.map(([diameter, length]) => ({ diameter, length, endDiameter: 0 })) });
const placesOf = (report, sort, diameter?) =>
  having(report, sort)
    .filter(({ attributes }) => diameter === undefined || Math.abs(attributes.diameter - diameter) < 1e-3)
    .map(({ attributes }) => attributes.position);

describe("a click is measured from", () => {
  const block = Design.from("block");
  const placeOf = (design, id = "hole1") => {
    const { x, y, from } = design.step(id);
    return { x, y, ...Object.fromEntries(Object.entries(from).map(([key, anchor]) => [`${key}From`, anchor])) };
  };

  test("the nearer edges, or the middle where it lies there", () => {
    expect(placeOf(block.click("hole", "block1/top", [85, 30, 30]))).toEqual({
      x: 15,
      y: 0,
      xFrom: { kind: "face", face: "block1/right", back: true },
      yFrom: { kind: "middle" },
    });
  });

  test("the side behind a chamfer", () => {
    const chamfered = block.add("chamfer", { edges: [{ faces: ["block1/right", "block1/top"] }], width: 3 });
    expect(placeOf(chamfered.click("hole", "block1/top", [85, 10, 30]))).toMatchObject({ x: 15, y: 10 });
  });

  test("a hole whose centre it lies on, or is in line with", () => {
    const drilled = block.click("hole", "block1/top", [20, 15, 30]);
    const axis = { kind: "centre", face: "hole1/bore" };
    const seat = drilled.click("pocket", "block1/top", [20, 15, 30], { shape: "circle", diameter: 16 });
    expect(placeOf(seat, "pocket1")).toEqual({ x: 0, y: 0, xFrom: axis, yFrom: axis });
    expect(placeOf(drilled.click("hole", "block1/top", [70, 15, 30]), "hole2")).toMatchObject({ x: 30, yFrom: axis });
    const moved = seat.change("hole1", { x: 40 });
    expect([moved.troubles, placesOf(moved.report, "HOLE")]).toEqual([[], [near([40, 15, 30])]]);
    expect(seat.change("hole1", { suppressed: true }).troubles).toEqual([
      "Pocket 1: This step lost what its place is measured from (hole1/bore). Place it again.",
    ]);
  });

  test("the middle of its own piece of a split face", () => {
    const split = block.click("slot", "block1/top", [50, 30, 30], { angle: 90, width: 20 });
    const longer = split.click("hole", "block1/top", [80, 30, 30]).change("block1", { length: 140 });
    expect(placesOf(longer.report, "HOLE")).toEqual([near([110, 30, 30])]);
  });

  test("a corner that no square face makes", () => {
    const outline = (top) => ({ sketch: polygon([0, 0], [100, 0], [top, 60], [0, 60]) });
    const plate = Design.from("sketch", { plane: "xy", ...outline(70) }).add("extrude", {
      profile: { sketch: "sketch1" },
    });
    const notched = plate.click("hole", "extrude1/top", [70, 60, 10]).change("sketch1", outline(55));
    const rims = notched.workpiece.pickables().edges.flatMap(({ circle }) => circle?.centre[0] ?? []);
    expect(rims).toEqual(near([55, 55]));
  });

  test("the rim of a section that ends in a taper", () => {
    const rows = (length) => [
      { diameter: 30, length, endDiameter: 0 },
      { diameter: 30, length: 20, endDiameter: 20 },
    ];
    const grooved = Design.from("shaft", { sections: rows(40) }).click("groove", "shaft1/section-1", [32, 0, 15]);
    const { edges } = grooved.change("shaft1", { sections: rows(70) }).workpiece.pickables();
    const floor = edges.flatMap(({ circle }) =>
      circle && Math.abs(circle.radius - 13.5) < 1e-6 ? circle.centre[0] : [],
    );
    expect(floor.sort()).toEqual(near([60.5, 63.5]));
  });
});

test("only a document with an anchor needs version 2", () => {
  const block = Design.from("block");
  expect(writeDocument(block.add("hole", { face: "block1/top", x: 9, y: 9 }).document)).toContain("document/1");
  expect(writeDocument(block.click("hole", "block1/top", [9, 9, 30]).document)).toContain("document/2");
});

describe("whatever its early dimensions become, each later feature is what it was and where it was meant to be", () => {
  const between = (min, max) => fc.integer({ min: 2 * min, max: 2 * max }).map((halves) => halves / 2);

  test("on a bracket", () => {
    const outline = (base, rise, wall) => ({
      sketch: polygon([0, 0], [base, 0], [base, wall], [wall, wall], [wall, rise], [0, rise]),
    });
    const sizes = fc.record({
      base: between(90, 160),
      rise: between(60, 90),
      wall: between(8, 14),
      wide: between(52, 90),
    });
    const property = fc.property(sizes, sizes, between(8, 12), (first, then, inset) => {
      const { base, rise, wall, wide } = first;
      const bracket = Design.from("sketch", { plane: "xz", ...outline(base, rise, wall) })
        .add("extrude", { profile: { sketch: "sketch1" }, height: wide })
        .click("hole", "extrude1/line4", [wall, -wide / 2, (rise + wall) / 2], { diameter: 22 })
        .click("hole", "extrude1/line4", [wall, -wide / 2, rise - 6], { thread: "M4" })
        .click("slot", "extrude1/line3", [base - 25, -wide / 2, wall], { ends: "round", width: 8, extent: "through" })
        .click("hole", "extrude1/line3", [base - 13, inset - wide, wall], {
          diameter: 6.6,
          mouth: "counterbore",
          counterboreDiameter: 11,
          counterboreDepth: 4,
        })
        .add("mirror", { steps: ["hole3"], direction: "y" })
        .add("fillet", { edges: [{ faces: ["extrude1/line3", "extrude1/line4"] }], radius: 5 });
      const changed = bracket
        .reopened()
        .change("sketch1", outline(then.base, then.rise, then.wall))
        .change("extrude1", { height: then.wide });
      const { report, troubles } = changed;
      expect(troubles).toEqual([]);
      // A plain through hole may be read from either end.
      const across = (diameter) => placesOf(report, "THROUGH-HOLE", diameter).map((place) => place.slice(1));
      expect(across(22)).toEqual([near([-then.wide / 2, (then.rise + then.wall) / 2])]);
      expect(across(3.3)).toEqual([near([-then.wide / 2, then.rise - 6])]);
      expect(placesOf(report, "THROUGH-HOLE", 6.6).sort((a, b) => a[1] - b[1])).toEqual(
        [inset - then.wide, -inset].map((y) => near([then.base - 13, y, then.wall])),
      );
      const [slot, ...others] = having(report, "PASSAGE").map(({ attributes }) => attributes);
      expect([slot.length, slot.width, ...slot.position.slice(0, 2), others.length]).toEqual(
        near([30, 8, then.base - 25, -then.wide / 2, 0]),
      );
    });
    fc.assert(property, { seed: 20, numRuns: 6, endOnFailure: true });
  });

  test("on a shaft", () => {
    const sizes = fc.record({ a: between(15, 40), b: between(20, 70), c: between(42, 70), seat: between(20, 25) });
    const rows = ({ a, b, c, seat }) => sections([17, a], [28, b], [seat, c], [16, 22]);
    const property = fc.property(sizes, sizes, (first, then) => {
      const [start, end] = [first.a + first.b, first.a + first.b + first.c];
      const shaft = Design.from("shaft", rows(first))
        .click("slot", "shaft1/section-3", [start + 17, 0, 11], { ends: "round", length: 25, width: 6, depth: 3.5 })
        .click("groove", "shaft1/section-3", [end - 5, 0, 11], { width: 1.3, depth: 0.5 })
        .click("hole", "shaft1/end", [end + 22, 0, 0], { thread: "M6", extent: "blind" });
      const { report, troubles } = shaft.reopened().change("shaft1", rows(then));
      expect(troubles).toEqual([]);
      const shoulder = then.a + then.b + then.c;
      const only = (sort) => {
        expect(having(report, sort), sort).toHaveLength(1);
        return having(report, sort)[0].attributes;
      };
      const [keyway, groove, hole] = ["KEYWAY", "TURNED-GROOVE", "BLIND-HOLE"].map(only);
      expect([keyway.length, keyway.width, keyway.position[0]]).toEqual(near([25, 6, then.a + then.b + 17]));
      expect([groove.width, groove.depth, Math.abs(groove.position[0] - (shoulder - 5))]).toEqual(
        near([1.3, 0.5, 0.65]),
      );
      expect([hole.thread, hole.position]).toEqual(["M6", near([shoulder + 22, 0, 0])]);
    });
    fc.assert(property, { seed: 20, numRuns: 6, endOnFailure: true });
  });
});
