import type { Parameter } from "../../expression/parameters";
import { withParameters } from "../dimensions";
import { CONSTRAINTS, type Constraint, nameOf, pointRefs, type Ref, type Sketch } from "../sketch";
import { type Conflict, type Diagnosis, diagnose, echelonAt } from "./diagnosis";
import type { Values } from "./equation";
import { System } from "./system";

export type { Conflict };

export interface Solution {
  status: "well-constrained" | "under-constrained" | "over-constrained" | "unsolvable";
  /** Whether every constraint holds. If not, `sketch` is the one that was given: the last good geometry. */
  holds: boolean;
  sketch: Sketch;
  /** Degrees of freedom that are left. */
  dof: number;
  /** The ids of the elements, and their points, that can still move. */
  free: { elements: string[]; points: Ref[] };
  conflicts: Conflict[];
  /** What each dimension comes to, by its id: as asked for if it drives, or else as measured. */
  dimensions: Map<string, number>;
  /** What is wrong, for the user. */
  problem?: string;
}

/** Throws a SketchError for a damaged sketch or an expression that has no value. */
export function solveSketch(sketch: Sketch, parameters: readonly Parameter[] = []): Solution {
  const system = new System(withParameters(sketch, parameters));
  const { values, echelon, conflicts } = outOfRange(system) ?? diagnose(system);
  const dof = system.variableOf.filter((variable) => variable >= 0).length - echelon.independent.length;
  const status = statusOf(values !== undefined, conflicts, dof);
  return {
    status,
    holds: values !== undefined,
    sketch: values ? { ...sketch, elements: system.layout.elementsAt(values) } : sketch,
    dof,
    free: freeParts(system, echelon.movable()),
    conflicts,
    dimensions: dimensionsAt(system, values ?? system.drawn),
    problem: values && conflicts.length === 0 ? undefined : problemOf(sketch, conflicts),
  };
}

export function dimensionsAt({ dimensions }: System, values: Values): Map<string, number> {
  const measured = values.slice();
  for (const { slot, measure, target } of dimensions) if (target === undefined) measure.solveFor(slot, measured);
  return new Map(dimensions.map(({ constraint, slot }) => [constraint.id, measured[slot]]));
}

function statusOf(holds: boolean, conflicts: Conflict[], dof: number): Solution["status"] {
  if (conflicts.some(({ kind }) => kind !== "unsolvable")) return "over-constrained";
  if (!holds) return "unsolvable";
  return dof > 0 ? "under-constrained" : "well-constrained";
}

/** A dimension has no sign: its side is the one that is drawn. */
function outOfRange(system: System): Diagnosis | undefined {
  const conflicts = system.dimensions.flatMap(({ constraint: { id, type }, target = 1, measure }): Conflict[] => {
    const isExtent = ["length", "radius", "diameter"].includes(type);
    const isApart = measure.shape === "distance" && measure.factors.length === 1;
    const isPossible = (isExtent || isApart ? target > 0 : target >= 0) && (type !== "angle" || target <= 180);
    return isPossible || type === "direction"
      ? []
      : [{ constraint: id, kind: "unsolvable", with: [], canBeDriven: true }];
  });
  return conflicts.length > 0 ? { echelon: echelonAt(system, system.drawn), conflicts } : undefined;
}

function freeParts({ sketch, layout }: System, movable: boolean[]): Solution["free"] {
  const points = sketch.elements.flatMap(pointRefs).filter(({ element, dock }) => {
    const slot = layout.slotOf(element, dock);
    return movable[slot] || movable[slot + 1];
  });
  const loose = new Set(points.map(({ element }) => element));
  const elements = sketch.elements.filter(({ id }) => loose.has(id) || movable[layout.slotOf(id, "radius")]);
  return { elements: elements.map(({ id }) => id), points };
}

const MOST_NAMED = 6;

function problemOf({ elements, constraints }: Sketch, conflicts: Conflict[]): string {
  const conflict = conflicts.find(({ kind }) => kind !== "redundant") ?? conflicts.at(0);
  if (!conflict) return "The constraints have no solution near what is drawn.";
  const describe = (id: string) => {
    const constraint = constraints.find((candidate) => candidate.id === id) as Constraint;
    return `${CONSTRAINTS[constraint.type].label} ${nameOf(constraint)}`;
  };
  const more = conflict.with.length - MOST_NAMED;
  const others = conflict.with.slice(0, MOST_NAMED).map(describe).join(", ") + (more > 0 ? ` and ${more} more` : "");
  const given = elements.some(({ edge }) => edge) ? "the part's edges" : "the fix points";
  const complaint = {
    redundant: `already follows from ${others || given}`,
    contradictory: `contradicts ${others || given}`,
    unsolvable: others ? `has no solution together with ${others}` : "has no solution",
  }[conflict.kind];
  return `${describe(conflict.constraint)} ${complaint}.`;
}
