import type { Loop } from "../../geometry/loop";
import type { Solid } from "../../geometry/solid";
import { negate, type Vec3 } from "../../geometry/vector";
import { BoxTree } from "../../recognition/shape/box-tree";
import { rangeAlong, span } from "../../recognition/shape/measure";
import { blankLevels, rectangle } from "../../recognition/volume/blank-solid";
import { solidHolds } from "../../recognition/volume/chords";
import type { Frame } from "../../recognition/volume/frame";
import { Waste } from "../../recognition/volume/waste";
import { measured } from "../refining/actions";
import { type Place, sameDirection } from "../refining/refinement";
import type { Move } from "../refining/sequence";
import { boxOfSolid, sizeOf } from "../refining/solids";
import { Clearing } from "./milling";
import { halvingCutters, stockStep, widestOf } from "./sweeps";
import { moveOf, type Sequence, type Workplace } from "./workplace";

/** The lines along which the waste is measured: few to see that nothing is left, and more to see what is. */
const [FEW_COLUMNS, MANY_COLUMNS] = [1200, 5000];
const POINTS_PER_COLUMN = 12;
const MAX_POINTS = 6000;
/** Rays are cast from this many points of the rest to choose a direction. */
const MAX_VOTERS = 250;
/** The share of the waste that is worth a cutter, and that is worth a setup. */
const [WORTH_A_CUTTER, WORTH_A_SETUP] = [0.002, 0.006];
/** Fewer points than this are taken for chance. */
const LEAST_POINTS = 3;

const thinned = (points: Vec3[], most: number): Vec3[] =>
  points.filter((_, i) => i % Math.ceil(points.length / most) === 0);

function outside(points: readonly Vec3[], solids: Solid[]): Vec3[] {
  if (points.length === 0) return [];
  const tree = new BoxTree(solids, boxOfSolid);
  return points.filter((point) => !tree.someAlong(point, [0.6, 0.48, 0.64], 0, (solid) => solidHolds(solid, point)));
}

/** Squares round the points, joined into rows. */
function patchesRound(points: readonly Vec3[], frame: Frame, cell: number): Loop[] {
  const rows = new Map<number, Set<number>>();
  for (const point of points) {
    const [column, row] = frame.project(point).map((value) => Math.floor(value / cell));
    rows.set(row, (rows.get(row) ?? new Set()).add(column));
  }
  return [...rows].flatMap(([row, columns]) =>
    [...columns].flatMap((first) => {
      if (columns.has(first - 1)) return [];
      let end = first;
      while (columns.has(end)) end++;
      return [rectangle((first - 1) * cell, (row - 1) * cell, (end + 1) * cell, (row + 2) * cell)];
    }),
  );
}

/** The steps that rough round some points of the rest from one direction: the largest cutter first, then smaller ones. */
function roughRound(
  points: Vec3[],
  least: number,
  volume: number,
  place: Place,
  cell: number,
  work: Workplace,
): Move[] {
  const { material } = work;
  const step = stockStep(volume, place, work);
  if (!step) return [];
  const frame = material.frame(place.direction);
  const outline = patchesRound(points, frame, cell);
  const { low: top, high } = blankLevels(material.body, frame.axis);
  const bottom = Math.min(high, rangeAlong(points, frame.axis).high + 2 * cell);
  const cutters = halvingCutters(step.tools, bottom - top);
  const clearing = new Clearing(material, frame, outline, top, bottom, widestOf(cutters));
  const moves: Move[] = [];
  const beyond = new Set(outside(points, clearing.solids));
  let left = points.filter((point) => !beyond.has(point));
  for (const cutter of cutters) {
    if (left.length < least) break;
    const bite = clearing.biteOf(cutter.tool);
    const after = outside(left, bite.solids);
    if (left.length - after.length < least) continue;
    clearing.take(bite);
    left = after;
    const own = measured({ ...step, tools: [cutter] }, { volume: sizeOf(bite.solids) });
    work.sweeps.set(own, { solids: bite.solids });
    moves.push(moveOf(own, place, work));
  }
  return moves;
}

