import type { Vec3 } from "../../geometry/vector";
import { extentAlong } from "../../recognition/shape/measure";
import { blankLevels } from "../../recognition/volume/blank-solid";
import { solidsExtent } from "../../recognition/volume/volume";
import { groupBy } from "../maps";
import { actionOf, argumentOf, measured, roughs } from "../refining/actions";
import type { FeatureNode } from "../refining/feature-node";
import type { Place, Step, Way } from "../refining/refinement";
import { numberOf } from "../refining/requirements";
import { footprintOf, sizeOf } from "../refining/solids";
import type { ToolRecord } from "../shop/tools";
import { boringOf } from "./boring";
import { Clearing } from "./milling";
import { moveOf, type Sweep, type Workplace } from "./workplace";

/** Below this many minutes of roughing, no larger cutter is looked for. */
const WORTH_A_LOOK = 0.75;
/** The least share of what is left that a larger cutter has to take. */
const LEAST_BITE = 0.2;

/** The shop's step for roughing a volume of no feature. Its tools are all that could, the best first. */
export const stockStep = (volume: number, place: Place, { state, root }: Workplace): Step | undefined =>
  state.stepsFor(root, "mill-stock", place, [volume])[0];

export const widestOf = (tools: readonly ToolRecord[]): number =>
  Math.max(0, ...tools.map(({ tool }) => tool.diameter));

/** From the first that reaches the depth, cutters that each are about half the last. Of a size, the shortest that does. */
export function halvingCutters(tools: readonly ToolRecord[], depth: number): ToolRecord[] {
  const reaching = (among: readonly ToolRecord[]): ToolRecord =>
    among.find(({ tool }) => tool.reach >= depth) ?? among.reduce((a, b) => (b.tool.reach > a.tool.reach ? b : a));
  const series: ToolRecord[] = [];
  for (let left = tools; left.length > 0; ) {
    const next = reaching(left);
    series.push(next);
    left = left.filter(({ tool }) => tool.diameter <= 0.51 * next.tool.diameter);
  }
  return series;
}

/** The air over a step's faces, within its feature's volume and its tool's reach. */
function clearingOf({ node, faces, tools }: Step, direction: Vec3, widest: number, work: Workplace): Clearing {
  const { material, skin } = work;
  const frame = material.frame(direction);
  const wholes = work.state.access.sheetsOf(faces);
  const own = extentAlong(wholes, frame.axis);
  const hasVolume = node.removes.length > 0;
  const { low, high } = hasVolume ? solidsExtent(node.removes, frame.axis) : own;
  const hull = () => [material.hullOf(wholes, frame)].filter((loop) => loop.length > 2);
  const whole = hasVolume ? node.removes.flatMap((solid) => footprintOf(solid, frame, material.sag)) : hull();
  const { clipper } = material;
  const near = skin === undefined ? [] : clipper.offset(hull(), skin);
  const outline = near.length > 0 ? clipper.intersection(whole, near).flat() : whole;
  const blank = blankLevels(material.body, frame.axis);
  const top = Math.max(blank.low, Math.min(low, own.low), own.low - (skin ?? Infinity));
  const bottom = Math.min(blank.high, Math.max(high, own.high), own.low + tools[0].tool.reach);
  return new Clearing(material, frame, outline, top, bottom, widest);
}

/**
 * Shares a volume out among the roughing steps, and gives the steps that take their place. The plan's last cutter fits
 * everywhere, and so takes all that is left. Before it goes any larger one that saves more time than its change takes.
 */
function roughing(steps: Step[], way: Way, isOnly: boolean, work: Workplace): Step[] {
  const [first, last] = [steps[0], steps[steps.length - 1]];
  const asked = isOnly ? work.bulkCutter(last.node) : undefined;
  const isWider = asked?.tool.type === first.tools[0].tool.type && asked.tool.diameter > widestOf(first.tools);
  const own = isWider ? [{ ...first, tools: [asked] }] : [];
  const earlier = [...own, ...steps.slice(0, -1)];
  // Where a shop's own plan names the cutters, they stand.
  const stock = last.plan.layer > 0 ? undefined : stockStep(argumentOf(steps[0], "volume") ?? 0, way, work);
  const widest = widestOf([...(stock?.tools ?? []), ...earlier.map(({ tools }) => tools[0])]);
  const clearing = clearingOf(last, way.direction, widest, work);
  const minutes = (step: Step, volume: number): number =>
    moveOf(measured(step, { volume }), way, work).estimate.minutes;
  const done: Step[] = [];
  const add = (step: Step, solids: Sweep["solids"]): void => {
    const rest = done.length > 0 && step.type.id === "rough-mill" && work.state.shop.operations.get("rest-mill");
    const type = rest && `${rest.parameters}` === `${step.type.parameters}` ? rest : step.type;
    const timed = measured({ ...step, type, isBulk: isOnly && done.length === 0 }, { volume: sizeOf(solids) });
    work.sweeps.set(timed, done.length > 0 ? { solids } : { solids, wayIn: clearing.wayIn, reach: clearing.reach });
    done.push(timed);
  };
  const depth = clearing.bottom - clearing.top;
  const larger = halvingCutters(stock?.tools ?? [], depth).flatMap((tool) =>
    stock && tool.tool.reach >= depth ? { ...stock, node: last.node, faces: last.faces, tools: [tool] } : [],
  );
  const sizeOfTool = ({ tools }: Step): number => tools[0].tool.diameter;
  const named = earlier.map((step) => ({ ...step, tools: step.tools.slice(0, 1) }));
  const smaller = larger.filter((step) => named.every((other) => sizeOfTool(step) <= 0.51 * sizeOfTool(other)));
  for (const step of [...named, ...smaller]) {
    const left = sizeOf(clearing.solids);
    const isNamed = named.includes(step);
    if (!isNamed && (sizeOfTool(step) < 1.4 * widestOf(last.tools) || minutes(last, left) < WORTH_A_LOOK)) break;
    const bite = clearing.biteOf(step.tools[0].tool);
    const taken = sizeOf(bite.solids);
    const saved = minutes(last, taken) - minutes(step, taken) - way.machine.change;
    const isAsked = step.tools[0] === asked;
    if (isAsked && asked.tool.reach < depth - 0.01) continue;
    if (!(taken > (isAsked ? 0.01 : LEAST_BITE) * left) || (!isNamed && saved < 0)) continue;
    clearing.take(bite);
    add(step, bite.solids);
  }
  // Once the bulk is gone, the largest cutter that fits is the quickest in the corners.
  const largestFirst = [...last.tools].sort((a, b) => b.tool.diameter - a.tool.diameter);
  add(done.length > 0 ? { ...last, tools: largestFirst } : last, clearing.solids);
  return done;
}

