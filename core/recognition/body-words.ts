import { MM_PER_INCH } from "../expression/expression";
import { type DisplayUnits, formatLength } from "../expression/units";
import type { BodyReport } from "./report";

const GRAMS_PER_POUND = 453.59237;

const figure = (value: number, maximumSignificantDigits: number): string =>
  value.toLocaleString("en", { maximumSignificantDigits });

/** "milled", or "bent sheet, 2 mm thick". */
export function kindInWords({ kind, sheet }: BodyReport, units: DisplayUnits = "mm"): string {
  if (sheet) return `${sheet.bent ? "bent" : "flat"} sheet, ${formatLength(sheet.thickness, units)} ${units} thick`;
  return kind === "moulded" ? "moulded, explained as if cut from the solid" : kind;
}

/** The block round a flat sheet is a piece of that sheet. */
export const blankName = ({ blank: { shape }, sheet }: BodyReport): string =>
  shape === "block" && sheet && !sheet.bent ? "sheet" : shape;

export function volumeInWords(volume: number, units: DisplayUnits = "mm"): string {
  if (units === "in") return `${figure(volume / MM_PER_INCH ** 3, 4)} in³`;
  return volume < 1000 ? `${figure(volume, 4)} mm³` : `${figure(volume / 1000, 4)} cm³`;
}

/** `volume` is in mm³ and `density` in g/cm³. An alloy's density is not known to more than three figures. */
export function massInWords(volume: number, density: number, units: DisplayUnits = "mm"): string {
  const grams = (volume / 1000) * density;
  if (units === "in") return `${figure(grams / GRAMS_PER_POUND, 3)} lb`;
  return grams < 999.5 ? `${figure(grams, 3)} g` : `${figure(grams / 1000, 3)} kg`;
}
