import { describe, expect, test } from "vitest";
import { Random } from "../../geometry/random";
import type { Vec2 } from "../../geometry/vector";
import { distance2D, lerp2D, polar } from "../../geometry/vector-2d";
import { type Curve, curveOf, gapTo, pointAt } from "../curve";
import { footOn } from "../plane";
import { regionsOf } from "../regions/regions";
import { type Element, emptySketch, pointRefs, positionOf, type Sketch, SketchError } from "../sketch";
import { solveSketch } from "../solver/solve";
import { circle, fixPoint, line, polygon, sketchOf } from "../testing";
import { connectedTo } from "./chain";
import { addConstraint, changeDimension } from "./constrain";
import { drawArc, drawCircle, drawLine, drawRectangle, drawSlot, rectangleShapes } from "./draw";
import { mirror } from "./mirror";
import { offset, offsetTo } from "./offset";
import { roundCorner } from "./round";
import { snap } from "./snap";
import { addedPiece, extend, trim, trimmedPiece } from "./trim";

const { PI } = Math;
const SEEDS = Array.from({ length: 30 }, (_, seed) => seed + 1);

const curvesOf = ({ elements }: Sketch) => elements.flatMap((element) => curveOf(element) ?? []);
const lengthOf = (sketch: Sketch) => curvesOf(sketch).reduce((sum, { length }) => sum + length, 0);
const areasOf = (sketch: Sketch) =>
  regionsOf(sketch)
    .map(({ area }) => area)
    .sort((a, b) => a - b);
const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 5));
const isOn = (sketch: Sketch, place: Vec2) => curvesOf(sketch).some((curve) => gapTo(curve, place) < 1e-5);
const samplesOf = (sketch: Sketch) =>
  curvesOf(sketch).flatMap((curve) => [0, 0.3, 1].map((share) => pointAt(curve, share * curve.length)));

function sound(sketch: Sketch) {
  const solution = solveSketch(sketch);
  expect(solution.problem).toBeUndefined();
  return solution;
}

function resized(sketch: Sketch, name: string, value: number): Sketch {
  const { id = "" } = sketch.constraints.find((one) => one.name === name) ?? {};
  return sound(changeDimension(sketch, id, { value })).sketch;
}

/** Fully constrained, 60 × 40. */
function plate(): Sketch {
  const corners = rectangleShapes([0, 0], [60, 40]).map(({ x1, y1 }): Vec2 => [x1, y1]);
  const [sides, ...joins] = polygon(["a", "b", "c", "d"], corners);
  return sketchOf(
    [fixPoint("origin", 0, 0), ...sides],
    ...joins,
    ["coincident", "a.start origin"],
    ["horizontal", "a"],
    ["horizontal", "c"],
    ["vertical", "b"],
    ["vertical", "d"],
    ["length", "a", 60, "width"],
    ["length", "b", 40, "height"],
  );
}

/** A star-shaped outline, held by the length and direction of all sides but the last. */
function star(random: Random): { sketch: Sketch; corners: Vec2[]; ids: string[] } {
  const count = random.integer(4, 8);
  const corners = Array.from({ length: count }, (_, at) =>
    polar([100, 0], random.between(30, 50), ((at + random.between(0, 0.4)) * 2 * PI) / count),
  );
  const ids = corners.map((_, at) => `side${at}`);
  let sketch = sketchOf(...polygon(ids, corners));
  sketch = addConstraint(sketch, "fixed", [{ element: ids[0], dock: "start" }]).sketch;
  sketch = addConstraint(sketch, "direction", [{ element: ids[0] }]).sketch;
  for (const [at, element] of ids.slice(0, -1).entries()) {
    sketch = addConstraint(sketch, "length", [{ element }]).sketch;
    if (at > 0) sketch = addConstraint(sketch, "angle", [{ element: ids[at - 1] }, { element }]).sketch;
  }
  return { sketch, corners, ids };
}

