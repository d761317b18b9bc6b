import {
  asCount,
  asSymbol,
  type Builtin,
  type Builtins,
  binary,
  expected,
  ranging,
  unary,
} from "../../lisp/builtins/define";
import { readField } from "../../lisp/builtins/objects";
import { byUpperCaseName, type ProgramOptions } from "../../lisp/compiler/program";
import type { SpecialForm } from "../../lisp/compiler/scope";
import { LispError, type Machine } from "../../lisp/machine";
import { errorAt } from "../../lisp/reader";
import { argumentsOf, symbolOf } from "../../lisp/syntax";
import { isList, isNil, LispSymbol, type LooseValue, NIL, symbol, type Value } from "../../lisp/values";
import type { Grammar, ParseState } from "../model";
import type { NodeSet } from "../node-set";
import { commonPatches, coverOf, Patch, patchesIn } from "../patch";
import type { Sort, SortTable } from "../sorts";

type Running = Grammar["running"];

/** What a grammar adds to Lisp, for its rules and its functions alike. */
export function grammarLanguage(sorts: SortTable, running: Running): Pick<ProgramOptions, "specialForms" | "fallback"> {
  const builtins = byUpperCaseName(grammarBuiltins(sorts, running));
  return {
    fallback: (name) => builtins.get(name) ?? accessor(name, sorts, running),
    specialForms: new Map([
      [
        "%",
        onlyInRules("a path (% …)", "pass the patch in, and read it with (field patch 'label) or (SORT-label patch)"),
      ],
      [":=", onlyInRules(":=", "return the value, and assign it in the rule")],
      ["==", onlyInRules("==", "compare with = or equal")],
      ["%-GLOBAL", globalPath(sorts, running)],
    ]),
  };
}

export const grammarBuiltins = (sorts: SortTable, running: Running): Builtins => ({
  ...sortBuiltins(sorts),
  ...graphBuiltins(sorts, running),
  ...indicators(running),
});

function onlyInRules(what: string, advice: string): SpecialForm {
  return (form) => {
    throw errorAt("syntax", form, `${what} stands only in a rule: ${advice}`);
  };
}

export function stateOf({ state }: Running): ParseState {
  if (!state) throw new LispError("no graph is being parsed yet");
  return state;
}

function globalPath(sorts: SortTable, running: Running): SpecialForm {
  return (form, scope) => {
    const shape = "(%-global SORT attribute)";
    const [name, label] = argumentsOf(form, 2, 2, shape).map((item) => symbolOf(item, shape, form));
    const sort = sorts.require(name, "global sort");
    if (sort.metasort !== "global") throw errorAt("unknown-sort", name, `${sort.name} is not a global sort`);
    const slot = sort.slot(symbol(label.name));
    if (!slot) throw errorAt("unknown-slot", label, `${sort.name} has no attribute ${label.text}`);
    return scope.located(form, () => stateOf(running).graph.global(sort)?.field(slot.symbol) ?? NIL);
  };
}

/** `SORT-label`. Both parts may hold hyphens, so every hyphen is tried. */
function accessor(name: string, sorts: SortTable, running: Running): Builtin | undefined {
  for (let hyphen = name.indexOf("-", 1); hyphen > 0; hyphen = name.indexOf("-", hyphen + 1)) {
    const sort = sorts.get(name.slice(0, hyphen));
    const label = sort?.slot(symbol(name.slice(hyphen + 1)))?.symbol;
    if (!sort || !label) continue;
    if (sort.metasort === "global") return ranging(0, 0, () => stateOf(running).graph.global(sort)?.field(label));
    if (sort.metasort !== "optional") return unary((patch, machine) => readField(patch, label, machine));
    return binary((index, patch) =>
      isNil(patch) ? NIL : asPatch(patch).optionsOf(sort.symbol)[asCount(index)]?.field(label),
    );
  }
  return undefined;
}

function asPatch(value: Value): Patch {
  if (value instanceof Patch) return value;
  throw expected("a patch", value);
}

