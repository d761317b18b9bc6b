import { Random } from "../../geometry/random";
import { InputError } from "../../input/errors";
import type { Strategy } from "../../parser/agenda";
import { budgetNote } from "../../parser/budget";
import type { ParseResult } from "../../parser/options";
import { parse } from "../../parser/parse";
import { choiceFor, type Specimen } from "../specimen";
import { founders, offspring, type Scored } from "./evolve";
import { HeuristicSpace, type Weights } from "./heuristic";

export interface TuneOptions {
  seed?: number;
  generations?: number;
  population?: number;
  /** The most patches that one parse may make. */
  maxPatches?: number;
  onProgress?(progress: TuneProgress): void;
}

export interface TuneProgress {
  generation: number;
  generations: number;
  /** Of the best heuristic so far, on all the examples together. */
  patches: number;
}

/** The patches up to the first parse. If `parsed` is false, the budget ran out after that many. */
export interface Effort {
  patches: number;
  parsed: boolean;
}

export interface Tuning {
  /** The function `learned`, with a comment. */
  lisp: string;
  generations: number;
  examples: { name: string; breadth: Effort; random: Effort; learned: Effort }[];
  /** Examples that have no parse at all, and so teach nothing. */
  skipped: string[];
  /** Whether it is markedly better than breadth first on some example. */
  gains: boolean;
}

/** The search ends after this many generations without a better heuristic. */
const PATIENCE = 8;
/** A trial is given up once it has taken this many times the fewest patches seen for its example. */
const SLACK = 4;

export function toFirstParse({ grammar, input, onFault }: Specimen, strategy: Strategy, maxPatches: number, seed = 1) {
  const { graph, context } = input();
  return parse(grammar, graph, { strategy, maxPatches, seed, context, onFault, choose: choiceFor(grammar) });
}

const effortOf = ({ patches, parses }: ParseResult): Effort => ({ patches: patches.length, parsed: parses.length > 0 });

/** Searches for the agenda heuristic that reaches a first parse with the fewest patches (Mauss 1992, section 5.2). */
export function tune(given: readonly Specimen[], options: TuneOptions = {}): Tuning {
  const { seed = 1, generations = 30, population = 32, maxPatches = 50_000 } = options;
  const { specimens, baselines, sorts, skipped, overrun } = survey(given, maxPatches, seed);
  const space = new HeuristicSpace(sorts);
  const judge = new Judge(specimens, space, maxPatches, baselines);
  const random = new Random(seed);
  let ranked = judge.rank(founders(space.firstGuesses, space.scales, population, random));
  const orderMatters = ranked.some(({ cost }) => cost !== ranked[0].cost) || overrun !== undefined;
  let generation = 1;
  for (let improved = 1; orderMatters && generation < Math.min(generations, improved + PATIENCE); ) {
    options.onProgress?.({ generation, generations, patches: judge.patchesOf(ranked[0].weights) });
    const record = ranked[0].cost;
    ranked = judge.rank(offspring(ranked, space.scales, random));
    generation++;
    if (ranked[0].cost < record) improved = generation;
  }

  const weights = judge.simplified(ranked[0]);
  const examples = specimens.map((specimen, index) => ({
    name: specimen.name,
    ...baselines[index],
    learned: effortOf(toFirstParse(specimen, space.strategy(weights, specimen.grammar), maxPatches)),
  }));
  if (!examples.some(({ learned }) => learned.parsed)) {
    const reason = `no heuristic reached a parse within ${maxPatches} patches; give smaller examples. ${overrun ?? ""}`;
    throw new InputError("no-parse", { file: specimens[0].name }, reason.trim());
  }
  const gains = examples.some(
    ({ breadth, learned }) => learned.parsed && (!breadth.parsed || learned.patches < 0.95 * breadth.patches),
  );
  const comment = `;; Learned with seed ${seed}. The patch with the highest number is taken from the agenda first.`;
  return { lisp: `${comment}\n${space.lisp(weights)}`, generations: generation, examples, skipped, gains };
}

/** Runs the plain strategies, which also shows which examples can be parsed and which sorts arise. */
function survey(given: readonly Specimen[], maxPatches: number, seed: number) {
  const sorts = new Set<string>();
  const skipped: string[] = [];
  const baselines: { breadth: Effort; random: Effort }[] = [];
  let overrun: string | undefined;
  const specimens = given.filter((specimen) => {
    const breadth = toFirstParse(specimen, "breadth", maxPatches);
    if (breadth.stop === "exhausted") return !skipped.push(specimen.name);
    const random = toFirstParse(specimen, "random", maxPatches, seed);
    for (const { patches } of [breadth, random]) for (const { sort } of patches) sorts.add(sort.name);
    overrun ??= budgetNote(breadth);
    return baselines.push({ breadth: effortOf(breadth), random: effortOf(random) });
  });
  if (specimens.length === 0) {
    const reason = `the grammar has no parse for ${skipped.length > 1 ? "any of the examples" : "it"}, so there is nothing to learn`;
    throw new InputError("no-parse", { file: skipped[0] ?? "examples" }, reason);
  }
  return { specimens, baselines, sorts: [...sorts].sort(), skipped, overrun };
}

/** Costs are logarithms of patch counts, so that a large example does not outvote the small ones. */
class Judge {
  private readonly verdicts = new Map<string, { cost: number; patches: number }>();
  /** For each example, the fewest patches that have led to a parse. */
  private readonly records: number[];

  constructor(
    private readonly specimens: readonly Specimen[],
    private readonly space: HeuristicSpace,
    private readonly maxPatches: number,
    baselines: { breadth: Effort; random: Effort }[],
  ) {
    this.records = baselines.map(({ breadth, random }) => Math.min(breadth.patches, random.patches));
  }

  rank(generation: readonly Weights[]): Scored[] {
    return generation.map((weights) => ({ weights, cost: this.verdict(weights).cost })).sort((a, b) => a.cost - b.cost);
  }

  patchesOf(weights: Weights): number {
    return this.verdict(weights).patches;
  }

  /** Drops the bonuses that do no good: they are noise that could mislead on other graphs. */
  simplified({ weights, cost }: Scored): Weights {
    return weights.reduceRight<Weights>((kept, weight, index) => {
      if (weight === 0 || index < this.space.generalCount) return kept;
      const without = kept.map((other, position) => (position === index ? 0 : other));
      return this.verdict(without).cost <= cost + 0.01 ? without : kept;
    }, weights);
  }

  private verdict(weights: Weights): { cost: number; patches: number } {
    const known = this.verdicts.get(weights.join());
    if (known) return known;
    const verdict = { cost: 0, patches: 0 };
    this.specimens.forEach((specimen, index) => {
      const budget = Math.min(this.maxPatches, SLACK * this.records[index]);
      const { patches, parses } = toFirstParse(specimen, this.space.strategy(weights, specimen.grammar), budget);
      if (parses.length > 0) this.records[index] = Math.min(this.records[index], patches.length);
      // Among trials that fail, the one that built the largest patch came nearest.
      const largest = patches.reduce((most, { nodes }) => Math.max(most, nodes.length), 1);
      const cost = parses.length > 0 ? Math.log(patches.length) : Math.log(this.maxPatches) + 1 + 1 / largest;
      verdict.cost += cost / this.specimens.length;
      verdict.patches += patches.length;
    });
    this.verdicts.set(weights.join(), verdict);
    return verdict;
  }
}
