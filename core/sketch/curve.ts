import type { Vec2 } from "../geometry/vector";
import { bearing, distance2D, dot2D, polar, subtract2D } from "../geometry/vector-2d";
import { circleLocus, type Locus, lineLocus, meetings, positive, TURN } from "./plane";
import type { Element } from "./sketch";

/** A line, circle or arc. A place on it is the length along it from its start. */
export interface Curve {
  id: string;
  locus: Locus;
  length: number;
  /** Of a round one: the angle at which it starts. */
  startAngle: number;
  isClosed: boolean;
}

export function curveOf(element: Element): Curve | undefined {
  if (element.kind === "point") return undefined;
  const { id } = element;
  if (element.kind === "line") {
    const { x1, y1, x2, y2 } = element;
    const length = distance2D([x1, y1], [x2, y2]);
    const locus = lineLocus(x1, y1, (x2 - x1) / length, (y2 - y1) / length);
    return length > 0 ? { id, locus, length, startAngle: 0, isClosed: false } : undefined;
  }
  const { x, y, r } = element;
  const isClosed = element.kind === "circle";
  const startAngle = isClosed ? 0 : bearing([x, y], [element.x1, element.y1]);
  const sweep = isClosed ? TURN : positive(bearing([x, y], [element.x2, element.y2]) - startAngle);
  return r * sweep > 0 ? { id, locus: circleLocus(x, y, r), length: r * sweep, startAngle, isClosed } : undefined;
}

export function pointAt({ locus: { x, y, dx, dy, radius }, startAngle }: Curve, along: number): Vec2 {
  return radius === undefined ? [x + along * dx, y + along * dy] : polar([x, y], radius, startAngle + along / radius);
}

export function headingAt({ locus: { dx, dy, radius }, startAngle }: Curve, along: number): number {
  return radius === undefined ? Math.atan2(dy, dx) : startAngle + along / radius + Math.PI / 2;
}

/** The place on the curve that is nearest to the point. */
export function placeOf({ locus: { x, y, dx, dy, radius }, startAngle, length }: Curve, point: Vec2): number {
  if (radius === undefined) return Math.max(0, Math.min(length, dot2D(subtract2D(point, [x, y]), [dx, dy])));
  const along = radius * positive(bearing([x, y], point) - startAngle);
  if (along <= length) return along;
  return along - length < radius * TURN - along ? length : 0;
}

export const gapTo = (curve: Curve, point: Vec2): number => distance2D(pointAt(curve, placeOf(curve, point)), point);

/** Where two curves cross or touch. */
export function crossings(a: Curve, b: Curve, touch: number): Vec2[] {
  return meetings(a.locus, b.locus, touch).filter(
    (point) => gapTo(a, point) <= 2 * touch && gapTo(b, point) <= 2 * touch,
  );
}

const ARC_STEP = TURN / 96;

/** Points on the curve from one place to another, with both ends. */
export function polyline(curve: Curve, from = 0, to = curve.length): Vec2[] {
  const { radius } = curve.locus;
  const count = radius === undefined ? 1 : Math.max(2, Math.ceil(Math.abs(to - from) / radius / ARC_STEP));
  return Array.from({ length: count + 1 }, (_, index) => pointAt(curve, from + ((to - from) * index) / count));
}
