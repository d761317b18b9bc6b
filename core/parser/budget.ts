import type { ParseResult, RuleCounts } from "./options";

/** If the parser stopped at a budget, a sentence that names the rule which used most of it. */
export function budgetNote({ stop, counts }: Pick<ParseResult, "stop" | "counts">): string | undefined {
  if (stop !== "max-patches" && stop !== "max-time") return undefined;
  const used = (each: RuleCounts): number => (stop === "max-time" ? each.milliseconds : each.partial + each.complete);
  const { rule, partial, complete } = counts.reduce((most, each) => (used(each) > used(most) ? each : most));
  const patches = partial + complete;
  return `The busiest was ${rule.title} at ${rule.place.file}:${rule.place.line}, with ${patches} ${patches === 1 ? "patch" : "patches"}.`;
}
