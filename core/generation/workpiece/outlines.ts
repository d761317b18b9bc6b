import type { Vec2 } from "../../geometry/vector";
import { distance2D } from "../../geometry/vector-2d";
import { asList, asNumber, expected } from "../../lisp/builtins/define";
import type { Value } from "../../lisp/values";
import { arcThrough, lineShape } from "../../sketch/editing/draw";
import {
  type Constraint,
  type Element,
  emptySketch,
  MOST_ELEMENTS,
  positionOf,
  type Ref,
  type Sketch,
} from "../../sketch/sketch";

/** Without the noise of arithmetic, so that a document reads as if it were typed. */
export const asTidyNumber = (value: Value): number => Number(asNumber(value).toFixed(10));

/**
 * A loop is a circle, `(x y radius)`, or a list of corners. A corner is `(x y)`, or `(x y via-x via-y)` when the side
 * that starts there is an arc. The sides are tied end to end, so the loop stays closed when it is edited.
 */
export function sketchOf(loops: Value): Sketch {
  const { elements, constraints } = emptySketch();
  const tie = (type: Constraint["type"], ...refs: Ref[]) =>
    constraints.push({ id: `c${constraints.length + 1}`, type, refs });
  for (const loop of asList(loops).map(asList)) {
    if (elements.length + loop.length > MOST_ELEMENTS) throw expected(`at most ${MOST_ELEMENTS} sides`, loops);
    if (typeof loop[0] === "number") {
      if (loop.length !== 3) throw expected("a circle as (x y radius)", loop);
      const [x, y, r] = loop.map(asTidyNumber);
      elements.push({ id: `circle${elements.length}`, kind: "circle", x, y, r });
      continue;
    }
    const corners = loop.map(cornerOf);
    const sides = corners.map(({ from, via }, index): Element => {
      const to = corners[(index + 1) % corners.length].from;
      const shape = via ? arcThrough(from, via, to) : lineShape(from, to);
      return { id: `${shape.kind}${elements.length + index}`, ...shape };
    });
    sides.forEach((side, index) => {
      const { from } = corners[index];
      tie("coincident", endAt(sides.at(index - 1) ?? side, from), endAt(side, from));
      if (side.kind === "line" && side.y1 === side.y2) tie("horizontal", { element: side.id });
      else if (side.kind === "line" && side.x1 === side.x2) tie("vertical", { element: side.id });
      elements.push(side);
    });
  }
  return { elements, constraints };
}

function cornerOf(corner: Value): { from: Vec2; via?: Vec2 } {
  const numbers = asList(corner).map(asTidyNumber);
  if (numbers.length !== 2 && numbers.length !== 4) throw expected("a corner as (x y) or (x y via-x via-y)", corner);
  return { from: [numbers[0], numbers[1]], via: numbers.length === 4 ? [numbers[2], numbers[3]] : undefined };
}

const endAt = (side: Element, point: Vec2): Ref => ({
  element: side.id,
  dock: distance2D(positionOf(side, "start"), point) === 0 ? "start" : "end",
});
