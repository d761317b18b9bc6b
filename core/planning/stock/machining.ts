import type { Solid } from "../../geometry/solid";
import { NIL, type Value } from "../../lisp/values";
import type { Body } from "../../recognition/shape/body";
import { blankSolid } from "../../recognition/volume/blank-solid";
import { Material } from "../../recognition/volume/material";
import { actionOf, argumentOf, measured, roughs } from "../refining/actions";
import type { FeatureNode } from "../refining/feature-node";
import { outerDiameter, type Purchase } from "../refining/purchase";
import type { Step } from "../refining/refinement";
import { type Move, sequenceOf } from "../refining/sequence";
import type { Clamping } from "../refining/setups";
import { sizeOf } from "../refining/solids";
import type { Equipment } from "../shop/equipment";
import { Bought } from "./bought";
import { Holder } from "./holding";
import { joinSetups } from "./indexing";
import { endsOf, releaseBar } from "./parting";
import { millRest } from "./rest-milling";
import { turnedSizes, turnRest } from "./rest-turning";
import { firstSetupOf, sideOfSetup, square } from "./squaring";
import { Stock } from "./stock";
import { Sweeper, sweepRoughing } from "./sweeps";
import { Turning } from "./turning";
import type { Sequence, Workplace } from "./workplace";

/** The work on one body, from its blank to the part. */
export interface Machining {
  sequences: Sequence[];
  purchase?: Purchase;
  /** The features that were taken out of the plan, because their tool would cut into the part. */
  gouging: FeatureNode[];
  /** The moves that parting off made needless. */
  parted?: { by: Move; spared: Move[] };
  /** Undefined for faces that do not close up into a solid, which are planned without a stock. */
  stock?: {
    /** A supplied blank is no one solid. */
    blank?: Solid;
    /** In cubic millimetres: the waste in the blank, what the operations miss of it, and what is really left. */
    waste: number;
    missed: number;
    left: number;
  };
}

interface Supply {
  /** Asks the workpiece's plan for its blank, with what is known of the setups. Undefined if that gives up. */
  buy(known: Record<string, Value>): Purchase | undefined;
  /** What it chose before there were any. */
  provisional?: Purchase;
  partVolume: number | null;
  equipment: readonly Equipment[];
}

/** Less than this share of the waste round the part itself is within the error of measuring it. */
const LEAST_LEFT = 0.005;
/** Enough to tell whether there is stock in a tool's way. */
const WAY_IN_SAMPLES = 12;
/** A cutter that finds less than this share of its volume meets only the slivers between chords. */
const NOTHING = 0.002;

/**
 * Runs the steps in order on the stock. Each gets what it removes, and its time from the material that it finds. A step
 * that only roughs, and finds none, is dropped unless its feature has no other.
 */
function runOn(stock: Stock, sequences: Sequence[], { turning, sweeps, estimator, skin }: Workplace): void {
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
      const wayIn = (skin === undefined && sweep.wayIn) || [];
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

function turningOf(body: Body, purchase?: Purchase): Turning | undefined {
  const { bar } = body.blank;
  if (!bar || !purchase) return undefined;
  const { size, grip = 0, skin } = purchase;
  const spare = skin ?? 0;
  const radius = Math.max(bar.radius + spare, outerDiameter(purchase) / 2);
  return new Turning(body, bar, radius, Math.max(bar.length + 2 * spare, size[1] - grip), skin);
}

/** Joins setups, buys the blank that suits them, and adds the moves that take its spare stock off. */
function complete(sequences: Sequence[], { buy, provisional, equipment }: Supply, work: Workplace) {
  const { body } = work.state.access;
  joinSetups(sequences, equipment, work);
  if (!provisional) return {};
  if (provisional.form === "supplied") return { bought: new Bought(body, provisional) };
  if (body.blank.bar) {
    const ends = endsOf(sequences, work);
    const purchase = ends && buy({ "raw-end": ends["raw-end"], "plain-end": ends["plain-end"] || NIL });
    const bought = new Bought(body, purchase ?? provisional, sequences[0]?.direction);
    return { bought, parted: releaseBar(sequences, bought, work) };
  }
  const first = provisional.form && firstSetupOf(sequences, work);
  const purchase = first && buy({ "first-side": sideOfSetup(first, work) });
  const bought = new Bought(body, purchase || provisional, first?.direction);
  return { bought, unsquared: first ? square(sequences, bought, work) : [] };
}

/** Puts the steps of each setup in order, and works them out on the stock. */
export function machiningOf(
  clampings: readonly Clamping[],
  context: Pick<Workplace, "root" | "state" | "estimator" | "covered" | "bulkCutter">,
  supply: Supply,
): Machining {
  const { body } = context.state.access;
  const { provisional, partVolume } = supply;
  const skin = provisional?.form === "supplied" ? (provisional.skin ?? 0) : undefined;
  const turning = partVolume === null ? undefined : turningOf(body, provisional && { ...provisional, skin });
  const work: Workplace = { ...context, material: Material.of(body), turning, skin, sweeps: new Map() };
  const inOrder = (): Sequence[] =>
    clampings.map((clamping) => ({ ...clamping, moves: sequenceOf(clamping, context.estimator) }));
  if (partVolume === null || !provisional) {
    const sequences = inOrder();
    const { bought } = complete(sequences, supply, work);
    return { sequences: sequences.filter(({ moves }) => moves.length > 0), purchase: bought?.purchase, gouging: [] };
  }

  sweepRoughing(
    clampings.flatMap((clamping) => clamping.work.map(({ way }) => way)),
    work,
  );
  const [all, sweeper] = [inOrder(), new Sweeper(work)];
  for (const sequence of all) sweeper.sweep(sequence.moves, sequence);
  for (const each of all) each.moves = each.moves.filter(({ step }) => !sweeper.gouging.has(step.node));
  const planned = all.filter(({ moves }) => moves.length > 0);

  const smallest = sizeOf([blankSolid(body.blank)]);
  const inner = Math.max(0, smallest - partVolume);
  if (skin === undefined) turnRest(planned, work);
  const rest = skin === undefined && millRest(planned, inner, new Bought(body, provisional).hollows, work);
  const { bought = new Bought(body, provisional), parted, unsquared = [] } = complete(planned, supply, work);
  const blank = bought.solid;
  const stock = new Stock(blank);
  runOn(stock, planned, work);
  const sequences = planned.filter(({ moves }) => moves.length > 0);
  const unheld = new Holder(sequences, stock, bought, work).hold();
  context.root.set({ unheld: unheld.map((each) => sequences.indexOf(each) + 1) });

  const result = { sequences, purchase: bought.purchase, gouging: [...sweeper.gouging], parted };
  if (!rest) return result;
  const outer = turning ? sizeOf([turning.blank]) - smallest : 0;
  const spare = outer > 0 && turning ? stock.within(turning.allowance()) : stock.within(unsquared);
  const left = rest.left * inner + spare;
  return {
    ...result,
    stock: {
      blank,
      waste: Math.max(0, sizeOf([blank]) - partVolume),
      missed: (1 - rest.taken) * inner + spare,
      left: left > LEAST_LEFT * (inner + outer) ? left : 0,
    },
  };
}
