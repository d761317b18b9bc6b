import type { Report } from "../../recognition/report";
import type { FaceGraph } from "../../tecrep/graph";
import { definedIn, remembered } from "../maps";
import type { PlanOptions } from "../options";
import type { Operation, Plan, ToolChange } from "../plan";
import { planPart } from "../planner/planner";
import type { AddedWork, Decision } from "../revision";
import type { Shop } from "../shop/shop";
import { rounded } from "../wording";
import { Anchors } from "./anchors";
import { choicesIn } from "./choices";
import { addedInWords, changeDecisions, requirementDecisions } from "./decisions";
import { askedThreads, guessesLeft } from "./guesses";
import { bodyFinder, type ChangeMatch, matchChanges, matchRequirements, PART_GONE } from "./matching";
import { joined, partDecisions } from "./parts";
import { machinesOf, ratesOf, ratesUsed, withRates } from "./rates";
import { type Fate, revised } from "./revising";
import type { Estimate } from "./schema";
import { counterparts, kindOf, operationsOf, turnsOf } from "./turns";

export type Planner = typeof planPart;

/** Why the estimate's sums of money do not hold in this shop, if they do not. */
const otherCurrency = ({ currency }: Estimate, shop: Shop): string | undefined =>
  currency !== undefined && currency !== shop.currency
    ? `It is in ${currency}, and this shop reckons in ${shop.currency}.`
    : undefined;

function rateDecisions(estimate: Estimate, shop: Shop): Decision[] {
  const known = new Map(ratesOf(shop).map((rate) => [rate.key, rate]));
  return Object.entries(estimate.rates ?? {}).map(([key, value]) => {
    const rate = known.get(key);
    const lost = rate ? rate.isMoney && otherCurrency(estimate, shop) : "This shop has no such figure.";
    const text = `${rate?.name ?? key}: ${value}${rate && !lost ? `${rate.unit === "%" ? "" : " "}${rate.unit} in place of ${rate.value}` : ""}`;
    return { kind: "rate", text, lost: lost || undefined, features: [], entries: [key] };
  });
}

function addedWork(estimate: Estimate, report: Report, shop: Shop): { decision: Decision; work?: AddedWork }[] {
  const bodyOf = bodyFinder(report);
  return (estimate.added ?? []).map((added, entry) => {
    const body = bodyOf(added.part);
    const lost = body === undefined ? PART_GONE : otherCurrency(estimate, shop);
    const text = addedInWords(added, estimate.currency ?? shop.currency);
    const decision: Decision = { kind: "added", text, lost, body, features: [], entries: [entry] };
    if (body === undefined || lost) return { decision };
    const work = { entry, body, name: added.name };
    if (added.kind === "outside")
      return {
        decision,
        work: { ...work, isOutside: true, minutes: 0, costs: { batch: added.lot, piece: added.piece } },
      };
    const [batch, piece] = [added.settingUp, added.minutes].map((minutes) => rounded((minutes * added.rate) / 60));
    return { decision, work: { ...work, isOutside: false, minutes: added.minutes, costs: { batch, piece } } };
  });
}

/** Plans again with the estimator's tools. A change whose tool the planner refuses is marked as lost. */
function withTools(base: Plan, matches: ChangeMatch[], plan: (tools: ToolChange[]) => Plan): Plan {
  const asked = matches.flatMap((match) => {
    const { operation, body, saved } = match;
    if (!operation || body === undefined || !saved.tool || saved.dropped) return [];
    const kin = base.setups
      .flatMap((setup) => (setup.body === body ? setup.operations : []))
      .filter((other) => kindOf(other) === kindOf(operation));
    const { feature, operation: type } = operation;
    return { match, change: { body, feature, operation: type, nth: kin.indexOf(operation), tool: saved.tool } };
  });
  if (asked.length === 0) return base;
  const retooled = plan(asked.map(({ change }) => change));
  const keyOf = (change: ToolChange) => `${change.body} ${kindOf(change)} ${change.nth}`;
  const reasons = new Map(retooled.refused.map(({ change, reason }) => [keyOf(change), reason]));
  for (const { match, change } of asked) match.lost = reasons.get(keyOf(change));
  return retooled;
}