/** Shapes that cross, drawn as a user does, some with dimensions. */
function scribble(random: Random): Sketch {
  let sketch = emptySketch();
  const place = () => snap(sketch, [random.between(0, 100), random.between(0, 100)], 6);
  const shapes = [
    () => drawLine(sketch, place(), place()),
    () => drawRectangle(sketch, place(), place()),
    () => drawCircle(sketch, place(), place()),
    () => drawArc(sketch, place(), place(), place().at),
    () => drawSlot(sketch, place(), place(), 8),
  ];
  for (let count = 0; count < 5; count++) {
    const drawn = unlessRefused(random.pick(shapes));
    if (!drawn || curvesOf(drawn.solution.sketch).some(({ length }) => length < 1)) continue;
    const [element] = drawn.elements;
    const sized = addConstraint(drawn.solution.sketch, element.startsWith("line") ? "length" : "radius", [
      { element },
    ]).sketch;
    sketch = solveSketch(sized).problem ? drawn.solution.sketch : sized;
  }
  return sketch;
}

function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof SketchError)) throw error;
  }
}

describe("trim and extend", () => {
  test("a circle across a side becomes a notch that follows its dimensions", () => {
    let sketch = drawCircle(plate(), { at: [30, 40], midpointOf: "c" }, { at: [30, 50] }).solution.sketch;
    sketch = addConstraint(sketch, "diameter", [{ element: "circle1" }]).sketch;
    sketch = trim(trim(sketch, "circle1", [30, 50]), "c", [30, 40]);
    expect(areasOf(sketch)).toEqual(near(2400 - 50 * PI));
    expect(sketch.elements.find(({ id }) => id === "circle1")?.kind).toBe("arc");
    expect(regionsOf(resized(sketch, "d1", 24))).toHaveLength(1);
  });

  test("a side that is cut in two keeps its length from end to end", () => {
    const cut = trim(drawRectangle(plate(), { at: [20, -5] }, { at: [30, 10] }).solution.sketch, "a", [25, 0]);
    const wider = resized(cut, "width", 90);
    expect(isOn(wider, [90, 40]) && isOn(wider, [89, 0])).toBe(true);
  });

  test("what nothing crosses goes whole, and an end with nothing ahead stays", () => {
    const sketch = sketchOf([circle("c", 0, 0, 5), line("l", [10, 0], [20, 0])]);
    expect(trim(sketch, "c", [5, 0]).elements.map(({ id }) => id)).toEqual(["l"]);
    expect(extend(sketch, "l", [11, 0]).elements[1]).toMatchObject({ x1: 5, x2: 20 });
    expect(() => extend(sketch, "l", [19, 0])).toThrow("Nothing lies ahead");
  });

  test("an angle keeps its lines where they are when they become a corner", () => {
    const crossed = sketchOf(
      [line("a", [-20, 0], [9, 0]), line("b", [-5, -5], [20, 20])],
      ["angle", "a b", 45, "turn"],
    );
    const corner = trim(trim(crossed, "a", [8, 0]), "b", [-4, -4]);
    expect(corner.elements).toMatchObject([
      { x1: -20, y1: 0 },
      { x2: 20, y2: 20 },
    ]);
    expect(sound(corner).dimensions.get("turn")).toBe(135);
  });

  test("each takes or adds just the piece that it showed, moves nothing, and leaves no conflict", () => {
    let done = 0;
    for (const seed of SEEDS) {
      const random = new Random(seed);
      let sketch = scribble(random);
      for (let count = 0; count < 6; count++) {
        const curve = random.pick(curvesOf(sketch));
        const place = pointAt(curve, random.between(0.05, 0.95) * curve.length);
        const isTrim = random.chance(0.7);
        const piece = unlessRefused(() => (isTrim ? trimmedPiece : addedPiece)(sketch, curve.id, place));
        if (!piece) continue;
        const changed = (isTrim ? trim : extend)(sketch, curve.id, place);
        const { length } = curveOf({ ...piece, id: "" }) as Curve;
        expect(lengthOf(changed) - lengthOf(sketch), `seed ${seed}`).toBeCloseTo(isTrim ? -length : length, 4);
        const [less, more] = isTrim ? [changed, sketch] : [sketch, changed];
        expect(
          samplesOf(less).every((sample) => isOn(more, sample)),
          `seed ${seed}`,
        ).toBe(true);
        expect(solveSketch(changed).problem, `seed ${seed}`).toBeUndefined();
        sketch = changed;
        done++;
      }
    }
    expect(done).toBeGreaterThan(120);
  });
});

