import type { Parameter } from "../expression/parameters";
import { sketchOfGraph } from "../sketch/exchange/from-graph";
import { EDGE_CLASSES, MEMBER, NODE_CLASSES, RELATION } from "../sketch/exchange/metamodel";
import { GraphError, type TypedGraph } from "../sketch/exchange/typed-graph";
import { type Sketch, SketchError } from "../sketch/sketch";
import { type Conflict, type Solution, solveSketch } from "../sketch/solver/solve";
import { type Model, ROOTS } from "./language/model";

export interface Refusal {
  /** A sentence for the user. */
  reason: string;
}

const OWN_CLASSES = new Set([...Object.keys(NODE_CLASSES), ...EDGE_CLASSES.keys(), RELATION, MEMBER]);

export const isOwnClass = (name: string): boolean => OWN_CLASSES.has(name);

/** Whether the model has temporary coordinates, and no node or edge that a sketch does not know. */
export function describesSketches({ classes }: Model): boolean {
  const all = [...classes.values()].filter(({ name, kind }) => name !== ROOTS[kind].name);
  return (
    all.some(({ name, attributes }) => name in NODE_CLASSES && (attributes.has("t_x") || attributes.has("t_x1"))) &&
    all.every(({ isAbstract, lineage }) => isAbstract || [...lineage].some(isOwnClass))
  );
}

/** Solves the sketch that a rule has left, or says why that result must be rolled back. */
export function judge(
  graph: TypedGraph,
  before?: Solution,
  parameters: readonly Parameter[] = [],
  finish = (sketch: Sketch) => sketch,
): Solution | Refusal {
  try {
    const solution = solveSketch(finish(sketchOfGraph(graph)), parameters);
    const isOld = ({ constraint }: Conflict) => before?.conflicts.some((old) => old.constraint === constraint);
    if (solution.holds && solution.conflicts.every(isOld)) return solution;
    return { reason: `The sketch would be ${solution.status}. ${solution.problem}` };
  } catch (error) {
    if (error instanceof GraphError) return { reason: `${error.message}.` };
    if (error instanceof SketchError) return { reason: error.message };
    throw error;
  }
}

export function freedomWarning(before: Solution | undefined, { dof }: Solution): string | undefined {
  const added = dof - (before?.dof ?? 0);
  return added > 0 ? `It adds ${added} ${added === 1 ? "degree" : "degrees"} of freedom to the sketch.` : undefined;
}
