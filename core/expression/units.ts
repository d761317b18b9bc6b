import { type Expression, MM_PER_INCH } from "./expression";

export type DisplayUnits = "mm" | "in";

/** The number alone, without trailing zeros. */
export function formatLength(millimetres: number, units: DisplayUnits = "mm"): string {
  return String(Number(units === "in" ? (millimetres / MM_PER_INCH).toFixed(4) : millimetres.toFixed(3)));
}

/** A document's bare numbers are millimetres, so a bare number typed while inches are shown gets its unit. */
export function typedLength(text: string, units: DisplayUnits): Expression {
  const trimmed = text.trim();
  if (units === "in")
    return /^[-+]?(?:[\d.,]+|(?:\d+ +|\d\d?-)?[\d.]+ *\/ *\d+)$/.test(trimmed) ? `${trimmed} in` : trimmed;
  return /^-?\d+(?:\.\d+)?$/.test(trimmed) ? Number(trimmed) : trimmed;
}

/** What a length field shows, such that `typedLength` reads it back. */
export function shownLength(expression: Expression, units: DisplayUnits): string {
  if (typeof expression === "number") return formatLength(expression, units);
  return units === "in" && /^[-+\d.,/\s]+$/.test(expression) ? `${expression} mm` : expression;
}

/** A size in sixteenths of an inch that is about as large, for a form's initial values. */
export const roundInches = (millimetres: number): Expression =>
  millimetres === 0 ? 0 : `${Math.round((millimetres / 25) * 16) / 16} in`;
