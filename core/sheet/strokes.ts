// The lines and arcs that contours are made of.
import type { Loop } from "../geometry/loop";
import { radians, type Vec2 } from "../geometry/vector";
import { bearing, distance2D, dot2D, lerp2D, polar, subtract2D } from "../geometry/vector-2d";
import type { Arc, Stroke } from "./flat-pattern";

export const strokeLength = (stroke: Stroke): number =>
  stroke.kind === "line" ? distance2D(stroke.start, stroke.end) : stroke.radius * Math.abs(radians(stroke.sweep));

export function pointOnStroke(stroke: Stroke, share: number): Vec2 {
  if (stroke.kind === "line") return lerp2D(stroke.start, stroke.end, share);
  return polar(stroke.centre, stroke.radius, bearing(stroke.centre, stroke.start) + share * radians(stroke.sweep));
}

/** A stroke's points from its start up to, but without, its end. The chords stray from it by at most `sag`. */
function pointsOfStroke(stroke: Stroke, sag: number): Vec2[] {
  if (stroke.kind === "line") return [stroke.start];
  const step = Math.min(Math.PI / 8, 2 * Math.acos(Math.max(0, 1 - sag / stroke.radius)));
  const count = Math.ceil(Math.abs(radians(stroke.sweep)) / step);
  return Array.from({ length: count }, (_, i) => (i === 0 ? stroke.start : pointOnStroke(stroke, i / count)));
}

export const polygonOf = (strokes: readonly Stroke[], sag: number): Loop =>
  strokes.flatMap((stroke) => pointsOfStroke(stroke, sag));

export function reversedStroke<S extends Stroke>(stroke: S): S {
  return { ...stroke, start: stroke.end, end: stroke.start, ...(stroke.kind === "arc" && { sweep: -stroke.sweep }) };
}

/** The unit tangent at that share of the way. */
export function headingOf(stroke: Stroke, share: number): Vec2 {
  if (stroke.kind === "line") return polar([0, 0], 1, bearing(stroke.start, stroke.end));
  return polar([0, 0], Math.sign(stroke.sweep), bearing(stroke.centre, pointOnStroke(stroke, share)) + Math.PI / 2);
}

/** How far an arc has to go on from its start to point that way from its centre, as a share of its sweep. */
function shareToward({ centre, start, sweep }: Arc, angle: number): number {
  const turns = (Math.sign(sweep) * (angle - bearing(centre, start))) / (2 * Math.PI);
  return ((turns - Math.floor(turns)) * 360) / Math.abs(sweep);
}

export function distanceToStroke(point: Vec2, stroke: Stroke): number {
  const { start, end } = stroke;
  if (stroke.kind === "line") {
    const along = subtract2D(end, start);
    const share = dot2D(subtract2D(point, start), along) / dot2D(along, along) || 0;
    return distance2D(point, lerp2D(start, end, Math.max(0, Math.min(1, share))));
  }
  if (shareToward(stroke, bearing(stroke.centre, point)) <= 1)
    return Math.abs(distance2D(point, stroke.centre) - stroke.radius);
  return Math.min(distance2D(point, start), distance2D(point, end));
}

/** The range that some strokes cover along the direction at that angle, in radians. */
export function rangeOfStrokes(strokes: readonly Stroke[], angle: number): Vec2 {
  const direction = polar([0, 0], 1, angle);
  let [low, high] = [Infinity, -Infinity];
  for (const stroke of strokes) {
    const levels = [dot2D(stroke.start, direction), dot2D(stroke.end, direction)];
    if (stroke.kind === "arc") {
      if (shareToward(stroke, angle) < 1) levels.push(dot2D(stroke.centre, direction) + stroke.radius);
      if (shareToward(stroke, angle + Math.PI) < 1) levels.push(dot2D(stroke.centre, direction) - stroke.radius);
    }
    [low, high] = [Math.min(low, ...levels), Math.max(high, ...levels)];
  }
  return [low, high];
}

/** The area within a closed contour: positive if it runs counter-clockwise. */
export function areaWithin(strokes: readonly Stroke[]): number {
  return strokes.reduce((sum, stroke) => {
    const { start, end } = stroke;
    const turn = stroke.kind === "arc" ? radians(stroke.sweep) : 0;
    const bulge = stroke.kind === "arc" ? stroke.radius ** 2 * (turn - Math.sin(turn)) : 0;
    return sum + ((start[0] - end[0]) * (start[1] + end[1]) + bulge) / 2;
  }, 0);
}

/** The one stroke that two make, if the second goes on along the first's line or circle within `slack`. */
function continued(a: Stroke, b: Stroke, slack: number): Stroke | undefined {
  if (a.kind === "line" && b.kind === "line") {
    const line = { ...a, end: b.end };
    return distanceToStroke(a.end, line) < slack ? line : undefined;
  }
  if (a.kind !== "arc" || b.kind !== "arc" || a.sweep * b.sweep < 0) return undefined;
  const isSame = distance2D(a.centre, b.centre) < slack && Math.abs(a.radius - b.radius) < slack;
  return isSame ? { ...a, end: b.end, sweep: a.sweep + b.sweep } : undefined;
}

/** A closed contour with the neighbours joined that lie on one line or circle, and that `mayJoin` allows. */
export function joinedUp<S extends Stroke>(strokes: readonly S[], mayJoin: (a: S, b: S) => boolean = () => true): S[] {
  const join = (a: S | undefined, b: S): S | undefined => {
    const stroke = a && mayJoin(a, b) ? continued(a, b, 0.002) : undefined;
    return a && stroke && { ...a, ...stroke };
  };
  const kept: S[] = [];
  for (const stroke of strokes) {
    const longer = join(kept.at(-1), stroke);
    if (longer) kept[kept.length - 1] = longer;
    else kept.push(stroke);
  }
  const round = kept.length > 1 ? join(kept.at(-1), kept[0]) : undefined;
  return round ? [round, ...kept.slice(1, -1)] : kept;
}
