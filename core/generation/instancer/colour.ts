import { expected } from "../../lisp/builtins/define";
import type { Value } from "../../lisp/values";

export const COLOUR = /^#([\da-f]{3}|[\da-f]{6})$/i;
export const DEFAULT_COLOUR = "#c9cdd3";
export const COLOUR_ATTRIBUTES = ["colour", "color"];

/** "#ABC" gives "#aabbcc". */
export const plainColour = (colour: string): string =>
  (colour.length === 4 ? colour.replace(/\w/g, "$&$&") : colour).toLowerCase();

export function asColour(value: Value): string {
  if (typeof value === "string" && COLOUR.test(value)) return plainColour(value);
  throw expected('a colour such as "#b5533c"', value);
}
