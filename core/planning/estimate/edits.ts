// The estimator's edits. Each gives a new estimate.
import type { FeatureReport, Report } from "../../recognition/report";
import type { Blank, Operation } from "../plan";
import { type Decision, partNames } from "../revision";
import type { Anchors } from "./anchors";
import { matchRequirements } from "./matching";
import type { Added, Change, Estimate, SavedRequirement } from "./schema";

export type Asked = Omit<SavedRequirement, "feature">;
export type OperationEdit = Pick<Change, "tool" | "minutes" | "dropped">;

const unlessEmpty = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);
const hasAny = (...values: unknown[]): boolean => values.some((value) => value !== undefined);

/** What is asked of each feature, by its id. In an assembly the features are those of the parts' first instances. */
export function askedOf(estimate: Estimate, anchors: Anchors): Map<string, Asked & { entry: number }> {
  const matches = matchRequirements(estimate.requirements ?? [], anchors);
  return new Map(matches.flatMap(({ feature, saved, entry }) => (feature ? [[feature, { ...saved, entry }]] : [])));
}

/** A field of `asked` that is there but undefined is taken back. */
export function withRequirement(
  estimate: Estimate,
  anchors: Anchors,
  features: readonly FeatureReport[],
  asked: Asked,
): Estimate {
  const known = askedOf(estimate, anchors);
  const entries = [...(estimate.requirements ?? [])];
  for (const feature of new Set(features.map((each) => anchors.original(each)))) {
    const at = known.get(feature.id)?.entry ?? entries.length;
    entries[at] = { ...entries[at], feature: anchors.of(feature), ...asked };
  }
  const kept = entries.filter(({ thread, fit, finish, machined }) => hasAny(thread, fit, finish, machined));
  return { ...estimate, requirements: unlessEmpty(kept) };
}

/** The name that an entry gives its part. In a file of one part it needs none. */
export function partOf(report: Report, body: number): string | undefined {
  const names = partNames(report);
  return names.size > 1 ? names.get(body) : undefined;
}

/** The operations are of the blank's body, and of a plan that was made from this estimate with `choices`. */
export function withChange(
  estimate: Estimate,
  { anchors, report, blank }: { anchors: Anchors; report: Report; blank: Blank },
  operations: readonly Operation[],
  edit: OperationEdit,
): Estimate {
  const features = new Map(report.features.map((feature) => [feature.id, feature]));
  const entries = [...(estimate.changes ?? [])];
  for (const { feature: id, operation, name, turn, changed } of operations) {
    if (!turn) throw new Error("The plan was made without choices, so its operations cannot be changed.");
    const feature = features.get(id ?? "");
    const place = feature ? { feature: anchors.of(feature) } : { part: partOf(report, blank.body), blank: blank.size };
    const at = changed?.entry ?? entries.length;
    entries[at] = { ...entries[at], ...place, operation, name, turn, ...edit };
  }
  const kept = entries.filter(({ tool, minutes, dropped }) => hasAny(tool, minutes, dropped));
  return { ...estimate, changes: unlessEmpty(kept) };
}

/** An estimate has one currency. Its sums in another are given up when the first sum in a new one is entered. */
function inCurrency(estimate: Estimate, currency: string, isMoney: (key: string) => boolean): Estimate {
  if ((estimate.currency ?? currency) === currency) return { ...estimate, currency };
  const rates = Object.fromEntries(Object.entries(estimate.rates ?? {}).filter(([key]) => !isMoney(key)));
  return { ...estimate, currency, rates, added: undefined };
}

export interface Money {
  currency: string;
  isMoney(key: string): boolean;
}

/** Without a value, the shop's own figure holds again. */
export function withRate(estimate: Estimate, key: string, value: number | undefined, money: Money): Estimate {
  const own =
    value !== undefined && money.isMoney(key) ? inCurrency(estimate, money.currency, money.isMoney) : estimate;
  const others = Object.entries(own.rates ?? {}).filter(([other]) => other !== key);
  const rates = unlessEmpty(value === undefined ? others : [...others, [key, value]]);
  return { ...own, rates: rates && Object.fromEntries(rates) };
}

/** Adds the work, or puts it in the place of an entry. */
export function withAdded(estimate: Estimate, work: Added, money: Money, entry?: number): Estimate {
  const own = inCurrency(estimate, money.currency, money.isMoney);
  const added = [...(own.added ?? [])];
  added[Math.min(entry ?? added.length, added.length)] = work;
  return { ...own, added };
}

/** Without a material, the parts are of the estimate's again. */
export function withPartMaterial(estimate: Estimate, parts: readonly string[], material?: string): Estimate {
  const others = (estimate.materials ?? []).filter(({ part }) => !parts.includes(part));
  return {
    ...estimate,
    materials: unlessEmpty([...others, ...(material ? parts.map((part) => ({ part, material })) : [])]),
  };
}

/** Takes decisions back, whether they are applied or lost. */
export function withoutDecisions(
  estimate: Estimate,
  decisions: readonly Pick<Decision, "kind" | "entries">[],
): Estimate {
  const entriesOf = (...kinds: Decision["kind"][]) =>
    new Set(decisions.flatMap(({ kind, entries }) => (kinds.includes(kind) ? entries : [])));
  const without = <Item>(items: Item[] | undefined, gone: Set<number | string>) =>
    unlessEmpty((items ?? []).filter((_, entry) => !gone.has(entry)));
  const goneRates = entriesOf("rate");
  const rates = unlessEmpty(Object.entries(estimate.rates ?? {}).filter(([key]) => !goneRates.has(key)));
  return {
    ...estimate,
    ...Object.fromEntries([...entriesOf("choice")].map((field) => [field, undefined])),
    rates: rates && Object.fromEntries(rates),
    requirements: without(estimate.requirements, entriesOf("requirement")),
    changes: without(estimate.changes, entriesOf("change", "dropped")),
    added: without(estimate.added, entriesOf("added")),
    materials: without(estimate.materials, entriesOf("partMaterial")),
    omitted: without(estimate.omitted, entriesOf("omitted")),
  };
}
