import { Random } from "../geometry/random";
import { asList } from "../lisp/builtins/define";
import type { Value } from "../lisp/values";
import { type Agenda, createAgenda } from "./agenda";
import { Chart } from "./chart";
import { Collector } from "./collections";
import { combinable } from "./combinable";
import { IndexedGraph } from "./indexed-graph";
import type { InputGraph } from "./input-graph";
import type { CollectionRole, Grammar, ParseState, Role, Rule, SingleRole } from "./model";
import {
  DEFAULT_MAX_MILLISECONDS,
  DEFAULT_MAX_PATCHES,
  type ParseOptions,
  type ParseResult,
  type RuleCounts,
  type Stop,
} from "./options";
import { Patch } from "./patch";
import { PatchComparer } from "./patch-comparer";
import type { Sort } from "./sorts";
import { type Action, encodeStep } from "./trace";

/** Throws an `InputError` when the graph does not fit the grammar, or a form of the grammar fails. */
export function parse(grammar: Grammar, graph: InputGraph, options: ParseOptions = {}): ParseResult {
  return parseThen(grammar, graph, options, (result) => result);
}

/** What may be asked of a parser that has stopped. */
export interface StoppedParser {
  readonly graph: IndexedGraph;
  /** The sets that a collection role is offered, before :min and :max. */
  sets(partial: Patch, role: CollectionRole): Patch[][];
}

/** Parses, and calls `study` while the grammar's forms and functions can still be run on the patches. */
export function parseThen<Finding>(
  grammar: Grammar,
  graph: InputGraph,
  options: ParseOptions,
  study: (result: ParseResult, parser: StoppedParser) => Finding,
): Finding {
  const { running } = grammar;
  const { machine } = grammar.program;
  const parser = new Parser(grammar, new IndexedGraph(graph, grammar), options);
  // `choose` may parse another graph with the same grammar.
  const outer = { state: running.state, context: machine.context, onFault: machine.onFault };
  running.state = parser;
  machine.context = options.context;
  machine.onFault = options.onFault;
  machine.random = new Random(options.seed ?? 1);
  try {
    return study(parser.run(), parser);
  } finally {
    running.state = outer.state;
    machine.context = outer.context;
    machine.onFault = outer.onFault;
  }
}

/** Thrown to leave the parser's loops at once. */
class Halt {
  constructor(readonly stop: Stop) {}
}

const ruleOf = (partial: Patch): Rule => partial.rule as Rule;

class Parser implements ParseState, StoppedParser {
  chartSize = 0;
  private readonly patches: Patch[] = [];
  private readonly parses: Patch[] = [];
  /** By sort index, each under its own sort only. */
  private readonly complete: Patch[][];
  private readonly counts: RuleCounts[];
  private readonly steps: number[] | undefined;
  /** By rule index: the instance with no role filled. */
  private readonly starts: Patch[];
  private readonly agenda: Agenda;
  private readonly chart: Chart;
  private readonly comparer: PatchComparer;
  private readonly collector: Collector;
  private deadline: number;
  /** By stratum: the partial patches whose collection role cannot be filled yet. */
  private readonly waiting = new Map<number, { partial: Patch; role: CollectionRole }[]>();
  private stratum = 0;
  private inputsOnAgenda: number;
  private chosen: Set<Patch> | undefined;
  /** The rule that the time since `workingSince` is charged to. */
  private working: RuleCounts | undefined;
  private workingSince = performance.now();

  constructor(
    private readonly grammar: Grammar,
    readonly graph: IndexedGraph,
    private readonly options: ParseOptions,
  ) {
    const { machine } = grammar.program;
    this.deadline = performance.now() + (options.maxMilliseconds ?? DEFAULT_MAX_MILLISECONDS);
    this.complete = grammar.sorts.all.map(() => []);
    this.counts = grammar.rules.map((rule) => ({
      rule,
      attempts: 0,
      partial: 0,
      complete: 0,
      packed: 0,
      milliseconds: 0,
    }));
    this.steps = options.trace ? [] : undefined;
    this.starts = grammar.rules.map(Patch.start);
    this.inputsOnAgenda = graph.inputs.length;
    this.agenda = createAgenda(options.strategy ?? "breadth", grammar);
    this.chart = new Chart(grammar, graph);
    this.comparer = new PatchComparer(machine);
    this.collector = new Collector({
      graph,
      machine,
      chart: this.chart,
      compare: this.comparer.compare,
      patchesOf: (sort) => this.patchesOf(sort),
      isChosen: (patch) => this.chosen?.has(patch) ?? false,
      tick: () => this.tick(),
    });
  }

  get agendaSize(): number {
    return this.patches.length - this.chartSize;
  }

  run(): ParseResult {
    let stop: Stop = "exhausted";
    try {
      this.initialize();
      do {
        for (let patch = this.agenda.take(); patch; patch = this.agenda.take()) this.process(patch);
      } while (this.openNextStratum());
    } catch (error) {
      if (!(error instanceof Halt)) throw error;
      stop = error.stop;
    }
    this.deadline = Infinity;
    this.turnTo(undefined);
    const { parses, patches, counts, steps } = this;
    const patchesOf = (name: string): Patch[] => {
      const sort = this.grammar.sorts.get(name);
      return sort ? this.patchesOf(sort) : [];
    };
    return { stop, parses, patches, patchesOf, counts, trace: steps && Uint32Array.from(steps) };
  }

