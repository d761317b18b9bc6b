import { namesIn } from "../../../../core/expression/expression";
import { type DisplayUnits, formatLength, shownLength } from "../../../../core/expression/units";
import { hasOwnName } from "../../../../core/sketch/dimensions";
import { CONSTRAINTS, type Constraint } from "../../../../core/sketch/sketch";

const isAngle = ({ type }: Pick<Constraint, "type">) => CONSTRAINTS[type].measure === "angle";

const sizeInWords = (dimension: Pick<Constraint, "type">, size: number, units: DisplayUnits): string =>
  isAngle(dimension) ? String(Number(size.toFixed(2))) : formatLength(size, units);

const isFormula = ({ value }: Constraint): boolean => typeof value === "string" && namesIn(value).length > 0;

/** As on a drawing: ⌀20, R5, 45°, and (30) for a driven one. A name that the user gave stands before it. */
export function dimensionText(dimension: Constraint, size: number | undefined, units: DisplayUnits): string {
  const { type, name, driven } = dimension;
  const sign = type === "diameter" ? "⌀" : type === "radius" ? "R" : "";
  const number =
    size === undefined ? "?" : sign + sizeInWords(dimension, size, units) + (isAngle(dimension) ? "°" : "");
  const prefix = hasOwnName(dimension) ? `${name} = ` : isFormula(dimension) ? "ƒ " : "";
  return prefix + (driven ? `(${number})` : number);
}

/** What its field shows. */
export function entryText(dimension: Constraint, size: number | undefined, units: DisplayUnits): string {
  const { value = size ?? 0 } = dimension;
  if (typeof value === "number") return sizeInWords(dimension, value, units);
  return isAngle(dimension) ? value : shownLength(value, units);
}
