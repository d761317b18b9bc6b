import { create } from "zustand";
import type { SourceFile } from "../../core/parser/grammar/sources";
import type { Money } from "../../core/planning/estimate/edits";
import type { Estimate } from "../../core/planning/estimate/schema";
import { Jobs } from "../../core/workflow/jobs";
import { inWorker } from "../host/web-workers";
import { attempt } from "../state/problem";
import { shownUnits } from "../state/units";
import { shownModel } from "../state/workflow";
import { editEstimate, shownEstimate, useChoices } from "./estimate";
import type { Planned, PlanRequest, PlanService } from "./messages";

export interface PlannedPart extends Planned, PlanRequest {}

/** What the panel shows. The last plan stays while the same part is planned again. */
export const usePlanned = create<{ planned?: PlannedPart; problem?: string; busy: boolean }>(() => ({ busy: true }));

// A planner has a worker of its own, without the kernel, so that a slow shop file holds up
// neither reading nor modelling.
export const newPlanner = () =>
  new Jobs<PlanService>(
    inWorker((name) => new Worker(new URL("./worker.ts", import.meta.url), { type: "module", name })),
    { title: "The planner" },
  );

const planner = newPlanner();

let last: { request: PlanRequest; part: number; result: Promise<PlannedPart> } | undefined;

/** The plan of the shown part. It is made again only when the part, its estimate or the shop has changed. */
export function planShownPart(shop = useChoices.getState().shop, units = shownUnits()): Promise<PlannedPart> {
  const { graph, report } = shownModel() ?? {};
  if (!graph || !report) return Promise.reject(new Error("Open a part first: a shop file is tried out on it."));
  const request = { graph, report, shop, units, estimate: shownEstimate() };
  if (!last || (["report", "shop", "estimate", "units"] as const).some((key) => last?.request[key] !== request[key])) {
    const part = (last?.part ?? 0) + (last?.request.report === report ? 0 : 1);
    last = { request, part, result: planner.run("plan", request, part).then((made) => ({ ...made, ...request })) };
  }
  return last.result;
}

/** A shop takes effect only if the shown part can be planned with it. */
export async function adoptShop(shop: SourceFile): Promise<void> {
  await planShownPart(shop);
  useChoices.setState({ shop });
}

export const NOT_CHANGED = "Nothing was changed";

/** Changes the estimate once the plan has caught up with it, as a change may name the plan's entries. */
export function revise(change: (estimate: Estimate, planned: PlannedPart) => Estimate): Promise<void> {
  const report = shownModel()?.report;
  return attempt(NOT_CHANGED, async () => {
    let planned = await planShownPart();
    while (planned.estimate !== shownEstimate()) planned = await planShownPart();
    if (planned.report !== report || shownModel()?.report !== report)
      throw new Error("The part has changed meanwhile. Make the change again.");
    editEstimate((estimate) => ({ ...change(estimate, planned), shop: planned.plan.shop }));
  });
}

/** Sets some of the estimate's own fields. */
export const decide = (fields: Partial<Estimate>): Promise<void> => revise((estimate) => ({ ...estimate, ...fields }));

export const moneyOf = ({ plan, rates }: PlannedPart): Money => ({
  currency: plan.currency,
  isMoney: (key) => rates.find((rate) => rate.key === key)?.isMoney ?? true,
});