  sets(partial: Patch, role: CollectionRole): Patch[][] {
    return this.collector.sets(partial, role, ruleOf(partial));
  }

  private initialize(): void {
    for (const input of this.graph.inputs) this.register(input);
    for (const start of this.starts) {
      const role = start.nextRole;
      if (role?.kind === "collection") this.wait(start, role);
    }
  }

  private process(patch: Patch): void {
    this.record("CHOOSE", patch);
    try {
      const role = patch.nextRole;
      if (role) this.continuePartial(patch, role);
      else this.continueComplete(patch);
    } finally {
      this.record("TO_CHART", patch);
      this.chartSize++;
    }
  }

  private continueComplete(patch: Patch): void {
    if (patch.node) this.inputsOnAgenda--;
    this.record("PROPOSE", patch);
    const parts = [patch];
    for (const rule of this.grammar.predictions[patch.sort.index])
      this.fill(this.starts[rule.index], rule.roles[0], patch, parts);
    this.record("CONT_CP", patch);
    for (const partial of this.chart.enterComplete(patch)) this.combine(partial, partial.nextRole as SingleRole, patch);
  }

  private continuePartial(partial: Patch, role: Role): void {
    this.record("CONT_PP", partial);
    if (role.kind === "single") {
      const moreMayCome = this.inputsOnAgenda > 0 || this.grammar.derivable[role.sort.index];
      for (const filler of this.chart.enterPartial(partial, role, moreMayCome)) this.combine(partial, role, filler);
    } else if (role.kind === "each") {
      this.turnTo(this.counts[ruleOf(partial).index]);
      for (const value of asList(role.list(partial))) this.fill(partial, role, value, []);
    } else if (role.stratum <= this.stratum) this.collect(partial, role);
    else this.wait(partial, role);
  }

  private combine(partial: Patch, role: SingleRole, filler: Patch): void {
    if (combinable(partial, role, filler, this.graph)) this.fill(partial, role, filler, [filler]);
    else this.turnTo(this.counts[ruleOf(partial).index]);
  }

  private wait(partial: Patch, role: CollectionRole): void {
    const list = this.waiting.get(role.stratum) ?? [];
    list.push({ partial, role });
    this.waiting.set(role.stratum, list);
  }

  /** With the agenda empty, the member sorts of the lowest waiting stratum are closed. False when none waits. */
  private openNextStratum(): boolean {
    this.stratum = Math.min(...this.waiting.keys());
    if (!this.chosen && this.stratum >= this.grammar.choiceStratum) {
      this.turnTo(undefined);
      const complete = this.patches.filter((patch) => patch.isComplete);
      this.chosen = new Set(this.options.choose?.(complete) ?? complete);
    }
    for (const { partial, role } of this.waiting.get(this.stratum) ?? []) {
      this.record("COLLECT", partial);
      this.collect(partial, role);
    }
    return this.waiting.delete(this.stratum);
  }

  private collect(partial: Patch, role: CollectionRole): void {
    this.turnTo(this.counts[ruleOf(partial).index]);
    for (const members of this.sets(partial, role)) {
      if (members.length >= role.min && members.length <= role.max) this.fill(partial, role, members, members);
    }
  }

  /** Builds the successor of `partial` that has `value` in its next role, if the role's forms accept it. */
  private fill(partial: Patch, role: Role, value: Value, parts: readonly Patch[]): void {
    const counts = this.counts[ruleOf(partial).index];
    this.turnTo(counts);
    counts.attempts++;
    const patch = partial.extend(role, value, parts);
    if (role.accept && !role.accept(patch)) return;
    if (patch.isComplete && this.grammar.pack && !this.comparer.isFirst(patch)) counts.packed++;
    else this.register(patch, counts);
  }

  private register(patch: Patch, counts?: RuleCounts): void {
    if (this.patches.length >= (this.options.maxPatches ?? DEFAULT_MAX_PATCHES)) throw new Halt("max-patches");
    patch.id = this.patches.push(patch);
    const { isComplete, sort } = patch;
    if (counts) counts[isComplete ? "complete" : "partial"]++;
    if (isComplete) this.complete[sort.index].push(patch);
    const isParse = isComplete && sort.metasort === "goal" && patch.nodes.length === this.graph.terminalCount;
    this.record(isParse ? "TO_PARSES" : "TO_AGENDA", patch);
    if (isParse) this.parses.push(patch);
    if (isParse && !this.options.all) throw new Halt("first-parse");
    // A parse takes its turn too: it may fill a role of another goal.
    this.agenda.add(patch);
    if (patch.node) this.tick();
  }

  private patchesOf(sort: Sort): Patch[] {
    return [sort, ...sort.subsorts].flatMap(({ index }) => this.complete[index]).sort((a, b) => a.id - b.id);
  }

  private tick(): void {
    if (performance.now() > this.deadline) throw new Halt("max-time");
  }

  /** A tick that also times the rules. The budget needs the clock read at every attempt anyway. */
  private turnTo(counts: RuleCounts | undefined): void {
    const now = performance.now();
    if (now > this.deadline) throw new Halt("max-time");
    if (counts === this.working) return;
    if (this.working) this.working.milliseconds += now - this.workingSince;
    this.working = counts;
    this.workingSince = now;
  }

  private record(action: Action, patch: Patch): void {
    this.steps?.push(encodeStep(action, patch.id));
  }
}
