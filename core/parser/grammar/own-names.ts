import type { IsApart } from "../../lisp/compiler/program";
import type { Datum, SymbolDatum } from "../../lisp/reader";
import { headOf, SHIPPED_PREFIX } from "../../lisp/syntax";
import type { Slot } from "../sorts";
import { RELEASED_CONSTANTS, RELEASED_FUNCTIONS, RELEASED_SORTS } from "./released";
import type { Sources } from "./sources";

/** A grammar in which a user's names and those that were shipped later than it was written keep out of each other's way. */
export interface Separated extends Pick<Sources, "sorts" | "rules" | "definitions"> {
  isApart: IsApart;
  /** Whether a sort that is given both slots, of one name and of different kinds, has the second. */
  givesWay(slot: Pick<Slot, "file">, to: Pick<Slot, "file">): boolean;
}

const itemsIn = (datum: Datum | undefined): Datum[] => (datum?.kind === "list" ? datum.items : []);
const asSymbols = (datum: Datum | undefined): SymbolDatum[] => (datum?.kind === "symbol" ? [datum] : []);
const sortNameIn = (sort: Datum): SymbolDatum[] => asSymbols(itemsIn(itemsIn(sort)[0])[1]);
const baseName = (file: string): string => file.replace(/^.*[\\/]/, "").toLowerCase();

function symbolsIn(datum: Datum): SymbolDatum[] {
  return datum.kind === "list" ? [...datum.items, ...asSymbols(datum.tail)].flatMap(symbolsIn) : asSymbols(datum);
}

export function separateOwnNames(sources: Sources): Separated {
  const isShipped = ({ file }: { file: string }): boolean => sources.shipped.has(file);
  const { clashing, copied } = sortClashes(sources, isShipped);
  const renamed = (data: Datum[]): Datum[] =>
    clashing.size === 0 ? data : data.map((datum) => (isShipped(datum) ? withPrefixOn(clashing, datum) : datum));
  const words = ownWords(sources, isShipped);
  return {
    sorts: renamed(sources.sorts),
    rules: renamed(sources.rules.filter(({ file }) => !copied.has(file))),
    definitions: renamed(sources.definitions),
    isApart(word, argumentCount) {
      if (!words.has(word.name) || !isShipped(word)) return false;
      // A user's version of a released function cannot know of the arguments that were added since.
      const released = RELEASED_FUNCTIONS.get(word.name);
      return released ? argumentCount > released.max : !RELEASED_CONSTANTS.includes(word.name);
    },
    givesWay: (slot, to) => isShipped(slot) && !isShipped(to),
  };
}

type IsShipped = (datum: Datum) => boolean;

/**
 * The sorts that both the user and a shipped file define, and the shipped files of which the user has an edited copy.
 * A clash that the release would have refused as well is a mistake, and is left for the table of sorts to report.
 */
function sortClashes({ sorts }: Sources, isShipped: IsShipped): { clashing: Set<string>; copied: Set<string> } {
  const names = sorts.flatMap(sortNameIn);
  const ownFiles = new Map(names.filter((name) => !isShipped(name)).map(({ name, file }) => [name, baseName(file)]));
  const twice = names.filter((name) => isShipped(name) && ownFiles.has(name.name));
  const isReleasedThere = ({ name, file }: SymbolDatum): boolean => RELEASED_SORTS.get(name) === baseName(file);
  const copies = twice.filter((sort) => isReleasedThere(sort) && ownFiles.get(sort.name) === baseName(sort.file));
  const copied = new Set(copies.map(({ file }) => file));
  const clashing = twice.filter((sort) => copied.has(sort.file) || !isReleasedThere(sort));
  return { clashing: new Set(clashing.map(({ name }) => name)), copied };
}

/** Shipped files spell sorts in capitals, also in `SORT-label`, and all else in lower case. */
function withPrefixOn(sorts: ReadonlySet<string>, datum: Datum): Datum {
  if (datum.kind === "list") {
    const items = datum.items.map((item) => withPrefixOn(sorts, item));
    return { ...datum, items, tail: datum.tail && withPrefixOn(sorts, datum.tail) };
  }
  if (datum.kind !== "symbol" || !sorts.has(datum.text.replace(/-[a-z].*/, ""))) return datum;
  return { ...datum, name: SHIPPED_PREFIX + datum.name, text: SHIPPED_PREFIX + datum.text };
}

/** The functions, constants and `SORT-label` words of the user's that are not meant to replace shipped ones. */
function ownWords({ sorts, rules, definitions, replaces }: Sources, isShipped: IsShipped): Set<string> {
  const own = (data: Datum[]): Datum[] => data.filter((datum) => !isShipped(datum));
  const bodies = own(definitions).flatMap((definition) => itemsIn(definition).slice(2));
  const used = new Set([...own(rules), ...bodies].flatMap(symbolsIn).map(({ name }) => name));
  // A constant that the grammar never reads can only be meant for the shipped rules.
  const defined = own(definitions).flatMap((definition) =>
    asSymbols(itemsIn(definition)[1]).filter(({ name }) => headOf(definition)?.startsWith("DEFUN") || used.has(name)),
  );
  const prefixes = own(sorts)
    .flatMap(sortNameIn)
    .map(({ name }) => `${name}-`);
  // It is a function of the grammar's sorts only if nothing that the grammar could have known has that name.
  const labels = new Set(
    sorts
      .flatMap((sort) => itemsIn(sort).slice(1))
      .flatMap(symbolsIn)
      .map(({ name }) => name),
  );
  const accessors = [...used].filter(
    (name) =>
      !RELEASED_FUNCTIONS.has(name) &&
      prefixes.some((prefix) => name.startsWith(prefix) && labels.has(name.slice(prefix.length))),
  );
  return new Set([...defined.map(({ name }) => name), ...accessors].filter((name) => !replaces.has(name)));
}