/**
 * Adds the steps, and if need be the setups, that mill off what the sequences leave of the smallest blank round the part.
 * `volume` is the waste in that, with the `hollows` that the bought blank has. Gives the share of it that all steps then take, and the share that is really left: the
 * two fall short of 1 by the stairs on finished slopes.
 */
export function millRest(
  sequences: Sequence[],
  volume: number,
  hollows: Solid[],
  work: Workplace,
): { taken: number; left: number } {
  const { material, state, turning } = work;
  const { body } = material;
  const sweeps = sequences.flatMap(({ moves }) => moves.flatMap(({ step }) => work.sweeps.get(step) ?? []));
  const turned =
    turning
      ?.less(
        sweeps.flatMap(({ area = [] }) => area),
        [],
      )
      .map(([outer]) => turning.solidOf(outer)) ?? [];
  const solids = [...hollows, ...turned, ...sweeps.flatMap(({ solids, wayIn = [] }) => [...solids, ...wayIn])];
  const finished = [...work.covered, ...sweeps.flatMap(({ reach = [] }) => reach)];
  const measure = (columns: number) => {
    const waste = new Waste(material, columns);
    waste.take(solids);
    const all = thinned(waste.restPoints(POINTS_PER_COLUMN), MAX_POINTS);
    return { waste, points: outside(all, finished), share: (1 - waste.taken) / (all.length || 1) };
  };
  let { waste, points, share } = measure(FEW_COLUMNS);
  if (points.length * share < WORTH_A_CUTTER) return { taken: waste.taken, left: 0 };
  ({ waste, points, share } = measure(MANY_COLUMNS));

  const machine = state.shop.machines.find(({ id }) => id === "mill");
  const [thin, wide, long] = body.blank.ranges.map(span).sort((a, b) => a - b);
  const pitch = Math.sqrt((wide * long) / MANY_COLUMNS);
  const cell = Math.max(1.5 * pitch, (body.blank.bar?.length ?? thin) / POINTS_PER_COLUMN);
  const setupFor = (direction: Vec3) =>
    sequences.find((each) => each.machine === machine && sameDirection(each.direction, direction));
  let directions = [
    ...sequences.flatMap((each) => (each.machine === machine ? [each.direction] : [])),
    ...state.access.directions.filter((direction) => !setupFor(direction)),
  ];
  // Roughing comes early, but a block's first setups square it.
  const newSetupAt = (): number => {
    if (turning) return sequences.findLastIndex((each) => each.machine.id === "lathe") + 1;
    return sequences.length > 1 && sameDirection(sequences[1].direction, negate(sequences[0].direction)) ? 2 : 1;
  };
  const isOpen = (point: Vec3, direction: Vec3): boolean => body.rays.isClear(point, negate(direction), body.size);
  const least = Math.max(LEAST_POINTS, WORTH_A_CUTTER / share);
  while (machine && points.length >= least && directions.length > 0) {
    const voters = thinned(points, MAX_VOTERS);
    const stride = points.length / voters.length;
    const choices = directions
      .map((direction) => ({ direction, open: stride * voters.filter((point) => isOpen(point, direction)).length }))
      .filter(({ direction, open }) => open >= (setupFor(direction) ? least : Math.max(least, WORTH_A_SETUP / share)));
    if (choices.length === 0) break;
    // The setups that come anyway go first.
    const rank = ({ direction }: { direction: Vec3 }): number => Number(setupFor(direction) !== undefined);
    const [{ direction, open }] = choices.sort((a, b) => rank(b) - rank(a) || b.open - a.open);
    directions = choices.flatMap((choice) => (choice.direction === direction ? [] : [choice.direction]));
    const place = { machine, direction };
    const inSight = points.filter((point) => isOpen(point, direction));
    const moves = roughRound(inSight, least, open * share * volume, place, cell, work);
    if (moves.length === 0) continue;
    const known = setupFor(direction);
    if (known) known.moves.unshift(...moves);
    else sequences.splice(newSetupAt(), 0, { ...place, moves });
    const taken = moves.flatMap(({ step }) => work.sweeps.get(step)?.solids ?? []);
    waste.take(taken);
    points = outside(points, taken);
  }
  return { taken: waste.taken, left: Math.min(1 - waste.taken, points.length * share) };
}
