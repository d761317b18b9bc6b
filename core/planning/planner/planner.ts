import { negate, type Vec3 } from "../../geometry/vector";
import { InputError } from "../../input/errors";
import { symbol } from "../../lisp/values";
import { solidReport } from "../../recognition/body-report";
import type { Report } from "../../recognition/report";
import { splitBodies } from "../../recognition/shape/body";
import type { FaceGraph } from "../../tecrep/graph";
import { remembered } from "../maps";
import type { PlanOptions } from "../options";
import { type Blank, type Minutes, type Operation, PLAN_FORMAT, type Plan, type Setup } from "../plan";
import { Access } from "../refining/access";
import { Estimator } from "../refining/estimator";
import { type FeatureNode, featureTrees, withDescendants } from "../refining/feature-node";
import { GiveUp, type Outcome, Refinement, type Way } from "../refining/refinement";
import { planOnceForEachPart } from "../refining/repeats";
import { applyRequirements } from "../refining/requirements";
import { sequenceOf } from "../refining/sequence";
import { clampingsFor } from "../refining/setups";
import { threadGuesses, withThreads } from "../refining/threads";
import { Tolerances } from "../refining/tolerances";
import type { Material } from "../shop/definitions";
import type { Shop } from "../shop/shop";
import type { ToolRecord } from "../shop/tools";
import { machiningOf } from "../stock/machining";
import { findOpeners } from "../stock/openers";
import type { Sequence } from "../stock/workplace";
import { directionInWords, rounded } from "../wording";
import { findingsOf, noteResults } from "./findings";
import { choicesOf, retool } from "./retooling";

export type { PlanOptions };

/** Less than this share of the waste is within the error of measuring it. */
const LEAST_LEFT = 0.005;
const SEVERITIES = ["error", "warning", "note"];

const sum = <Item>(items: readonly Item[], value: (item: Item) => number): number =>
  rounded(items.reduce((total, item) => total + value(item), 0));

export function materialOf({ materials, ownFile = "shop" }: Shop, id: string | undefined): Material {
  const material = id === undefined ? materials[0] : materials.find((known) => known.id === id.toLowerCase());
  if (material) return material;
  const known = materials.map((entry) => entry.id).join(", ");
  throw new InputError("unknown-material", { file: ownFile }, `there is no material ${id}: choose one of ${known}`);
}

/** Refines from the root down. What is cut into a feature is a subgoal whether its plan says so or not. */
function refineAll(root: FeatureNode, state: Refinement) {
  const outcomes = new Map<FeatureNode, Outcome>();
  const coveredBy = new Map<FeatureNode, FeatureNode>();
  for (const node of withDescendants(root)) {
    if (coveredBy.has(node)) continue;
    const outcome = state.outcomeOf(node);
    outcomes.set(node, outcome);
    if (outcome.jobs.length > 0) for (const covered of outcome.covered) coveredBy.set(covered, node);
  }
  const through = new Map([...coveredBy].map(([node, cover]) => [node, [cover]]));
  for (const [node, outcome] of [...outcomes].reverse()) {
    if (outcome.failure || outcome.jobs.length > 0 || node === root) continue;
    const made = outcome.subgoals.filter((subgoal) => !outcomes.get(subgoal)?.failure);
    if (made.length > 0) through.set(node, made);
    else
      outcome.failure = new GiveUp(
        outcome.subgoals.length > 0 ? "None of its parts is planned." : "Its plan has no operation.",
      );
  }
  return { outcomes, through };
}

function setupOf({ machine, direction, moves }: Sequence, { access, shop }: Refinement, options: PlanOptions): Setup {
  const [body, { quantity = 1, volumes, choices }] = [access.body.id, options];
  const tools = new Map<ToolRecord, Operation["tool"]>();
  const operations = moves.map((move): Operation => {
    const { step, tool, estimate, removes } = move;
    const { node, type, faces, plan } = step;
    const { file, line = 1 } = plan.owner.place;
    return {
      feature: node.id,
      operation: type.id,
      name: type.name,
      note: estimate.note,
      faces: [...faces],
      tool: remembered(tools, tool, () => ({
        ...tool.tool,
        number: tools.size + 1,
        ...(machine.id === "lathe" && { rotates: false as const }),
      })),
      ...(choices && { choices: choicesOf(move, shop).map(({ tool: { name, reach } }) => ({ name, reach })) }),
      rpm: Math.round(estimate.rpm),
      feed: Math.round(estimate.feed),
      minutes: Math.max(0.001, rounded(estimate.minutes)),
      plan: { name: plan.name, file, line },
      ...(volumes && removes?.length && { removes: removes.map(solidReport) }),
    };
  });
  const toolChanges = moves.filter(({ tool }, i) => tool !== moves[i - 1]?.tool).length;
  const times = {
    cutting: sum(operations, ({ minutes }) => minutes),
    toolChanges: rounded(toolChanges * machine.change),
    handling: rounded(machine.load + machine.prepare / quantity),
  };
  const total = sum(Object.values(times), Number);
  const [x, y, z] = direction.map((component) => rounded(component, 6));
  const unit: Vec3 = [x, y, z];
  return {
    body,
    machine: machine.id,
    name: `${machine.name}, from ${directionInWords(negate(unit))}`,
    direction: unit,
    operations,
    toolChanges,
    minutes: { ...times, total },
    cost: rounded((total * machine.rate) / 60, 2),
    costs: {
      batch: rounded((machine.prepare * machine.rate) / 60),
      piece: rounded(((times.cutting + times.toolChanges + machine.load) * machine.rate) / 60),
    },
  };
}

