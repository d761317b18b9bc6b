// What is seen of a wall in a view: a stretch of a line or circle, with the material on one side.
import { lerp, type Vec2, type Vec3 } from "../../geometry/vector";
import { bearing } from "../../geometry/vector-2d";
import { type Locus, positive, TURN } from "../../sketch/plane";
import { type ProbedFace, rangeOf, SKIN } from "./probed-part";
import { NEAR, type Swept } from "./view";

export interface Trace {
  locus: Locus;
  /** Distances along a line, or angles round a circle. Without it, the trace only divides the view. */
  span?: [number, number];
  /** A point of the material beside it. */
  material?: Vec2;
}

/** A face's points lie no further apart round its axis than this. */
const WIDEST_STEP = (15.5 * Math.PI) / 180;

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

/** Nothing if the face is not seen as a curve, or does not reach between the levels. */
export function traceOf(face: ProbedFace, { view, levels }: Omit<Swept, "areas">): Trace | undefined {
  const locus = view.locusOf(face.surface);
  if (!locus || face.probes.length === 0) return undefined;
  const [low, high] = [levels[0] + SKIN, levels[1] - SKIN];
  const crossings = face.loops.flatMap((loop) =>
    loop.flatMap((from, at): Vec3[] => {
      const to = loop[(at + 1) % loop.length];
      const shares = [low, high].map((level) => (level - view.level(from)) / (view.level(to) - view.level(from)));
      return shares.filter((share) => share > 0 && share < 1).map((share) => lerp(from, to, share));
    }),
  );
  const between = face.points.filter((point) => view.level(point) > low && view.level(point) < high);
  if (between.length + crossings.length === 0) return undefined;
  const placesOf = (points: Vec3[]) => points.map((point) => placeOn(locus, view.flat(point)));
  const span =
    locus.radius === undefined ? rangeOf(placesOf([...between, ...crossings])) : arcOf(placesOf(face.points));
  return { locus, span, material: view.flat(face.probes[0].material) };
}

/** All but the widest gap between the angles. */
function arcOf(angles: number[]): [number, number] {
  const sorted = angles.map(positive).sort((a, b) => a - b);
  const gapBefore = (at: number) =>
    at === 0 ? sorted[0] + TURN - sorted[sorted.length - 1] : sorted[at] - sorted[at - 1];
  const first = sorted.reduce((best, _, at) => (gapBefore(at) > gapBefore(best) ? at : best), 0);
  return gapBefore(first) < WIDEST_STEP ? [0, TURN] : [sorted[first], sorted[first] + TURN - gapBefore(first)];
}

/** Whether the wall runs past the point, which lies on its locus. */
export function passes({ locus, span }: Trace, point: Vec2): boolean {
  if (!span) return false;
  const place = placeOn(locus, point) - span[0];
  return locus.radius === undefined ? place > 0 && place < span[1] - span[0] : positive(place) < span[1] - span[0];
}
