import type { Datum } from "./reader";

/** An interned symbol: two with the same name are the same object. */
export class LispSymbol {
  private static readonly table = new Map<string, LispSymbol>();

  /** For a keyword such as `:depth` the plain symbol `depth`, otherwise the symbol itself. */
  readonly plain: LispSymbol;

  /** `name` is in upper case. */
  private constructor(readonly name: string) {
    this.plain = name.length > 1 && name[0] === ":" ? LispSymbol.intern(name.replace(/^:+/, "")) : this;
  }

  static intern(text: string): LispSymbol {
    let found = LispSymbol.table.get(text);
    if (!found) {
      const name = text.toUpperCase();
      found = LispSymbol.table.get(name) ?? new LispSymbol(name);
      LispSymbol.table.set(name, found).set(text, found);
    }
    return found;
  }
}

/** The symbol of this name, in any letter case. */
export const symbol = LispSymbol.intern;

/** A value with named fields: a record or a patch. */
export abstract class Structure {
  /** The results of the cached functions of the program that it belongs to. */
  remembered: Value[] | undefined = undefined;

  /** Nil when there is no such field. */
  abstract field(name: LispSymbol): Value;
  abstract describe(): string;
}

export class LispRecord extends Structure {
  constructor(
    readonly names: readonly LispSymbol[],
    readonly values: readonly Value[],
  ) {
    super();
  }

  field(name: LispSymbol): Value {
    const index = this.names.indexOf(name);
    return index < 0 ? NIL : this.values[index];
  }

  describe(): string {
    return "#<record>";
  }
}

export class LispFunction {
  constructor(
    readonly name: string,
    readonly minArguments: number,
    readonly maxArguments: number,
    /** Takes over `args`, and may change it. */
    readonly call: (args: Value[]) => Value,
  ) {}
}

export type List = readonly Value[];

/** `true` is Lisp's `t`. Any empty list is nil, the only false value. Lists are never changed. */
export type Value = number | string | true | LispSymbol | List | Structure | LispFunction;

/** What TypeScript may hand to Lisp: `false`, `null` and `undefined` stand for nil, though not inside a list. */
export type LooseValue = Value | false | null | undefined;

export const NIL: List = [];

export const isList = Array.isArray as (value: LooseValue) => value is List;
export const isNil = (value: Value): boolean => isList(value) && value.length === 0;
export const isTrue = (value: Value): boolean => value === true || !isNil(value);
export const toValue = (value: LooseValue): Value => (value === false ? NIL : (value ?? NIL));

/** A record with these fields. Their names ignore case. */
export function record(fields: Readonly<Record<string, LooseValue>>): LispRecord {
  return new LispRecord(Object.keys(fields).map(symbol), Object.values(fields).map(toValue));
}

const PAIR_FIELDS = [symbol("car"), symbol("cdr")];

/** A dotted pair: its `cdr` is no list. */
export class Pair extends LispRecord {
  constructor(
    readonly car: Value,
    readonly cdr: Value,
  ) {
    super(PAIR_FIELDS, [car, cdr]);
  }
}

export const cons = (first: Value, rest: Value): Value => (isList(rest) ? [first, ...rest] : new Pair(first, rest));

/** The value that a datum denotes when quoted. */
export function datumValue(datum: Datum): Value {
  if (datum.kind === "list") {
    const items = datum.items.map(datumValue);
    return datum.tail ? items.reduceRight((rest, first) => cons(first, rest), datumValue(datum.tail)) : items;
  }
  if (datum.kind !== "symbol") return datum.value;
  return datum.name === "NIL" ? NIL : datum.name === "T" ? true : symbol(datum.name);
}
