import type { Vec3 } from "../../geometry/vector";
import { asNumber, expected } from "../../lisp/builtins/define";
import { variableName } from "../../lisp/compiler/functions";
import type { Scope, Variable } from "../../lisp/compiler/scope";
import type { Code, Frame } from "../../lisp/machine";
import { type Datum, readAll } from "../../lisp/reader";
import type { Value } from "../../lisp/values";
import type { Element } from "../elements";
import { COLOUR, COLOUR_ATTRIBUTES } from "./colour";

const STATEMENTS = ["let", "label", "vertex", "ring", "repeat", "use"];
/** For each tag, its attributes and the tags that it holds. */
const VOCABULARY: Record<string, [attributes: string[], tags?: string[]]> = {
  shape: [["version"], ["functions", "parameter", ...STATEMENTS]],
  parameter: [["name", "attribute", "default"]],
  let: [["name"]],
  label: [["name", ...COLOUR_ATTRIBUTES]],
  ring: [["label"], ["hole"]],
  repeat: [["name", "count"], STATEMENTS],
  use: [["prototype", "at", "label"]],
};
const EXPRESSION_ATTRIBUTES = ["default", "count", "at", ...COLOUR_ATTRIBUTES];
const MAX_COORDINATE = 1e9;

function asCoordinate(value: Value): number {
  if (Math.abs(asNumber(value)) <= MAX_COORDINATE) return value as number;
  throw expected(`a coordinate within ±${MAX_COORDINATE.toLocaleString("en")}`, value);
}

export const childrenOf = (element: Element): Element[] => element.having(...(VOCABULARY[element.tag] ?? [[]]));

/** The expressions of an element's text, or of one of its attributes. */
export function dataOf(element: Element, attribute?: string): Datum[] {
  if (!attribute) return element.data();
  const text = element.optional(attribute) ?? "";
  const { file, line = 1 } = element.place;
  return readAll(COLOUR.test(text) ? `"${text}"` : text, file, { line, column: 1 });
}

export const allDataOf = (element: Element): Datum[] =>
  childrenOf(element)
    .flatMap(allDataOf)
    .concat([undefined, ...EXPRESSION_ATTRIBUTES].flatMap((attribute) => dataOf(element, attribute)));

export function expressionsOf(element: Element, scope: Scope, count: 1 | 3, attribute?: string): Code[] {
  const data = dataOf(element, attribute);
  if (data.length === count) return data.map((datum) => scope.compile(datum));
  const wanted = count === 1 ? "one expression" : "three expressions, for x, y and z";
  throw element.fault("syntax", `${attribute ?? `<${element.tag}>`} takes ${wanted}, but has ${data.length}`);
}

export function pointOf(element: Element, scope: Scope, attribute?: string): (frame: Frame) => Vec3 {
  const [x, y, z] = expressionsOf(element, scope, 3, attribute);
  return (frame) => [asCoordinate(x(frame)), asCoordinate(y(frame)), asCoordinate(z(frame))];
}

export function declare(element: Element, scope: Scope): Variable {
  element.asName(element.required("name"));
  const [name] = dataOf(element, "name");
  return scope.declare(variableName(name, name).name);
}
