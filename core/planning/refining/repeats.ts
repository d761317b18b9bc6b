import { IN_PLACE } from "../../geometry/placement";
import { negate } from "../../geometry/vector";
import { bodyGraphs, type Carry, carrying } from "../../recognition/repeats";
import type { Report } from "../../recognition/report";
import type { FaceGraph } from "../../tecrep/graph";
import { groupBy, remembered } from "../maps";
import type { PlanOptions, Requirement } from "../options";
import type { Plan, Setup } from "../plan";
import { directionInWords, rounded } from "../wording";

const SEVERITIES = ["error", "warning", "note"];

type PlanAlone = (graph: FaceGraph, report: Report, options: PlanOptions) => Plan;

/** The options, with what they say of any instance of a part said of its first. */
function forOriginals({ bodies, features }: Report, options: PlanOptions): PlanOptions {
  const featuresOf = groupBy(features, ({ body }) => body);
  const originals = new Map(bodies.map(({ id, repeats = id }) => [id, repeats]));
  const twins = new Map(
    [...originals].flatMap(([body, original]) =>
      (featuresOf.get(body) ?? []).map(({ id }, i) => [id, featuresOf.get(original)?.[i]?.id]),
    ),
  );
  const twinOf = (id: string): string => twins.get(id) ?? id;
  const requirements = new Map<string, Requirement>();
  for (const [id, asked] of Object.entries(options.requirements ?? {}))
    requirements.set(twinOf(id), { ...requirements.get(twinOf(id)), ...asked });
  const { stock, tools } = options;
  return {
    ...options,
    requirements: Object.fromEntries(requirements),
    stock: stock?.form === "supplied" ? { ...stock, machined: stock.machined.map(twinOf) } : stock,
    tools: tools?.map((change) => ({
      ...change,
      body: originals.get(change.body) ?? change.body,
      feature: change.feature && twinOf(change.feature),
    })),
  };
}

/** A setup is named after the side that its tools come from. */
const renamed = (setup: Setup, from: Setup): Setup => ({
  ...setup,
  name: setup.name.replace(directionInWords(negate(from.direction)), directionInWords(negate(setup.direction))),
});

/**
 * Plans a body that is placed many times once, as one batch, and gives each repeat that plan in its own place. `whole`
 * is an empty plan, which is filled.
 */
export function planOnceForEachPart(
  graph: FaceGraph,
  report: Report,
  options: PlanOptions,
  whole: Plan,
  planAlone: PlanAlone,
): Plan {
  const shared = forOriginals(report, options);
  const features = groupBy(report.features, ({ body }) => body);
  const faces = groupBy(report.faces, ({ body }) => body);
  const instances = groupBy(report.bodies, ({ id, repeats }) => repeats ?? id);
  const repeats = new Map(graph.repeats?.map((repeat) => [repeat.body, repeat]));
  const firstFeature = (body: number) => Number(features.get(body)?.[0].id.slice(1) ?? 0);
  const plans = new Map<number, { plan: Plan; carried: (carry: Carry) => Plan }>();
  for (const body of report.bodies) {
    const [original, alone] = [body.repeats ?? body.id, bodyGraphs(graph).get(body.id)];
    const count = instances.get(original)?.length ?? 1;
    const { plan, carried } = remembered(plans, original, () => {
      const own = { ...report, bodies: [body], features: features.get(body.id) ?? [], faces: faces.get(body.id) ?? [] };
      const made = planAlone(alone ?? graph, own, { ...shared, quantity: whole.quantity * count });
      whole.refused.push(...made.refused);
      return { plan: made, carried: carrying(made) };
    });
    const { faceShift = 0, motion = IN_PLACE } = (body.repeats && repeats.get(body.id)) || {};
    const own = carried({
      body: body.id,
      faceShift,
      motion,
      featureShift: firstFeature(body.id) - firstFeature(original),
    });
    const [blank] = own.blanks;
    const preparation = blank.preparation.map((setup, i) => renamed(setup, plan.blanks[0].preparation[i]));
    whole.blanks.push({ ...blank, preparation, ...(body.repeats ? { repeats: original } : { count }) });
    whole.setups.push(...own.setups.map((setup, i) => renamed(setup, plan.setups[i])));
    whole.indirect.push(...own.indirect);
    whole.unplanned.push(...own.unplanned);
    whole.findings.push(...own.findings);
    for (const kind of ["cutting", "toolChanges", "handling", "total"] as const)
      whole.minutes[kind] = rounded(whole.minutes[kind] + plan.minutes[kind]);
    for (const kind of ["material", "machining", "total"] as const)
      whole.cost[kind] = rounded(whole.cost[kind] + plan.cost[kind], 2);
  }
  whole.findings.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
  return whole;
}
