import type { Solid } from "../../geometry/solid";
import { cross, dot, negate, type Vec3 } from "../../geometry/vector";
import { NIL, type Value } from "../../lisp/values";
import { sideOf } from "../../recognition/shape/blank";
import { parallel, type Range, span } from "../../recognition/shape/measure";
import { blankLevels, rectangle } from "../../recognition/volume/blank-solid";
import { sameDirection } from "../refining/refinement";
import type { Move } from "../refining/sequence";
import { type Bought, blockOf, edgesOf } from "./bought";
import { moveOf, type Sequence, type Workplace } from "./workplace";

/** An allowance thinner than this is none. */
const NONE = 0.005;

/** The setup on the mill that gets a block first. A block that has no other work gets one for its squaring. */
export function firstSetupOf(sequences: Sequence[], { state }: Workplace): Sequence | undefined {
  const machine = state.shop.machines.find(({ id }) => id === "mill");
  const thinnest = edgesOf(state.access.body)[2];
  const direction = state.access.directions.find((each) => parallel(each, thinnest));
  if (sequences.length === 0 && machine && direction) sequences.push({ machine, direction, moves: [] });
  return sequences[0];
}

/** Which of the block's edges, from the longest, the setup's tools come in along. */
export function sideOfSetup({ direction, machine, equipment }: Sequence, { state }: Workplace): Value {
  const edge = edgesOf(state.access.body).findIndex((axis) => parallel(axis, direction));
  return edge < 0 || machine.id !== "mill" || equipment?.kind === "indexing" ? NIL : edge;
}

/** Takes a block down to size, a side at a time, in the setups that come anyway. */
class Squaring {
  /** What no tool of the library takes. */
  readonly missed: Solid[] = [];
  private readonly done: Vec3[] = [];

  constructor(
    private readonly bought: Bought,
    private readonly work: Workplace,
  ) {}

  /** Faces the side that a tool meets along `direction`. */
  face(goal: string, direction: Vec3): Move[] {
    const axes = this.axesAbout(direction);
    const [own, across, along] = axes.map((axis) => this.levels(axis));
    const slab = { low: own.low, high: this.finished(direction).low };
    this.done.push(direction);
    if (span(slab) < NONE) return [];
    const args = [
      span(across) * span(along),
      span(slab),
      Math.min(span(across), span(along)),
      span(this.finished(direction)),
    ];
    return this.moves(goal, direction, args, [direction], blockOf(axes, [slab, across, along]));
  }

  /** Mills round the four sides, down to the part's underside. */
  round(direction: Vec3): Move[] {
    const axes = this.axesAbout(direction);
    const sides = axes.slice(1).flatMap((axis) => [axis, negate(axis)]);
    const [depths, x, y] = axes.map((axis) => this.finished(axis));
    const outer = blockOf(axes, [depths, ...axes.slice(1).map((axis) => this.levels(axis))]);
    const widest = Math.max(...sides.map((side) => this.finished(side).low - this.levels(side).low));
    if (widest < NONE) return [];
    const ring = { ...outer, loops: [...outer.loops, rectangle(x.low, y.low, x.high, y.high).reverse()] };
    return this.moves("square-round", direction, [span(x), span(y), span(depths), widest], sides, ring);
  }

  private axesAbout(direction: Vec3): Vec3[] {
    const x = edgesOf(this.work.state.access.body).find((axis) => !parallel(axis, direction)) ?? direction;
    return [direction, x, cross(direction, x)];
  }

  private finished(axis: Vec3): Range {
    return blankLevels(this.work.state.access.body, axis);
  }

  /** Of the block as it is by now. */
  private levels(axis: Vec3): Range {
    const from = (side: Vec3) =>
      this.done.some((each) => sameDirection(each, side)) ? this.finished(axis) : this.bought.levels(axis);
    return { low: from(axis).low, high: from(negate(axis)).high };
  }

  private moves(goal: string, direction: Vec3, args: number[], sides: Vec3[], solid: Solid): Move[] {
    const { state, root, sweeps } = this.work;
    const { body } = state.access;
    const machine = state.shop.machines.find(({ id }) => id === "mill");
    if (!machine) return [];
    const faces = root.faces.filter((face) => {
      const whole = body.wholeFaceOf(face);
      const { surface } = whole;
      const isFacing = surface.kind === "plane" && sides.some((side) => dot(side, surface.normal) < -0.5);
      return isFacing && sideOf(whole, body.blank, body.tolerance) >= 0;
    });
    const steps = state.stepsFor(root, goal, { machine, direction }, args);
    if (steps.length === 0) this.missed.push(solid);
    return steps.map((asked, i) => {
      const step = { ...asked, faces };
      if (i === 0) sweeps.set(step, { solids: [solid] });
      return { ...moveOf(step, { machine, direction }, this.work), squares: true };
    });
  }
}

/**
 * With spare stock to hold it by, the first setup faces the block and mills round it, and the spare stock is faced off
 * by the setup from that side. Without such a setup in time, the block is turned over for it at the end of the first.
 * With no spare stock, the first setup begins by facing all six sides. Returns what is left on.
 */
export function square(sequences: Sequence[], bought: Bought, work: Workplace): Solid[] {
  const [first] = sequences;
  const squaring = new Squaring(bought, work);
  const turnedOver = (moves: Move[]): Move[] => moves.map((move) => ({ ...move, isTurnedOver: true }));
  if (bought.purchase.grip === undefined || sideOfSetup(first, work) === NIL) {
    const sides = edgesOf(work.state.access.body)
      .reverse()
      .flatMap((axis) => [axis, negate(axis)]);
    first.moves.unshift(...turnedOver(sides.flatMap((side) => squaring.face("square-alone", side))));
    return squaring.missed;
  }
  const { direction } = first;
  first.moves.unshift(...squaring.face("square-top", direction), ...squaring.round(direction));
  const isFromBelow = (way: Vec3): boolean => dot(way, direction) < -1e-3;
  const below = sequences.find(
    (each) => isFromBelow(each.direction) || each.moves.some(({ way }) => isFromBelow(way.direction)),
  );
  // A setup from the side holds the block by its top and its underside, and wants both finished.
  if (
    below &&
    below === sequences[1] &&
    sameDirection(below.direction, negate(direction)) &&
    sideOfSetup(below, work) !== NIL
  )
    below.moves.unshift(...squaring.face("square-top", negate(direction)));
  else first.moves.push(...turnedOver(squaring.face("square-under", negate(direction))));
  return squaring.missed;
}
