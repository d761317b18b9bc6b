import { stateOf } from "../../parser/grammar/builtins";
import type { Grammar, ParseState } from "../../parser/model";
import type { Patch } from "../../parser/patch";

interface Indicator {
  form: string;
  /** The size of a typical weight. Counts that grow large get small ones. */
  scale: number;
  read(patch: Patch, state: ParseState): number;
}

const INDICATORS = {
  size: { form: "(patch--size patch)", scale: 1000, read: (patch) => patch.nodes.length },
  depth: { form: "(patch--depth patch)", scale: 500, read: (patch) => patch.depth },
  filled: { form: "(patch--filled patch)", scale: 1000, read: (patch) => patch.filled },
  missing: {
    form: "(patch--missing patch)",
    scale: 1000,
    read: ({ rule, filled }) => (rule ? rule.roles.length - filled : 0),
  },
  tiepoints: {
    form: "(patch--tiepoints patch)",
    scale: 200,
    read: (patch, { graph }) => graph.adjacency().tiepoints(patch.nodes).length,
  },
  age: { form: "(patch--id patch)", scale: 5, read: (patch) => patch.id },
  input: { form: "(if (patch--rule patch) 0 1)", scale: 30_000, read: (patch) => (patch.rule ? 0 : 1) },
  single: {
    form: "(if (= (patch--size patch) 1) 1 0)",
    scale: 30_000,
    read: (patch) => (patch.nodes.length === 1 ? 1 : 0),
  },
} satisfies Record<string, Indicator>;

const SORT_SCALE = 3000;
const GENERAL: readonly Indicator[] = Object.values(INDICATORS);

/**
 * A priority is a weighted sum of indicators, plus a bonus for the patch's sort: one when it is complete, another
 * while it is partial. The weights are whole numbers, so that Lisp arrives at exactly the same sums.
 */
export type Weights = readonly number[];

export class HeuristicSpace {
  /** The size of a typical weight, for each in turn. */
  readonly scales: number[];
  /** The weights of the indicators come first, and then the bonuses. */
  readonly generalCount = GENERAL.length;

  /** `sorts` are the names of those that get bonuses. */
  constructor(private readonly sorts: readonly string[]) {
    this.scales = [...GENERAL.map(({ scale }) => scale), ...sorts.flatMap(() => [SORT_SCALE, SORT_SCALE])];
  }

  /** Heuristics that a person would try first. Each is given in units of its scales. */
  get firstGuesses(): Weights[] {
    const guesses: Partial<Record<keyof typeof INDICATORS, number>>[] = [
      {},
      { age: 1 },
      { age: 1, input: 30 },
      { size: 1 },
      { size: 1, input: 30 },
      { size: 2, age: 0.2, input: 30 },
      { size: 1, single: 30 },
      { size: 2, age: 0.2, single: 30 },
      { size: 1, missing: 1, single: 30 },
      { size: 1, depth: -1, missing: -1, input: 30 },
    ];
    return guesses.map((guess) => {
      const given = new Map(Object.entries(guess));
      const names = Object.keys(INDICATORS);
      return this.scales.map((scale, index) => Math.round(scale * (given.get(names[index]) ?? 0)));
    });
  }

  strategy(weights: Weights, grammar: Grammar): (patch: Patch) => number {
    const used = GENERAL.map(({ read }, index) => ({ read, weight: weights[index] })).filter(({ weight }) => weight);
    const bonuses = grammar.sorts.all.map(({ name }) => this.bonusesOf(weights, name));
    return (patch) => {
      const state = stateOf(grammar.running);
      let priority = bonuses[patch.sort.index][patch.isComplete ? 0 : 1];
      for (const { read, weight } of used) priority += weight * read(patch, state);
      return priority;
    };
  }

  /** The same heuristic as the Lisp function `learned`. */
  lisp(weights: Weights): string {
    const terms = GENERAL.flatMap(({ form }, index) => (weights[index] ? `(* ${weights[index]} ${form})` : []));
    const cases = this.sorts.flatMap((name) => {
      const [complete, partial] = this.bonusesOf(weights, name);
      return complete || partial ? `((${name}) (if (patch--complete patch) ${complete} ${partial}))` : [];
    });
    if (cases.length > 0) terms.push(`(case (patch--sort patch)\n       ${[...cases, "(t 0)"].join("\n       ")})`);
    return `(defun learned (patch)\n  ${terms.length > 0 ? `(+ ${terms.join("\n     ")})` : "0"})`;
  }

  private bonusesOf(weights: Weights, sort: string): Weights {
    const position = this.sorts.indexOf(sort);
    return position < 0 ? [0, 0] : weights.slice(GENERAL.length + 2 * position, GENERAL.length + 2 * position + 2);
  }
}
