import { Random } from "../../geometry/random";
import { CONSTRAINTS } from "../sketch";
import { allHold, type Equation, type Values } from "./equation";
import type { Iteration, Row } from "./iteration";
import { Echelon } from "./rank";
import { relaxation } from "./satisfy";
import type { System } from "./system";

/** Multiplications that the whole search may take, so that a large sketch with no solution is refused in a second. */
const MOST_WORK = 2e8;
const MOST_STEPS = 300;
/** As a share of the way that is left. A path that allows only shorter steps has turned back. */
const SHORTEST_STEP = 1e-7;
/** How far the other starts lie from what is drawn, as shares of its size. */
const REACHES = [0.01, 0.1, 0.3, 1, 3];
const STARTS_OF_REACH = 8;

/**
 * Looks for a solution that iteration from what is drawn does not reach, because it is far away or nearly singular.
 * The one that the drawn shape can be bent into comes first. Failing that, it is the nearest of those from other starts.
 */
export function farSolution(system: System): Values | undefined {
  const random = new Random(1);
  let workLeft = MOST_WORK;
  const from = (start: Values): Values[] => {
    if (workLeft <= 0) return [];
    const path = new Path(system, start);
    const end = path.follow(workLeft);
    workLeft -= path.spent;
    return end ? [end] : [];
  };
  const found = from(system.drawn);
  const factor = growthOf(system);
  const scaled = scaledBy(system, factor);
  if (found.length === 0 && factor !== 1) found.push(...from(scaled));
  for (const reach of REACHES) {
    if (found.length > 0) break;
    for (let count = 0; count < STARTS_OF_REACH; count++) {
      found.push(...from(otherStart(system, scaled, reach * factor * system.size, random)));
    }
  }
  return found.sort((a, b) => system.travel(system.drawn, a) - system.travel(system.drawn, b)).at(0);
}

/** The median of how many times as long as drawn the lengths are asked to be. */
function growthOf({ dimensions, drawn }: System): number {
  const measured = drawn.slice();
  const ratios = dimensions.flatMap(({ constraint, slot, measure, target }) => {
    if (!target || CONSTRAINTS[constraint.type].measure !== "length") return [];
    measure.solveFor(slot, measured);
    return measured[slot] > 0 ? [target / measured[slot]] : [];
  });
  return ratios.sort((a, b) => a - b)[ratios.length >> 1] ?? 1;
}

/** What is drawn, scaled about a fix point, or about the first point if none is fixed. */
function scaledBy({ drawn, layout, variables, variableOf }: System, factor: number): Values {
  const points = [...layout.joinsAt.keys()];
  const centre = points.find((point) => variableOf[point] < 0) ?? points[0];
  const scaled = drawn.slice();
  for (const { kind, slots } of variables.filter(({ dimension }) => dimension === undefined)) {
    for (const [axis, slot] of slots.entries()) {
      const from = kind !== "scalar" && axis < 2 ? drawn[centre + axis] : 0;
      scaled[slot] = from + factor * (drawn[slot] - from);
    }
  }
  return scaled;
}

function otherStart(system: System, near: Values, reach: number, random: Random): Values {
  const start = system.shaken(near, reach, random);
  for (const { slots } of system.collapsed(start)) if (slots.length === 1) start[slots[0]] *= -1;
  return start;
}

/** Continuation: each equation is let off what it misses at the start, and that allowance is taken back step by step. */
class Path {
  /** The share of the allowances that is still granted, from 1 down to 0. */
  private granted = 1;
  private readonly iteration: Iteration;
  private readonly whole: Iteration;

  constructor(
    private readonly system: System,
    private readonly start: Values,
  ) {
    const { independent } = new Echelon(system.equations, start, (slot) => system.variableOf[slot] >= 0);
    const rows = independent.map((equation) => this.withAllowance(equation));
    this.iteration = relaxation(system, rows);
    this.whole = relaxation(system, system.equations);
  }

  get spent(): number {
    return this.iteration.spent + this.whole.spent;
  }

  /** Values at which all equations hold and nothing has collapsed, if the path leads to such. */
  follow(mostWork: number): Values | undefined {
    const { system, iteration } = this;
    let [values, left, step] = [this.start, 1, 1 / 8];
    for (let count = 0; left > 0 && step > SHORTEST_STEP * left && count < MOST_STEPS; count++) {
      if (this.spent > mostWork) return undefined;
      const next = values.slice();
      this.granted = Math.max(0, left - step);
      const isReached = iteration.correct(next, system.tolerance) && this.isSound(next);
      if (isReached) [values, left, step] = [next, this.granted, Math.min(2 * step, this.granted)];
      else step /= 3;
    }
    // A path that ends in a singular position gets there only in the limit, and one that turns back may be near another.
    const end = values.slice();
    this.whole.solve(end, system.tolerance);
    // At a double root, a line that should have no length meets the tolerance while it is still this long.
    const shortest = Math.sqrt(system.tolerance * system.size);
    const isSolution = allHold(system.equations, end, system.tolerance) && system.collapsed(end, shortest).length === 0;
    return isSolution ? end : undefined;
  }

  private isSound(values: Values): boolean {
    return this.system.collapsed(values).length === 0;
  }

  private withAllowance(equation: Equation): Row {
    const allowance = equation.residual(this.start);
    return {
      slots: equation.slots,
      residual: (values) => equation.residual(values) - this.granted * allowance,
      gradient: (values, out, at) => equation.gradient(values, out, at),
    };
  }
}
