import { degrees, radians } from "../geometry/vector";
import {
  alike,
  asFactor,
  asPure,
  canBe,
  ExpressionError,
  isBare,
  over,
  type Quantity,
  raised,
  times,
  withPower,
} from "./quantity";
import { IS_NAME, numberOf, tokensOf, type Unit, unitNamed } from "./tokens";

type Formula = (a: Quantity, b: Quantity) => Quantity;

const keeping = (change: (value: number) => number) => (a: Quantity) => ({ ...a, value: change(a.value) });

function notLength({ value, measure, powers }: Quantity): number {
  if (measure === "length" && !powers) throw new ExpressionError("A length has no sine, cosine, tangent or arc.");
  return value;
}

const ofAngle = (ratio: (angle: number) => number) => (a: Quantity) => ({ value: ratio(radians(notLength(a))) });
const toAngle =
  (arc: (ratio: number) => number) =>
  (a: Quantity): Quantity => ({ value: degrees(arc(notLength(a))), measure: "angle" });

const FUNCTIONS = new Map(
  Object.entries<Formula>({
    sin: ofAngle(Math.sin),
    cos: ofAngle(Math.cos),
    tan: ofAngle(Math.tan),
    asin: toAngle(Math.asin),
    acos: toAngle(Math.acos),
    atan: toAngle(Math.atan),
    sqrt: (a) => raised(a, 0.5, Math.sqrt(a.value)),
    abs: keeping(Math.abs),
    round: keeping(Math.round),
    floor: keeping(Math.floor),
    ceil: keeping(Math.ceil),
    min: (a, b) => alike(Math.min(a.value, b.value), a, b),
    max: (a, b) => alike(Math.max(a.value, b.value), a, b),
  }),
);

export const isFunctionName = (name: string): boolean => FUNCTIONS.has(name.toLowerCase());

/** A part of a product. */
interface Factor {
  quantity: Quantity;
  /** How many names it uses. */
  names: number;
  /** The unit that is written at its end. */
  unit?: Unit;
}

/** Millimetres and degrees change no number, so in `width / 2 mm` and `a * 2 mm` they may be meant for the result. */
function loosened({ quantity, unit }: Factor): Quantity {
  return unit?.value === 1 ? withPower(quantity, unit.measure, [0, 1]) : quantity;
}

/** `isLone` says that `left` is a single factor. */
function combined(left: Factor, isQuotient: boolean, right: Factor, isLone: boolean): Quantity {
  const [a, b] = [left.quantity, right.quantity];
  if (isBare(a) && isBare(b)) return { value: isQuotient ? a.value / b.value : a.value * b.value };
  const written = ({ quantity, names }: Factor) => {
    if (names > 0 || !isBare(quantity)) return quantity;
    // Among written values a bare factor is a pure number, unless it is all that can give a ratio its size.
    const isPure = left.names + right.names === 0 && (a.measure ?? b.measure) !== undefined;
    return isPure ? asPure(quantity.value) : asFactor(quantity.value);
  };
  const isLoose = left.names > 0 && (a.measure ?? b.measure) === b.measure;
  const second = isLoose && right.unit ? loosened(right) : written(right);
  if (!isQuotient) {
    const product = times(written(left), second);
    // The measure of a written count, such as `360 / 30 deg`, gives way.
    return left.names === 0 && a.powers && canBe(a) && b.measure ? { ...product, measure: b.measure } : product;
  }
  const kind = right.unit?.value === 1 ? undefined : right.unit?.measure;
  const quotient = over(written(left), second);
  // `n / 8 in` counts how often 8 in goes into n millimetres. It is no length, though it may have been meant as one.
  return kind && isLone && isBare(a) && left.names <= 1 ? withPower(quotient, kind, [-1, 0]) : quotient;
}

export class Evaluator {
  private readonly tokens: string[];
  private next = 0;
  private names = 0;
  /** The unit that the latest value ended with. */
  private unit?: Unit;
  /** How many calls of round, floor or ceil are open. */
  private rounding = 0;

  constructor(
    text: string,
    private readonly lookUp: (name: string) => Quantity,
    private readonly base: number,
  ) {
    this.tokens = tokensOf(text);
  }

  all(): Quantity {
    const result = this.sum();
    if (this.next < this.tokens.length) throw new ExpressionError(`"${this.tokens[this.next]}" is not expected here.`);
    return result;
  }

  private take(token: string): boolean {
    const found = this.tokens[this.next] === token;
    if (found) this.next++;
    return found;
  }

