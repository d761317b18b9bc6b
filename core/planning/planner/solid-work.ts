import { negate, type Vec3 } from "../../geometry/vector";
import { NIL, symbol, type Value } from "../../lisp/values";
import { solidReport } from "../../recognition/body-report";
import type { PlanOptions } from "../options";
import type { Blank } from "../plan";
import { Estimator } from "../refining/estimator";
import { type FeatureNode, withDescendants, withParts } from "../refining/feature-node";
import { outerDiameter, type Purchase, volumeBought } from "../refining/purchase";
import { GiveUp, type Outcome, type Refinement, type Way } from "../refining/refinement";
import { sequenceOf } from "../refining/sequence";
import { clampingsFor } from "../refining/setups";
import { sizeOf } from "../refining/solids";
import type { Tolerances } from "../refining/tolerances";
import { availableEquipment } from "../shop/equipment";
import { edgesOf } from "../stock/bought";
import { type Machining, machiningOf } from "../stock/machining";
import { findOpeners } from "../stock/openers";
import type { Sequence } from "../stock/workplace";
import { rounded } from "../wording";
import { bulkCutters } from "./retooling";
import { sum } from "./setup-report";

/** How one body is made. */
export interface Work {
  outcomes: Map<FeatureNode, Outcome>;
  /** For features without operations, those whose operations make them: none, if the blank has them already. */
  through: Map<FeatureNode, FeatureNode[]>;
  prepared: Sequence[];
  sequences: Sequence[];
  blank: Omit<Blank, "body" | "preparation">;
}

const finishedSize = (root: FeatureNode): number[] => [root.field(symbol("size"))].flat().map(Number);

const purchaseOf = ({ blank, terms, failure }: Outcome, root: FeatureNode): Purchase | undefined =>
  failure ? undefined : { size: blank ?? finishedSize(root), ...terms };

/** Tells the workpiece's plans what the user asks of the stock. A feature that is marked brings its parts with it. */
function describeStock(root: FeatureNode, { stock, stockSizes }: PlanOptions): void {
  const [, ...features] = withDescendants(root);
  const ids = new Set(stock?.form === "supplied" ? stock.machined : []);
  const marked = new Set(features.filter(({ id }) => ids.has(id ?? "")).flatMap(withParts));
  for (const name of ["bought-diameter", "raw-end", "plain-end", "left", "removed"]) root.set({ [name]: NIL });
  root.set({
    features,
    "asked-form": stock && stock.form !== "automatic" ? symbol(stock.form) : NIL,
    "asked-sizes": stockSizes ? symbol(stockSizes) : NIL,
    unmarked: features.filter((node) => !marked.has(node)),
  });
}

/** Tells the features' plans what was bought. */
function describePurchase(root: FeatureNode, purchase: Purchase, supplied: readonly FeatureNode[]): void {
  const { form, size, bore = NIL, skin = NIL } = purchase;
  root.set({ form: form ? symbol(form) : NIL, bore, skin, supplied });
  if (form && size.length === 2) root.set({ "bought-diameter": outerDiameter(purchase) });
  // What no feature explains is as it was cast.
  if (form === "supplied") root.set({ unexplained: NIL });
  for (const node of supplied) node.set({ "as-supplied": true });
}

