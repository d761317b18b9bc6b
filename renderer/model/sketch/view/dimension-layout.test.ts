import fc from "fast-check";
import { expect, test } from "vitest";
import { addConstraint, applicable, drawnValue } from "../../../../core/sketch/editing/constrain";
import { carryLabels, gaugeOf } from "../../../../core/sketch/editing/gauge";
import { type Element, elementsById, type Sketch } from "../../../../core/sketch/sketch";
import { solveSketch } from "../../../../core/sketch/solver/solve";
import { drawDimension } from "./dimension-layout";

const at = fc.integer({ min: -9999, max: 9999 }).map((whole) => whole / 97);
const shape = fc.oneof(
  fc.record({ kind: fc.constant("point" as const), x: at, y: at }),
  fc.record({ kind: fc.constant("circle" as const), x: at, y: at, r: fc.integer({ min: 1, max: 60 }) }),
  fc.record({ kind: fc.constant("line" as const), x1: at, y1: at, x2: at, y2: at }).filter(({ x1, x2 }) => x1 !== x2),
);

test("a dimension is drawn across just what the solver measures, wherever its text is", () => {
  fc.assert(
    fc.property(fc.array(shape, { minLength: 1, maxLength: 3 }), at, at, (shapes, x, y) => {
      const sketch = { elements: shapes.map((one, index): Element => ({ ...one, id: `e${index}` })), constraints: [] };
      const refs = sketch.elements.map(({ id }) => ({ element: id }));
      for (const type of applicable(sketch, refs).dimensions) {
        const dimension = { id: "d", type, refs };
        const { size } = drawDimension(gaugeOf(dimension, elementsById(sketch)), [x, y], 0.2, type === "diameter");
        const measured = Math.abs(drawnValue(sketch, dimension));
        // Two lines at an angle have no one distance, and the solver makes them parallel first.
        if (type !== "distance" || shapes.some(({ kind }) => kind !== "line"))
          expect(size, type).toBeCloseTo(measured, 6);
      }
    }),
    { seed: 1, numRuns: 400 },
  );
});

test("a text keeps its distance from the rim of a circle that grows", () => {
  const drawn: Sketch = { elements: [{ id: "hole", kind: "circle", x: 5, y: 5, r: 10 }], constraints: [] };
  const { sketch } = addConstraint(drawn, "diameter", [{ element: "hole" }], { value: 60, label: [20, 5] });
  expect(carryLabels(sketch, solveSketch(sketch).sketch).constraints[0].label).toEqual([40, 5]);
});
