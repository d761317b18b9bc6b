import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { SourceFile } from "../../core/parser/grammar/sources";
import type { Report } from "../../core/recognition/report";
import { Jobs } from "../../core/workflow/jobs";
import { inWorker } from "../host/web-workers";
import { useBending } from "../state/bending";
import { shownUnits } from "../state/units";
import { shownModel } from "../state/workflow";
import type { Choices, Planned, PlanRequest, PlanService } from "./messages";

/** They hold for every part, and for the next start. */
export const useChoices = create<Choices>()(persist((): Choices => ({}), { name: "facetree-planning", version: 1 }));

// The flat pattern is laid out as the same shop bends.
useBending.setState({ shop: useChoices.getState().shop });
useChoices.subscribe(({ shop }) => useBending.setState({ shop }));

export interface PlannedPart extends Planned, Pick<PlanRequest, "report" | "units"> {}

// The planner has a worker of its own, without the kernel, so that a slow shop file holds up
// neither reading nor modelling.
const planner = new Jobs<PlanService>(
  inWorker((name) => new Worker(new URL("./worker.ts", import.meta.url), { type: "module", name })),
  { title: "The planner" },
);

async function ask(request: PlanRequest): Promise<PlannedPart> {
  return { ...(await planner.run("plan", request)), report: request.report, units: request.units };
}

/** The confirmed threads of this many parts are kept. */
const MAX_PARTS = 200;

/** Many files are called part.step, and the volume tells them apart. */
const partKey = ({ file, bodies }: Report): string => `${file} ${Math.round(bodies[0]?.volume ?? 0)}`;

export function confirmThreads(report: Report, threads: string[]): void {
  const key = partKey(report);
  const others = Object.entries(useChoices.getState().confirmed ?? {}).filter(([other]) => other !== key);
  useChoices.setState({ confirmed: Object.fromEntries([...others.slice(1 - MAX_PARTS), [key, threads]]) });
}

let last: { request: PlanRequest; result: Promise<PlannedPart> } | undefined;

/** The plan of the shown part. It is made again only when the part or a choice has changed. */
export function planShownPart(choices: Choices = useChoices.getState(), units = shownUnits()): Promise<PlannedPart> {
  const { graph, report } = shownModel() ?? {};
  if (!graph || !report) return Promise.reject(new Error("Open a part first: a shop file is tried out on it."));
  const request = { ...choices, graph, report, units, threads: choices.confirmed?.[partKey(report)] };
  const keys = ["report", "shop", "material", "quantity", "units", "threads"] as const;
  if (!last || keys.some((key) => last?.request[key] !== request[key])) last = { request, result: ask(request) };
  return last.result;
}

/** A shop takes effect only if the shown part can be planned with it. */
export async function adoptShop(shop: SourceFile): Promise<void> {
  await planShownPart({ ...useChoices.getState(), shop });
  useChoices.setState({ shop });
}