  private sum(): Quantity {
    let left = this.product();
    for (;;) {
      const sign = this.take("+") ? 1 : this.take("-") ? -1 : 0;
      if (sign === 0) return left;
      const right = this.product();
      left = alike(left.value + sign * right.value, left, right);
    }
  }

  private product(): Quantity {
    let left = this.factor();
    let numerator: Factor | undefined = left;
    for (let count = 1; ; count++) {
      const isQuotient = this.take("/");
      if (!isQuotient && !this.take("*")) return left.quantity;
      const right = this.factor();
      const fraction = isQuotient ? this.fraction(left, numerator, right) : undefined;
      left = { quantity: fraction ?? combined(left, isQuotient, right, count === 1), names: left.names + right.names };
      numerator = isQuotient ? undefined : right;
    }
  }

  /** In `3 / 8 in`, `pi/2 rad` and `n * 1/2 cm` the unit belongs to the fraction. `5 / 1 m` is a rate. */
  private fraction(left: Factor, numerator: Factor | undefined, { quantity, names, unit }: Factor) {
    if (!unit || names > 0 || !isBare(left.quantity) || quantity.value === unit.value) return undefined;
    const below = quantity.value / unit.value;
    const above = left.names === 0 ? left : numerator;
    if (!above || above.names > 0) return undefined;
    // A large number over a small length, if it is rounded or scales a name, counts how often that length fits.
    const mayCount = unit.measure === "length" && Math.abs(above.quantity.value) > Math.abs(below);
    if (left.names > 0 ? mayCount || unit.value === 1 : mayCount && this.rounding > 0) return undefined;
    const fraction = { value: (left.quantity.value / below) * unit.value, measure: unit.measure };
    if (left.names > 0) return times({ value: fraction.value }, { ...unit, value: 1 });
    return loosened({ quantity: fraction, names, unit });
  }

  private factor(): Factor {
    const before = this.names;
    const quantity = this.signed();
    return { quantity, names: this.names - before, unit: this.unit };
  }

  private signed(): Quantity {
    if (this.take("-")) return keeping((value) => -value)(this.signed());
    if (this.take("+")) return this.signed();
    const base = this.withUnit(this.atom());
    if (!this.take("^")) return base;
    const exponent = loosened(this.factor());
    if (!canBe(exponent)) throw new ExpressionError("An exponent has no unit. Write (a ^ b) in.");
    this.unit = undefined;
    return raised(base, exponent.value);
  }

  private withUnit(quantity: Quantity): Quantity {
    const unit = unitNamed(this.tokens[this.next]);
    this.unit = unit?.measure === "length" ? { ...unit, value: unit.value / this.base } : unit;
    if (!this.unit) return quantity;
    if (quantity.measure && !(quantity.powers && canBe(quantity) && this.unit.value === 1)) {
      throw new ExpressionError(`"${this.tokens[this.next]}" follows a value that has a unit.`);
    }
    this.next++;
    return { ...this.unit, value: quantity.value * this.unit.value };
  }

  private atom(): Quantity {
    const token = this.tokens[this.next++];
    if (token === undefined) throw new ExpressionError("A value is missing.");
    if (token === "(") return this.closing(this.sum());
    if (/^\.?\d/.test(token)) return { value: numberOf(token) };
    if (token !== "[" && !IS_NAME.test(token)) throw new ExpressionError(`"${token}" is not expected here.`);
    if (token.toLowerCase() === "pi") return { value: Math.PI };
    const formula = FUNCTIONS.get(token.toLowerCase());
    if (formula) return this.call(token, formula);
    this.names++;
    return token === "[" ? this.closing(this.sum(), "]") : this.lookUp(token);
  }

  private call(name: string, formula: Formula): Quantity {
    const usage = new ExpressionError(`Write ${name}(${formula.length === 1 ? "a" : "a; b"}).`);
    if (!this.take("(")) throw usage;
    const rounds = Number(/^(round|floor|ceil)$/i.test(name));
    this.rounding += rounds;
    const inputs = [this.sum()];
    this.rounding -= rounds;
    while (this.take(",")) inputs.push(this.sum());
    if (inputs.length !== formula.length) throw usage;
    return this.closing(formula(inputs[0], inputs[1]));
  }

  private closing(result: Quantity, bracket = ")"): Quantity {
    if (!this.take(bracket)) throw new ExpressionError(`A "${bracket}" is missing.`);
    return result;
  }
}