describe("corner rounds", () => {
  test("a plate keeps its sizes from corner to corner, and one radius drives all four", () => {
    let sketch = roundCorner(plate(), [0, 0], 5, { name: "r", value: 5 }).solution.sketch;
    for (const corner of [
      [60, 0],
      [60, 40],
      [0, 40],
    ] as const)
      sketch = roundCorner(sketch, corner, 5, { like: "arc1" }).solution.sketch;
    expect(sound(sketch).dof).toBe(0);
    expect(areasOf(resized(resized(sketch, "width", 100), "r", 10))).toEqual(near(4000 - 100 * (4 - PI)));
  });

  test("a square stays square", () => {
    const square = plate();
    square.constraints.splice(-1, 1, ...sketchOf([], ["equal", "a b"]).constraints);
    const rounded = roundCorner(sound(square).sketch, [0, 0], 10).solution;
    expect(rounded.dof).toBe(0);
    expect(areasOf(resized(rounded.sketch, "width", 80))).toEqual(near(6400 - 25 * (4 - PI)));
  });

  test("a line and an arc are rounded, and what does not fit is refused", () => {
    const half = drawArc(
      drawLine(emptySketch(), { at: [10, 0] }, { at: [50, 0] }).solution.sketch,
      { at: [10, 0] },
      { at: [50, 0] },
      [30, 20],
    );
    const { sketch } = roundCorner(half.solution.sketch, [50, 0], 4).solution;
    expect(sketch.elements.at(-1)).toMatchObject({ x: expect.closeTo(30 + Math.sqrt(240)), y: expect.closeTo(4) });
    expect(() => roundCorner(plate(), [60, 40], 41)).toThrow("too large");
    expect(() => roundCorner(plate(), [30, 0], 1)).toThrow("Click a corner");
  });

  test("any corner loses just the area that its angle gives, and the outline stays fully constrained", () => {
    for (const seed of SEEDS) {
      const random = new Random(seed);
      let { sketch, corners } = star(random);
      let [area] = areasOf(sketch);
      for (const [at, corner] of corners.entries()) {
        const [before, after] = [corners.at(at - 1) as Vec2, corners[(at + 1) % corners.length]];
        const turn =
          Math.atan2(after[1] - corner[1], after[0] - corner[0]) -
          Math.atan2(corner[1] - before[1], corner[0] - before[0]);
        const bend = Math.atan2(Math.sin(turn), Math.cos(turn));
        const radius = random.between(1, 4);
        sketch = roundCorner(sketch, corner, radius).solution.sketch;
        area -= radius ** 2 * (Math.tan(bend / 2) - bend / 2);
      }
      expect([sound(sketch).dof, ...areasOf(sketch)], `seed ${seed}`).toEqual(near(0, area));
    }
  });
});

