import type { Vec2 } from "../../geometry/vector";
import { footOn, gap, meetings } from "../plane";
import { allHold, type Equation, type Values } from "./equation";
import { Iteration } from "./iteration";
import { locusOf } from "./loci";
import type { Component, Orientation } from "./orientation";
import type { System } from "./system";

/** Loci that cross at a smaller sine than this do not show which of their two meetings is meant. */
const CLEAR_CROSSING = 1e-3;

const slopes = new Float64Array(16);

/** A single variable, worked out directly. */
interface Construction {
  /** The slot of its x, and the equations whose loci it lies on. */
  point: number;
  loci: Equation[];
  /** The sense in which two loci cross as drawn; 0 if that is not clear. */
  branch: number;
  /** Its radius or value, if an equation gives that. */
  scalar?: { slot: number; equation: Equation; isFirst: boolean };
}

interface Stage extends Component {
  construction?: Construction;
  iteration?: Iteration;
}

/** Works out the components of an orientation in turn. It is made once, and can be run for many values. */
export class Plan {
  /** Whether a component can only be iterated, and so needs to start near its solution. */
  readonly iterates: boolean;
  private readonly stages: Stage[];
  private readonly hasAll: boolean;

  constructor(
    private readonly system: System,
    equations: Equation[],
    { components, slotOf }: Orientation,
    drawn: Values,
  ) {
    this.stages = components.map((component) => ({
      ...component,
      construction: constructionOf(system, component, slotOf, drawn),
      iteration: undefined,
    }));
    this.iterates = this.stages.some(({ construction }) => !construction);
    this.hasAll = slotOf.size === equations.length;
  }

  /** False if a component has no solution; the values are then of no use. */
  run(values: Values): boolean {
    const { tolerance } = this.system;
    for (const stage of this.stages) {
      if (allHold(stage.equations, values, tolerance)) continue;
      if (stage.construction && this.construct(stage, stage.construction, values)) continue;
      stage.iteration ??= this.iterationOf(stage);
      if (!stage.iteration.solve(values, tolerance)) return false;
    }
    return this.hasAll;
  }

  private iterationOf({ variables, equations }: Component): Iteration {
    const { system } = this;
    const own = new Set(variables);
    return new Iteration(equations, (slot) => (own.has(system.variableOf[slot]) ? system.easeOf(slot) : 0));
  }

  private construct({ equations }: Stage, { point, loci, branch, scalar }: Construction, values: Values): boolean {
    const { tolerance } = this.system;
    const before: Vec2 = [values[point], values[point + 1]];
    if (scalar?.isFirst) scalar.equation.solveFor(scalar.slot, values);
    if (loci.length > 0) {
      const first = locusOf(loci[0], point, values);
      const second = loci.length > 1 ? locusOf(loci[1], point, values) : first;
      if (!first || !second) return false;
      const places = loci.length > 1 ? meetings(first, second, tolerance / 10) : [footOn(first, before)];
      if (places.length === 0) return false;
      put(values, point, places[0]);
      if (places.length > 1) {
        const sense = branch * crossing(loci, point, values);
        if (sense === 0 ? gap(places[1], before) < gap(places[0], before) : sense < 0) put(values, point, places[1]);
        // An angle allows only a part of its locus.
        if (!allHold(loci, values, tolerance)) put(values, point, places[gap(places[0], at(values, point)) ? 0 : 1]);
      }
    }
    if (scalar && !scalar.isFirst) scalar.equation.solveFor(scalar.slot, values);
    if (allHold(equations, values, tolerance)) return true;
    if (loci.length > 0) put(values, point, before);
    return false;
  }
}

const at = (values: Values, point: number): Vec2 => [values[point], values[point + 1]];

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
  const branch = loci.length === 2 ? crossing(loci, point, drawn) : 0;
  if (!equation) return { point, loci, branch, scalar: undefined };
  const isFirst = kind === "scalar" || !equation.points.includes(point);
  // Centre and radius hang on each other, as for a circle that touches three.
  if (!isFirst && loci.some((other) => other.slots.includes(slot))) return undefined;
  return { point, loci, branch, scalar: { slot, equation, isFirst } };
}

/** The sense in which two equations' loci cross at the point. Their two meetings differ in it. */
function crossing(loci: Equation[], point: number, values: Values): number {
  const [ax, ay] = normalOf(loci[0], point, values);
  const [bx, by] = normalOf(loci[1], point, values);
  const sine = (ax * by - ay * bx) / Math.sqrt((ax * ax + ay * ay) * (bx * bx + by * by));
  return Math.abs(sine) > CLEAR_CROSSING ? Math.sign(sine) : 0;
}

function normalOf(equation: Equation, point: number, values: Values): Vec2 {
  equation.gradient(values, slopes, 0);
  let x = 0;
  let y = 0;
  for (let index = 0; index < equation.slots.length; index++) {
    if (equation.slots[index] === point) x += slopes[index];
    if (equation.slots[index] === point + 1) y += slopes[index];
  }
  return [x, y];
}
