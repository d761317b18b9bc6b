import { ExpressionError, evaluate } from "../expression/expression";
import { canBe, isBare, valueAs } from "../expression/quantity";
import { unitNamed } from "../expression/tokens";
import type { Parameter } from "./grammar";

/** What the user typed for a parameter, as a number of the parameter's own unit. Throws an ExpressionError. */
export function settingOf({ name, unit: unitName }: Pick<Parameter, "name" | "unit">, text: string): number {
  const unit = unitNamed(unitName);
  const noNames = (used: string) => {
    throw new ExpressionError(`There is no parameter "${used}".`);
  };
  const quantity = evaluate(text, noNames, unit?.measure === "length" ? unit.value : 1);
  if (isBare(quantity) || (!quantity.measure && canBe(quantity))) return quantity.value;
  if (!unit) throw new ExpressionError(`The grammar gives ${name} no unit, so write a bare number.`);
  return valueAs(unit.measure, quantity) / (unit.measure === "angle" ? unit.value : 1);
}
