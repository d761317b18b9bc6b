import type { Placement } from "../geometry/placement";
import { type CurvePoint, splineCurveAt } from "../geometry/spline";
import { TURN } from "../geometry/uv-map";
import { distance, dot, move, negate, scale, subtract, type Vec3 } from "../geometry/vector";
import { type Entity, Reference } from "./entity";
import { directionOf, frameOf, pointOf } from "./frames";
import { splineCurveOf } from "./splines";
import type { Units } from "./units";

/** Points nearer than this, in millimetres, are one. */
export const CONFUSION = 1e-7;
const MOST_WRAPPINGS = 20;
const WITH_OWN_CURVE = ["SURFACE_CURVE", "SEAM_CURVE", "INTERSECTION_CURVE", "BOUNDED_SURFACE_CURVE"];
const SPLINE = /^((RATIONAL_)?B_SPLINE_CURVE|BEZIER_CURVE|(QUASI_)?UNIFORM_CURVE|POLYLINE)/;

export interface Curve {
  kind: "line" | "ellipse" | "other";
  /** Infinite where the curve has no end. */
  low: number;
  high: number;
  /** A closed curve repeats past its range. */
  closed: boolean;
  /** How many different knots it has in its range. */
  knots: number;
  at(t: number): CurvePoint;
  /** The parameter of its nearest point. */
  parameterOf(point: Vec3): number;
}

const ENDLESS = { low: -Infinity, high: Infinity, closed: false, knots: 0 };

function lineOf(line: Entity, units: Units): Curve {
  const origin = pointOf(line.expect(3, "LINE").entity(1), units);
  const derivative = directionOf(line.entity(2).expect(3, "VECTOR").entity(1));
  return {
    kind: "line",
    ...ENDLESS,
    at: (t) => ({ point: move(origin, derivative, t), derivative }),
    parameterOf: (point) => dot(subtract(point, origin), derivative),
  };
}

/** A radius or the like, in millimetres. */
export function sizeAt(entity: Entity, index: number, units: Units): number {
  const size = entity.number(index) * units.length;
  return size > CONFUSION && size < 1e12 ? size : entity.decline("has no size above zero");
}

function ellipseOf({ origin, x, y }: Placement, a: number, b: number): Curve {
  const at = (t: number): CurvePoint => {
    const [cosine, sine] = [Math.cos(t), Math.sin(t)];
    return {
      point: move(move(origin, x, a * cosine), y, b * sine),
      derivative: move(scale(x, -a * sine), y, b * cosine),
    };
  };
  const parameterOf = (point: Vec3) => {
    const offset = subtract(point, origin);
    const angle = Math.atan2(dot(offset, y) / b, dot(offset, x) / a);
    return a === b ? angle : nearestFrom(at, point, angle, angle - 0.1, angle + 0.1);
  };
  return { kind: "ellipse", low: 0, high: TURN, closed: true, knots: 0, at, parameterOf };
}

function hyperbolaOf({ origin, x, y }: Placement, a: number, b: number): Curve {
  const at = (t: number): CurvePoint => ({
    point: move(move(origin, x, a * Math.cosh(t)), y, b * Math.sinh(t)),
    derivative: move(scale(x, a * Math.sinh(t)), y, b * Math.cosh(t)),
  });
  return { kind: "other", ...ENDLESS, at, parameterOf: (point) => Math.asinh(dot(subtract(point, origin), y) / b) };
}

function parabolaOf({ origin, x, y }: Placement, focus: number): Curve {
  const at = (t: number): CurvePoint => ({
    point: move(move(origin, x, (t * t) / (4 * focus)), y, t),
    derivative: move(y, x, t / (2 * focus)),
  });
  return { kind: "other", ...ENDLESS, at, parameterOf: (point) => dot(subtract(point, origin), y) };
}

/** Slides along the curve from `start` to the foot of the point, within a bracket. */
function nearestFrom(at: Curve["at"], target: Vec3, start: number, low: number, high: number): number {
  let t = start;
  for (let round = 0; round < 30; round++) {
    const { point, derivative } = at(t);
    const step = dot(subtract(target, point), derivative) / dot(derivative, derivative) || 0;
    const next = Math.min(high, Math.max(low, t + step));
    if (Math.abs(next - t) < 1e-13 * (high - low)) break;
    t = next;
  }
  return t;
}

