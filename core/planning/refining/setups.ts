import type { Vec3 } from "../../geometry/vector";
import { parallel } from "../../recognition/shape/measure";
import { groupBy } from "../maps";
import type { Machine } from "../shop/definitions";
import type { FeatureNode } from "./feature-node";
import { type Job, type Place, sameDirection, type Way } from "./refinement";

/** Beyond this many branches, the best set of directions found so far is taken. */
const SEARCH_BUDGET = 5000;

/** One clamping of the part, with the jobs that it gets. */
export interface Clamping extends Place {
  work: { job: Job; way: Way }[];
}

/** Of places that are equally due, the lowest goes first. */
type Ranking = (place: Place) => number;

interface Task {
  job: Job;
  /**
   * For each place that would do: the way there, its minutes, and the tasks that must be in the same setup or an earlier
   * one. Those always stand earlier in the list of tasks.
   */
  options: Map<Place, { way: Way; minutes: number; after: Task[] }>;
}

/** Jobs come with parents first, and stay so. Those that open a way move up, unless two open each other's. */
function openersFirst(jobs: readonly Job[]): Job[] {
  const jobsOf = groupBy(jobs, ({ node }) => node);
  const sorted: Job[] = [];
  const [begun, done] = [new Set<FeatureNode>(), new Set<FeatureNode>()];
  const isHeldUp = (node?: FeatureNode): boolean =>
    !!node && !done.has(node) && (begun.has(node) || isHeldUp(node.parent));
  const visit = (node: FeatureNode): void => {
    if (begun.has(node)) return;
    if (node.parent) visit(node.parent);
    if (begun.has(node)) return;
    begun.add(node);
    const own = jobsOf.get(node) ?? [];
    for (const { ways } of own)
      for (const opener of ways.flatMap(({ openers = [] }) => openers)) if (!isHeldUp(opener)) visit(opener);
    done.add(node);
    sorted.push(...own);
  };
  for (const node of jobsOf.keys()) visit(node);
  return sorted;
}

/** A feature's first job goes before its others, before the features in it and before those whose way it opens. */
function tasksOf(jobs: readonly Job[], minutesOf: (way: Way) => number): Task[] {
  const places: Place[] = [];
  const firstOf = new Map<FeatureNode, Task>();
  const above = (node?: FeatureNode): Task | undefined => node && (firstOf.get(node) ?? above(node.parent));
  return openersFirst(jobs).map((job) => {
    const task: Task = { job, options: new Map() };
    for (const way of job.ways) {
      const { openers = [] } = way;
      const after = [above(job.node), ...openers.map((opener) => firstOf.get(opener))].filter(
        (each) => each !== undefined,
      );
      const { machine, direction } = way;
      const known = places.find((place) => place.machine === machine && sameDirection(place.direction, direction));
      const place = known ?? { machine, direction };
      if (!known) places.push(place);
      // Between ways that take about as long, the one that the plan names first wins. What can be done from
      // either end is done from the first that comes, while there is most to hold the part by.
      const index = job.ways.findIndex((other) => parallel(other.direction, direction));
      task.options.set(place, { way, after, minutes: job.ways.length > 1 ? minutesOf(way) * (1 + 0.02 * index) : 0 });
    }
    if (!firstOf.has(job.node)) firstOf.set(job.node, task);
    return task;
  });
}

const minutesAt = ({ options }: Task, place: Place): number => options.get(place)?.minutes ?? Infinity;

/** Parents first, each task goes into the first setup that it can. */
function earliest(tasks: readonly Task[], sequence: readonly Place[]): Map<Task, number> {
  const turns = new Map<Task, number>();
  for (const task of tasks) {
    const isDue = (place: Place, turn: number) =>
      task.options.get(place)?.after.every((other) => (turns.get(other) ?? 0) <= turn);
    turns.set(task, sequence.findIndex(isDue));
  }
  return turns;
}

