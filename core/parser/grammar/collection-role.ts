import { expected } from "../../lisp/builtins/define";
import { type Datum, errorAt } from "../../lisp/reader";
import { itemsOf, optionsOf, symbolOf, unquoted } from "../../lisp/syntax";
import { isList, type Value } from "../../lisp/values";
import type { CollectionRole, CollectionSource, Search, Spread } from "../model";
import { Patch } from "../patch";
import type { Slot, Sort } from "../sorts";
import type { RuleForms } from "./rule-forms";
import type { Seeks } from "./seeks";
import { readFlag } from "./sources";

const OPTIONS = ["from", "in", "seed", "by", "via", "chain", "where", "min", "max", "chosen", "then"] as const;
type Option = (typeof OPTIONS)[number];
type Options = Partial<Record<Option, Datum>>;

/** The options that say where the members come from, and which of them each kind of source takes. */
const SOURCE_OPTIONS: readonly Option[] = ["from", "in", "seed", "by", "via", "chain"];
const TAKES: Record<CollectionSource["kind"], readonly Option[]> = {
  from: ["from", "via", "chain"],
  in: ["in"],
  seed: ["seed", "via", "chain"],
  by: ["by", "seed"],
  all: [],
};

/** Compiles `(collect SORT label :option value…)`, given the items after the label. */
export function compileCollectionRole(
  place: Datum,
  sort: Sort,
  slot: Slot,
  items: Datum[],
  forms: RuleForms,
  seeks: Seeks,
): CollectionRole {
  const options = optionsOf(items, OPTIONS);
  const source = compileSource(options, { slot, memberSort: sort }, forms, seeks);
  const search: Search = { slot, memberSort: sort, via: "spread" in source ? source.spread.via : undefined };
  const [seed, tests, predicates] = [options.seed, options.where, options.then].map((list) => forms.formsOf(list));
  const where = forms.filter(tests, search);
  const [min, max] = [readCount(options.min) ?? 1, readCount(options.max) ?? Infinity];
  if (min > max) throw errorAt("syntax", options.max ?? place, `:max ${max} is less than :min ${min}`);
  forms.filled.set(slot, sort);
  return {
    kind: "collection",
    place,
    sort,
    slot,
    source,
    where,
    whereReadsMembers: search.readsMembers ?? false,
    written: { source: options.from ?? options.in, seed, where: tests, search },
    min,
    max,
    chosen: options.chosen ? readFlag(options.chosen) : false,
    stratum: 0,
    predicates,
    accept: forms.constraints(predicates),
  };
}

function compileSource(options: Options, search: Search, forms: RuleForms, seeks: Seeks): CollectionSource {
  const first = forms.rule.roles.length === 0;
  const kind = sourceKind(options, first);
  for (const name of SOURCE_OPTIONS) {
    const given = options[name];
    if (given && !TAKES[kind].includes(name)) throw errorAt("syntax", given, misfit(name, kind, first));
  }
  const spread = (): Spread => ({
    via: readVia(options.via, forms),
    chain: options.chain ? readFlag(options.chain) : kind === "seed",
    seek: seeks.get(search.memberSort, [], "node"),
  });
  const seed = forms.filter(forms.formsOf(options.seed), search);
  if (options.from)
    return { kind: "from", starts: forms.value(options.from, undefined, checkPatches), spread: spread() };
  if (options.in) return { kind: "in", list: forms.value(options.in, undefined, checkPatches) };
  if (options.by) return { kind: "by", seed, key: forms.value(options.by, search) };
  return kind === "seed" ? { kind, seed, spread: spread() } : { kind: "all" };
}

function sourceKind(options: Options, first: boolean): CollectionSource["kind"] {
  if (!first) return options.from ? "from" : options.in ? "in" : "all";
  return options.by ? "by" : options.seed || options.via || options.chain ? "seed" : "all";
}

function misfit(name: Option, kind: CollectionSource["kind"], first: boolean): string {
  if (first && (name === "from" || name === "in"))
    return `a first role has no earlier roles for :${name}; use :seed or :by`;
  if (!first && (name === "seed" || name === "by")) return `:${name} belongs to a rule's first role; use :from or :in`;
  return kind === "all" ? `:${name} needs :from` : `:${name} does not go with :${kind}`;
}

function readVia(datum: Datum | undefined, { sorts }: RuleForms): Spread["via"] {
  if (!datum) return [sorts.get("NR")];
  const list = unquoted(datum);
  const names = list.kind === "symbol" ? [list] : itemsOf(list, "a list of edge sorts");
  return names.map((name) => sorts.requireEdge(symbolOf(name, "the name of an edge sort", list)));
}

function readCount(datum: Datum | undefined): number | undefined {
  if (!datum) return undefined;
  if (datum.kind === "number" && Number.isInteger(datum.value) && datum.value >= 0) return datum.value;
  throw errorAt("syntax", datum, "expected a whole number from 0");
}

function checkPatches(value: Value): Value {
  const stray = (isList(value) ? value : [value]).find((item) => !(item instanceof Patch || isList(item)));
  if (stray !== undefined) throw expected("a patch or a list of patches", stray);
  return value;
}
