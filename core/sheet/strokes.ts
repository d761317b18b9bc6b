// The lines and arcs that contours are made of.
import type { Loop } from "../geometry/loop";
import { radians, type Vec2 } from "../geometry/vector";
import { bearing, distance2D, lerp2D, polar } from "../geometry/vector-2d";
import type { Stroke } from "./flat-pattern";

export const strokeLength = (stroke: Stroke): number =>
  stroke.kind === "line" ? distance2D(stroke.start, stroke.end) : stroke.radius * Math.abs(radians(stroke.sweep));

export function pointOnStroke(stroke: Stroke, share: number): Vec2 {
  if (stroke.kind === "line") return lerp2D(stroke.start, stroke.end, share);
  return polar(stroke.centre, stroke.radius, bearing(stroke.centre, stroke.start) + share * radians(stroke.sweep));
}

/** A stroke's points from its start up to, but without, its end. The chords stray from it by at most `sag`. */
export function pointsOfStroke(stroke: Stroke, sag: number): Vec2[] {
  if (stroke.kind === "line") return [stroke.start];
  const step = Math.min(Math.PI / 8, 2 * Math.acos(Math.max(0, 1 - sag / stroke.radius)));
  const count = Math.ceil(Math.abs(radians(stroke.sweep)) / step);
  return Array.from({ length: count }, (_, i) => (i === 0 ? stroke.start : pointOnStroke(stroke, i / count)));
}

export const polygonOf = (strokes: readonly Stroke[], sag: number): Loop =>
  strokes.flatMap((stroke) => pointsOfStroke(stroke, sag));