function splineOf(entity: Entity, units: Units): Curve {
  const { basis, poles } = splineCurveOf(entity, units);
  const { low, high } = basis;
  const [first, last] = [low, high].map((t) => splineCurveAt(basis, poles, t).point);
  const closed = distance(first, last) <= CONFUSION;
  const wrapped = (t: number) => (t < low || t > high ? t - (high - low) * Math.floor((t - low) / (high - low)) : t);
  const at = (t: number) => splineCurveAt(basis, poles, closed ? wrapped(t) : t);
  const knots = [...new Set(basis.knots)].filter((knot) => knot >= low && knot <= high);
  const parameterOf = (point: Vec3) => {
    if (distance(point, first) <= CONFUSION) return low;
    if (distance(point, last) <= CONFUSION) return high;
    const steps = basis.degree + 1;
    const ts = knots.flatMap((knot, i) =>
      i === 0
        ? knot
        : Array.from({ length: steps }, (_, k) => knots[i - 1] + ((knot - knots[i - 1]) * (k + 1)) / steps),
    );
    const gaps = ts.map((t) => distance(at(t).point, point));
    // The curve may pass near the point more than once, so every dip of the distance is tried.
    let best = { t: low, gap: Infinity };
    for (const [i, gap] of gaps.entries()) {
      if (gap > gaps[i - 1] || gap > gaps[i + 1]) continue;
      const t = nearestFrom(at, point, ts[i], ts[i - 1] ?? low, ts[i + 1] ?? high);
      const found = distance(at(t).point, point);
      if (found < best.gap) best = { t, gap: found };
    }
    return best.t;
  };
  return { kind: "other", low, high, closed, knots: knots.length, at, parameterOf };
}

function reversed(curve: Curve): Curve {
  const at = (t: number): CurvePoint => {
    const { point, derivative } = curve.at(-t);
    return { point, derivative: negate(derivative) };
  };
  return { ...curve, low: -curve.high, high: -curve.low, at, parameterOf: (point) => -curve.parameterOf(point) };
}

/** A parameter as the file gives it, in the units of this reader's curves. */
function parameterIn(basis: Entity, value: number, units: Units): number {
  if (basis.type === "LINE") return value * basis.entity(2).number(2) * units.length;
  if (basis.type === "CIRCLE" || basis.type === "ELLIPSE") return value * units.angle;
  return basis.type === "PARABOLA" || basis.type === "TRIMMED_CURVE"
    ? basis.decline("is trimmed by a parameter")
    : value;
}

function trimmedOf(entity: Entity, units: Units, wrappings: number): Curve {
  const basis = entity.expect(6, "TRIMMED_CURVE").entity(1);
  const whole = curveOf(basis, units, wrappings + 1);
  const sense = entity.flag(4) ? 1 : -1;
  const curve = sense > 0 ? whole : reversed(whole);
  const [low, end] = [2, 3].map((index) => {
    const trims = entity.list(index);
    const point = trims.values.findIndex((value) => value instanceof Reference);
    if (point >= 0) return curve.parameterOf(pointOf(trims.entity(point), units));
    return sense * parameterIn(basis, trims.number(0), units);
  });
  const period = curve.high - curve.low;
  const high = curve.closed ? end - period * Math.floor((end - low) / period - 1e-9) : end;
  if (!(high > low)) entity.decline("has no length");
  const closed = curve.closed && high - low > period * (1 - 1e-9);
  const middle = (low + high) / 2;
  const parameterOf = (point: Vec3) => {
    const t = curve.parameterOf(point);
    return curve.closed ? t - period * Math.round((t - middle) / period) : t;
  };
  return { ...curve, low, high, closed, parameterOf };
}

export function curveOf(entity: Entity, units: Units, wrappings = 0): Curve {
  if (wrappings > MOST_WRAPPINGS) entity.refuseCycle();
  const { type } = entity;
  if (type === "LINE") return lineOf(entity, units);
  if (WITH_OWN_CURVE.includes(type)) return curveOf(entity.entity(1), units, wrappings + 1);
  if (type === "TRIMMED_CURVE") return trimmedOf(entity, units, wrappings);
  const frame = (count: number) => frameOf(entity.expect(count, type).entity(1), units);
  const size = (index: number) => sizeAt(entity, index, units);
  if (type === "CIRCLE") return ellipseOf(frame(3), size(2), size(2));
  if (type === "ELLIPSE") return ellipseOf(frame(4), size(2), size(3));
  if (type === "HYPERBOLA") return hyperbolaOf(frame(4), size(2), size(3));
  if (type === "PARABOLA") return parabolaOf(frame(3), size(2));
  return SPLINE.test(type) || entity.is("B_SPLINE_CURVE") ? splineOf(entity, units) : entity.decline();
}
