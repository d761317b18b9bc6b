import { type SampledCurve, type Station, sampleCurve, sampleLine } from "../geometry/curve";
import { ARC_STEP } from "../geometry/polygon";
import { distance, negate, unit, type Vec3 } from "../geometry/vector";
import { CONFUSION, type Curve } from "./curves";
import type { Entity } from "./entity";

/** A vertex further than this from its edge's curve, in millimetres, leaves it in doubt where the edge runs. */
const FURTHEST_VERTEX = 0.1;

/** The stretch of a curve that an edge is, for t from 0 to 1, and how many equal steps sampling it starts with. */
export interface Trace {
  at(t: number): Station;
  pieces: number;
}

/** The parameters from the start to the end. They fall where the file has an open curve the wrong way round. */
function stretchOf(edge: Entity, curve: Curve, start: Vec3, end: Vec3, isLoop: boolean): [number, number] {
  const [from, to] = [start, end].map((vertex) => {
    const t = curve.parameterOf(vertex);
    return distance(curve.at(t).point, vertex) < FURTHEST_VERTEX ? t : edge.decline("has a vertex off its curve");
  });
  const period = curve.high - curve.low;
  if (!curve.closed) {
    if (!isLoop) return [from, to];
    const meets = (t: number) => Number.isFinite(t) && distance(curve.at(t).point, start) < FURTHEST_VERTEX;
    return meets(curve.low) && meets(curve.high)
      ? [curve.low, curve.high]
      : edge.decline("is closed, unlike its curve");
  }
  const first = curve.kind === "other" && from === curve.high ? curve.low : from;
  if (isLoop) return [first, first + period];
  const sweep = to - first - period * Math.floor((to - first) / period);
  // Two vertices in one place bound the whole curve.
  return [first, first + (distance(start, end) <= CONFUSION ? period : sweep || edge.decline("has no length"))];
}

/** Nothing for a straight edge. `isLoop` says that it starts and ends in one vertex. */
export function traceOf(edge: Entity, curve: Curve, start: Vec3, end: Vec3, isLoop: boolean): Trace | undefined {
  if (curve.kind === "line") return undefined;
  const [from, to] = stretchOf(edge, curve, start, end, isLoop);
  const at = (share: number): Station => {
    const { point, derivative } = curve.at(share === 1 ? to : from + share * (to - from));
    return { point, tangent: unit(to < from ? negate(derivative) : derivative) };
  };
  const pieces =
    curve.kind === "ellipse"
      ? Math.max(2, Math.ceil(Math.abs(to - from) / ARC_STEP - 1e-6))
      : Math.min(Math.max(4, Math.ceil(curve.knots / 4)), 500);
  return { at, pieces };
}

/** The edge from its first vertex to its last, ending exactly on them. */
export function sampleEdge(trace: Trace | undefined, start: Vec3, end: Vec3): SampledCurve {
  if (!trace) return sampleLine(start, end);
  const sampled = sampleCurve(trace.at, 0, 1, trace.pieces);
  sampled.points[0] = start;
  sampled.points[sampled.points.length - 1] = end;
  return sampled;
}
