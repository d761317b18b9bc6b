import { InputError } from "../../input/errors";
import type { Report } from "../../recognition/report";
import { splitBodies } from "../../recognition/shape/body";
import { flatPatternOf } from "../../sheet/flat/unfold";
import type { FaceGraph } from "../../tecrep/graph";
import type { PlanOptions } from "../options";
import { type Minutes, PLAN_FORMAT, type Plan } from "../plan";
import { Access } from "../refining/access";
import { type FeatureNode, featureTrees, withDescendants } from "../refining/feature-node";
import { Refinement } from "../refining/refinement";
import { planOnceForEachPart } from "../refining/repeats";
import { applyRequirements } from "../refining/requirements";
import { threadGuesses, withThreads } from "../refining/threads";
import { Tolerances } from "../refining/tolerances";
import { isReadAsSheet, sheetWork } from "../sheet/sheet-work";
import type { Material } from "../shop/definitions";
import { availableEquipment } from "../shop/equipment";
import type { Shop } from "../shop/shop";
import { rounded } from "../wording";
import { findingsOf, noteResults } from "./findings";
import { retool } from "./retooling";
import { setupOf, sum } from "./setup-report";
import { solidWork, type Work } from "./solid-work";

export type { PlanOptions };

const SEVERITIES = ["error", "warning", "note"];

export function materialOf({ materials, ownFile = "shop" }: Shop, id: string | undefined): Material {
  const material = id === undefined ? materials[0] : materials.find((known) => known.id === id.toLowerCase());
  if (material) return material;
  const known = materials.map((entry) => entry.id).join(", ");
  throw new InputError("unknown-material", { file: ownFile }, `there is no material ${id}: choose one of ${known}`);
}

function planBody(
  root: FeatureNode,
  state: Refinement,
  plan: Plan,
  { graph, report }: { graph: FaceGraph; report: Report },
  options: PlanOptions,
): void {
  const body = state.access.body.id;
  const fits = applyRequirements(root, state.access.body, options.requirements);
  const tolerances = new Tolerances(root, state.access.body, report, fits);
  const partVolume = report.bodies.find(({ id }) => id === body)?.volume ?? null;
  const pattern = isReadAsSheet(root) && flatPatternOf(graph, report, body, state.shop.bending);
  const work: Work = pattern
    ? sheetWork(root, state, pattern, options)
    : solidWork(root, state, tolerances, partVolume, options);
  const { outcomes, through, prepared, sequences } = work;
  const moves = [...prepared, ...sequences].flatMap((sequence) => sequence.moves);
  const changes = options.tools?.filter((change) => change.body === body) ?? [];
  plan.refused.push(...retool(moves, changes, state));
  const preparation = prepared.map((each) => ({ ...setupOf(each, state, options), name: each.machine.name }));
  plan.blanks.push({ body, ...work.blank, preparation });
  // A sheet lies flat on each machine, so its setups are named without a side.
  plan.setups.push(
    ...sequences.map((each) => ({ ...setupOf(each, state, options), ...(pattern && { name: each.machine.name }) })),
  );
  noteResults(outcomes, [...prepared, ...sequences]);
  for (const node of withDescendants(root)) {
    const [feature, failure, makers] = [node.id, outcomes.get(node)?.failure, through.get(node)];
    const supplied = makers?.length === 0;
    if (feature && failure) plan.unplanned.push({ feature, reason: failure.reason });
    if (feature && makers)
      plan.indirect.push({ feature, through: makers.flatMap(({ id }) => id ?? []), ...(supplied && { supplied }) });
    if (!supplied) plan.findings.push(...findingsOf(node, state));
  }
}

/**
 * Plans the making of each body of a recognized part, by the skeletal planning of Klauck and Mauss 1992. The report
 * should have volumes: without them a feature's is guessed from its faces.
 */
export function planPart(graph: FaceGraph, report: Report, shop: Shop, options: PlanOptions = {}): Plan {
  const material = materialOf(shop, options.material);
  const available = availableEquipment(shop, options.equipment);
  const plan: Plan = {
    format: PLAN_FORMAT,
    file: report.file,
    shop: shop.name,
    material: { id: material.id, name: material.name },
    quantity: options.quantity ?? 1,
    currency: shop.currency,
    pricing: shop.pricing,
    blanks: [],
    setups: [],
    indirect: [],
    unplanned: [],
    threads: threadGuesses(report, options.threads),
    equipment: shop.equipment.map((each) => ({ id: each.id, name: each.name, available: available.includes(each) })),
    refused: [],
    findings: [],
    minutes: { cutting: 0, toolChanges: 0, handling: 0, total: 0 },
    cost: { material: 0, machining: 0, total: 0 },
  };
  if (graph.repeats) {
    const planAlone = (body: FaceGraph, own: Report, shared: PlanOptions) => planPart(body, own, shop, shared);
    return planOnceForEachPart(graph, report, options, plan, planAlone);
  }
  const bodies = splitBodies(graph);
  for (const [i, root] of featureTrees(withThreads(report, plan.threads), bodies).entries()) {
    const state = new Refinement(shop, material, new Access(bodies[i]), root, options.units);
    planBody(root, state, plan, { graph, report }, options);
  }
  plan.findings.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));

  const all = [...plan.blanks.flatMap(({ preparation }) => preparation), ...plan.setups];
  for (const kind of Object.keys(plan.minutes) as (keyof Minutes)[])
    plan.minutes[kind] = sum(all, ({ minutes }) => minutes[kind]);
  const [bought, machining] = [sum(plan.blanks, ({ cost }) => cost), sum(all, ({ cost }) => cost)];
  plan.cost = { material: bought, machining, total: rounded(bought + machining, 2) };
  return plan;
}