function sortBuiltins(sorts: SortTable): Builtins {
  const asSort = (value: Value): Sort => {
    const sort = value instanceof Patch ? value.sort : value instanceof LispSymbol ? sorts.get(value) : undefined;
    if (!sort) throw expected("a sort of this grammar, or a patch", value);
    return sort;
  };
  const comparing = (holds: (a: Sort, b: Sort) => boolean): Builtin =>
    binary((a, b) => !isNil(a) && !isNil(b) && holds(asSort(a), asSort(b)));
  return { subsort: comparing((a, b) => a.isA(b)), samesort: comparing((a, b) => a.isA(b) || b.isA(a)) };
}

function graphBuiltins(sorts: SortTable, running: Running): Builtins {
  const edgeSort = (value: Value): Sort => {
    const sort = sorts.get(asSymbol(value));
    if (sort?.metasort !== "edge") throw expected("an edge sort of this grammar", value);
    return sort;
  };
  const checked = (value: Value): Value => (isList(value) ? value : asPatch(value));
  const cover = (value: Value): NodeSet => coverOf(checked(value));
  const patches = (value: Value, machine: Machine): readonly Patch[] => spent(patchesIn(checked(value)), machine);
  const touch = (a: Value, b: Value, machine: Machine, sort?: Sort): boolean =>
    stateOf(running).graph.adjacency(sort).connects(patches(a, machine), patches(b, machine));
  return {
    nr: binary(touch),
    "no-nr": binary((a, b, machine) => !touch(a, b, machine)),
    ov: binary((a, b, machine) => commonPatches(patches(a, machine), patches(b, machine)).length > 0),
    link: ranging(3, 3, ([sort, a, b], machine) => touch(a, b, machine, edgeSort(sort))),
    edges: ranging(2, 3, ([sort, a, b], machine) => {
      const adjacency = stateOf(running).graph.adjacency(edgeSort(sort));
      return spent(
        b === undefined ? adjacency.edgesLeaving(cover(a)) : adjacency.edgesBetween(cover(a), cover(b)),
        machine,
      );
    }),
    "node-patch": unary((id) => stateOf(running).graph.patchOf(asCount(id))),
    neighbours: binary((sort, a, machine) =>
      spent(stateOf(running).graph.neighbours(edgeSort(sort), cover(a)), machine),
    ),
  };
}

function spent<Item>(items: readonly Item[], machine: Machine): readonly Item[] {
  machine.spend(items.length);
  return items;
}

/** What a heuristic can ask about a patch and about the parser. */
function indicators(running: Running): Builtins {
  const ofPatch = (read: (patch: Patch) => LooseValue): Builtin =>
    unary((value) => (isNil(value) ? NIL : read(asPatch(value))));
  const ofParser = (read: (state: ParseState) => number): Builtin => ranging(0, 0, () => read(stateOf(running)));
  return {
    "patch--sort": ofPatch((patch) => patch.sort.symbol),
    "patch--rule": ofPatch(({ rule }) => rule && rule.index + 1),
    "patch--id": ofPatch((patch) => patch.id),
    "patch--complete": ofPatch((patch) => patch.isComplete),
    "patch--filled": ofPatch((patch) => patch.filled),
    "patch--missing": ofPatch(({ rule, filled }) => (rule ? rule.roles.length - filled : 0)),
    "patch--depth": ofPatch((patch) => patch.depth),
    "patch--size": ofPatch((patch) => patch.nodes.length),
    "patch--nodes": ofPatch((patch) => patch.nodes),
    "patch--parts": ofPatch((patch) => patch.cast),
    "patch--tiepoints": ofPatch((patch) => stateOf(running).graph.adjacency().tiepoints(patch.nodes).length),
    "agenda--size": ofParser((state) => state.agendaSize),
    "chart--size": ofParser((state) => state.chartSize),
    "graph--size": ofParser((state) => state.graph.terminalCount),
  };
}
