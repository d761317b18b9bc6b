import { type Expression, isFreeName, namesIn, renameIn } from "../expression/expression";
import { type Parameter, sameName } from "../expression/parameters";
import { dimensionValues, hasOwnName, withParameters } from "../sketch/dimensions";
import { type Constraint, isDimension, nameOf, SketchError } from "../sketch/sketch";
import type { Step } from "./operations";
import { mapExpressions } from "./steps";

type SketchStep = Extract<Step, { type: "sketch" }>;

interface History {
  parameters: Parameter[];
  steps: Step[];
}

/** A driving dimension that the user has named, as the table of parameters lists it. */
export interface NamedDimension {
  step: SketchStep;
  dimension: Constraint;
  name: string;
  /** It is missing while the dimension's expression fails, or hangs on a driven dimension. */
  value?: number;
  /** Other steps can use it. They cannot if its name has a second meaning in the document. */
  isShared: boolean;
}

const known = new WeakMap<History, { dimensions: NamedDimension[]; parameters: Parameter[] }>();

function valuesIn({ sketch }: SketchStep, parameters: Parameter[]): Map<string, number> {
  try {
    const values = [...dimensionValues(withParameters(sketch, parameters))];
    return new Map(values.flatMap(([{ id }, value]) => (typeof value === "number" ? [[id, value]] : [])));
  } catch (error) {
    if (error instanceof SketchError) return new Map();
    throw error;
  }
}

function gather(history: History) {
  const sketches = history.steps.filter((step): step is SketchStep => step.type === "sketch");
  const meanings = new Map<string, number>();
  const dimensionNames = sketches.flatMap(({ sketch }) => sketch.constraints.filter(isDimension).map(nameOf));
  for (const name of [...history.parameters.map(({ name }) => name), ...dimensionNames]) {
    meanings.set(name.toLowerCase(), (meanings.get(name.toLowerCase()) ?? 0) + 1);
  }
  // The rules of another sketch's details may make a dimension of the name, which a shared one would hide.
  const detailed = sketches.flatMap(({ id, details }) =>
    details ? { id, words: new Set(JSON.stringify(details).toLowerCase().split(/\W+/)) } : [],
  );
  const dimensions: NamedDimension[] = [];
  const parameters = [...history.parameters];
  for (const step of sketches) {
    const named = step.sketch.constraints.filter((one) => hasOwnName(one) && !one.driven);
    const values = named.length > 0 ? valuesIn(step, [...parameters]) : undefined;
    for (const dimension of named) {
      const [name, value] = [nameOf(dimension), values?.get(dimension.id)];
      const isTaken = detailed.some(({ id, words }) => id !== step.id && words.has(name.toLowerCase()));
      const isShared = isFreeName(name) && meanings.get(name.toLowerCase()) === 1 && !isTaken;
      dimensions.push({ step, dimension, name, value, isShared });
      if (isShared && value !== undefined) parameters.push({ name, value });
    }
  }
  return { dimensions, parameters };
}

function gathered(history: History) {
  const found = known.get(history) ?? gather(history);
  known.set(history, found);
  return found;
}

export const namedDimensions = (history: History): NamedDimension[] => gathered(history).dimensions;

/** All that a step's expressions may use: the document's parameters, then the named dimensions of its sketches. */
export const parametersOf = (history: History): Parameter[] => gathered(history).parameters;

const apart = new WeakMap<History, { id: string; parameters: Parameter[] }>();

/** For a step that is being edited. What the document holds of its own dimensions is out of date, and is left out. */
export function parametersFor(history: History, id: string): Parameter[] {
  const last = apart.get(history);
  if (last?.id === id) return last.parameters;
  const own = namedDimensions(history).filter(({ step, isShared }) => step.id === id && isShared);
  const parameters = parametersOf(history).filter(({ name }) => !own.some((one) => one.name === name));
  apart.set(history, { id, parameters });
  return parameters;
}

/** Whether a step uses a dimension of another, which version 1 of the format cannot do. */
export function sharesDimensions(history: History): boolean {
  const owners = new Map(
    namedDimensions(history).flatMap(({ name, step, isShared }) => (isShared ? [[name.toLowerCase(), step.id]] : [])),
  );
  const namesUsedBy = (step: Step) => {
    const names: string[] = [];
    mapExpressions(step, (expression) => {
      names.push(...namesIn(expression));
      return expression;
    });
    return names;
  };
  const borrows = (step: Step) => namesUsedBy(step).some((name) => (owners.get(name) ?? step.id) !== step.id);
  return owners.size > 0 && history.steps.some(borrows);
}

/** The steps with `changed` in its place. Where it has renamed a shared dimension, the others use the new name. */
export function stepsWith(history: History, changed: Step): Step[] {
  const now = changed.type === "sketch" ? changed.sketch.constraints.filter(isDimension) : [];
  const renames = namedDimensions(history).flatMap(({ step, dimension, name, isShared }) => {
    const heir = now.find(({ id, type }) => id === dimension.id && type === dimension.type);
    const isGone = step.id === changed.id && isShared && !now.some((other) => sameName(nameOf(other), name));
    return isGone && heir && hasOwnName(heir) ? [[name, nameOf(heir)]] : [];
  });
  const rename = (expression: Expression) => renames.reduce((text, [from, to]) => renameIn(text, from, to), expression);
  return history.steps.map((step) => {
    if (step.id === changed.id) return changed;
    return renames.length > 0 ? mapExpressions(step, rename) : step;
  });
}
