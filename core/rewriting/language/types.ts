import type { AttributeValue } from "../../sketch/exchange/typed-graph";
import { type Tokens, unsupported } from "./tokens";

export const INITIAL_VALUES = { int: 0, double: 0, string: "", boolean: false };

export type ScalarType = keyof typeof INITIAL_VALUES;

export interface GraphClass {
  name: string;
  kind: "node" | "edge";
  isAbstract: boolean;
  parents: string[];
  /** Its own name, and those of all that it extends. */
  lineage: Set<string>;
  /** With the inherited ones. `owner` is the class that declares it. */
  attributes: Map<string, { type: ScalarType; initial: AttributeValue; owner: string }>;
}

export type Type = ScalarType | GraphClass;

/** Every whole number is held as an int, and every other as a double. */
export const SCALAR_TYPES = new Map<string, ScalarType>([
  ["byte", "int"],
  ["short", "int"],
  ["int", "int"],
  ["long", "int"],
  ["float", "double"],
  ["double", "double"],
  ["string", "string"],
  ["boolean", "boolean"],
]);

export function readScalarType(tokens: Tokens): ScalarType {
  const name = tokens.ofKind("word", "a type");
  const type = SCALAR_TYPES.get(name.text);
  if (!type) throw unsupported(name, `a value of the type "${name.text}"`);
  return type;
}

export const typeName = (type: Type): string => (typeof type === "string" ? type : type.name);

export const isNumeric = (type: Type): boolean => type === "int" || type === "double";

/** Whether a value of the first type may stand where the second is wanted. */
export function fits(type: Type, wanted: Type): boolean {
  if (typeof type !== "string" && typeof wanted !== "string") return type.lineage.has(wanted.name);
  return type === wanted || (type === "int" && wanted === "double");
}
