import { budgetNote } from "../../parser/budget";
import type { ParseOptions, ParseResult, Stop } from "../../parser/options";
import { parse } from "../../parser/parse";
import type { Patch } from "../../parser/patch";
import { decodeStep, type Trace } from "../../parser/trace";
import { valueText } from "../explain-form";
import { choiceFor, type Specimen } from "../specimen";

export interface RuleEffort {
  sort: string;
  file: string;
  line: number;
  roles: string[];
  attempts: number;
  partial: number;
  complete: number;
  milliseconds: number;
}

/** A whole run in flat arrays, which pass between threads at once. The patch with id n is at position n. */
export interface TraceLog {
  stop: Stop;
  budget?: string;
  actions: Trace;
  parses: number[];
  sorts: { name: string; supersorts: string[] }[];
  rules: RuleEffort[];
  /** Positions in `sorts` and in `rules`; the rule of an input node is -1. */
  sortOf: Uint32Array;
  ruleOf: Int32Array;
  filled: Uint32Array;
  size: Uint32Array;
}

/** One level of a patch's tree. Shared parts can make a whole tree vast, so the rest is asked for by id. */
export interface PatchDetails {
  id: number;
  sort: string;
  /** Left out for an input node. */
  rule?: { file: string; line: number };
  faces: readonly number[];
  attributes: [label: string, value: string][];
  parts: { role: string; id: number; sort: string; faces: readonly number[] }[];
  missing: string[];
}

export type RecordingOptions = Pick<ParseOptions, "all" | "strategy" | "seed" | "maxPatches" | "maxMilliseconds"> & {
  prefer?: string[];
};

/** A traced parse, kept so that its patches can be looked at. */
export class Recording {
  private readonly result: ParseResult;

  constructor(
    private readonly specimen: Specimen,
    { prefer, ...options }: RecordingOptions,
  ) {
    const { graph, context } = specimen.input();
    const choose = choiceFor(specimen.grammar, prefer);
    this.result = parse(specimen.grammar, graph, {
      ...options,
      context,
      choose,
      onFault: specimen.onFault,
      trace: true,
    });
  }

  get log(): TraceLog {
    const { stop, trace = new Uint32Array(), parses, patches, counts } = this.result;
    const column = (read: (patch: Patch) => number): number[] => [0].concat(patches.map(read));
    return {
      stop,
      budget: budgetNote(this.result),
      actions: trace,
      parses: parses.map(({ id }) => id),
      sorts: this.specimen.grammar.sorts.all.map(({ name, supersorts }) => ({
        name,
        supersorts: supersorts.map((sort) => sort.name),
      })),
      rules: counts.map(({ rule: { sort, place, roles }, attempts, partial, complete, milliseconds }) => ({
        sort: sort.name,
        file: place.file,
        line: place.line,
        roles: roles.map(({ slot }) => slot.label),
        attempts,
        partial,
        complete,
        milliseconds,
      })),
      sortOf: Uint32Array.from(column(({ sort }) => sort.index)),
      ruleOf: Int32Array.from(column(({ rule }) => rule?.index ?? -1)),
      filled: Uint32Array.from(column(({ filled }) => filled)),
      size: Uint32Array.from(column(({ nodes }) => nodes.length)),
    };
  }

  details(id: number): PatchDetails | undefined {
    const patch: Patch | undefined = this.result.patches[id - 1];
    if (!patch) return undefined;
    const { sort, rule, nodes, attributes, roles, filled } = patch;
    return {
      id,
      sort: sort.name,
      rule: rule && { file: rule.place.file, line: rule.place.line },
      faces: nodes,
      attributes: Object.entries(attributes).map(([label, value]) => [label, valueText(value)]),
      parts: roles.flatMap(({ label, fillers }) =>
        fillers.map((part) => ({ role: label, id: part.id, sort: part.sort.name, faces: part.nodes })),
      ),
      missing: rule?.roles.slice(filled).map(({ slot }) => slot.label) ?? [],
    };
  }
}

export interface ActionFilter {
  /** A position in the log's rules. */
  rule?: number;
  /** Its subsorts count too. */
  sort?: string;
  /** Only the actions that make a patch. */
  newOnly?: boolean;
}

/** The positions of the actions that pass the filter. */
export function filterActions(log: TraceLog, { rule, sort, newOnly }: ActionFilter): Uint32Array {
  const wanted = log.sorts.map(({ name, supersorts }) => !sort || name === sort || supersorts.includes(sort));
  const positions = new Uint32Array(log.actions.length);
  let count = 0;
  log.actions.forEach((word, position) => {
    const { action, patch } = decodeStep(word);
    if (newOnly && action !== "TO_AGENDA" && action !== "TO_PARSES") return;
    const passes =
      patch === 0
        ? !sort && rule === undefined
        : wanted[log.sortOf[patch]] && (rule ?? log.ruleOf[patch]) === log.ruleOf[patch];
    if (passes) positions[count++] = position;
  });
  return positions.subarray(0, count);
}