/** Refines from the root down. What is cut into a feature is a subgoal whether its plan says so or not. */
function refineAll(root: FeatureNode, whole: Outcome, state: Refinement) {
  const outcomes = new Map([[root, whole]]);
  const supplied = new Set(whole.supplied);
  const coveredBy = new Map<FeatureNode, FeatureNode>();
  for (const node of withDescendants(root)) {
    if (coveredBy.has(node) || supplied.has(node)) continue;
    const outcome = outcomes.get(node) ?? state.outcomeOf(node);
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
  for (const node of supplied)
    if (!through.has(node))
      through.set(
        node,
        withParts(node).filter((part) => !supplied.has(part)),
      );
  return { outcomes, through };
}

/** Of a supplied blank, the waste is what the plan takes and the volumes of the marked features that it cannot make. */
function suppliedStock({ sequences }: Machining, outcomes: Work["outcomes"]): NonNullable<Machining["stock"]> {
  const moves = sequences.flatMap((sequence) => sequence.moves);
  const left = sizeOf([...outcomes].flatMap(([node, { failure }]) => (failure ? node.removes : [])));
  return { waste: left + sizeOf(moves.flatMap(({ removes = [] }) => removes)), missed: left, left };
}

function blankOf(root: FeatureNode, { purchase, stock }: Machining, partVolume: number, { material }: Refinement) {
  const finished = finishedSize(root);
  const bought = purchase ?? { size: finished };
  const { form, bore, premium = 1 } = bought;
  const isSupplied = form === "supplied";
  const kilograms = (isSupplied ? partVolume + (stock?.waste ?? 0) : volumeBought(bought)) * material.density * 1e-6;
  // It is rounded down, so that 1 means that nothing was found to be left.
  const removed =
    stock && Math.floor(Math.max(0, stock.waste > 0 ? 1 - stock.missed / stock.waste : 1) * 1e3 + 1e-6) / 1e3;
  return {
    shape: bought.size.length === 2 ? "bar" : "block",
    ...(form && { form }),
    ...(bore && { bore: rounded(bore) }),
    size: bought.size.map((length) => rounded(length)),
    finished,
    kilograms: rounded(kilograms),
    cost: rounded(kilograms * material.price * premium, 2),
    removed: removed ?? null,
    left: rounded(stock?.left ?? 0, 1),
  } satisfies Work["blank"];
}

/** The faces that are cut in each clamping. A block that is turned over within a setup is clamped anew. */
function facesByClamping(sequences: readonly Sequence[]): number[][] {
  return sequences.flatMap(({ moves }) => {
    const finishing = moves.filter(({ step, squares }) => squares || step.node.id !== null);
    const turned = finishing.filter(({ isTurnedOver }) => isTurnedOver).map(({ step }) => [...step.faces]);
    return [...turned, finishing.flatMap(({ step, isTurnedOver }) => (isTurnedOver ? [] : step.faces))];
  });
}

function attempt(
  root: FeatureNode,
  state: Refinement,
  tolerances: Tolerances,
  partVolume: number | null,
  options: PlanOptions,
  firstWays: Vec3[],
): Work {
  const { shop, access } = state;
  describeStock(root, options);
  const whole = state.outcomeOf(root);
  const provisional = purchaseOf(whole, root);
  if (provisional) describePurchase(root, provisional, whole.supplied ?? []);
  const { outcomes, through } = refineAll(root, whole, state);
  const [, ...others] = outcomes.values();
  const jobs = others.flatMap((outcome) => outcome.jobs);
  const covered = others
    .flatMap((outcome) => (outcome.jobs.length > 0 ? outcome.covered : []))
    .flatMap(({ removes }) => removes);
  const estimator = new Estimator(state);
  const minutesOf = (way: Way) => sum(way.steps, (step) => estimator.of(step, step.tools[0], way).minutes);
  findOpeners(jobs, access);
  const clampings = tolerances.clamp(jobs, (tied) => clampingsFor(tied, shop.machines, minutesOf, firstWays));

  // The spare stock to hold the part by depends on its setups, so the workpiece's plan is asked again.
  const buy = (known: Record<string, Value>): Purchase | undefined => {
    const outcome = state.outcomeOf(root.set(known));
    if (!outcome.failure) outcomes.set(root, outcome);
    return purchaseOf(outcome, root);
  };
  const equipment = availableEquipment(shop, options.equipment);
  const machining = machiningOf(
    clampings,
    { root, state, estimator, covered, bulkCutter: bulkCutters(options.tools, state) },
    { buy, provisional, partVolume, equipment },
  );
  const { sequences, gouging, parted } = machining;
  for (const node of gouging) {
    const failure = new GiveUp("Its drill would cut into the part on the way in.", node.faces);
    outcomes.set(node, { jobs: [], subgoals: [], covered: [], failure });
  }
  const cut = new Set(sequences.flatMap(({ moves }) => moves.map(({ step }) => step.node)));
  for (const { step } of parted?.spared ?? [])
    if (parted && !cut.has(step.node)) through.set(step.node, [parted.by.step.node]);
  tolerances.settle(facesByClamping(sequences));

  if (provisional?.form === "supplied" && partVolume !== null) machining.stock = suppliedStock(machining, outcomes);
  const blank = blankOf(root, machining, partVolume ?? 0, state);
  if (blank.left > 0) root.set({ left: blank.left, removed: blank.removed ?? NIL });
  const volume = options.volumes && machining.stock?.blank;
  const prepared = (outcomes.get(root) ?? whole).jobs.map((job): Sequence => {
    const [way] = job.ways;
    return { ...way, moves: sequenceOf({ ...way, work: [{ job, way }] }, estimator) };
  });
  return {
    outcomes,
    through,
    prepared,
    sequences,
    blank: { ...blank, ...(volume && { volume: solidReport(volume) }) },
  };
}

const unheldIn = ({ sequences }: Work): number => sequences.filter(({ holding }) => holding?.kind === "none").length;

/**
 * Plans a body that is milled or turned. A block lies flat in its first setups if it can. A bar that leaves the chuck
 * nothing to hold is tried with its other end first.
 */
export function solidWork(
  root: FeatureNode,
  state: Refinement,
  tolerances: Tolerances,
  partVolume: number | null,
  options: PlanOptions,
): Work {
  const { body } = state.access;
  const planned = (firstWays: Vec3[]) => attempt(root, state, tolerances, partVolume, options, firstWays);
  if (!body.blank.bar) return planned([edgesOf(body)[2], negate(edgesOf(body)[2])]);
  const usual = planned([]);
  if (unheldIn(usual) === 0) return usual;
  const other = planned([negate(usual.sequences[0].direction)]);
  // The findings read what the last attempt left on the features.
  return unheldIn(other) < unheldIn(usual) ? other : planned([]);
}
