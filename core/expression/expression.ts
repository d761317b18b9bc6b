import { Evaluator, isFunctionName } from "./evaluator";
import { ExpressionError, type Quantity } from "./quantity";
import { IS_NAME, mapTokens, tokensOf, unitNamed } from "./tokens";

export { ExpressionError, type Quantity } from "./quantity";
export { MM_PER_INCH } from "./tokens";

/** A number, or text such as `width / 2`, `0.25 in` or `12,5`. */
export type Expression = number | string;

export const LONGEST_EXPRESSION = 500;

/** Whether a parameter may be called this. */
export function isFreeName(name: string): boolean {
  return IS_NAME.test(name) && name.toLowerCase() !== "pi" && !unitNamed(name) && !isFunctionName(name);
}

/** The names that an expression uses, in lower case. */
export function namesIn(expression: Expression): string[] {
  const names = typeof expression === "number" ? [] : tokensOf(expression).filter(isFreeName);
  return [...new Set(names.map((name) => name.toLowerCase()))];
}

/** The expression with every use of one name changed. Names ignore case. */
export function renameIn(expression: Expression, from: string, to: string): Expression {
  if (typeof expression === "number") return expression;
  return mapTokens(expression, (token) => (token.toLowerCase() === from.toLowerCase() ? to : token));
}

/** Text that can take the place of a name with this value. Square brackets make it count as a name, not as written. */
export function inPlaceOfName({ value, measure, powers }: Quantity): string {
  const unit = measure ? { length: " mm", angle: " deg" }[measure] : "";
  return powers && measure ? `([${value}]*1${unit})` : `[${value}${unit}]`;
}

/** `lookUp` gives a parameter's value, or throws an ExpressionError. Lengths count in units of `base` millimetres. */
export function evaluate(expression: Expression, lookUp: (name: string) => Quantity, base = 1): Quantity {
  if (typeof expression === "string" && expression.length > LONGEST_EXPRESSION) {
    throw new ExpressionError(`An expression may have at most ${LONGEST_EXPRESSION} characters.`);
  }
  const result = typeof expression === "number" ? { value: expression } : new Evaluator(expression, lookUp, base).all();
  if (!Number.isFinite(result.value)) throw new ExpressionError(`"${expression}" has no value.`);
  return result;
}
