import type { Random } from "../../geometry/random";
import type { Weights } from "./heuristic";

export interface Scored {
  weights: Weights;
  /** Lower is better. */
  cost: number;
}

const ELITE = 2;
const TOURNAMENT = 3;
const MUTATIONS = 2.5;

/** Roughly normal, with a deviation of 1. */
const jitter = (random: Random): number => 2 * (random.next() + random.next() + random.next() - 1.5);

/** Fills a first generation up with strangers and with mutants of the guesses. */
export function founders(guesses: Weights[], scales: Weights, count: number, random: Random): Weights[] {
  const stranger = (): Weights => scales.map((scale) => Math.round(scale * jitter(random)));
  const others = Array.from({ length: Math.max(0, count - guesses.length) }, (_, index) =>
    index % 2 ? stranger() : mutated(random.pick(guesses), scales, random),
  );
  return [...guesses, ...others];
}

/** The best live on. The others are children of tournament winners, by uniform crossing over and mutation. */
export function offspring(ranked: readonly Scored[], scales: Weights, random: Random): Weights[] {
  const parent = (): Weights =>
    ranked[Math.min(...Array.from({ length: TOURNAMENT }, () => random.integer(0, ranked.length - 1)))].weights;
  return ranked.map(({ weights }, place) => {
    if (place < ELITE) return weights;
    const [mother, father] = [parent(), parent()];
    const child = mother.map((weight, index) => (random.chance(0.5) ? weight : father[index]));
    return mutated(child, scales, random);
  });
}

function mutated(weights: Weights, scales: Weights, random: Random): Weights {
  return weights.map((weight, index) => {
    if (!random.chance(MUTATIONS / weights.length)) return weight;
    if (random.chance(0.15)) return 0;
    return Math.round(weight + jitter(random) * (scales[index] + Math.abs(weight) / 2));
  });
}
