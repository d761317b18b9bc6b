import { type DisplayUnits, formatLength } from "../expression/units";
import type { AttributeValue } from "./report";

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** "BLIND-HOLE" becomes "Blind hole", and "cornerRadius" "Corner radius". */
export function inWords(name: string): string {
  const words = name
    .replace(/([a-z](?=[A-Z\d])|\d(?=[A-Z][a-z]))/g, "$1 ")
    .replace(/[-_]/g, " ")
    .toLowerCase();
  return capitalized(words);
}

export const formatNumber = (value: number, decimals = 3): string => String(Number(value.toFixed(decimals)));

const isDirection = (name: string): boolean => /(axis|direction|normal)$/i.test(name);

function unitOf(name: string): "mm" | "°" | "" {
  if (/angles?$/i.test(name)) return "°";
  return isDirection(name) || /(count|sides|rows|columns|members|starts)$/i.test(name) ? "" : "mm";
}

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
