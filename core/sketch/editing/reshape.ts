// What becomes of the constraints of a line or arc whose ends are moved along it.
import type { Vec2 } from "../../geometry/vector";
import { type Constraint, type Element, elementsById, type Ref, type Sketch, SketchError } from "../sketch";
import { freshName, idsOf } from "./builder";
import { drawnValue, remove } from "./constrain";
import { type End, endOf, startOf } from "./refs";

export function ownElement(sketch: Sketch, id: string): Element {
  const element = elementsById(sketch).get(id);
  if (!element) throw new SketchError(`There is no element "${id}".`);
  if (element.edge) throw new SketchError("That is an edge of the part, which the sketch cannot change. Draw over it.");
  return element;
}

export const withEnd = <E extends Element>(element: E, end: End, [x, y]: Vec2): E =>
  end === "start" ? { ...element, x1: x, y1: y } : { ...element, x2: x, y2: y };

export const withElement = (sketch: Sketch, element: Element): Sketch => ({
  ...sketch,
  elements: sketch.elements.map((old) => (old.id === element.id ? element : old)),
});

export const mapRefs = (sketch: Sketch, change: (ref: Ref, constraint: Constraint) => Ref): Sketch => ({
  ...sketch,
  constraints: sketch.constraints.map((one) => ({ ...one, refs: one.refs.map((ref) => change(ref, one)) })),
});

const ALONG_A_LINE = new Set(["length", "midpoint", "equal", "distance-x", "distance-y"]);

/** Whether the constraint takes the line from end to end, and not just its direction and place. */
export const spansLine = ({ type, refs }: Constraint, { id, kind }: Element): boolean =>
  kind === "line" && ALONG_A_LINE.has(type) && refs.some(({ element, dock }) => element === id && !dock);

/** Deletes the constraints on these ends and on the line's length, just as if they had gone with an element. */
export function released(sketch: Sketch, element: Element, ends: End[]): Sketch {
  const spare = freshName("spare", idsOf(sketch));
  const goes = ({ element: id, dock }: Ref, constraint: Constraint) =>
    id === element.id && (dock ? ends.some((end) => end === dock) : spansLine(constraint, element));
  const { constraints } = mapRefs(sketch, (ref, one) => (goes(ref, one) ? { ...ref, element: spare } : ref));
  return remove({ elements: [...sketch.elements, { ...element, id: spare }], constraints }, [spare]);
}

/** The angle between two lines is read from their common corner. One that comes or goes makes it the angle beside it. */
export function withAnglesKept(before: Sketch, after: Sketch, changed: string[]): Sketch {
  const constraints = after.constraints.map((angle) => {
    const { id, type, value, refs } = angle;
    const old = type === "angle" && before.constraints.find((one) => one.id === id);
    if (!old || value === undefined || !refs.some(({ element }) => changed.includes(element))) return angle;
    if (Math.abs(drawnValue(before, old) - drawnValue(after, angle)) < 1e-6) return angle;
    return { ...angle, value: typeof value === "number" ? 180 - value : `180 - (${value})` };
  });
  return { ...after, constraints };
}

/** The dimensions of a line's length become dimensions between its ends. */
export function endToEnd(sketch: Sketch, { id }: Element): Sketch {
  const constraints = sketch.constraints.map((constraint): Constraint => {
    const { type, refs } = constraint;
    const isOfLine = refs.length === 1 && refs[0].element === id && /^(length|distance-[xy])$/.test(type);
    return isOfLine
      ? { ...constraint, type: type === "length" ? "distance" : type, refs: [startOf(id), endOf(id)] }
      : constraint;
  });
  return { ...sketch, constraints };
}
