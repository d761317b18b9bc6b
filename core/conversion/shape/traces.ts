// What is seen of a wall in a view: a stretch of a line or circle, with the material on one side.
import { lerp, type Vec2, type Vec3 } from "../../geometry/vector";
import { bearing } from "../../geometry/vector-2d";
import { type Locus, positive, wrapped } from "../../sketch/plane";
import { type ProbedFace, rangeOf, SKIN, trianglesOf } from "./probed-part";
import { NEAR, type Swept } from "./view";

export interface Trace {
  locus: Locus;
  /** Distances along a line, or angles round a circle. Without it, the trace only divides the view. */
  span?: [number, number];
  /** A point of the material beside it. */
  material?: Vec2;
}

export const placeOn = ({ x, y, dx, dy, radius }: Locus, point: Vec2): number =>
  radius === undefined ? (point[0] - x) * dx + (point[1] - y) * dy : bearing([x, y], point);

/** Positive to the left of a line, and within a circle. */
export const sideOf = ({ x, y, dx, dy, radius }: Locus, [px, py]: Vec2): number =>
  radius === undefined ? dx * (py - y) - dy * (px - x) : radius - Math.hypot(px - x, py - y);

export function isSameLocus(a: Locus, b: Locus): boolean {
  if (a.radius === undefined || b.radius === undefined)
    return (
      a.radius === b.radius && Math.abs(a.dx * b.dy - a.dy * b.dx) < 2e-5 && Math.abs(sideOf(a, [b.x, b.y])) < NEAR
    );
  return Math.hypot(a.x - b.x, a.y - b.y) + Math.abs(a.radius - b.radius) < 3 * NEAR;
}

/** One for each stretch of the face that lies between the levels; none if it is not seen as a curve. */
export function tracesOf(face: ProbedFace, { view, levels }: Omit<Swept, "areas">): Trace[] {
  const locus = view.locusOf(face.surface);
  if (!locus || face.probes.length === 0) return [];
  const [low, high] = [levels[0] + SKIN, levels[1] - SKIN];
  const spans = trianglesOf(face.mesh).flatMap((corners): [number, number][] => {
    const between = corners.flatMap((from, at): Vec3[] => {
      const to = corners[(at + 1) % 3];
      const [a, b] = [view.level(from), view.level(to)];
      const shares = [(low - a) / (b - a), (high - a) / (b - a)].filter((share) => share > 0 && share < 1);
      return [...(a > low && a < high ? [from] : []), ...shares.map((share) => lerp(from, to, share))];
    });
    const places = between.map((point) => placeOn(locus, view.flat(point)));
    if (places.length === 0) return [];
    if (locus.radius === undefined) return [rangeOf(places)];
    const [from, to] = rangeOf(places.map((place) => places[0] + wrapped(place - places[0])));
    return [[positive(from), positive(from) + to - from]];
  });
  const material = view.flat(face.probes[0].material);
  return joinedSpans(spans, NEAR / (locus.radius ?? 1)).map((span) => ({ locus, span, material }));
}

/** In order, and as one where they overlap or lie within `slack` of each other. */
export function joinedSpans(spans: [number, number][], slack: number): [number, number][] {
  const joined: [number, number][] = [];
  for (const [from, to] of [...spans].sort((a, b) => a[0] - b[0])) {
    const last = joined.at(-1);
    if (last && from < last[1] + slack) last[1] = Math.max(last[1], to);
    else joined.push([from, to]);
  }
  return joined;
}

/** Whether the wall runs past the point, which lies on its locus. */
export function passes({ locus, span }: Trace, point: Vec2): boolean {
  if (!span) return false;
  const place = placeOn(locus, point) - span[0];
  return locus.radius === undefined ? place > 0 && place < span[1] - span[0] : positive(place) < span[1] - span[0];
}
