import { Basis, MAX_DEGREE, weighted } from "../geometry/spline";
import type { Entity } from "./entity";
import { pointOf } from "./frames";
import type { Units } from "./units";

/** The knots that a kind of spline implies, where it lists none. */
function impliedKnots(spline: Entity, kind: string, degree: number, poles: number): number[] {
  const knots = (knotAt: (index: number) => number) => Array.from({ length: poles + degree + 1 }, (_, i) => knotAt(i));
  if (spline.is(`UNIFORM_${kind}`)) return knots((i) => i - degree);
  if (spline.is(`QUASI_UNIFORM_${kind}`)) return knots((i) => Math.min(Math.max(i - degree, 0), poles - degree));
  if (!spline.is(`BEZIER_${kind}`) || (poles - 1) % degree !== 0) spline.decline();
  return knots((i) => Math.min(Math.floor(Math.max(i - 1, 0) / degree), (poles - 1) / degree));
}

/** `direction` is 0 for a curve or a surface's u, and 1 for its v. */
function basisOf(spline: Entity, kind: "CURVE" | "SURFACE", direction: number, poles: number): Basis {
  const degree = spline.as(`B_SPLINE_${kind}`, 1).number(direction);
  if (!(Number.isInteger(degree) && degree >= 1 && degree <= MAX_DEGREE && poles > degree))
    spline.decline("has a degree that does not fit it");
  const withKnots = `B_SPLINE_${kind}_WITH_KNOTS`;
  if (!spline.is(withKnots)) return new Basis(degree, impliedKnots(spline, kind, degree, poles));
  const own = spline.as(withKnots, kind === "CURVE" ? 6 : 8);
  const [counts, values] = [own.numbers(direction), own.numbers(direction + (kind === "CURVE" ? 1 : 2))];
  const isSound =
    counts.length === values.length &&
    counts.every(
      (count, i) => Number.isInteger(count) && count > 0 && count <= degree + 1 && !(values[i] < values[i - 1]),
    ) &&
    counts.reduce((sum, count) => sum + count, 0) === poles + degree + 1;
  if (!isSound) spline.decline("has knots that do not fit it");
  const knots: number[] = [];
  for (const [i, count] of counts.entries()) for (let k = 0; k < count; k++) knots.push(values[i]);
  const basis = new Basis(degree, knots);
  return basis.high - basis.low > 1e-12 ? basis : spline.decline("has no length");
}

function polesOf(spline: Entity, points: Entity[], weights: number[] | undefined, units: Units): Float64Array {
  if (weights && (weights.length !== points.length || !weights.every((weight) => weight > 1e-12 && weight < 1e12)))
    spline.decline("has weights that do not fit it");
  return weighted(
    points.map((point) => pointOf(point, units)),
    weights,
  );
}

export function splineCurveOf(curve: Entity, units: Units): { basis: Basis; poles: Float64Array } {
  if (curve.type === "POLYLINE") {
    const points = curve.members(1);
    if (points.length < 2) curve.decline("has no length");
    const knots = [0, ...points.keys(), points.length - 1];
    return { basis: new Basis(1, knots), poles: polesOf(curve, points, undefined, units) };
  }
  const points = curve.as("B_SPLINE_CURVE", 1).members(1);
  const rational = "RATIONAL_B_SPLINE_CURVE";
  const weights = curve.is(rational) ? curve.as(rational, 6).numbers(0) : undefined;
  return { basis: basisOf(curve, "CURVE", 0, points.length), poles: polesOf(curve, points, weights, units) };
}

export function splineSurfaceOf(surface: Entity, units: Units): { u: Basis; v: Basis; poles: Float64Array } {
  const net = surface.as("B_SPLINE_SURFACE", 1).list(2);
  const rows = net.values.map((_, i) => net.members(i));
  if (rows.length === 0 || rows.some(({ length }) => length !== rows[0].length)) surface.decline("has uneven rows");
  const rational = "RATIONAL_B_SPLINE_SURFACE";
  const grid = surface.is(rational) ? surface.as(rational, 8).list(0) : undefined;
  const weights = grid?.values.flatMap((_, i) => grid.numbers(i));
  return {
    u: basisOf(surface, "SURFACE", 0, rows.length),
    v: basisOf(surface, "SURFACE", 1, rows[0].length),
    poles: polesOf(surface, rows.flat(), weights, units),
  };
}
