import type { Vec2 } from "../../geometry/vector";
import { bearing, cross2D, distance2D, dot2D, polar, subtract2D } from "../../geometry/vector-2d";
import { curveOf, gapTo, headingAt, placeOf } from "../curve";
import type { Sketch } from "../sketch";
import { type Drawn, type DrawOptions, demandSize, SketchBuilder } from "./builder";
import { centreOf, endOf, startOf, whole } from "./refs";
import type { Snap } from "./snap";

/** An arc that meets a curve within this angle is meant to be tangent to it. */
const NEARLY_TANGENT = 0.07;

export const lineShape = ([x1, y1]: Vec2, [x2, y2]: Vec2) => ({ kind: "line", x1, y1, x2, y2 }) as const;

export const arcShape = ([x, y]: Vec2, start: Vec2, end: Vec2) =>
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
  const builder = new SketchBuilder(sketch, options);
  builder.tie(whole(builder.add({ kind: "point", x: place.at[0], y: place.at[1] })), place);
  return builder.finish();
}

export function drawLine(sketch: Sketch, from: Snap, to: Snap, options: DrawOptions = {}): Drawn {
  demandSize(distance2D(from.at, to.at), "a line");
  const builder = new SketchBuilder(sketch, options);
  const line = builder.add(lineShape(from.at, to.at));
  builder.tie(startOf(line), from);
  builder.tie(endOf(line), to);
  guessRun(builder, line, to);
  return builder.finish();
}

export function drawRectangle(sketch: Sketch, corner: Snap, opposite: Snap, options: DrawOptions = {}): Drawn {
  demandSize(Math.min(...subtract2D(corner.at, opposite.at).map(Math.abs)), "a rectangle");
  const builder = new SketchBuilder(sketch, options);
  const sides = addLoop(builder, rectangleShapes(corner.at, opposite.at));
  for (const [at, side] of sides.entries()) builder.require(at % 2 ? "vertical" : "horizontal", whole(side));
  builder.tie(startOf(sides[0]), corner);
  builder.tie(startOf(sides[2]), opposite);
  return builder.finish();
}

export function drawCircle(sketch: Sketch, centre: Snap, rim: Snap, options: DrawOptions = {}): Drawn {
  const r = distance2D(centre.at, rim.at);
  demandSize(r, "a circle");
  const builder = new SketchBuilder(sketch, options);
  const circle = builder.add({ kind: "circle", x: centre.at[0], y: centre.at[1], r });
  builder.tie(centreOf(circle), centre);
  if (rim.point) builder.guess("coincident", rim.point, whole(circle));
  else guessTangents(builder, sketch, circle, rim.at, bearing(centre.at, rim.at));
  return builder.finish();
}

/** From one end to the other, through `via`. */
export function drawArc(sketch: Sketch, first: Snap, last: Snap, via: Vec2, options: DrawOptions = {}): Drawn {
  const shape = arcThrough(first.at, via, last.at);
  demandSize(shape.r < 1e6 ? shape.r : 0, "an arc");
  const builder = new SketchBuilder(sketch, options);
  const arc = builder.add(shape);
  for (const end of [first, last]) {
    builder.tie(distance2D(end.at, [shape.x1, shape.y1]) === 0 ? startOf(arc) : endOf(arc), end);
  }
  for (const { at } of [first, last]) guessTangents(builder, sketch, arc, at, bearing([shape.x, shape.y], at));
  return builder.finish();
}

/** Between two centres, which a construction line joins. */
export function drawSlot(sketch: Sketch, from: Snap, to: Snap, radius: number, options: DrawOptions = {}): Drawn {
  demandSize(Math.min(radius, distance2D(from.at, to.at)), "a slot");
  const builder = new SketchBuilder(sketch, options);
  const loop = addLoop(builder, slotShapes(from.at, to.at, radius));
  for (const [at, id] of loop.entries()) builder.require("tangent", whole(id), whole(loop[(at + 1) % 4]));
  const [, far, , near] = loop;
  builder.require("equal", whole(near), whole(far));
  const axis = builder.add({ ...lineShape(from.at, to.at), construction: true });
  builder.require("coincident", startOf(axis), centreOf(near));
  builder.require("coincident", endOf(axis), centreOf(far));
  builder.tie(startOf(axis), from);
  builder.tie(endOf(axis), to);
  guessRun(builder, axis, to);
  return builder.finish();
}

function addLoop(builder: SketchBuilder, shapes: ReturnType<typeof slotShapes>): string[] {
  const ids = shapes.map((shape) => builder.add(shape));
  for (const [at, id] of ids.entries()) builder.require("coincident", endOf(id), startOf(ids[(at + 1) % ids.length]));
  return ids;
}

function guessRun(builder: SketchBuilder, line: string, { run }: Snap): void {
  if (run) builder.guess(run.type, whole(line), ...(run.element ? [whole(run.element)] : []));
}

/** `radial` is the direction from the round element's centre to the place. */
function guessTangents(builder: SketchBuilder, { elements }: Sketch, round: string, place: Vec2, radial: number): void {
  for (const curve of elements.flatMap((element) => curveOf(element) ?? [])) {
    const isSquare = Math.abs(Math.cos(headingAt(curve, placeOf(curve, place)) - radial)) < NEARLY_TANGENT;
    if (isSquare && gapTo(curve, place) < 1e-6) builder.guess("tangent", whole(curve.id), whole(round));
  }
}
