import type { Parameter } from "../../expression/parameters";
import { withParameters } from "../dimensions";
import { type Element, pointRefs, positionOf, type Sketch } from "../sketch";
import { echelonAt } from "./diagnosis";
import type { Values } from "./equation";
import { satisfy } from "./satisfy";
import { System } from "./system";

// As shares of the whole way. The longest is no simple fraction, so that a step seldom ends just where a line has no length.
const LONGEST_STEP = 0.137;
const SHORTEST_STEP = 1e-3;
const MOST_STEPS = 100;

/**
 * The sketch after the part's edges have moved to `moved`, which has the elements' new shapes by their ids. The edges
 * and the dimensions go there together and in steps, so that a hole 10 from an edge stays on its side of that edge
 * however far the edge moves. Nothing if the constraints do not allow that. Throws a SketchError.
 */
export function followEdges(
  sketch: Sketch,
  moved: Map<string, Element>,
  parameters: readonly Parameter[] = [],
): Sketch | undefined {
  const system = new System(withParameters(sketch, parameters));
  const { layout, variableOf } = system;
  const [start, goal] = [system.drawn.slice(), system.drawn.slice()];
  for (const { slot, measure } of system.dimensions) measure.solveFor(slot, start);
  for (const element of moved.values()) {
    for (const { dock } of pointRefs(element)) goal.set(positionOf(element, dock), layout.slotOf(element.id, dock));
    if ("r" in element) goal[layout.slotOf(element.id, "radius")] = element.r;
  }
  const { independent } = echelonAt(system, start);
  let values: Values = start;
  let [done, step] = [0, LONGEST_STEP];
  for (let tries = 0; done < 1; tries++) {
    if (step < SHORTEST_STEP || tries === MOST_STEPS) return undefined;
    const share = Math.min(1, done + step);
    const given = (slot: number) => (share < 1 ? start[slot] + (goal[slot] - start[slot]) * share : goal[slot]);
    const next = values.map((value, slot) => (variableOf[slot] < 0 ? given(slot) : value));
    const solved = satisfy(system, independent, next, { isNear: true });
    if (solved) [values, done, step] = [solved, share, Math.min(LONGEST_STEP, 2 * step)];
    else step /= 3;
  }
  return { ...sketch, elements: layout.elementsAt(values) };
}