/** Sweeps the roughing steps. This comes before the steps are put in order, as it may add some. */
export function sweepRoughing(ways: readonly Way[], work: Workplace): void {
  const groups = ways.flatMap((way) => {
    const milling = way.steps.filter((step) => roughs(step) && actionOf(step, way.machine) === "mills");
    return [...groupBy(milling, ({ faces }) => faces).values()].map((steps) => ({ way, steps }));
  });
  const groupsOf = groupBy(groups, ({ steps }) => steps[0].node);
  for (const { way, steps } of groups) {
    const instead = roughing(steps, way, groupsOf.get(steps[0].node)?.length === 1, work);
    way.steps = way.steps.flatMap((step) => (step === steps[0] ? instead : steps.includes(step) ? [] : step));
  }
}

/** Sweeps the other steps of a setup, which have their tools by now. */
export class Sweeper {
  /** The features whose drill would cut into the part. */
  readonly gouging = new Set<FeatureNode>();
  private readonly undercut = new Set<FeatureNode>();

  constructor(private readonly work: Workplace) {}

  sweep(moves: readonly { step: Step; tool: ToolRecord }[], place: Place): void {
    const { sweeps } = this.work;
    const milled = new Set(moves.flatMap(({ step }) => (sweeps.has(step) ? step.node : [])));
    for (const { step, tool } of moves) {
      const sweep = sweeps.get(step) ?? this.sweepOf(step, tool, place, milled);
      if (sweep) sweeps.set(step, sweep);
    }
  }

  private sweepOf(step: Step, { tool }: ToolRecord, place: Place, milled: Set<FeatureNode>): Sweep | undefined {
    const { work } = this;
    const { node } = step;
    const { machine, direction } = place;
    const action = actionOf(step, machine);
    const wholes = work.state.access.sheetsOf(step.faces);
    if (action === "follows" && argumentOf(step, "pitch") !== undefined) return this.threaded(step);
    if (action === "follows" || wholes.length === 0) return undefined;
    if (action === "turns" || action === "plunges") return this.turned(step, place, action === "plunges");
    if (action === "undercuts") {
      if (this.undercut.has(node)) return undefined;
      this.undercut.add(node);
      return { solids: node.removes.filter((solid) => machine.id !== "lathe" || "profile" in solid) };
    }
    if (action !== "mills" || node.isA("HOLE")) {
      const isPlain = action === "drills" && !/centre/.test(tool.type);
      const diameter =
        isPlain || /tap$/.test(tool.type)
          ? tool.diameter
          : (argumentOf(step, "to") ?? argumentOf(step, "diameter") ?? Infinity);
      const surface = work.state.access.sight(direction).top;
      const boring = boringOf(work.material, wholes, direction, diameter / 2, surface);
      // A tap finds stock only in a hole that is drawn at its thread's outer diameter.
      if (action === "taps") return boring && !boring.gouges ? { solids: [], wayIn: [boring.solid] } : undefined;
      if (boring && !boring.gouges) return { solids: [boring.solid], wayIn: boring.wayIn && [boring.wayIn] };
      if (boring && isPlain) this.gouging.add(node);
      if (action === "drills" || machine.id === "lathe") return undefined;
    }
    // What stands up has nothing of its own to take, and a feature that was roughed has only its skin left.
    if (milled.has(node) || (node.removes.length === 0 && !node.isA("HOLE"))) return undefined;
    milled.add(node);
    const { solids, wayIn, reach } = clearingOf(step, direction, 0, work);
    return { solids, wayIn, reach };
  }

  /** The groove of a modelled thread winds, so no solid gives it. It lies in the ring round its faces. */
  private threaded({ faces, node }: Step): Sweep | undefined {
    const { turning, state } = this.work;
    if (!turning || numberOf(node, "thread-pitch") === undefined) return undefined;
    return { solids: [], reach: [turning.ringRound(state.access.sheetsOf(faces))] };
  }

  private turned(step: Step, { direction }: Place, plunges: boolean): Sweep | undefined {
    const { turning, state } = this.work;
    if (!turning) return undefined;
    const wholes = state.access.sheetsOf(step.faces);
    const to = argumentOf(step, "to");
    if (plunges) return { solids: [], area: turning.over(wholes, turning.waste) };
    if (to !== undefined) return { solids: [], area: turning.upTo(wholes, direction, to / 2) };
    if (argumentOf(step, "stock") !== undefined) return { solids: [], area: turning.endOf(direction) };
    return { solids: [], area: turning.over(wholes, turning.openFrom(direction)) };
  }
}
