import { norm, unit, type Vec3 } from "../geometry/vector";
import type { InputError } from "../input/errors";
import { type Datum, errorAt } from "../lisp/reader";
import type { NoteValue } from "./graph";

/** A thousand kilometres. Beyond it, squares and sums lose the part's detail. */
const LARGEST = 1e9;

/** One `(sort id (attribute value) ...)` of a TEC-REP text, with its attributes read on demand. */
export class TextNode {
  readonly sort: string;
  readonly id: number;
  /** By name in lower case. */
  readonly values = new Map<string, Datum>();

  constructor(readonly datum: Datum) {
    const [sort, id, ...attributes] = datum.kind === "list" && !datum.tail ? datum.items : [];
    if (sort?.kind !== "symbol" || id?.kind !== "number" || !Number.isSafeInteger(id.value) || id.value < 0) {
      throw errorAt("bad-node", datum, "a node is written (SORT id (attribute value) ...), with a whole number as id");
    }
    [this.sort, this.id] = [sort.name, id.value];
    for (const attribute of attributes) this.add(attribute);
  }

  private add(attribute: Datum): void {
    const [label, ...rest] = attribute.kind === "list" ? attribute.items.concat(attribute.tail ?? []) : [];
    if (label?.kind !== "symbol" || rest.length === 0)
      throw this.error("has an attribute that is not (name value)", attribute);
    const name = label.name.toLowerCase();
    if (this.values.has(name)) throw this.error(`has ${name} twice`, attribute);
    // (reference_point 0 2 0) is taken as (reference_point (0 2 0)).
    this.values.set(name, rest.length === 1 ? rest[0] : { ...rest[0], kind: "list", items: rest, tail: undefined });
  }

  error(reason: string, place: Datum = this.datum): InputError {
    return errorAt("bad-node", place, `${this.sort} ${this.id} ${reason}`);
  }

  /** Renames the attributes by `standardName`, and refuses those that are then not among the `expected`. */
  expect(expected: readonly string[], standardName: (name: string) => string, listed = expected): void {
    const typed = [...this.values];
    this.values.clear();
    for (const [spelling, value] of typed) {
      const name = standardName(spelling);
      if (!expected.includes(name))
        throw this.error(`has the unknown attribute ${spelling}; expected are ${listed.join(", ")}`, value);
      if (this.values.has(name)) throw this.error(`has ${name} twice`, value);
      this.values.set(name, value);
    }
  }

  has(name: string): boolean {
    return this.values.has(name);
  }

  get(name: string): Datum {
    const value = this.values.get(name);
    if (!value) throw this.error(`lacks the attribute ${name}`);
    return value;
  }

  number(name: string, datum = this.get(name)): number {
    if (datum.kind === "number" && Math.abs(datum.value) < LARGEST ** 2) return datum.value;
    throw this.error(`needs a number for ${name}`, datum);
  }

  /** A length above zero, or also zero. */
  size(name: string, zeroAllowed = false): number {
    const value = this.number(name);
    if (value < LARGEST && (value > 0 || (zeroAllowed && value === 0))) return value;
    throw this.error(`needs a ${name} ${value > 0 ? `below ${LARGEST}` : "above zero"}`, this.get(name));
  }

  wholeNumber(name: string, datum = this.get(name)): number {
    if (datum.kind === "number" && Number.isSafeInteger(datum.value) && datum.value >= 0) return datum.value;
    throw this.error(`needs a whole number for ${name}`, datum);
  }

  list(name: string, datum = this.get(name)): Datum[] {
    if (datum.kind === "list" && !datum.tail) return datum.items;
    throw this.error(`needs a list for ${name}`, datum);
  }

  vector(name: string, datum = this.get(name)): Vec3 {
    const values =
      datum.kind === "list" && !datum.tail
        ? datum.items.map((item) => (item.kind === "number" ? item.value : Number.NaN))
        : [];
    if (values.length === 3 && values.every((value) => Math.abs(value) < LARGEST))
      return [values[0], values[1], values[2]];
    throw this.error(`needs three numbers (x y z), each below ${LARGEST}, for ${name}`, datum);
  }

  direction(name: string, datum = this.get(name)): Vec3 {
    const vector = this.vector(name, datum);
    if (norm(vector) > 1e-12) return unit(vector);
    throw this.error(`needs a ${name} that is not zero`, datum);
  }

  /** A symbol or string out of `choices`, which are in lower case. */
  word<T extends string>(name: string, choices: readonly T[]): T {
    const datum = this.get(name);
    const typed = datum.kind === "symbol" ? datum.text : "value" in datum ? String(datum.value) : "";
    const word = choices.find((choice) => choice === typed.toLowerCase().replace(/[−–]/, "-"));
    if (word) return word;
    throw this.error(`needs one of ${choices.join(", ")} for ${name}`, datum);
  }
}

export function noteValue(datum: Datum): NoteValue {
  if (datum.kind === "symbol") return { symbol: datum.text };
  return datum.kind === "list" ? datum.items.concat(datum.tail ?? []).map(noteValue) : datum.value;
}

/** Makes hyphens underscores, and `name_1` the same as `name1`. */
export const plainSpelling = (name: string): string => name.replace(/-/g, "_").replace(/_(\d)$/, "$1");
