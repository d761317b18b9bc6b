import { Random } from "../../geometry/random";
import { farSolution } from "./continuation";
import { allHold, type Equation, type Values } from "./equation";
import { Echelon } from "./rank";
import { relaxation, satisfy } from "./satisfy";
import type { System } from "./system";
import { together } from "./translate";

export interface Conflict {
  /** The id of the newest constraint of those that conflict. */
  constraint: string;
  /** A redundant constraint says again what others say. */
  kind: "redundant" | "contradictory" | "unsolvable";
  with: string[];
  /** It is a driving dimension, and would do as a driven one. */
  canBeDriven: boolean;
}

export interface Diagnosis {
  /** Missing when the constraints cannot all hold. */
  values?: Values;
  echelon: Echelon;
  conflicts: Conflict[];
}

const MOST_ROUNDS = 8;
const MOST_SIFTED = 100;
/** A dependent equation gathers the errors of its causes. */
const SLACK = 1000;

export const echelonAt = (system: System, values: Values, equations = system.equations): Echelon =>
  new Echelon(equations, values, (slot) => system.variableOf[slot] >= 0);

/** Solves the system, or finds out why that cannot be done. */
export function diagnose(system: System): Diagnosis {
  const first = settle(system, system.drawn);
  if (first.values) return first;
  // Redundant equations may hold at only one of the solutions that the others have.
  const all = system.drawn.slice();
  const second = relaxation(system, system.equations).solve(all, system.tolerance) ? settle(system, all) : first;
  if (second.values) return second;
  // In a special position, such as a triangle drawn flat, independent equations look dependent.
  const shaken = system.shaken(system.drawn, 1e-3 * system.size, new Random(1));
  const third = settle(system, shaken);
  if (third.values) return third;
  const far = farSolution(system);
  return far ? settle(system, far) : third;
}

/** Some dependencies show only where the other equations hold, so solving and ranking take turns. */
function settle(system: System, start: Values): Diagnosis {
  let values = start;
  let echelon = echelonAt(system, values);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { independent } = echelon;
    const solved = satisfy(system, independent, values);
    const { count, reached } = solved ? { count: -1, reached: solved } : longestSolvable(system, independent, values);
    if (reached !== values) echelon = echelonAt(system, reached);
    values = reached;
    if (solved && allHold(echelon.independent, values, system.tolerance)) return judge(system, echelon, values);
    if (!solved && !echelon.dependent.includes(independent[count])) {
      return { echelon, conflicts: obstacle(system, independent.slice(0, count + 1), values) };
    }
  }
  return { echelon, conflicts: [] };
}

function longestSolvable(system: System, equations: Equation[], start: Values) {
  let [count, tooMany, reached] = [0, equations.length, start];
  // The newest is the likeliest culprit.
  for (let trial = tooMany - 1; trial > count; trial = (count + tooMany) >> 1) {
    const solved = satisfy(system, equations.slice(0, trial), start);
    if (solved) [count, reached] = [trial, solved];
    else tooMany = trial;
  }
  return { count, reached };
}

function judge(system: System, echelon: Echelon, values: Values): Diagnosis {
  if (echelon.dependent.length === 0) return { values, echelon, conflicts: [] };
  const useful = new Set(echelon.independent.map(({ owner }) => owner));
  const measures = new Set(system.dimensions.map(({ measure }) => measure));
  const conflicts = new Map<string, Conflict>();
  let holds = true;
  for (const equation of echelon.dependent) {
    const isMet = allHold([equation], values, SLACK * system.tolerance);
    holds &&= isMet;
    // A constraint that is only partly implied still does its job, as when collinear lines also share an end.
    const isHarmless = equation.yields || (useful.has(equation.owner) && !measures.has(equation) && !equation.formula);
    if (equation.owner === undefined || (isMet && (isHarmless || conflicts.has(equation.owner)))) continue;
    const [conflict] = conflictOf(system, equation, isMet ? "redundant" : "contradictory", echelon.causesOf(equation));
    conflict.with = [...new Set([...(conflicts.get(equation.owner)?.with ?? []), ...conflict.with])];
    conflicts.set(equation.owner, conflict);
  }
  return { values: holds ? values : undefined, echelon, conflicts: [...conflicts.values()] };
}

/** The last of the equations cannot be met along with the others, which hold at `values`. */
function obstacle(system: System, equations: Equation[], values: Values): Conflict[] {
  const culprit = equations.at(-1);
  if (!culprit) return [];
  const nearest = values.slice();
  if (relaxation(system, equations).solve(nearest, system.tolerance)) {
    // Met only by shrinking a line to a point, as when it is both horizontal and vertical.
    const shrunk = system.collapsed(nearest).flatMap(({ slots: [a, b] }) => (b === undefined ? [] : together(a, b)));
    const echelon = echelonAt(system, values, [...equations, ...shrunk]);
    const causes = shrunk.flatMap((equation) => echelon.causesOf(equation));
    const isByValue = system.dimensions.some(({ measure }) => measure === culprit || causes.includes(measure));
    return conflictOf(system, culprit, causes.length > 0 && !isByValue ? "contradictory" : "unsolvable", causes);
  }
  const strain = (equation: Equation) => Math.abs(equation.residual(nearest));
  const worst = equations.reduce((most, equation) => Math.max(most, strain(equation)), 0);
  const strained = equations.filter((equation) => strain(equation) > worst / 1000);
  return conflictOf(system, culprit, "unsolvable", indispensable(system, strained, values));
}

/** Leaves out each equation without which the rest still have no solution. */
function indispensable(system: System, equations: Equation[], values: Values): Equation[] {
  if (equations.length > MOST_SIFTED) return equations;
  return equations.slice(0, -1).reduce((kept, equation) => {
    const rest = kept.filter((other) => other !== equation);
    return relaxation(system, rest).solve(values.slice(), system.tolerance) ? kept : rest;
  }, equations);
}

function conflictOf(
  system: System,
  { owner, slots }: Equation,
  kind: Conflict["kind"],
  causes: Equation[],
): Conflict[] {
  if (owner === undefined) return [];
  const others = causes.flatMap((cause) => (cause.owner === undefined || cause.owner === owner ? [] : cause.owner));
  const joins = () => slots.flatMap((slot) => system.layout.joinsAt.get(slot) ?? []);
  const canBeDriven = system.dimensions.some(({ constraint }) => constraint.id === owner && !constraint.driven);
  return [{ constraint: owner, kind, with: [...new Set(others.length > 0 ? others : joins())], canBeDriven }];
}
