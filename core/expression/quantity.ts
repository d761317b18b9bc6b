export type Measure = "length" | "angle";

/** The least and the greatest power. They differ where a bare number takes part, which may or may not be millimetres. */
type Range = readonly [least: number, greatest: number];
type Powers = Record<Measure, Range>;

/** In millimetres or degrees. A bare number has no measure, and suits any field. */
export interface Quantity {
  value: number;
  measure?: Measure;
  /** Its dimension, where that is not simply its measure: an area has the length to the power 2. */
  powers?: Powers;
}

/** Its message is for the user. */
export class ExpressionError extends Error {
  override readonly name = "ExpressionError";
}

const ANY: Range = [-Infinity, Infinity];
const ROUNDING = 1e-9;

const byMeasure = (rangeOf: (measure: Measure) => Range): Powers => ({
  length: rangeOf("length"),
  angle: rangeOf("angle"),
});

const exactly = (kind?: Measure) => byMeasure((measure) => (measure === kind ? [1, 1] : [0, 0]));
const powersOf = ({ measure, powers }: Quantity) => powers ?? (measure ? exactly(measure) : byMeasure(() => ANY));
const holds = ([least, greatest]: Range, power: number) => least <= power + ROUNDING && power - ROUNDING <= greatest;

export const isBare = ({ measure, powers }: Quantity): boolean => !measure && !powers;

/** Whether the dimension can be that of the measure or, with none given, of a pure number. */
export function canBe(quantity: Quantity, kind?: Measure): boolean {
  const { length, angle } = powersOf(quantity);
  return holds(length, Number(kind === "length")) && holds(angle, Number(kind === "angle"));
}

/** Throws an ExpressionError if the quantity is something else. */
export function valueAs(kind: Measure, quantity: Quantity): number {
  if ((quantity.measure ?? kind) === kind && canBe(quantity, kind)) return quantity.value;
  throw new ExpressionError(`It must be ${NOUNS[kind]}, not ${nounOf(quantity, kind)}.`);
}

const NOUNS = { length: "a length", angle: "an angle" };

function nounOf(quantity: Quantity, wanted: Measure): string {
  const { length, angle } = powersOf(quantity);
  const other = wanted === "length" ? "angle" : "length";
  if (quantity.measure === other && canBe(quantity, other)) return NOUNS[other];
  if (canBe(quantity))
    return `a ratio. For a fraction with a unit, write (a / b) ${wanted === "length" ? "in" : "rad"}`;
  if (!holds(angle, 0) && !holds(length, 0)) return "a mix of a length and an angle";
  if (holds(angle, 0) && length[0] === 2) return "an area";
  if (holds(angle, 0) && length[0] === 3) return "a volume";
  return `a power of ${NOUNS[holds(angle, 0) ? "length" : "angle"]}`;
}

/** Leaves `powers` out where the measure says it all. */
function quantityOf(value: number, measure: Measure | undefined, powers: Powers): Quantity {
  const isExactly = (kind: Measure) => `${powers.length} ${powers.angle}` === Object.values(exactly(kind)).join(" ");
  const exact = (["length", "angle"] as const).find(isExactly);
  return exact ? { value, measure: exact } : { value, measure, powers };
}

/** A sum, or another result of two things that must be of one kind. A bare number takes the dimension of the other. */
export function alike(value: number, a: Quantity, b: Quantity): Quantity {
  if (a.measure && b.measure && a.measure !== b.measure) throw new ExpressionError("A length and an angle do not mix.");
  if (isBare(a) && isBare(b)) return { value };
  const [p, q] = [powersOf(a), powersOf(b)];
  const common = byMeasure((kind) => [Math.max(p[kind][0], q[kind][0]), Math.min(p[kind][1], q[kind][1])]);
  if (Object.values(common).some(([least, greatest]) => least > greatest + ROUNDING)) {
    throw new ExpressionError("Values of different dimensions, such as a length and an area, do not mix.");
  }
  return quantityOf(value, a.measure ?? b.measure, common);
}

export function times(a: Quantity, b: Quantity): Quantity {
  return joined(a.value * b.value, a.measure ?? b.measure, a, powersOf(b));
}

export function over(a: Quantity, b: Quantity): Quantity {
  return joined(a.value / b.value, a.measure === b.measure ? undefined : a.measure, a, scaled(powersOf(b), -1));
}

export function raised(base: Quantity, exponent: number, value = base.value ** exponent): Quantity {
  return isBare(base) ? { value } : quantityOf(value, base.measure, scaled(powersOf(base), exponent));
}

function joined(value: number, measure: Measure | undefined, a: Quantity, q: Powers): Quantity {
  const p = powersOf(a);
  const powers = byMeasure((kind) => [p[kind][0] + q[kind][0], p[kind][1] + q[kind][1]]);
  return quantityOf(value, measure, powers);
}

function scaled(powers: Powers, factor: number): Powers {
  return byMeasure((kind) => {
    const [a, b] = powers[kind].map((power) => power * factor || 0);
    return [Math.min(a, b), Math.max(a, b)];
  });
}

/** The quantity with other bounds on the power of one measure. */
export function withPower(quantity: Quantity, kind: Measure, range: Range): Quantity {
  return { ...quantity, powers: { ...powersOf(quantity), [kind]: range } };
}

/**
 * A written number as a factor beside something with a unit. Any may be a length. A large one may be an area, as in
 * `600 / width`, and a small one a rate, as in `0.01 * x^2`. But `1 / width` and `2 * width * height` are no lengths.
 */
export function asFactor(value: number): Quantity {
  if (Math.abs(value) === Math.PI) return { value, powers: exactly() };
  const range: Range = Math.abs(value) < 1 ? [-Infinity, 1] : [0, Math.abs(value) === 1 ? 1 : Infinity];
  return { value, powers: byMeasure(() => range) };
}

export const asPure = (value: number): Quantity => ({ value, powers: exactly() });