describe("offset", () => {
  const SIDES = ["a", "b", "c", "d"];

  test("a wall follows its outline and its one dimension", () => {
    const walled = offset(plate(), SIDES, offsetTo(plate(), SIDES, [30, 5]), { name: "wall", value: 5 }).solution;
    expect([walled.dof, ...areasOf(walled.sketch)]).toEqual(near(0, 900, 1500));
    expect(areasOf(resized(resized(walled.sketch, "wall", 2), "width", 100))).toEqual(near(544, 3456));
    expect(() => offset(plate(), SIDES, 21)).toThrow("cannot be offset that far");
    expect(() => offset(plate(), ["a", "c"], 2)).toThrow("one outline");
  });

  test("a round that the offset swallows becomes a corner", () => {
    const rounded = roundCorner(plate(), [60, 40], 3).solution.sketch;
    const { solution, elements } = offset(rounded, connectedTo(rounded, "a"), 5);
    expect([elements.length, solution.dof, areasOf(solution.sketch)[1]]).toEqual(near(4, 0, 1500));
  });

  test("a circle and a slot grow by the distance", () => {
    const slot = drawSlot(emptySketch(), { at: [10, 10] }, { at: [50, 10] }, 5).solution;
    const grown = offset(slot.sketch, connectedTo(slot.sketch, "line1"), -2).solution;
    expect([grown.dof, ...areasOf(grown.sketch)]).toEqual(near(slot.dof, 160 + 24 * PI, 400 + 25 * PI));
    expect(offset(sketchOf([circle("c", 0, 0, 5)]), ["c"], -2).solution.sketch.elements[1]).toMatchObject({ r: 7 });
  });

  test("every piece lies at the distance, also after that is changed, and adds no freedom", () => {
    for (const seed of SEEDS) {
      const random = new Random(seed);
      let { sketch, corners, ids } = star(random);
      for (const corner of corners) if (random.chance(0.5)) sketch = roundCorner(sketch, corner, 5).solution.sketch;
      const left = random.between(1, 3) * random.pick([1, -1]);
      const { solution, elements } = offset(sketch, connectedTo(sketch, ids[0]), left, {
        name: "gap",
        value: Math.abs(left),
      });
      expect([solution.problem, solution.dof], `seed ${seed}`).toEqual([undefined, 0]);
      for (const [changed, gap] of [
        [solution.sketch, Math.abs(left)],
        [resized(solution.sketch, "gap", 4), 4],
      ] as const) {
        for (const piece of curvesOf(changed).filter(({ id }) => elements.includes(id))) {
          const gaps = curvesOf(sketch).map((curve) => gapTo(curve, pointAt(piece, piece.length / 2)));
          expect(Math.min(...gaps), `seed ${seed}`).toBeCloseTo(gap, 5);
        }
      }
    }
  });
});

describe("mirror", () => {
  test("half an outline closes on the axis, and the other half follows it", () => {
    const whole = mirror(plate(), ["a", "b", "c", "d"], "d").solution;
    expect([whole.problem, whole.dof]).toEqual([undefined, 0]);
    expect(areasOf(resized(whole.sketch, "width", 25))).toEqual(near(1000, 1000));
    expect(() => mirror(plate(), ["d"], "d")).toThrow("its own mirror image");
  });

  test("copies are images, add no freedom, and stay images when a size changes", () => {
    for (const seed of SEEDS) {
      const random = new Random(seed);
      const drawn = scribble(random);
      const axis = line("axis", [random.between(-30, -10), 0], [random.between(-30, -10), 100]);
      const sketch = { ...drawn, elements: [...drawn.elements, axis] };
      const ids = curvesOf(drawn).map(({ id }) => id);
      const { solution, elements } = mirror(sketch, ids, "axis");
      expect([solution.problem, solution.dof], `seed ${seed}`).toEqual([undefined, solveSketch(sketch).dof]);
      const { name = "", value } = sketch.constraints.find((one) => one.name) ?? {};
      const changed = resized(solution.sketch, name, Number(value) * 1.01);
      const find = (id: string) => changed.elements.find((element) => element.id === id) as Element;
      const placesOf = (id: string) => pointRefs(find(id)).map(({ dock }) => positionOf(find(id), dock));
      const { locus } = curveOf(find("axis")) as Curve;
      for (const [at, id] of ids.entries()) {
        for (const image of placesOf(id).map((place) => lerp2D(place, footOn(locus, place), 2))) {
          expect(
            Math.min(...placesOf(elements[at]).map((place) => distance2D(place, image))),
            `seed ${seed}`,
          ).toBeLessThan(1e-5);
        }
      }
    }
  });
});
