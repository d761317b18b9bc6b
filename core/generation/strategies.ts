import type { Random } from "../geometry/random";
import type { Rule } from "./grammar";

export interface Strategy {
  hint: string;
  /** Among rules whose context fits and that have not failed here yet. There are at least two. */
  choose(rules: readonly Rule[], random: Random): Rule;
}

const best = (rules: readonly Rule[], score: (rule: Rule) => number) =>
  rules.reduce((winner, rule) => (score(rule) > score(winner) ? rule : winner));

export const DEFAULT_STRATEGY = "probability";

export const STRATEGIES: Record<string, Strategy> = {
  probability: {
    hint: "At random, by the rules' probabilities",
    choose(rules, random) {
      const possible = rules.filter(({ probability }) => probability > 0);
      return possible.length > 0 ? random.pick(possible, ({ probability }) => probability) : rules[0];
    },
  },
  uniform: { hint: "At random, each rule as likely as the next", choose: (rules, random) => random.pick(rules) },
  likeliest: {
    hint: "The rule of the highest probability",
    choose: (rules) => best(rules, (rule) => rule.probability),
  },
  first: { hint: "The first rule in the file", choose: (rules) => rules[0] },
  shortest: { hint: "The rule that can end soonest", choose: (rules) => best(rules, (rule) => -rule.leastSize) },
};
