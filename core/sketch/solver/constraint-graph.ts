import type { Parameter } from "../../expression/parameters";
import { withParameters } from "../dimensions";
import { CONSTRAINTS, nameOf, type Ref, type Sketch } from "../sketch";
import { diagnose } from "./diagnosis";
import { type Orientation, orient } from "./orientation";
import { System } from "./system";

export interface GraphNode {
  id: string;
  kind: "point" | "circle" | "scalar" | "fix-point" | "constraint";
  label: string;
  /** What to highlight in the sketch. */
  refs: Ref[];
  constraint?: string;
  /** Of a variable: the degrees of freedom that no constraint takes. */
  freedom?: number;
  /** Of a constraint: others imply or contradict it, so that it determines nothing. */
  idle?: boolean;
}

/** The bipartite graph as the solver has oriented it. Points that coincide are one node. */
export interface ConstraintGraph {
  nodes: GraphNode[];
  /** From a variable to a constraint that reads it, and from a constraint to a variable that it determines. */
  edges: { from: string; to: string }[];
  /** The nodes of each strong component that has several variables, in the order of solving. */
  cycles: string[][];
}

/** The graph at rest. During a drag, `Drag.graph` gives the one that is oriented from the pointer. */
export function constraintGraph(sketch: Sketch, parameters: readonly Parameter[] = []): ConstraintGraph {
  const system = new System(withParameters(sketch, parameters));
  const { values = system.drawn, echelon } = diagnose(system);
  return graphOfOrientation(system, orient(system, echelon.independent, values));
}

export function graphOfOrientation(system: System, { components, slotOf }: Orientation): ConstraintGraph {
  const { layout, sketch, variableOf } = system;
  const taken = new Set(slotOf.values());
  const constraints = new Map(sketch.constraints.map((constraint) => [constraint.id, constraint]));
  const labelOf = ({ element, dock }: Ref) => [nameOf(layout.element(element)), dock ?? []].flat().join(" ");
  const nodes = system.variables.map(({ kind, slots, refs, dimension = "" }, index): GraphNode => {
    const freedom = slots.filter((slot) => !taken.has(slot)).length;
    const measured = constraints.get(dimension);
    const label = measured ? nameOf(measured) : labelOf(refs.find(({ dock }) => !dock) ?? refs[0]);
    return { id: `v${index}`, kind, label, refs, constraint: measured?.id, freedom };
  });
  const nodeAt = variableOf.map((variable) => (variable < 0 ? undefined : `v${variable}`));
  for (const element of sketch.elements) {
    if (element.kind !== "point" || !element.fixed) continue;
    const [id, slot] = [`f${nodes.length}`, layout.slotOf(element.id)];
    nodes.push({ id, kind: "fix-point", label: nameOf(element), refs: [{ element: element.id }], freedom: 0 });
    nodeAt.fill(id, slot, slot + 2);
  }
  // A constraint is a node for each of its equations, as these may be directed into different variables.
  const nodeOf = new Map(system.equations.map((equation, index) => [equation, `e${index}`]));
  const edges = [...nodeOf].flatMap(([equation, id]) => {
    const constraint = constraints.get(equation.owner ?? "");
    const slot = slotOf.get(equation);
    const label = constraint ? `${CONSTRAINTS[constraint.type].label} ${constraint.name ?? ""}`.trim() : "Arc end";
    const about = { refs: constraint?.refs ?? [], constraint: constraint?.id, idle: slot === undefined };
    nodes.push({ id, kind: "constraint", label: equation.formula ? `= ${constraint?.value}` : label, ...about });
    return [...new Set(equation.slots.flatMap((read) => nodeAt[read] ?? []))].map((node) =>
      node === nodeAt[slot ?? -1] ? { from: id, to: node } : { from: node, to: id },
    );
  });
  const cycles = components
    .filter(({ variables }) => variables.length > 1)
    .map(({ variables, equations }) => {
      const members = new Set(variables);
      const inside = equations.filter((one) => system.variablesOf(one).filter((at) => members.has(at)).length > 1);
      return [...variables.map((index) => `v${index}`), ...inside.flatMap((one) => nodeOf.get(one) ?? [])];
    });
  return { nodes, edges, cycles };
}
