import { type Datum, errorAt, type SymbolDatum } from "../../lisp/reader";
import { headOf, itemsOf, symbolOf } from "../../lisp/syntax";
import { type LispSymbol, symbol } from "../../lisp/values";
import type { Sort, SortTable } from "../sorts";

/** The labels of `(% a b c)`, or undefined for any other form. */
export function pathLabels(datum: Datum | undefined): SymbolDatum[] | undefined {
  if (!datum || headOf(datum) !== "%") return undefined;
  const labels = itemsOf(datum, "a path (% label…)").slice(1);
  if (labels.length === 0) throw errorAt("syntax", datum, "a path needs at least one label");
  return labels.map((label) => symbolOf(label, "the label of a role or an attribute", datum));
}

const relatives = new WeakMap<Sort, Sort[]>();

/** The sorts whose slots a patch that counts as `sort` can have. With a computed subsort those are a supersort's. */
function relativesOf(sort: Sort): Sort[] {
  let found = relatives.get(sort);
  if (!found) {
    found = [...new Set([sort, ...sort.subsorts].flatMap((each) => [each, ...each.supersorts]))];
    relatives.set(sort, found);
  }
  return found;
}

/**
 * Checks the steps of a path that starts at a patch of one of the sorts `start`. Past an attribute, which may hold
 * anything, nothing can be checked.
 */
export function checkSteps(start: readonly Sort[] | undefined, labels: SymbolDatum[], sorts: SortTable): LispSymbol[] {
  let reached = start;
  return labels.map((label) => {
    const name = symbol(label.name);
    if (reached) reached = step(reached, label, name, sorts);
    return name;
  });
}

function step(from: readonly Sort[], label: SymbolDatum, name: LispSymbol, sorts: SortTable): Sort[] | undefined {
  const reached = new Set<Sort>();
  for (const sort of from) {
    for (const relative of relativesOf(sort)) {
      const slot = relative.slot(name);
      if (slot && !slot.sort) return undefined;
      if (slot?.sort) reached.add(slot.sort);
    }
  }
  if (reached.size > 0) return [...reached];
  if (label.name === "SORT") return undefined;
  const option = sorts.get(name);
  if (option?.metasort === "optional") return [option];
  const names = from.map((sort) => sort.name).join(" or ");
  throw errorAt("unknown-slot", label, `${names} has no role or attribute ${label.text}`);
}