/** In the order of the retooled plan. A change to an operation that another tool has done away with is marked as lost. */
function fatesOf(base: Plan, retooled: Plan, body: number, matches: ChangeMatch[], withTurns: boolean): Fate[] {
  const [before, after] = [operationsOf(base, body), operationsOf(retooled, body)];
  const [turns, pairs] = [withTurns ? turnsOf(before) : undefined, counterparts(before, after)];
  const applied = new Map(matches.flatMap((match) => (match.lost ? [] : [[match.operation, match]])));
  const fates = new Map<Operation, Fate>();
  for (const operation of before) {
    const [turn, match, now] = [turns?.get(operation), applied.get(operation), pairs.get(operation)];
    if (match && !now) match.lost = "With your tools the plan no longer has this operation.";
    if (!now) continue;
    const { tool, minutes, dropped } = match?.saved ?? {};
    const planned = { tool: tool && operation.tool.name, minutes: minutes === undefined ? minutes : operation.minutes };
    const changed = match && definedIn({ entry: match.entry, ...planned });
    fates.set(now, definedIn({ turn, changed, minutes, isDropped: dropped }));
  }
  return after.map((operation) => fates.get(operation) ?? {});
}

function withoutSolids(plan: Plan): Plan {
  const setups = plan.setups.map((setup) => ({
    ...setup,
    operations: setup.operations.map(({ removes: _, ...operation }) => operation),
  }));
  return { ...plan, setups, blanks: plan.blanks.map(({ volume: _, ...blank }) => blank) };
}

/**
 * The plan of a part with all that the estimator has decided. An entry that no longer fits the part, the plan or the
 * shop is left out, and stands in the plan's `revision` with the reason. `given` overrides the estimate.
 */
export function estimatedPlan(
  { graph, report }: { graph: FaceGraph; report: Report },
  shop: Shop,
  estimate: Estimate,
  given: PlanOptions = {},
  planner: Planner = planPart,
): Plan {
  const anchors = new Anchors(graph, report);
  const required = matchRequirements(estimate.requirements ?? [], anchors);
  const decisions = rateDecisions(estimate, shop);
  const rates = decisions.flatMap(({ lost, entries: [key] }) => (lost ? [] : [[key, estimate.rates?.[key]]]));
  const ownShop = withRates(shop, Object.fromEntries(rates));
  const choice = choicesIn(estimate, shop, required);
  const own = choice.options;
  decisions.unshift(...choice.decisions);
  // The waste of a dropped operation is measured on the solids.
  const volumes = given.volumes || estimate.changes?.some(({ dropped }) => dropped);
  const requirements = { ...own.requirements, ...given.requirements };
  const options: PlanOptions = { ...own, ...definedIn(given), requirements, volumes };
  const { units = "mm", choices = false } = options;

  const parts = partDecisions(estimate, report, shop);
  const plan = (tools?: ToolChange[]): Plan => {
    const planIn = (material?: string) => planner(graph, report, ownShop, { ...options, material, tools });
    const usual = planIn(options.material);
    if (parts.omitted.length + parts.materials.length === 0) return usual;
    const plans = new Map([[usual.material.id, usual]]);
    const others = new Map(parts.materials.map(({ body, id }) => [body, remembered(plans, id, () => planIn(id))]));
    const planOf = (body: number) => (parts.omitted.includes(body) ? undefined : (others.get(body) ?? usual));
    return joined([...plans.values()], report, planOf);
  };

  const base = plan();
  // The changes to a part that is left out wait for it to come back.
  const matches = matchChanges(estimate.changes ?? [], base, report, anchors).filter(
    ({ body = 0 }) => !parts.omitted.includes(body),
  );
  const retooled = withTools(base, matches, plan);
  const firsts = base.blanks.filter(({ repeats }) => repeats === undefined);
  const fates = new Map(firsts.map(({ body }) => [body, fatesOf(base, retooled, body, matches, choices)]));
  const supplied = new Set(base.indirect.flatMap(({ feature, supplied }) => (supplied ? feature : [])));
  for (const match of estimate.stock === "supplied" ? required : [])
    if (supplied.has(match.feature ?? "")) match.lost = "The feature is left as supplied: mark it for machining.";
  const added = addedWork(estimate, report, shop).filter(({ decision: { body = 0 } }) => !parts.omitted.includes(body));
  decisions.push(
    ...requirementDecisions(required, estimate.stock === "supplied", report, units),
    ...changeDecisions(matches, report, units),
    ...added.map(({ decision }) => decision),
    ...parts.decisions,
  );
  const work = added.flatMap(({ work }) => work ?? []);
  const made = decisions.length > 0 || choices ? revised(retooled, fates, work, machinesOf(ownShop)) : retooled;
  const { omitted, materials } = parts;
  const used = ratesUsed(ratesOf(ownShop), made, materials).filter(
    ({ isMoney, machines, material }) => isMoney && (machines ?? material),
  );
  const revision = {
    decisions,
    added: work,
    omitted,
    materials,
    rates: used.map(({ name, value, unit }) => ({ name, value, unit })),
  };
  const threads = guessesLeft(made, askedThreads(requirements, report, anchors));
  return { ...(volumes && !given.volumes ? withoutSolids(made) : made), threads, revision };
}
