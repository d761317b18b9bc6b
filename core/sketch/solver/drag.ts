import type { Parameter } from "../../expression/parameters";
import type { Vec2 } from "../../geometry/vector";
import { distance2D } from "../../geometry/vector-2d";
import { withParameters } from "../dimensions";
import { pointRefs, type Ref, type Sketch, SketchError } from "../sketch";
import { type ConstraintGraph, graphOfOrientation } from "./constraint-graph";
import { diagnose } from "./diagnosis";
import { allHold, type Equation, type Values } from "./equation";
import { Iteration } from "./iteration";
import { type Orientation, orient } from "./orientation";
import { Plan } from "./plan";
import { dimensionsAt } from "./solve";
import { System } from "./system";
import { linear } from "./translate";

/** Tries to get nearer to a pointer that is out of reach, in one move. */
const MOST_PULLS = 16;
/** How much less readily what is grabbed gives way than the rest. */
const GRIP = 1e-3;

/** One drag, from press to release. The graph is oriented once, and each move only evaluates it. */
export class Drag {
  private readonly system: System;
  private readonly equations: Equation[];
  private readonly redundant: Equation[];
  private readonly orientation: Orientation;
  /** Missing when what is grabbed lies on a cycle itself. */
  private readonly plan?: Plan;
  private readonly start: Values;
  /** The grabbed slots that can move: points, or the radius of a circle that is grabbed by its rim. */
  private readonly points: number[] = [];
  private readonly rim?: { centre: number; radius: number };
  private values: Values;
  private whole?: Iteration;

  /** `from` is where the pointer was pressed. Throws a SketchError while the constraints cannot all hold. */
  constructor(
    private readonly given: Sketch,
    grabbed: Ref[],
    private readonly from: Vec2,
    parameters: readonly Parameter[] = [],
  ) {
    this.system = new System(withParameters(given, parameters));
    const { layout, variableOf } = this.system;
    const { values, echelon } = diagnose(this.system);
    if (!values) throw new SketchError("Resolve the conflict before you move anything.");
    [this.start, this.values, this.equations, this.redundant] = [
      values,
      values,
      echelon.independent,
      echelon.dependent,
    ];
    const canHold = (slot: number) => slot >= 0 && echelon.add(linear([[slot, 1]]));
    const held: number[] = [];
    const [{ element, dock }] = grabbed;
    const radius = grabbed.length === 1 && !dock ? layout.slotOf(element, "radius") : -1;
    if (canHold(radius)) {
      this.rim = { centre: layout.slotOf(element), radius };
      held.push(radius);
    } else {
      const movable = echelon.movable();
      const refs = grabbed.flatMap((ref) => (ref.dock ? [ref] : pointRefs(layout.element(ref.element))));
      const points = new Set(refs.map((ref) => layout.slotOf(ref.element, ref.dock)));
      this.points = [...points].filter((point) => movable[point] || movable[point + 1]);
      held.push(...this.points.flatMap((point) => [point, point + 1].filter(canHold)));
    }
    this.orientation = orient(this.system, this.equations, values, held);
    const inHand = new Set(held.map((slot) => variableOf[slot]));
    const isOnCycle = this.orientation.components.some(
      ({ variables }) => variables.length > 1 && variables.some((variable) => inHand.has(variable)),
    );
    if (!isOnCycle) this.plan = new Plan(this.system, this.equations, this.orientation, values);
  }

  /** False if what is grabbed is fully constrained. */
  get canMove(): boolean {
    return this.points.length > 0 || this.rim !== undefined;
  }

  /** The sketch with what is grabbed as near to the pointer as its constraints allow. They always hold. */
  moveTo(pointer: Vec2): Sketch {
    const goals = this.goalsAt(pointer);
    const next = this.values.slice();
    for (const [slot, goal] of goals) next[slot] = goal;
    if (this.plan?.run(next) && this.isSound(next)) this.values = next;
    else this.pull(goals);
    return { ...this.given, elements: this.system.layout.elementsAt(this.values) };
  }

  /** What each dimension comes to now, by its id. */
  dimensions(): Map<string, number> {
    return dimensionsAt(this.system, this.values);
  }

  graph(): ConstraintGraph {
    return graphOfOrientation(this.system, this.orientation);
  }

  private goalsAt(pointer: Vec2): [slot: number, goal: number][] {
    const { start, from, rim } = this;
    if (!rim) {
      return this.points.flatMap((point) =>
        pointer.map((at, axis): [number, number] => [point + axis, start[point + axis] + at - from[axis]]),
      );
    }
    const centre: Vec2 = [start[rim.centre], start[rim.centre + 1]];
    return [[rim.radius, start[rim.radius] + distance2D(pointer, centre) - distance2D(from, centre)]];
  }

  private isSound(values: Values): boolean {
    return this.system.collapsed(values).length === 0 && allHold(this.redundant, values, 10 * this.system.tolerance);
  }

  /** Where the plan finds no solution: short steps towards the goals, each brought back onto the constraints. */
  private pull(goals: [slot: number, goal: number][]): void {
    const { system } = this;
    const gripped = new Set(goals.map(([slot]) => slot));
    this.whole ??= new Iteration(system.equations, (slot) => {
      if (system.variableOf[slot] < 0) return 0;
      return gripped.has(slot) ? GRIP : system.easeOf(slot);
    });
    const missOf = (values: Values) => Math.hypot(...goals.map(([slot, goal]) => values[slot] - goal));
    let miss = missOf(this.values);
    let stride = system.size / 4;
    for (let pulls = 0; pulls < MOST_PULLS && miss > 1e-6 * system.size; pulls++) {
      const next = this.values.slice();
      for (const [slot, goal] of goals) next[slot] += (goal - next[slot]) * Math.min(1, stride / miss);
      const gain = this.whole.solve(next, system.tolerance) && this.isSound(next) ? miss - missOf(next) : -1;
      if (gain < 0) stride = Math.min(stride, miss) / 2;
      else {
        [this.values, miss] = [next, miss - gain];
        if (gain < 1e-7 * system.size) return;
      }
    }
  }
}
