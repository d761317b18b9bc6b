import { wrapped } from "../plane";
import type { SparseRow } from "./sparse-row";

/** All coordinates, radii and dimensions. A place in it is a slot; a point is the slot of its x, and y follows. */
export type Values = Float64Array;

/**
 * What is measured on the points:
 * - `distance` (P, Q)
 * - `offset` (P, A, B): how far P lies to the left of the line AB
 * - `angle` (A, B, C, D): from AB to CD, counter-clockwise
 * - `excess` (A, B, C, D): by how much AB is longer than CD
 */
export type Shape = "linear" | "distance" | "offset" | "angle" | "excess";

export type Term = readonly [slot: number, factor: number];

export interface Formula {
  inputs: number[];
  compute(inputs: number[]): number;
}

const SHORTEST = 1e-12;
/** Slopes below this are rounding. */
const FLAT = 1e-11;

/** Most equations have this one factor, and share it. */
const ONCE = [1];

const scratch = new Float64Array(16);

/** Says that a measure equals a constant plus a sum of terms. It takes one degree of freedom. */
export class Equation {
  /** Those of the points, the terms and the formula, in this order. A slot may come twice. */
  readonly slots: number[];
  /** Those of the terms. */
  readonly factors: readonly number[];
  /** The constraint's id. An arc's own equations have none. */
  owner: string | undefined = undefined;
  /** Is left out, with no conflict, where other equations imply it. */
  yields = false;
  /** A length that makes an angle's residual comparable with the others. */
  scale = 1;
  // Copies of the first points, and of a term that stands alone: a drag of a large sketch is bound by fetching from memory.
  readonly a: number;
  readonly b: number;
  private readonly soleSlot: number;

  constructor(
    readonly shape: Shape,
    readonly points: number[],
    terms: Term[] = [],
    readonly constant = 0,
    /** Takes the place of a linear equation's measure. */
    readonly formula: Formula | undefined = undefined,
  ) {
    this.a = points[0] ?? -1;
    this.b = points[1] ?? -1;
    this.soleSlot = terms.length === 1 && terms[0][1] === 1 && constant === 0 ? terms[0][0] : -1;
    this.factors = this.soleSlot >= 0 ? ONCE : terms.map((term) => term[1]);
    const slots = new Array<number>(2 * points.length + terms.length);
    for (let at = 0; at < 2 * points.length; at++) slots[at] = points[at >> 1] + (at & 1);
    for (let at = 0; at < terms.length; at++) slots[2 * points.length + at] = terms[at][0];
    this.slots = formula ? slots.concat(formula.inputs) : slots;
  }

  wanted(values: Values): number {
    if (this.soleSlot >= 0) return values[this.soleSlot];
    let sum = this.constant;
    const { factors, slots } = this;
    const first = 2 * this.points.length;
    for (let at = 0; at < factors.length; at++) sum += factors[at] * values[slots[first + at]];
    return sum;
  }

  measure(v: Values): number {
    const { shape, points, formula, a, b } = this;
    if (shape === "linear") return formula ? formula.compute(formula.inputs.map((slot) => v[slot])) : 0;
    if (shape === "distance") return span(v, a, b);
    const c = points[2];
    if (shape === "offset") {
      const area = (v[c] - v[b]) * (v[a + 1] - v[b + 1]) - (v[c + 1] - v[b + 1]) * (v[a] - v[b]);
      return area / Math.max(span(v, b, c), SHORTEST);
    }
    const d = points[3];
    if (shape === "excess") return span(v, a, b) - span(v, c, d);
    return heading(v, c, d) - heading(v, a, b);
  }

  residual(values: Values): number {
    const error = this.measure(values) - this.wanted(values);
    return this.shape === "angle" ? wrapped(error) * this.scale : error;
  }

