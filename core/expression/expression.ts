import { degrees, radians } from "../geometry/vector";

/** A number, or text such as `width / 2`, `0.25 in` or `12,5`. */
export type Expression = number | string;

/** In millimetres or degrees. A bare number has no measure, and suits any field. */
export interface Quantity {
  value: number;
  measure?: "length" | "angle";
}

/** Its message is for the user. */
export class ExpressionError extends Error {
  override readonly name = "ExpressionError";
}

export const LONGEST_EXPRESSION = 500;
export const MM_PER_INCH = 25.4;

const length = (value: number): Quantity => ({ value, measure: "length" });
const angle = (value: number): Quantity => ({ value, measure: "angle" });

const UNITS = new Map(
  Object.entries({
    mm: length(1),
    cm: length(10),
    m: length(1000),
    um: length(0.001),
    µm: length(0.001),
    μm: length(0.001),
    in: length(MM_PER_INCH),
    inch: length(MM_PER_INCH),
    '"': length(MM_PER_INCH),
    thou: length(MM_PER_INCH / 1000),
    ft: length(12 * MM_PER_INCH),
    deg: angle(1),
    "°": angle(1),
    rad: angle(degrees(1)),
  }),
);

type Formula = (a: Quantity, b: Quantity) => Quantity;

const keeping = (change: (value: number) => number) => (a: Quantity) => ({ ...a, value: change(a.value) });

const FUNCTIONS = new Map(
  Object.entries<Formula>({
    sin: (a) => ({ value: Math.sin(radians(a.value)) }),
    cos: (a) => ({ value: Math.cos(radians(a.value)) }),
    tan: (a) => ({ value: Math.tan(radians(a.value)) }),
    asin: (a) => angle(degrees(Math.asin(a.value))),
    acos: (a) => angle(degrees(Math.acos(a.value))),
    atan: (a) => angle(degrees(Math.atan(a.value))),
    sqrt: keeping(Math.sqrt),
    abs: keeping(Math.abs),
    round: keeping(Math.round),
    floor: keeping(Math.floor),
    ceil: keeping(Math.ceil),
    min: (a, b) => alike(Math.min(a.value, b.value), a, b),
    max: (a, b) => alike(Math.max(a.value, b.value), a, b),
  }),
);

const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*/u;
/** As in `3/8 in` and `1 1/2"`, where the unit belongs to the whole fraction. */
const INCH_FRACTION = /(?<![/^]\s*)(?:\d+ )?\d+\/\d+(?=\s*(?:"|in\b|inch\b))/i;
const NUMBER = /(?:\d+(?:,\d+|\.\d*)?|\.\d+)(?:e[+-]?\d+)?/i;
const TOKEN = new RegExp([INCH_FRACTION, NUMBER, NAME, /\S/].map(({ source }) => source).join("|"), "giu");
const SPELLINGS: Record<string, string> = { "−": "-", "×": "*", "·": "*", "÷": "/", "″": '"', "”": '"', ";": "," };

const IS_NAME = new RegExp(`^${NAME.source}$`, "u");

/** Whether a parameter may be called this. */
export function isFreeName(name: string): boolean {
  const word = name.toLowerCase();
  return IS_NAME.test(name) && word !== "pi" && !UNITS.has(word) && !FUNCTIONS.has(word);
}

/** The expression with every use of one name changed. Names ignore case. */
export function renameIn(expression: Expression, from: string, to: string): Expression {
  if (typeof expression === "number") return expression;
  return expression.replace(TOKEN, (token) => (token.toLowerCase() === from.toLowerCase() ? to : token));
}

/** `lookUp` gives a parameter's value, or throws an ExpressionError. */
export function evaluate(expression: Expression, lookUp: (name: string) => Quantity): Quantity {
  const result = typeof expression === "number" ? { value: expression } : new Evaluator(expression, lookUp).all();
  if (!Number.isFinite(result.value)) throw new ExpressionError(`"${expression}" has no value.`);
  return result;
}

function alike(value: number, a: Quantity, b: Quantity): Quantity {
  if (a.measure && b.measure && a.measure !== b.measure) throw new ExpressionError("A length and an angle do not mix.");
  return { value, measure: a.measure ?? b.measure };
}

function numberOf(token: string): number {
  const fraction = /^(?:(\d+) )?(\d+)\/(\d+)$/.exec(token);
  if (fraction) return Number(fraction[1] ?? 0) + Number(fraction[2]) / Number(fraction[3]);
  if (/^[1-9]\d{0,2},\d{3}$/.test(token)) {
    throw new ExpressionError(
      `"${token}" is ambiguous. Write ${token.replace(",", ".")} or ${token.replace(",", "")}.`,
    );
  }
  return Number(token.replace(",", "."));
}

class Evaluator {
  private readonly tokens: string[];
  private next = 0;

  constructor(
    text: string,
    private readonly lookUp: (name: string) => Quantity,
  ) {
    if (text.length > LONGEST_EXPRESSION) {
      throw new ExpressionError(`An expression may have at most ${LONGEST_EXPRESSION} characters.`);
    }
    this.tokens = (text.match(TOKEN) ?? []).map((token) => (token.length === 1 && SPELLINGS[token]) || token);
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
    let left = this.signed();
    for (;;) {
      if (this.take("*")) {
        const right = this.signed();
        left = { value: left.value * right.value, measure: left.measure ?? right.measure };
      } else if (this.take("/")) {
        const right = this.signed();
        left = { value: left.value / right.value, measure: left.measure === right.measure ? undefined : left.measure };
      } else return left;
    }
  }

  private signed(): Quantity {
    if (this.take("-")) return keeping((value) => -value)(this.signed());
    if (this.take("+")) return this.signed();
    const base = this.withUnit(this.atom());
    return this.take("^") ? { ...base, value: base.value ** this.signed().value } : base;
  }

  private withUnit(quantity: Quantity): Quantity {
    const unit = UNITS.get(this.tokens[this.next]?.toLowerCase());
    if (!unit) return quantity;
    if (quantity.measure) throw new ExpressionError(`"${this.tokens[this.next]}" follows a value that has a unit.`);
    this.next++;
    return { ...unit, value: quantity.value * unit.value };
  }

  private atom(): Quantity {
    const token = this.tokens[this.next++];
    if (token === undefined) throw new ExpressionError("A value is missing.");
    if (token === "(") return this.closing(this.sum());
    if (/^\.?\d/.test(token)) return { value: numberOf(token) };
    if (!IS_NAME.test(token)) throw new ExpressionError(`"${token}" is not expected here.`);
    if (token.toLowerCase() === "pi") return { value: Math.PI };
    const formula = FUNCTIONS.get(token.toLowerCase());
    return formula ? this.call(token, formula) : this.lookUp(token);
  }

  private call(name: string, formula: Formula): Quantity {
    const usage = new ExpressionError(`Write ${name}(${formula.length === 1 ? "a" : "a; b"}).`);
    if (!this.take("(")) throw usage;
    const inputs = [this.sum()];
    while (this.take(",")) inputs.push(this.sum());
    if (inputs.length !== formula.length) throw usage;
    return this.closing(formula(inputs[0], inputs[1]));
  }

  private closing(result: Quantity): Quantity {
    if (!this.take(")")) throw new ExpressionError('A ")" is missing.');
    return result;
  }
}
