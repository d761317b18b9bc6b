import { negate } from "../../geometry/vector";
import { NIL, symbol } from "../../lisp/values";
import type { FlatPattern } from "../../sheet/flat-pattern";
import { groupBy } from "../maps";
import type { PlanOptions } from "../options";
import { Estimator } from "../refining/estimator";
import { type FeatureNode, withDescendants } from "../refining/feature-node";
import { GiveUp, type Outcome, type Refinement } from "../refining/refinement";
import type { Sequence } from "../stock/workplace";
import { sheetBlank } from "./blank";
import { describeSheet, giveTasks, type Task, tasksOf } from "./fields";
import { stationsOf } from "./stations";

const GOAL = "from-sheet";

const failed = (failure: GiveUp): Outcome => ({ jobs: [], subgoals: [], covered: [], failure });

/** A sheet that was read with a milling grammar is milled. */
export const isReadAsSheet = (root: FeatureNode): boolean =>
  withDescendants(root).some((node) => node.isA("OUTLINE") || node.isA("BASE-FLANGE"));

/** Refines the plans of a body that is cut from sheet and bent. */
export function sheetWork(root: FeatureNode, state: Refinement, pattern: FlatPattern, { volumes, stock }: PlanOptions) {
  const { body } = state.access;
  // A bend or a form that no rule has named is not understood, and so it is not planned.
  const tasks = tasksOf(pattern, root, body).filter(({ kind, owner }) => kind === "contours" || owner !== root);
  const tasksAt = groupBy(
    tasks.flatMap((task) => task.faces.map((face) => ({ face, task }))),
    ({ face }) => face,
  );
  const skins = new Set(
    pattern.flanges.flatMap(({ faces }) => faces.flatMap((face) => body.wholeFaceOf(face).faces)).map(({ id }) => id),
  );
  const isMade = (face: number): boolean => skins.has(face) || tasksAt.has(face);
  const [, ...features] = withDescendants(root);
  const owned = groupBy(tasks, ({ owner }) => owner);
  const inFeatures = new Set(features.flatMap(({ faces }) => faces));
  describeSheet(root, pattern);
  root.set({
    axis: negate(pattern.flanges[0].placement.z),
    "asked-form": stock && stock.form !== "automatic" ? symbol(stock.form) : NIL,
    "bend-count": pattern.bends.length,
    unexplained: root.faces.filter((face) => !isMade(face) && !inFeatures.has(face)),
  });

  const outcomes = new Map<FeatureNode, Outcome>();
  for (const node of features) {
    const inParts = new Set([...node.parts, ...node.children].flatMap(({ faces }) => faces));
    giveTasks(node, owned.get(node) ?? []);
    node.set({ rest: node.faces.filter((face) => !isMade(face) && !inParts.has(face)) });
    outcomes.set(node, state.outcomeOf(node, GOAL));
  }
  // The laser cuts a contour even where the rest of its feature cannot be planned.
  const isOrphan = ({ kind, owner }: Task): boolean => kind === "contours" && !!outcomes.get(owner)?.failure;
  giveTasks(
    root,
    tasks.filter((task) => task.owner === root || isOrphan(task)),
  );
  const whole = state.outcomeOf(root, GOAL);
  outcomes.set(root, whole);
  const through = new Map<FeatureNode, FeatureNode[]>();
  const workOf = (sequences: Sequence[]) => {
    return { outcomes, through, prepared: [], sequences, blank: sheetBlank(root, pattern, state.material, volumes) };
  };
  if (whole.failure) {
    for (const node of features) {
      giveTasks(node, []);
      outcomes.set(node, failed(new GiveUp("The part has no flat blank.")));
    }
    return workOf([]);
  }

  const jobs = [...outcomes.values()].flatMap((outcome) => outcome.jobs);
  const { sequences, blocked } = stationsOf(jobs, state.shop.machines, pattern, new Estimator(state));
  for (const node of blocked) {
    node.set({ blocked: true });
    outcomes.set(node, failed(new GiveUp("No order was found in which the part clears the brake.")));
  }
  const made = tasks.filter(({ kind, owner }) => kind === "bends" && !outcomes.get(owner)?.failure);
  root.set({ "bends-made": made.length });
  const outline = tasks[pattern.cutOuts.length];
  for (const node of features) {
    const outcome = outcomes.get(node);
    if (!outcome || outcome.failure || outcome.jobs.length > 0) continue;
    const own = node.faces.flatMap((face) => tasksAt.get(face) ?? []).map(({ task }) => task);
    const done = (own.length > 0 ? own : [outline]).filter(
      (task) => isOrphan(task) || !outcomes.get(task.owner)?.failure,
    );
    if (done.length === 0) outcome.failure = new GiveUp("None of its parts is planned.");
    else through.set(node, [...new Set(done.flatMap((task) => (isOrphan(task) ? root : task.owner)))]);
  }
  return workOf(sequences);
}
