import type { Vec3 } from "../geometry/vector";
import type { Blank } from "./plan";

export const rounded = (value: number, decimals = 3): number => Math.round(value * 10 ** decimals) / 10 ** decimals + 0;

/** "+Z", or the three components of a direction that lies along no axis of the file. */
export function directionInWords(direction: Vec3): string {
  const axis = direction.findIndex((component) => Math.abs(component) > 1 - 1e-6);
  if (axis >= 0) return (direction[axis] > 0 ? "+" : "−") + "XYZ"[axis];
  return `(${direction.map((component) => rounded(component, 2)).join(", ")})`.replaceAll("-", "−");
}

/** No finer than an estimate deserves. */
export function durationInWords(minutes: number): string {
  if (minutes < 0.99) return `${Math.max(1, Math.round(minutes * 60))} s`;
  if (minutes < 9.95) return `${minutes.toFixed(1)} min`;
  const whole = Math.round(minutes);
  return whole < 90 ? `${whole} min` : `${Math.floor(whole / 60)} h ${whole % 60} min`;
}

export const costInWords = (cost: number, currency: string): string =>
  `${cost < 10 ? cost.toFixed(2) : Math.round(cost).toLocaleString("en")} ${currency}`;

export function blankInWords({ shape, size }: Pick<Blank, "shape" | "size">): string {
  return `${shape === "bar" ? "Bar ⌀" : "Block "}${size.map((length) => rounded(length, 2)).join(" × ")}`;
}