/** An order of the places in which every task finds its setup. Where parents cross, a place is visited again. */
function inOrder(tasks: readonly Task[], places: readonly Place[], rankOf: Ranking): Place[] {
  const sequence: Place[] = [];
  const unused = new Set(places);
  let left = tasks;
  while (left.length > 0) {
    const waiting = new Set(left);
    const choices = places.map((place) => {
      const done = new Set<Task>();
      for (const task of left)
        if (task.options.get(place)?.after.every((other) => !waiting.has(other) || done.has(other))) done.add(task);
      const elsewhere = (task: Task) => [...task.options.keys()].some((other) => other !== place && unused.has(other));
      const stranded = left.some((task) => task.options.has(place) && !done.has(task) && !elsewhere(task));
      return { place, done, fresh: Number(unused.has(place) && !stranded), rank: rankOf(place) };
    });
    const [{ place, done }] = choices
      .filter((choice) => choice.done.size > 0)
      .sort((a, b) => b.fresh - a.fresh || a.rank - b.rank || b.done.size - a.done.size);
    sequence.push(place);
    unused.delete(place);
    left = left.filter((task) => !done.has(task));
  }
  return sequence;
}

/** Branch and bound over the sets of places that serve every task: the fewest setups, and of those the quickest. */
function fewestSetups(tasks: readonly Task[], rankOf: Ranking): Place[] {
  const forced = new Set(tasks.flatMap(({ options }) => (options.size === 1 ? [...options.keys()] : [])));
  let best = { sequence: [] as Place[], count: Infinity, minutes: Infinity };
  let budget = SEARCH_BUDGET;

  function search(chosen: Place[], open: readonly Task[], barred: readonly Place[]): void {
    if (open.length === 0) {
      const minutes = tasks.reduce((sum, task) => sum + Math.min(...chosen.map((place) => minutesAt(task, place))), 0);
      if (chosen.length === best.count && minutes >= best.minutes) return;
      const sequence = inOrder(tasks, chosen, rankOf);
      if ((sequence.length - best.count || minutes - best.minutes) < 0)
        best = { sequence, count: sequence.length, minutes };
      return;
    }
    if (chosen.length >= best.count || (budget-- < 0 && best.count < Infinity)) return;
    const hardest = open.reduce((a, b) => (b.options.size < a.options.size ? b : a));
    const branches = [...hardest.options.keys()]
      .filter((place) => !barred.includes(place))
      .map((place) => ({ place, rest: open.filter(({ options }) => !options.has(place)) }))
      .sort((a, b) => a.rest.length - b.rest.length);
    for (const [index, { place, rest }] of branches.entries())
      search([...chosen, place], rest, [...barred, ...branches.slice(0, index).map((branch) => branch.place)]);
  }

  const open = tasks.filter(({ options }) => ![...options.keys()].some((place) => forced.has(place)));
  search([...forced], open, []);
  return best.sequence;
}

/** Shares the jobs out among as few setups as will do, in an order that has parents first. Where that leaves a choice, `firstWays` go first. */
export function clampingsFor(
  jobs: readonly Job[],
  machines: readonly Machine[],
  minutesOf: (way: Way) => number,
  firstWays: readonly Vec3[] = [],
): Clamping[] {
  const rankOf: Ranking = ({ machine, direction }) =>
    2 * machines.indexOf(machine) + Number(!firstWays.some((way) => sameDirection(way, direction)));
  const tasks = tasksOf(jobs, minutesOf);
  const sequence = fewestSetups(tasks, rankOf);
  const turns = earliest(tasks, sequence);
  const latest = new Map<Task, number>();
  const afterOf = (task: Task, turn: number): Task[] => task.options.get(sequence[turn])?.after ?? [];
  // Children first, each moves on to the setup where it is quickest, as far as those that wait for it allow.
  for (const task of [...tasks].reverse()) {
    let turn = turns.get(task) ?? 0;
    for (let later = turn + 1; later <= (latest.get(task) ?? sequence.length - 1); later++)
      if (
        minutesAt(task, sequence[later]) < minutesAt(task, sequence[turn]) &&
        afterOf(task, later).every((other) => (turns.get(other) ?? 0) <= later)
      )
        turn = later;
    turns.set(task, turn);
    for (const other of afterOf(task, turn)) latest.set(other, Math.min(turn, latest.get(other) ?? turn));
  }
  const clampings = sequence.map((place): Clamping => ({ ...place, work: [] }));
  for (const [{ job, options }, turn] of turns) {
    const option = options.get(sequence[turn]);
    if (option) clampings[turn].work.push({ job, way: option.way });
  }
  return clampings.filter(({ work }) => work.length > 0);
}