function blankOf(root: FeatureNode, chosen: number[] | undefined, material: Material) {
  const finished = [root.field(symbol("size"))].flat().map(Number);
  const size = (chosen ?? finished).map((length) => rounded(length));
  const [a, b, c] = size;
  const shape: Blank["shape"] = size.length === 2 ? "bar" : "block";
  const kilograms = (shape === "bar" ? (Math.PI / 4) * a * a * b : a * b * c) * material.density * 1e-6;
  return { shape, size, finished, kilograms: rounded(kilograms), cost: rounded(kilograms * material.price, 2) };
}

function planBody(root: FeatureNode, state: Refinement, plan: Plan, report: Report, options: PlanOptions): void {
  const body = state.access.body.id;
  const fits = applyRequirements(root, state.access.body, options.requirements);
  const tolerances = new Tolerances(root, state.access.body, report, fits);
  const { outcomes, through } = refineAll(root, state);
  const [{ jobs: preparing, blank, failure: noBlank }, ...others] = outcomes.values();
  const estimator = new Estimator(state);
  const prepared = preparing.map((job): Sequence => {
    const [way] = job.ways;
    return { ...way, moves: sequenceOf({ ...way, work: [{ job, way }] }, estimator) };
  });
  const jobs = others.flatMap((outcome) => outcome.jobs);
  const partVolume = report.bodies.find(({ id }) => id === body)?.volume ?? null;
  const sizes = { bar: blank, partVolume: noBlank ? null : partVolume };
  const minutesOf = (way: Way) => sum(way.steps, (step) => estimator.of(step, step.tools[0], way).minutes);
  const covered = others
    .flatMap((outcome) => (outcome.jobs.length > 0 ? outcome.covered : []))
    .flatMap(({ removes }) => removes);
  findOpeners(jobs, state.access);
  const clampings = tolerances.clamp(jobs, (tied) => clampingsFor(tied, state.shop.machines, minutesOf));
  const { sequences, gouging, stock } = machiningOf(clampings, { root, state, estimator, covered }, sizes);
  for (const node of gouging) {
    const failure = new GiveUp("Its drill would cut into the part on the way in.", node.faces);
    outcomes.set(node, { jobs: [], subgoals: [], covered: [], failure });
  }
  const moves = [...prepared, ...sequences].flatMap((sequence) => sequence.moves);
  const changes = options.tools?.filter((change) => change.body === body) ?? [];
  plan.refused.push(...retool(moves, changes, { shop: state.shop, units: state.units, estimator }));
  const left = stock && stock.left > LEAST_LEFT * stock.waste ? rounded(stock.left, 1) : 0;
  // It is rounded down, so that 1 means that nothing was found to be left.
  const removed = stock ? Math.floor(stock.removed * 1e3 + 1e-6) / 1e3 : null;
  if (stock && left > 0) root.set({ left, removed: stock.removed });
  plan.blanks.push({
    body,
    ...blankOf(root, blank, state.material),
    ...(options.volumes && stock && { volume: solidReport(stock.blank) }),
    removed,
    left,
    preparation: prepared.map((each) => ({ ...setupOf(each, state, options), name: each.machine.name })),
  });
  plan.setups.push(...sequences.map((each) => setupOf(each, state, options)));
  noteResults(outcomes, moves);
  for (const node of withDescendants(root)) {
    const [feature, failure, makers] = [node.id, outcomes.get(node)?.failure, through.get(node)];
    if (feature && failure) plan.unplanned.push({ feature, reason: failure.reason });
    if (feature && makers) plan.indirect.push({ feature, through: makers.flatMap(({ id }) => id ?? []) });
    plan.findings.push(...findingsOf(node, state));
  }
}

/**
 * Plans the making of each body of a recognized part, by the skeletal planning of Klauck and Mauss 1992. The report
 * should have volumes: without them a feature's is guessed from its faces.
 */
export function planPart(graph: FaceGraph, report: Report, shop: Shop, options: PlanOptions = {}): Plan {
  const material = materialOf(shop, options.material);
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
    equipment: [],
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
    planBody(root, state, plan, report, options);
  }
  plan.findings.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));

  const all = [...plan.blanks.flatMap(({ preparation }) => preparation), ...plan.setups];
  for (const kind of Object.keys(plan.minutes) as (keyof Minutes)[])
    plan.minutes[kind] = sum(all, ({ minutes }) => minutes[kind]);
  const [bought, machining] = [sum(plan.blanks, ({ cost }) => cost), sum(all, ({ cost }) => cost)];
  plan.cost = { material: bought, machining, total: rounded(bought + machining, 2) };
  return plan;
}
