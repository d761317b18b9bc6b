import { allHold, type Equation, type Values } from "./equation";
import { Iteration, type Row } from "./iteration";
import { orient } from "./orientation";
import { Plan } from "./plan";
import type { System } from "./system";

/** In how many increments a dimension goes from what is drawn to what is asked, where an iteration must follow it. */
const INCREMENTS = 8;

/** Moves all variables together, and each as little as it can. */
export const relaxation = (system: System, equations: Row[]): Iteration =>
  new Iteration(equations, (slot) => (system.variableOf[slot] < 0 ? 0 : system.easeOf(slot)));

/**
 * The solution of independent equations that is nearest to `start`, if one is found in which nothing collapses. A
 * caller that takes small steps itself says `isNear`.
 */
export function satisfy(
  system: System,
  equations: Equation[],
  start: Values,
  { isNear = false } = {},
): Values | undefined {
  const isSound = (values?: Values): values is Values => values !== undefined && system.collapsed(values).length === 0;
  if (allHold(equations, start, system.tolerance)) return isSound(start) ? start : undefined;
  const plan = new Plan(system, equations, orient(system, equations, start), start);
  const planned = approach(system, start, plan.iterates && !isNear, (values) => plan.run(values));
  const unknowns = system.variableOf.filter((variable) => variable >= 0).length;
  if (isSound(planned) && equations.length === unknowns) return planned;
  // Spare freedom can bring a solution in reach that the orientation's own choices miss, or one that moves less.
  const whole = relaxation(system, equations);
  const relaxed = approach(system, start, !isNear, (values) => whole.solve(values, system.tolerance));
  const travel = (values: Values) => system.travel(start, values);
  if (!isSound(relaxed)) return isSound(planned) ? planned : undefined;
  return isSound(planned) && travel(planned) <= travel(relaxed) * (1 + 1e-6) ? planned : relaxed;
}

function approach(system: System, start: Values, isGradual: boolean, solve: (values: Values) => boolean) {
  const measured = start.slice();
  const changing = system.dimensions.filter(({ slot, measure, target }) => {
    if (target === undefined) return false;
    measure.solveFor(slot, measured);
    return Math.abs(measured[slot] - target) > 0.05 * Math.abs(target);
  });
  let values = start.slice();
  for (let increment = 1; isGradual && changing.length > 0 && increment < INCREMENTS; increment++) {
    const next = values.slice();
    for (const { slot } of changing)
      next[slot] = measured[slot] + ((start[slot] - measured[slot]) * increment) / INCREMENTS;
    if (!solve(next)) break;
    values = next;
  }
  for (const { slot } of changing) values[slot] = start[slot];
  return solve(values) ? values : undefined;
}
