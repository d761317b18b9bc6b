import type { Solid } from "../../geometry/solid";
import { blankSolid } from "../../recognition/volume/blank-solid";
import { Material } from "../../recognition/volume/material";
import { actionOf, argumentOf, measured, roughs } from "../refining/actions";
import type { FeatureNode } from "../refining/feature-node";
import type { Step } from "../refining/refinement";
import { type Move, sequenceOf } from "../refining/sequence";
import type { Clamping } from "../refining/setups";
import { sizeOf } from "../refining/solids";
import { millRest } from "./rest-milling";
import { turnedSizes, turnRest } from "./rest-turning";
import { Stock } from "./stock";
import { Sweeper, sweepRoughing } from "./sweeps";
import { Turning } from "./turning";
import type { Sequence, Workplace } from "./workplace";

/** The work on one body, from its blank to the part. */
export interface Machining {
  sequences: Sequence[];
  /** The features that were taken out of the plan, because their tool would cut into the part. */
  gouging: FeatureNode[];
  /**
   * The waste in the blank, and what is left of that, are cubic millimetres. Undefined for faces that do not close up
   * into a solid, which are planned without a stock.
   */
  stock?: { blank: Solid; waste: number; removed: number; left: number };
}

/** Enough to tell whether there is stock in a tool's way. */
const WAY_IN_SAMPLES = 12;
/** A cutter that finds less than this share of its volume meets only the slivers between chords. */
const NOTHING = 0.002;

/**
 * Runs the steps in order on the stock. Each gets what it removes, and its time from the material that it finds. A step
 * that only roughs, and finds none, is dropped unless its feature has no other.
 */
function runOn(stock: Stock, sequences: Sequence[], { turning, sweeps, estimator }: Workplace): void {
  const steps = new Map<FeatureNode, number>();
  for (const { moves } of sequences)
    for (const { step } of moves) steps.set(step.node, (steps.get(step.node) ?? 0) + 1);
  const isNeedless = ({ node }: Step): boolean => {
    const count = steps.get(node) ?? 0;
    if (node.id !== null && count < 2) return false;
    steps.set(node, count - 1);
    return true;
  };
  let unturned = turning?.waste ?? [];

  const run = (move: Move): Move[] => {
    const { step, tool, way } = move;
    const sweep = sweeps.get(step);
    if (!sweep) return [move];
    let found: Record<string, number> = {};
    let removes = sweep.solids;
    if (turning && sweep.area) {
      const pieces = unturned.length > 0 ? turning.clipper.intersection(unturned, sweep.area) : [];
      unturned = turning.less(unturned, sweep.area).flat();
      removes = pieces.map(([outer]) => turning.solidOf(outer));
      if (argumentOf(step, "to") !== undefined) {
        if (pieces.length === 0 && isNeedless(step)) return [];
        if (pieces.length > 0) found = turnedSizes(pieces.flat());
      }
    } else {
      const { wayIn = [] } = sweep;
      const inTheWay = stock.within(wayIn, WAY_IN_SAMPLES) > 0 ? stock.within(wayIn) : 0;
      if (inTheWay > 0) removes = [...wayIn, ...removes];
      const depth = argumentOf(step, "depth");
      if (roughs(step)) {
        found = { volume: inTheWay + stock.within(sweep.solids) };
        if (found.volume <= NOTHING * sizeOf(sweep.solids) && isNeedless(step)) return [];
      } else if (inTheWay > 0 && depth !== undefined && actionOf(step, way.machine) === "drills") {
        found = { depth: depth + Math.round((10 * inTheWay) / ((Math.PI / 4) * tool.tool.diameter ** 2)) / 10 };
      }
    }
    stock.cut(removes);
    if (Object.keys(found).length === 0) return [{ ...move, removes }];
    const timed = measured(step, found);
    return [{ ...move, removes, timed, estimate: estimator.of(timed, tool, way) }];
  };
  for (const sequence of sequences) sequence.moves = sequence.moves.flatMap(run);
}

/** Puts the steps of each setup in order, and works them out on the stock. `bar` is the diameter and length bought. */
export function machiningOf(
  clampings: readonly Clamping[],
  context: Pick<Workplace, "root" | "state" | "estimator" | "covered">,
  { bar: bought, partVolume }: { bar?: number[]; partVolume: number | null },
): Machining {
  const { state, estimator } = context;
  const { body } = state.access;
  const { bar } = body.blank;
  const inOrder = (): Sequence[] =>
    clampings.map((clamping) => ({ ...clamping, moves: sequenceOf(clamping, estimator) }));
  if (partVolume === null) return { sequences: inOrder(), gouging: [] };

  const [diameter = 0, length = 0] = bought ?? [];
  const turning = bar && new Turning(body, bar, Math.max(bar.radius, diameter / 2), Math.max(bar.length, length));
  const work: Workplace = { ...context, material: Material.of(body), turning, sweeps: new Map() };
  for (const clamping of clampings) for (const { way } of clamping.work) sweepRoughing(way, work);
  const [sequences, sweeper] = [inOrder(), new Sweeper(work)];
  for (const sequence of sequences) sweeper.sweep(sequence.moves, sequence);
  for (const each of sequences) each.moves = each.moves.filter(({ step }) => !sweeper.gouging.has(step.node));

  const smallest = blankSolid(body.blank);
  const blank = turning?.blank ?? smallest;
  const [inner, allowance] = [Math.max(0, sizeOf([smallest]) - partVolume), sizeOf([blank]) - sizeOf([smallest])];
  turnRest(sequences, work);
  const { taken, left } = millRest(sequences, inner, work);
  const stock = new Stock(blank);
  runOn(stock, sequences, work);
  const unturned = turning && allowance > 0 ? stock.within(turning.allowance()) : 0;
  const waste = inner + allowance;
  return {
    sequences: sequences.filter(({ moves }) => moves.length > 0),
    gouging: [...sweeper.gouging],
    stock: {
      blank,
      waste,
      removed: waste > 0 ? 1 - ((1 - taken) * inner + unturned) / waste : 1,
      left: left * inner + unturned,
    },
  };
}
