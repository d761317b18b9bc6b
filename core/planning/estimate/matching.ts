// Sets an estimate's entries against the part as it is now. Each either finds its place, or gets the reason why not.
import type { Report } from "../../recognition/report";
import { groupBy, remembered } from "../maps";
import type { Operation, Plan } from "../plan";
import { partNames } from "../revision";
import type { Anchors } from "./anchors";
import type { Change, SavedRequirement } from "./schema";
import { kindOf, operationAt, operationsOf } from "./turns";

const FEATURE_GONE = "The part no longer has this feature, or it has another size or place.";
export const PART_GONE = "The file no longer has this part.";

/** Gives the body of a part's name. An entry without a name was made while the file had one part. */
export function bodyFinder(report: Report): (part: string | undefined) => number | undefined {
  const bodies = new Map([...partNames(report)].map(([body, name]) => [name, body]));
  return (part) => (part !== undefined ? bodies.get(part) : bodies.size === 1 ? [...bodies.values()][0] : undefined);
}

export interface Match<Entry> {
  entry: number;
  saved: Entry;
  body?: number;
  feature?: string;
  lost?: string;
}

export function matchRequirements(saved: readonly SavedRequirement[], anchors: Anchors): Match<SavedRequirement>[] {
  const taken = new Set<string>();
  return saved.map((requirement, entry) => {
    const { id, body } = anchors.find(requirement.feature)?.feature ?? {};
    if (id === undefined || taken.has(id)) return { entry, saved: requirement, lost: FEATURE_GONE };
    taken.add(id);
    return { entry, saved: requirement, body, feature: id };
  });
}

export interface ChangeMatch extends Match<Change> {
  /** In the plan without any change. */
  operation?: Operation;
}

export function matchChanges(changes: readonly Change[], plan: Plan, report: Report, anchors: Anchors): ChangeMatch[] {
  const bodyOf = bodyFinder(report);
  const kinds = new Map<number, Map<string, Operation[]>>();
  const taken = new Set<Operation>();
  return changes.map((saved, entry) => {
    const found = saved.feature && anchors.find(saved.feature);
    const body = saved.feature ? found?.feature.body : bodyOf(saved.part);
    if (body === undefined) return { entry, saved, lost: saved.feature ? FEATURE_GONE : PART_GONE };
    const match = { entry, saved, body, feature: found?.feature.id };
    const isTimed = saved.minutes !== undefined && !saved.dropped;
    if (isTimed && saved.blank && saved.blank.join() !== plan.blanks.find((blank) => blank.body === body)?.size.join())
      return { ...match, lost: "The blank has another size now, so the time may not hold." };
    if (isTimed && found?.isResized)
      return { ...match, lost: "The feature has another depth or length now, so the time may not hold." };
    const kin = remembered(kinds, body, () => groupBy(operationsOf(plan, body), kindOf));
    const operation = operationAt(saved.turn, kin.get(kindOf({ ...saved, feature: match.feature ?? null })) ?? []);
    if (!operation || taken.has(operation)) return { ...match, lost: "The plan no longer has this operation." };
    taken.add(operation);
    return { ...match, operation };
  });
}
