import { type HostFunction, Program } from "../../lisp/compiler/program";
import { errorAt } from "../../lisp/reader";
import type { LooseValue, Value } from "../../lisp/values";
import type { Grammar, Rule } from "../model";
import type { Patch } from "../patch";
import { type Sort, SortTable } from "../sorts";
import { grammarLanguage, stateOf } from "./builtins";
import { separateOwnNames } from "./own-names";
import { compileRule } from "./rules";
import { Seeks } from "./seeks";
import { type Loader, readSources } from "./sources";
import { assignStrata, producersBySort } from "./strata";

/** A function that the caller supplies. Whatever it throws is reported at the place of the call. */
export interface GrammarFunction<Context = unknown> extends Pick<HostFunction, "arity"> {
  /** `context` is that of the parse. `patchOf` gives the patch that stands for a node of its graph. */
  call(args: Value[], context: Context, patchOf: (id: number) => Patch | undefined): LooseValue;
}

export interface CompileOptions {
  load: Loader;
  /** By their Lisp names. A `defun` of the same name wins over one of these. */
  functions?: Readonly<Record<string, GrammarFunction>>;
}

/** Compiles the grammar `name` (with or without ".gg") and all that it includes. Throws an `InputError`. */
export function compileGrammar(name: string, { load, functions = {} }: CompileOptions): Grammar {
  const sources = readSources(name, load);
  const { name: title, place, files, defaultGraph, gather, pack } = sources;
  const header = { name: title, place, files, defaultGraph, gather, pack };
  const { sorts: sortData, rules: ruleData, definitions, isApart, givesWay } = separateOwnNames(sources);
  const sorts = new SortTable(sortData, givesWay);
  const running: Grammar["running"] = {};
  const program = new Program(definitions, {
    functions: hostFunctions(functions, running),
    isApart,
    ...grammarLanguage(sorts, running),
  });
  const seeks = new Seeks();
  const rules = ruleData.map((datum, index) => compileRule(datum, index, sorts, program, seeks));
  if (!rules.some(buildsGoal)) {
    throw errorAt("no-goal-rule", header.place, "the grammar has no rule for a goal sort, so it has no start symbol");
  }
  const producers = producersBySort(rules, sorts);
  return {
    ...header,
    definitions,
    sorts,
    rules,
    predictions: bySubsort(sorts, rules, ({ roles: [first] }) => (first.kind === "single" ? first.sort : undefined)),
    seeks: bySubsort(sorts, seeks.all, (seek) => seek.sort),
    derivable: producers.map((each) => each.length > 0),
    choiceStratum: assignStrata(rules, producers),
    program,
    running,
  };
}

function hostFunctions(
  functions: Readonly<Record<string, GrammarFunction>>,
  running: Grammar["running"],
): Record<string, HostFunction> {
  const patchOf = (id: number): Patch | undefined => stateOf(running).graph.patchOf(id);
  return Object.fromEntries(
    Object.entries(functions).map(([name, given]): [string, HostFunction] => [
      name,
      { arity: given.arity, call: (args, context) => given.call(args, context, patchOf) },
    ]),
  );
}

function buildsGoal({ sort, computesSubsort }: Rule): boolean {
  return [sort, ...(computesSubsort ? sort.subsorts : [])].some(({ metasort }) => metasort === "goal");
}

/** Lists each item under the sort that it asks for and under all the subsorts of that. */
function bySubsort<Item>(sorts: SortTable, items: readonly Item[], wanted: (item: Item) => Sort | undefined): Item[][] {
  const table = sorts.all.map((): Item[] => []);
  for (const item of items) {
    const sort = wanted(item);
    if (sort) for (const { index } of [sort, ...sort.subsorts]) table[index].push(item);
  }
  return table;
}
