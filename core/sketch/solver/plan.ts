import type { Vec2 } from "../../geometry/vector";
import { footOn, type Locus, meetings, sideOfMeeting } from "../plane";
import { allHold, type Equation, type Values } from "./equation";
import { Iteration } from "./iteration";
import { locusOf } from "./loci";
import type { Component, Orientation } from "./orientation";
import type { System } from "./system";

/** A place this near to halfway between two meetings, as a sine, does not show which is meant. */
const CLEAR_SIDE = 1e-3;

/** Works out the components of an orientation in turn. It is made once, and can be run for many values. */
export class Plan {
  /** Whether a component can only be iterated, and so needs to start near its solution. */
  readonly iterates: boolean;
  private readonly components: Component[];
  private readonly constructions: (Construction | undefined)[];
  private readonly iterations: (Iteration | undefined)[];
  private readonly hasAll: boolean;

  constructor(
    private readonly system: System,
    equations: Equation[],
    { components, slotOf }: Orientation,
    drawn: Values,
  ) {
    this.components = components;
    this.constructions = components.map((component) => constructionOf(system, component, slotOf, drawn));
    this.iterations = components.map(() => undefined);
    this.iterates = this.constructions.includes(undefined);
    this.hasAll = slotOf.size === equations.length;
  }

  /** False if a component has no solution; the values are then of no use. */
  run(values: Values): boolean {
    const { tolerance } = this.system;
    for (let index = 0; index < this.constructions.length; index++) {
      if (this.constructions[index]?.run(values, tolerance)) continue;
      const component = this.components[index];
      if (allHold(component.equations, values, tolerance)) continue;
      this.iterations[index] ??= this.iterationOf(component);
      if (!this.iterations[index]?.solve(values, tolerance)) return false;
    }
    return this.hasAll;
  }

  private iterationOf({ variables, equations }: Component): Iteration {
    const { system } = this;
    const own = new Set(variables);
    return new Iteration(equations, (slot) => (own.has(system.variableOf[slot]) ? system.easeOf(slot) : 0));
  }
}

/** The equation that gives a radius or value, and whether that comes before the centre. */
interface Scalar {
  slot: number;
  equation: Equation;
  isFirst: boolean;
}

/** A single variable, worked out directly: its point from up to two loci, and its radius or value. */
class Construction {
  /** Which of the loci's two meetings is drawn, 0 or 1; -1 if that is not clear. */
  private readonly branch: number = -1;

  constructor(
    private readonly point: number,
    private readonly first: Equation | undefined,
    private readonly second: Equation | undefined,
    private readonly scalar: Scalar | undefined,
    drawn: Values,
  ) {
    const a = first && locusOf(first, point, drawn);
    const b = second && locusOf(second, point, drawn);
    const side = a && b ? sideOfMeeting(a, b, [drawn[point], drawn[point + 1]]) : 0;
    if (Math.abs(side) > CLEAR_SIDE) this.branch = side > 0 ? 0 : 1;
  }

  run(values: Values, tolerance: number): boolean {
    const { scalar } = this;
    if (scalar?.isFirst) scalar.equation.solveFor(scalar.slot, values);
    if (!this.lociHold(values, tolerance) && !this.place(values, tolerance)) return false;
    if (scalar && !scalar.isFirst) scalar.equation.solveFor(scalar.slot, values);
    return holds(scalar?.equation, values, tolerance);
  }

  private lociHold(values: Values, tolerance: number): boolean {
    return holds(this.first, values, tolerance) && holds(this.second, values, tolerance);
  }

  private place(values: Values, tolerance: number): boolean {
    const { point, first, second } = this;
    const before: Vec2 = [values[point], values[point + 1]];
    const a = first && locusOf(first, point, values);
    const b = second && locusOf(second, point, values);
    if (!a || (second && !b)) return false;
    // An angle allows only a part of its locus, so each place is checked.
    for (const place of b ? this.inOrder(a, b, before, tolerance) : [footOn(a, before)]) {
      put(values, point, place);
      if (this.lociHold(values, tolerance)) return true;
    }
    put(values, point, before);
    return false;
  }

  private inOrder(a: Locus, b: Locus, before: Vec2, tolerance: number): Vec2[] {
    const places = meetings(a, b, tolerance / 10);
    const isSecond = this.branch < 0 ? sideOfMeeting(a, b, before) < 0 : this.branch === 1;
    return isSecond && places.length > 1 ? [places[1], places[0]] : places;
  }
}

const holds = (equation: Equation | undefined, values: Values, tolerance: number) =>
  equation === undefined || Math.abs(equation.residual(values)) <= tolerance;

function put(values: Values, point: number, place: Vec2): void {
  values[point] = place[0];
  values[point + 1] = place[1];
}

function constructionOf(
  system: System,
  { variables, equations }: Component,
  slotOf: Map<Equation, number>,
  drawn: Values,
): Construction | undefined {
  if (variables.length > 1) return undefined;
  const { kind, slots } = system.variables[variables[0]];
  const [point, slot] = [slots[0], kind === "point" ? -1 : slots[slots.length - 1]];
  const equation = equations.find((candidate) => slotOf.get(candidate) === slot);
  const loci = equations.filter((other) => other !== equation);
  const scalar = equation && { slot, equation, isFirst: kind === "scalar" || !equation.points.includes(point) };
  // Centre and radius hang on each other, as for a circle that touches three.
  if (scalar?.isFirst === false && loci.some((other) => other.slots.includes(slot))) return undefined;
  return new Construction(point, loci[0], loci[1], scalar, drawn);
}
