import type { Machine } from "./machine";
import { isList, isNil, LispRecord, LispSymbol, type Value } from "./values";

export const eql = (a: Value, b: Value): boolean => a === b || (isNil(a) && isNil(b));

/** Lists and records compare by content, patches and functions by identity. */
export function equal(a: Value, b: Value, machine: Machine): boolean {
  if (a === b) return true;
  machine.spend(1);
  if (isList(a)) {
    return isList(b) && a.length === b.length && a.every((item, index) => equal(item, b[index], machine));
  }
  return (
    a instanceof LispRecord &&
    b instanceof LispRecord &&
    a.names.length === b.names.length &&
    a.names.every((name, index) => b.names.includes(name) && equal(a.values[index], b.field(name), machine))
  );
}

/** How `valueKey` writes numbers and objects, since callers differ in which of those they count as equal. */
export interface KeyStyle {
  number(value: number): string;
  /** Writes a patch or a function. */
  object(value: object): string;
}

const identities = new WeakMap<object, string>();
let identityCount = 0;

export const EXACT: KeyStyle = {
  number: String,
  object(value) {
    const identity = identities.get(value) ?? `#${++identityCount}`;
    identities.set(value, identity);
    return identity;
  },
};

/** A text for hashing. In the `EXACT` style two values have the same key just when they are `equal`. */
export function valueKey(value: Value, machine: Machine, style = EXACT): string {
  const key = buildKey(value, machine, style);
  machine.spend(1 + (key.length >> 3));
  return key;
}

function buildKey(value: Value, machine: Machine, style: KeyStyle): string {
  if (typeof value === "number") return style.number(value);
  if (typeof value === "string") return JSON.stringify(value);
  if (value === true) return "t";
  if (value instanceof LispSymbol) return `'${value.name}`;
  if (isList(value)) return `(${value.map((item) => valueKey(item, machine, style)).join(" ")})`;
  if (!(value instanceof LispRecord)) return style.object(value);
  const fields = value.names.map((name, index) => `${name.name} ${valueKey(value.values[index], machine, style)}`);
  return `{${fields.sort().join(" ")}}`;
}
