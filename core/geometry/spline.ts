import type { Derivatives } from "./parametric";
import type { Vec2, Vec3 } from "./vector";

export const MAX_DEGREE = 25;

export interface CurvePoint {
  point: Vec3;
  derivative: Vec3;
}

const [LEFT, RIGHT] = [new Float64Array(MAX_DEGREE + 1), new Float64Array(MAX_DEGREE + 1)];

/** The B-spline basis functions of one parameter, by the recurrence of Cox and de Boor. */
export class Basis {
  /** After `evaluate`: the functions that are not zero there, and their derivatives. */
  readonly values: Float64Array;
  readonly slopes: Float64Array;
  /** The number of poles. */
  readonly count: number;
  readonly low: number;
  readonly high: number;

  /** Each knot stands as often as it counts. */
  constructor(
    readonly degree: number,
    readonly knots: readonly number[],
  ) {
    this.values = new Float64Array(degree + 1);
    this.slopes = new Float64Array(degree + 1);
    this.count = knots.length - degree - 1;
    this.low = knots[degree];
    this.high = knots[this.count];
  }

  /** Gives the index of the pole that the first of the functions belongs to. */
  evaluate(t: number): number {
    const { degree, knots, values, slopes } = this;
    let span = degree;
    for (let end = this.count; end - span > 1; ) {
      const middle = (span + end) >> 1;
      if (t < knots[middle] || knots[middle] === this.high) end = middle;
      else span = middle;
    }
    while (knots[span + 1] === knots[span]) span++;
    values[0] = 1;
    for (let j = 1; j <= degree; j++) {
      LEFT[j] = t - knots[span + 1 - j];
      RIGHT[j] = knots[span + j] - t;
      let carried = 0;
      let before = 0;
      for (let r = 0; r < j; r++) {
        const share = values[r] / (RIGHT[r + 1] + LEFT[j - r]);
        values[r] = carried + RIGHT[r + 1] * share;
        carried = LEFT[j - r] * share;
        // Only the last round's slopes stay: a derivative is a difference of the functions of one degree less.
        slopes[r] = degree * (before - share);
        before = share;
      }
      values[j] = carried;
      slopes[j] = degree * before;
    }
    return span - degree;
  }
}

/** Poles as the splines take them: x, y and z times the weight, and then the weight. */
export function weighted(poles: readonly Vec3[], weights?: readonly number[]): Float64Array {
  const flat = new Float64Array(4 * poles.length);
  for (let i = 0; i < poles.length; i++) {
    const weight = weights ? weights[i] : 1;
    for (let k = 0; k < 3; k++) flat[4 * i + k] = poles[i][k] * weight;
    flat[4 * i + 3] = weight;
  }
  return flat;
}

/** The sums for a point, and for its derivatives by u and by v, each as four homogeneous coordinates. */
const SUMS = new Float64Array(12);

const pointOfSums = (): Vec3 => [SUMS[0] / SUMS[3], SUMS[1] / SUMS[3], SUMS[2] / SUMS[3]];

const derivativeOfSums = (at: number, point: Vec3): Vec3 => [
  (SUMS[at] - SUMS[at + 3] * point[0]) / SUMS[3],
  (SUMS[at + 1] - SUMS[at + 3] * point[1]) / SUMS[3],
  (SUMS[at + 2] - SUMS[at + 3] * point[2]) / SUMS[3],
];

export function splineCurveAt(basis: Basis, poles: Float64Array, t: number): CurvePoint {
  const first = 4 * basis.evaluate(t);
  const { degree, values, slopes } = basis;
  for (let k = 0; k < 4; k++) {
    let sum = 0;
    let slope = 0;
    for (let i = 0; i <= degree; i++) {
      sum += values[i] * poles[first + 4 * i + k];
      slope += slopes[i] * poles[first + 4 * i + k];
    }
    SUMS[k] = sum;
    SUMS[4 + k] = slope;
  }
  const point = pointOfSums();
  return { point, derivative: derivativeOfSums(4, point) };
}

/** The poles lie row by row, a row for each step in u. */
export function splineSurfaceAt(u: Basis, v: Basis, poles: Float64Array, uv: Vec2): Derivatives {
  const first = 4 * (u.evaluate(uv[0]) * v.count + v.evaluate(uv[1]));
  const { degree, values, slopes } = v;
  for (let k = 0; k < 4; k++) {
    let sum = 0;
    let byU = 0;
    let byV = 0;
    for (let i = 0; i <= u.degree; i++) {
      const row = first + 4 * i * v.count + k;
      let along = 0;
      let slope = 0;
      for (let j = 0; j <= degree; j++) {
        along += values[j] * poles[row + 4 * j];
        slope += slopes[j] * poles[row + 4 * j];
      }
      sum += u.values[i] * along;
      byU += u.slopes[i] * along;
      byV += u.values[i] * slope;
    }
    SUMS[k] = sum;
    SUMS[4 + k] = byU;
    SUMS[8 + k] = byV;
  }
  const point = pointOfSums();
  return { point, du: derivativeOfSums(4, point), dv: derivativeOfSums(8, point) };
}
