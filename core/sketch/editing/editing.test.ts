import { expect, test } from "vitest";
import { regionsOf } from "../regions/regions";
import { emptySketch } from "../sketch";
import { Drag } from "../solver/drag";
import { solveSketch } from "../solver/solve";
import { ref } from "../testing";
import { addConstraint, applicable, changeDimension, remove, renameDimension } from "./constrain";
import { drawArc, drawCircle, drawLine, drawPoint, drawRectangle, drawSlot } from "./draw";
import { pickAt, snap } from "./snap";

const typesOf = ({ constraints }) => constraints.map(({ type }) => type);
const areasOf = (sketch) => regionsOf(sketch).map(({ area }) => area);

function click(draw, sketch, first, second, ...rest) {
  const from = snap(sketch, first, 1);
  return draw(sketch, from, snap(sketch, second, 1, { from: from.at }), ...rest).solution.sketch;
}

const through = (points, start = emptySketch()) =>
  points.slice(1).reduce((sketch, to, at) => click(drawLine, sketch, points[at], to), start);
const constrained = (sketch, type, refs, options) =>
  solveSketch(addConstraint(sketch, type, refs.split(" ").map(ref), options).sketch).sketch;
const RECTANGLE = click(drawRectangle, emptySketch(), [0.3, 0.2], [40, 20]);

test("a rectangle from the origin needs only its two sizes", () => {
  expect(solveSketch(RECTANGLE).dof).toBe(2);
  const sized = constrained(constrained(RECTANGLE, "length", "line1"), "length", "line2", { value: "d1 / 4" });
  const changed = solveSketch(changeDimension(renameDimension(sized, "c10", "width"), "c10", { value: 60 }));
  expect([changed.status, areasOf(changed.sketch)]).toEqual(["well-constrained", [expect.closeTo(900, 7)]]);
  expect(areasOf(solveSketch(remove(changed.sketch, ["c10"])).sketch)).toEqual([expect.closeTo(900, 7)]);
});

test("a roughly drawn outline closes square", () => {
  const solution = solveSketch(
    through([
      [0.2, 0],
      [30, 0.6],
      [30.4, 20],
      [10, 20.3],
      [0.1, -0.3],
    ]),
  );
  expect(typesOf(solution.sketch).filter((type) => type !== "coincident")).toEqual([
    "horizontal",
    "vertical",
    "horizontal",
  ]);
  expect([solution.dof, areasOf(solution.sketch)]).toEqual([3, [expect.closeTo(500, 7)]]);
});

test("a guess that others imply is dropped", () => {
  const solution = solveSketch(
    through(
      [
        [0, 0],
        [40, 0],
      ],
      RECTANGLE,
    ),
  );
  expect([solution.conflicts, typesOf(solution.sketch).slice(9)]).toEqual([[], ["coincident", "coincident"]]);
});

test("snapping finds midpoints, crossings, square and tangent runs", () => {
  const sketch = through(
    [
      [0, 0],
      [30, 40],
    ],
    click(drawCircle, RECTANGLE, [60, 0], [65, 0]),
  );
  expect(snap(sketch, [20.4, 0.3], 1)).toMatchObject({ at: [20, 0], midpointOf: "line1" });
  expect(snap(RECTANGLE, [7, 7.4], 1, { grid: 5 })).toEqual({ at: [5, 5] });
  expect(
    snap(
      through(
        [
          [5, -5],
          [5, 9],
        ],
        sketch,
      ),
      [5.3, 0.3],
      1,
    ).on.sort(),
  ).toEqual(["line1", "line6"]);
  expect(snap(sketch, [38, 34.3], 1, { from: [30, 40] }).run).toEqual({ type: "perpendicular", element: "line5" });
  expect(snap(sketch, [71, -2.2], 1, { from: [63, 4] }).run).toEqual({ type: "tangent", element: "circle1" });
  expect([pickAt(sketch, [40.2, 20], 1), pickAt(sketch, [55, 0.5], 1)]).toEqual([ref("line2.end"), ref("circle1")]);
  expect(drawPoint(sketch, snap(sketch, [9, 0.2], 1)).solution.dof).toBe(solveSketch(sketch).dof + 1);
});

test("a slot keeps its shape when it is sized or dragged", () => {
  const slot = click(drawSlot, emptySketch(), [0, 0], [30, 0.3], 5);
  const sized = solveSketch(
    constrained(constrained(slot, "radius", "arc1", { value: 20 }), "length", "line3", { value: 8 }),
  );
  expect([sized.status, areasOf(sized.sketch)]).toEqual(["well-constrained", [expect.closeTo(320 + 400 * Math.PI, 6)]]);
  const dragged = new Drag(slot, [ref("arc1.centre")], [30, 0]).moveTo([50, 3]);
  expect(areasOf(dragged)).toEqual([expect.closeTo(500 + 25 * Math.PI, 6)]);
});

test("an arc that leaves a line smoothly becomes tangent", () => {
  const sketch = click(
    drawArc,
    through([
      [0, 0],
      [20, 0],
    ]),
    [20, 0],
    [20, 20],
    [29.8, 10],
  );
  const arc = sketch.elements.at(-1);
  expect([typesOf(sketch).at(-1), arc.x - arc.x1]).toEqual(["tangent", expect.closeTo(0, 7)]);
  expect(() => click(drawArc, sketch, [50, 0], [70, 0], [60, 0])).toThrow("do not make an arc");
});

test("a selection offers what applies to it", () => {
  const offered = (text) => applicable(RECTANGLE, text.split(" ").map(ref));
  expect(offered("line1").constraints).toEqual(["horizontal", "vertical", "fixed"]);
  expect([offered("line1 line2").dimensions[0], offered("line1 line3").dimensions[0]]).toEqual(["angle", "distance"]);
  expect(() => addConstraint(RECTANGLE, "radius", [ref("line1")])).toThrow('"Radius" does not apply to a line');
});

test("deleting a line keeps joined what met at its end", () => {
  const solution = solveSketch(remove(RECTANGLE, ["line1", "origin"]));
  expect(solution.sketch.elements.map(({ id }) => id)).toEqual(["origin", "line2", "line3", "line4"]);
  expect(solution.free.points).not.toContainEqual(ref("line4.end"));
});
