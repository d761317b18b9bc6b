import { type Datum, errorAt, type ListDatum, type SymbolDatum } from "./reader";

/** Marks a shipped name that has made way for a user's. */
export const SHIPPED_PREFIX = "SHIPPED:";

/** The name, in upper case, of the symbol that a list starts with. */
export function headOf(datum: Datum): string | undefined {
  const head = datum.kind === "list" ? datum.items[0] : undefined;
  return head?.kind === "symbol" ? head.name : undefined;
}

export const isNilDatum = (datum: Datum): boolean =>
  datum.kind === "symbol" ? datum.name === "NIL" : datum.kind === "list" && datum.items.length === 0;

/** `x` for both `'x` and `x`. */
export function unquoted(datum: Datum): Datum {
  return datum.kind === "list" && datum.items.length === 2 && headOf(datum) === "QUOTE" ? datum.items[1] : datum;
}

/** The elements of a proper list. `what` says what was expected here. */
export function itemsOf(datum: Datum, what: string): Datum[] {
  if (datum.kind === "list" && !datum.tail) return datum.items;
  if (isNilDatum(datum)) return [];
  throw errorAt("syntax", datum, `expected ${what}`);
}

/** `holder` is blamed when the symbol is missing altogether. */
export function symbolOf(datum: Datum | undefined, what: string, holder: Datum): SymbolDatum {
  if (datum?.kind === "symbol") return datum;
  throw errorAt("syntax", datum ?? holder, `expected ${what}`);
}

/** The arguments of a form, checked for their number. `shape` shows how the form is written. */
export function argumentsOf(form: ListDatum, min: number, max: number, shape: string): Datum[] {
  const count = form.items.length - 1;
  if (form.tail || count < min || count > max) throw errorAt("syntax", form, `expected ${shape}`);
  return form.items.slice(1);
}

/** Pairs of `:name value`. `names` are in lower case, without the colon. */
export function optionsOf<Name extends string>(items: Datum[], names: readonly Name[]): Partial<Record<Name, Datum>> {
  const options: Partial<Record<Name, Datum>> = {};
  for (let index = 0; index < items.length; index += 2) {
    const key = items[index];
    const text = key.kind === "symbol" ? key.name.toLowerCase() : "";
    const name = names.find((candidate) => `:${candidate}` === text);
    if (!name) {
      const known = names.map((candidate) => `:${candidate}`).join(" ");
      throw errorAt("syntax", key, `${text[0] === ":" ? `unknown option ${text}; ` : ""}expected one of ${known}`);
    }
    if (options[name]) throw errorAt("syntax", key, `:${name} is given twice`);
    if (index + 1 === items.length) throw errorAt("syntax", key, `:${name} has no value`);
    options[name] = items[index + 1];
  }
  return options;
}

/** Calls `visit` on every list in `data`, at any depth, except those that are quoted. */
export function forEachForm(data: readonly Datum[], visit: (form: ListDatum, head: string | undefined) => void): void {
  for (const datum of data) {
    if (datum.kind !== "list") continue;
    const head = headOf(datum);
    if (head === "QUOTE") continue;
    visit(datum, head);
    forEachForm(datum.items, visit);
  }
}
