import { MM_PER_INCH } from "../../core/expression/expression";
import { type DisplayUnits, formatLength } from "../../core/expression/units";
import type { AttributeValue, Report } from "../../core/recognition/report";
import type { FaceSort } from "../../core/tecrep/graph";

const FACE_SORTS: Record<FaceSort, string> = {
  RA: "Rectangle",
  RSC: "Disc",
  RSR: "Ring",
  PF: "Plane",
  RSCJ: "Cylinder",
  RSEC: "Cone",
  RST: "Torus",
  RSS: "Sphere",
  FF: "Freeform",
};

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** "BLIND-HOLE" becomes "Blind hole", and "cornerRadius" "Corner radius". */
export function inWords(name: string): string {
  const words = name
    .replace(/([a-z](?=[A-Z\d])|\d(?=[A-Z][a-z]))/g, "$1 ")
    .replace(/[-_]/g, " ")
    .toLowerCase();
  return capitalized(words);
}

export const faceSortInWords = (sort: string): string => FACE_SORTS[sort as FaceSort] ?? sort;

export const formatNumber = (value: number, decimals = 3): string => String(Number(value.toFixed(decimals)));

export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;

const isDirection = (name: string): boolean => /(axis|direction|normal)$/i.test(name);

function unitOf(name: string): "mm" | "°" | "" {
  if (/angles?$/i.test(name)) return "°";
  return isDirection(name) || /(count|sides|rows|columns|members|starts)$/i.test(name) ? "" : "mm";
}

export const formatArea = (area: number, units: DisplayUnits): string =>
  units === "in" ? `${formatNumber(area / MM_PER_INCH ** 2, 4)} in²` : `${formatNumber(area, 2)} mm²`;

function formatValue(value: AttributeValue, show: (value: number) => string): string {
  if (Array.isArray(value))
    return value.map((item) => formatValue(item, show)).join(value.some(Array.isArray) ? "; " : ", ");
  if (typeof value === "boolean") return value ? "Yes" : "No";
  return typeof value === "number" ? show(value) : value;
}

const isNumeric = (value: AttributeValue): boolean =>
  Array.isArray(value) ? value.length > 0 && value.every(isNumeric) : typeof value === "number";

/** An attribute's value with its unit. A direction along an axis of the file is named: "−Z". */
export function formatAttribute(name: string, value: AttributeValue, units: DisplayUnits = "mm"): string {
  if (isDirection(name) && Array.isArray(value) && value.length === 3) {
    const axis = value.findIndex((component) => Math.abs(Number(component)) > 1 - 1e-7);
    if (axis >= 0) return (Number(value[axis]) > 0 ? "+" : "−") + "XYZ"[axis];
  }
  const unit = isNumeric(value) ? unitOf(name) : "";
  if (unit !== "mm") return formatValue(value, formatNumber) + unit;
  return `${formatValue(value, (length) => formatLength(length, units))} ${units}`;
}

export const grammarsInWords = ({ bodies }: Report): string =>
  [...new Set(bodies.map(({ grammar }) => grammar))].join(", ");
