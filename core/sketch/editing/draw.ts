import type { Vec2 } from "../../geometry/vector";
import { bearing, cross2D, distance2D, dot2D, polar, subtract2D } from "../../geometry/vector-2d";
import { curveOf, gapTo, headingAt, placeOf } from "../curve";
import type { Ref, Sketch } from "../sketch";
import { Draft, type Drawn, type DrawOptions, demandSize } from "./draft";
import type { Snap } from "./snap";

/** An arc that meets a curve within this angle is meant to be tangent to it. */
const NEARLY_TANGENT = 0.07;

const whole = (element: string): Ref => ({ element });
const startOf = (element: string): Ref => ({ element, dock: "start" });
const endOf = (element: string): Ref => ({ element, dock: "end" });
const centreOf = (element: string): Ref => ({ element, dock: "centre" });

export const lineShape = ([x1, y1]: Vec2, [x2, y2]: Vec2) => ({ kind: "line", x1, y1, x2, y2 }) as const;

const arcShape = ([x, y]: Vec2, start: Vec2, end: Vec2) =>
  ({ ...lineShape(start, end), kind: "arc", x, y, r: distance2D([x, y], start) }) as const;

/** The arc through three points; its radius is not finite if they are in line. */
export function arcThrough(first: Vec2, via: Vec2, last: Vec2) {
  const [a, b] = [subtract2D(via, first), subtract2D(last, first)];
  const turn = 2 * cross2D(a, b);
  const [aa, bb] = [dot2D(a, a), dot2D(b, b)];
  const centre: Vec2 = [first[0] + (aa * b[1] - bb * a[1]) / turn, first[1] + (bb * a[0] - aa * b[0]) / turn];
  return turn > 0 ? arcShape(centre, first, last) : arcShape(centre, last, first);
}

export function rectangleShapes([x1, y1]: Vec2, [x2, y2]: Vec2) {
  const corners: Vec2[] = [
    [x1, y1],
    [x2, y1],
    [x2, y2],
    [x1, y2],
  ];
  return corners.map((corner, at) => lineShape(corner, corners[(at + 1) % 4]));
}

/** Counter-clockwise: a side, the far end, the other side, the near end. */
export function slotShapes(from: Vec2, to: Vec2, radius: number) {
  const left = (centre: Vec2) => polar(centre, radius, bearing(from, to) + Math.PI / 2);
  const right = (centre: Vec2) => polar(centre, radius, bearing(from, to) - Math.PI / 2);
  return [
    lineShape(right(from), right(to)),
    arcShape(to, right(to), left(to)),
    lineShape(left(to), left(from)),
    arcShape(from, left(from), right(from)),
  ];
}

export function drawPoint(sketch: Sketch, place: Snap, options: DrawOptions = {}): Drawn {
  const draft = new Draft(sketch, options);
  draft.tie(whole(draft.add({ kind: "point", x: place.at[0], y: place.at[1] })), place);
  return draft.finish();
}

export function drawLine(sketch: Sketch, from: Snap, to: Snap, options: DrawOptions = {}): Drawn {
  demandSize(distance2D(from.at, to.at), "a line");
  const draft = new Draft(sketch, options);
  const line = draft.add(lineShape(from.at, to.at));
  draft.tie(startOf(line), from);
  draft.tie(endOf(line), to);
  guessRun(draft, line, to);
  return draft.finish();
}

export function drawRectangle(sketch: Sketch, corner: Snap, opposite: Snap, options: DrawOptions = {}): Drawn {
  demandSize(Math.min(...subtract2D(corner.at, opposite.at).map(Math.abs)), "a rectangle");
  const draft = new Draft(sketch, options);
  const sides = addLoop(draft, rectangleShapes(corner.at, opposite.at));
  for (const [at, side] of sides.entries()) draft.require(at % 2 ? "vertical" : "horizontal", whole(side));
  draft.tie(startOf(sides[0]), corner);
  draft.tie(startOf(sides[2]), opposite);
  return draft.finish();
}

export function drawCircle(sketch: Sketch, centre: Snap, rim: Snap, options: DrawOptions = {}): Drawn {
  const r = distance2D(centre.at, rim.at);
  demandSize(r, "a circle");
  const draft = new Draft(sketch, options);
  const circle = draft.add({ kind: "circle", x: centre.at[0], y: centre.at[1], r });
  draft.tie(centreOf(circle), centre);
  if (rim.point) draft.guess("coincident", rim.point, whole(circle));
  else guessTangents(draft, sketch, circle, rim.at, bearing(centre.at, rim.at));
  return draft.finish();
}

/** From one end to the other, through `via`. */
export function drawArc(sketch: Sketch, first: Snap, last: Snap, via: Vec2, options: DrawOptions = {}): Drawn {
  const shape = arcThrough(first.at, via, last.at);
  demandSize(shape.r < 1e6 ? shape.r : 0, "an arc");
  const draft = new Draft(sketch, options);
  const arc = draft.add(shape);
  for (const end of [first, last]) {
    draft.tie(distance2D(end.at, [shape.x1, shape.y1]) === 0 ? startOf(arc) : endOf(arc), end);
  }
  for (const { at } of [first, last]) guessTangents(draft, sketch, arc, at, bearing([shape.x, shape.y], at));
  return draft.finish();
}

/** Between two centres, which a construction line joins. */
export function drawSlot(sketch: Sketch, from: Snap, to: Snap, radius: number, options: DrawOptions = {}): Drawn {
  demandSize(Math.min(radius, distance2D(from.at, to.at)), "a slot");
  const draft = new Draft(sketch, options);
  const loop = addLoop(draft, slotShapes(from.at, to.at, radius));
  for (const [at, id] of loop.entries()) draft.require("tangent", whole(id), whole(loop[(at + 1) % 4]));
  const [, far, , near] = loop;
  draft.require("equal", whole(near), whole(far));
  const axis = draft.add({ ...lineShape(from.at, to.at), construction: true });
  draft.require("coincident", startOf(axis), centreOf(near));
  draft.require("coincident", endOf(axis), centreOf(far));
  draft.tie(startOf(axis), from);
  draft.tie(endOf(axis), to);
  guessRun(draft, axis, to);
  return draft.finish();
}

function addLoop(draft: Draft, shapes: ReturnType<typeof slotShapes>): string[] {
  const ids = shapes.map((shape) => draft.add(shape));
  for (const [at, id] of ids.entries()) draft.require("coincident", endOf(id), startOf(ids[(at + 1) % ids.length]));
  return ids;
}

function guessRun(draft: Draft, line: string, { run }: Snap): void {
  if (run) draft.guess(run.type, whole(line), ...(run.element ? [whole(run.element)] : []));
}

/** `radial` is the direction from the round element's centre to the place. */
function guessTangents(draft: Draft, { elements }: Sketch, round: string, place: Vec2, radial: number): void {
  for (const curve of elements.flatMap((element) => curveOf(element) ?? [])) {
    const isSquare = Math.abs(Math.cos(headingAt(curve, placeOf(curve, place)) - radial)) < NEARLY_TANGENT;
    if (isSquare && gapTo(curve, place) < 1e-6) draft.guess("tangent", whole(curve.id), whole(round));
  }
}
