import type { Expression } from "../expression/expression";
import type { Vec2 } from "../geometry/vector";
import { distance2D } from "../geometry/vector-2d";
import { lineShape } from "./editing/draw";
import type { Constraint, ConstraintType, Dock, Element, Ref, Sketch } from "./sketch";

// Sketches written out briefly, for tests and benches.

export const point = (id: string, x: number, y: number): Element => ({ id, kind: "point", x, y });
export const fixPoint = (id: string, x: number, y: number): Element => ({ id, kind: "point", x, y, fixed: true });
export const line = (id: string, from: Vec2, to: Vec2): Element => ({ id, ...lineShape(from, to) });
export const circle = (id: string, x: number, y: number, r: number): Element => ({ id, kind: "circle", x, y, r });

/** From `a` or `a.start`. */
export function ref(text: string): Ref {
  const [element, dock] = text.split(".");
  return dock ? { element, dock: dock as Dock } : { element };
}

/** The value `?` makes a driven dimension. */
export type Brief = [type: ConstraintType, refs: string, value?: Expression, name?: string];

/** A constraint's id is its name, or else its type and operands. */
export function sketchOf(elements: Element[], ...briefs: Brief[]): Sketch {
  const constraints = briefs.map(([type, refs, value, name]): Constraint => {
    const id = name ?? `${type} ${refs}`.replace(/[ .]/g, "_");
    const size = value === "?" ? { driven: true } : value !== undefined && { value };
    return { id, type, refs: refs.split(" ").map(ref), ...(name && { name }), ...size };
  });
  return { elements, constraints };
}

/** Lines with these ids from corner to corner, and the constraints that join them. */
export function polygon(ids: string[], corners: Vec2[]): [Element[], ...Brief[]] {
  const next = (at: number) => (at + 1) % ids.length;
  const lines = ids.map((id, at) => line(id, corners[at], corners[next(at)]));
  return [lines, ...ids.map((id, at): Brief => ["coincident", `${id}.end ${ids[next(at)]}.start`])];
}

/** Points p0, p1… with each pair of `bars` held at the distance that is drawn. */
export function framework(places: Vec2[], bars: [number, number][], fixed: number[] = []): Sketch {
  return sketchOf(
    places.map(([x, y], at) => (fixed.includes(at) ? fixPoint : point)(`p${at}`, x, y)),
    ...bars.map(([a, b]): Brief => ["distance", `p${a} p${b}`, distance2D(places[a], places[b])]),
  );
}

/** A triangle that hangs from three points by a bar at each corner, so that no corner can be placed alone. */
export const cyclicLinkage = (): Sketch =>
  framework(
    [
      [0, 0],
      [100, 0],
      [80, 90],
      [35, 20],
      [70, 30],
      [50, 55],
    ],
    [
      [0, 3],
      [1, 4],
      [2, 5],
      [3, 4],
      [4, 5],
      [5, 3],
    ],
    [0, 1],
  );