  /** Writes the residual's slope for each of `slots`, from `at` on. */
  gradient(v: Values, out: Float64Array, at: number): void {
    const { shape, points, formula, scale } = this;
    if (shape === "offset") offsetSlopes(v, points, out, at);
    else if (shape === "angle") {
      headingSlopes(v, points[0], points[1], -scale, out, at);
      headingSlopes(v, points[2], points[3], scale, out, at + 4);
    } else if (shape !== "linear") spanSlopes(v, points[0], points[1], 1, out, at);
    if (shape === "excess") spanSlopes(v, points[2], points[3], -1, out, at + 4);
    let next = at + 2 * points.length;
    for (const factor of this.factors) out[next++] = -factor * scale;
    if (formula) out.set(formulaSlopes(v, formula), next);
  }

  /** Adds to `row` the slopes that are not zero, scaled so that the largest is 1. */
  writeRow(values: Values, isUnknown: (slot: number) => boolean, row: SparseRow): void {
    const { slots } = this;
    const out = slots.length > scratch.length ? new Float64Array(slots.length) : scratch;
    this.gradient(values, out, 0);
    let largest = 0;
    for (let index = slots.length - 1; index >= 0; index--) {
      const first = slots.indexOf(slots[index]);
      if (first < index) out[first] += out[index];
      if (first < index || !isUnknown(slots[index])) out[index] = 0;
      largest = Math.max(largest, Math.abs(out[index]));
    }
    for (let index = 0; index < slots.length && largest > FLAT; index++) {
      if (out[index] !== 0) row.add(slots[index], out[index] / largest);
    }
  }

  /** With which the slot counts among the terms. */
  factorOf(slot: number): number {
    const { factors, slots } = this;
    const first = 2 * this.points.length;
    let sum = 0;
    for (let at = 0; at < factors.length; at++) if (slots[first + at] === slot) sum += factors[at];
    return sum;
  }

  /** Gives one term's slot the value that satisfies the equation. */
  solveFor(slot: number, values: Values): void {
    const factor = this.factorOf(slot) * this.scale;
    if (factor !== 0) values[slot] += this.residual(values) / factor;
  }
}

export const span = (v: Values, a: number, b: number): number =>
  Math.sqrt((v[b] - v[a]) ** 2 + (v[b + 1] - v[a + 1]) ** 2);

export const heading = (v: Values, a: number, b: number): number => Math.atan2(v[b + 1] - v[a + 1], v[b] - v[a]);

/** False also for a residual that is not a number. */
export function allHold(equations: Equation[], values: Values, tolerance: number): boolean {
  for (const equation of equations) if (!(Math.abs(equation.residual(values)) <= tolerance)) return false;
  return true;
}

function opposed(x: number, y: number, out: Float64Array, at: number): void {
  out[at] = -x;
  out[at + 1] = -y;
  out[at + 2] = x;
  out[at + 3] = y;
}

function spanSlopes(v: Values, a: number, b: number, sign: number, out: Float64Array, at: number): void {
  const length = span(v, a, b);
  if (length < SHORTEST) opposed(sign, 0, out, at);
  else opposed((sign * (v[b] - v[a])) / length, (sign * (v[b + 1] - v[a + 1])) / length, out, at);
}

function headingSlopes(v: Values, a: number, b: number, scale: number, out: Float64Array, at: number): void {
  const factor = scale / Math.max(span(v, a, b), SHORTEST) ** 2;
  opposed(factor * (v[a + 1] - v[b + 1]), factor * (v[b] - v[a]), out, at);
}

function offsetSlopes(v: Values, [p, a, b]: number[], out: Float64Array, at: number): void {
  const length = Math.max(span(v, a, b), SHORTEST);
  const ux = (v[b] - v[a]) / length;
  const uy = (v[b + 1] - v[a + 1]) / length;
  const share = ((v[p] - v[a]) * ux + (v[p + 1] - v[a + 1]) * uy) / length;
  out.set([-uy, ux, uy * (1 - share), -ux * (1 - share), uy * share, -ux * share], at);
}

function formulaSlopes(values: Values, { inputs, compute }: Formula): number[] {
  const given = inputs.map((slot) => values[slot]);
  return given.map((value, index) => {
    const step = 1e-5 * Math.max(1, Math.abs(value));
    const at = (change: number) => compute(given.map((other, place) => (place === index ? other + change : other)));
    return (at(step) - at(-step)) / (2 * step) || 0;
  });
}
