import { type Expression, renameIn } from "../../expression/expression";
import type { Parameter } from "../../expression/parameters";
import type { Vec2 } from "../../geometry/vector";
import { cross2D, distance2D, subtract2D } from "../../geometry/vector-2d";
import { mapValues, withParameters } from "../dimensions";
import {
  CONSTRAINT_TYPES,
  type Constraint,
  type ConstraintType,
  type Element,
  elementsById,
  isDimension,
  misfit,
  nameOf,
  ORIGIN,
  positionOf,
  type Ref,
  type Sketch,
  SketchError,
} from "../sketch";
import { dimensionsAt } from "../solver/solve";
import { System } from "../solver/system";
import { demandFreeName, freshName, idsOf, namesOf } from "./builder";

type Parameters = readonly Parameter[];

/** What can be put on a selection. The first dimension is the one that the user most likely wants. */
export function applicable(sketch: Sketch, selection: Ref[]): Record<"constraints" | "dimensions", ConstraintType[]> {
  const elements = elementsById(sketch);
  const types = CONSTRAINT_TYPES.filter((type) => !misfit(type, selection, elements));
  const likeliest = likeliestDimension(selection.flatMap(({ element }) => elements.get(element) ?? []));
  return {
    constraints: types.filter((type) => !isDimension({ type })),
    dimensions: types.filter((type) => isDimension({ type })).sort((a, b) => +(b === likeliest) - +(a === likeliest)),
  };
}

function likeliestDimension([first, second]: Element[]): ConstraintType | undefined {
  if (first?.kind === "arc" && !second) return "radius";
  if (first?.kind !== "line" || second?.kind !== "line") return undefined;
  const [a, b] = [first, second].map((line) => subtract2D(positionOf(line, "end"), positionOf(line, "start")));
  return Math.abs(cross2D(a, b)) > 1e-3 * distance2D(a, [0, 0]) * distance2D(b, [0, 0]) ? "angle" : undefined;
}

export interface DimensionOptions {
  /** Left out, the dimension keeps the size that is drawn. */
  value?: Expression;
  driven?: boolean;
  label?: Vec2;
  parameters?: Parameters;
}

/** The sketch is not solved yet. A dimension gets a name such as `d3`. */
export function addConstraint(
  sketch: Sketch,
  type: ConstraintType,
  refs: Ref[],
  { parameters = [], ...given }: DimensionOptions = {},
): { sketch: Sketch; id: string } {
  const fault = misfit(type, refs, elementsById(sketch));
  if (fault) throw new SketchError(`That cannot be done: ${fault}.`);
  const constraint: Constraint = { id: freshName("c", idsOf(sketch)), type, refs };
  if (isDimension(constraint)) {
    const name = freshName("d", [...namesOf(sketch), ...parameters.map((parameter) => parameter.name)]);
    Object.assign(constraint, { name, ...given });
    if (!given.driven) constraint.value ??= drawnValue(sketch, constraint);
  }
  return { sketch: { ...sketch, constraints: [...sketch.constraints, constraint] }, id: constraint.id };
}

/** What a dimension measures on the geometry as it is drawn. */
export function drawnValue(sketch: Sketch, dimension: Constraint): number {
  const joins = sketch.constraints.filter(({ type }) => type === "coincident" || type === "concentric");
  const system = new System({ ...sketch, constraints: [...joins, { ...dimension, driven: true }] });
  return Number((dimensionsAt(system, system.drawn).get(dimension.id) ?? 0).toPrecision(12));
}

function dimensionOf({ constraints }: Sketch, id: string): Constraint {
  const found = constraints.find((constraint) => constraint.id === id && isDimension(constraint));
  if (!found) throw new SketchError(`There is no dimension "${id}".`);
  return found;
}

/** A value makes it driving; `driven: false` alone keeps the size that is drawn. The sketch is not solved yet. */
export function changeDimension(sketch: Sketch, id: string, change: Omit<DimensionOptions, "parameters">): Sketch {
  const { driven: wasDriven, value: oldValue, ...rest } = dimensionOf(sketch, id);
  const driven = change.driven ?? (wasDriven && change.value === undefined);
  const value = change.value ?? (wasDriven ? undefined : oldValue) ?? drawnValue(sketch, rest);
  const changed = { ...rest, ...(change.label && { label: change.label }), ...(driven ? { driven } : { value }) };
  return { ...sketch, constraints: sketch.constraints.map((old) => (old.id === id ? changed : old)) };
}

/** Also in every expression that uses it. */
export function renameDimension(sketch: Sketch, id: string, name: string, parameters: Parameters = []): Sketch {
  const old = nameOf(dimensionOf(sketch, id));
  const others = [...sketch.constraints.filter((other) => other.id !== id), ...parameters];
  demandFreeName(
    name,
    others.flatMap((other) => other.name ?? []),
  );
  const { constraints } = mapValues(sketch, (value) => renameIn(value, old, name));
  return { ...sketch, constraints: constraints.map((other) => (other.id === id ? { ...other, name } : other)) };
}

export function setConstruction(sketch: Sketch, ids: string[], construction: boolean): Sketch {
  const change = ({ construction: _, ...element }: Element) => (construction ? { ...element, construction } : element);
  return { ...sketch, elements: sketch.elements.map((old) => (ids.includes(old.id) ? change(old) : old)) };
}

/**
 * Deletes elements and constraints, and the constraints on those elements. Points that met at a deleted one stay
 * joined, and expressions keep the value of a deleted dimension. The origin stays.
 */
export function remove(sketch: Sketch, ids: string[]): Sketch {
  const gone = new Set(ids.filter((id) => id !== ORIGIN));
  const isLost = ({ element }: Ref) => gone.has(element);
  const rejoined = rejoin(sketch, gone);
  const isKept = ({ id, refs }: Constraint) => !gone.has(id) && !refs.some(isLost);
  const lost = sketch.constraints.filter((constraint) => isDimension(constraint) && !isKept(constraint));
  const rest = { elements: sketch.elements.filter(({ id }) => !gone.has(id)), constraints: rejoined.filter(isKept) };
  return withParameters(
    rest,
    lost.map((dimension) => ({ name: nameOf(dimension), value: drawnValue(sketch, dimension) })),
  );
}

/** Hands the joins of each point that goes to one of its partners. */
function rejoin(sketch: Sketch, gone: Set<string>): Constraint[] {
  const elements = elementsById(sketch);
  const keyOf = ({ element, dock }: Ref) => `${dock} ${element}`;
  const isPoint = ({ element, dock }: Ref) => dock !== undefined || elements.get(element)?.kind === "point";
  const heirs = new Map<string, Ref>();
  const heirOf = (ref: Ref): Ref => {
    const heir = heirs.get(keyOf(ref));
    return heir ? heirOf(heir) : ref;
  };
  return sketch.constraints.flatMap((constraint) => {
    if (constraint.type !== "coincident" || gone.has(constraint.id) || !constraint.refs.every(isPoint))
      return constraint;
    const refs = constraint.refs.map(heirOf);
    const lost = refs.findIndex(({ element }) => gone.has(element));
    if (keyOf(refs[0]) === keyOf(refs[1])) return [];
    if (lost < 0) return { ...constraint, refs };
    heirs.set(keyOf(refs[lost]), refs[1 - lost]);
    return [];
  });
}
