import {
  type Expression,
  ExpressionError,
  evaluate,
  inPlaceOfName,
  namesIn,
  type Quantity,
  renameIn,
} from "../expression/expression";
import { type Parameter, ParameterScope, sameName } from "../expression/parameters";
import { valueAs } from "../expression/quantity";
import { CONSTRAINTS, type Constraint, isDimension, nameOf, type Sketch, SketchError } from "./sketch";

/** A value that is known beforehand, or that follows from driven dimensions and so from the geometry. */
export type DimensionValue = number | { inputs: Constraint[]; compute(inputs: number[]): number };

const DEEPEST_CHAIN = 200;

/** A dimension is called `d3` or the like until the user names it. */
export const hasOwnName = (constraint: Constraint): boolean =>
  isDimension(constraint) && !/^(d\d+)?$/.test(constraint.name ?? "");

export function mapValues(sketch: Sketch, change: (value: Expression, dimension: Constraint) => Expression): Sketch {
  const constraints = sketch.constraints.map((constraint) => {
    const value = constraint.value === undefined ? undefined : change(constraint.value, constraint);
    return value === constraint.value ? constraint : { ...constraint, value };
  });
  return { ...sketch, constraints };
}

/** The sketch with the parameters' values in place of their names. A parameter hides a dimension of its name. */
export function withParameters(sketch: Sketch, parameters: readonly Parameter[] | ParameterScope): Sketch {
  const scope = parameters instanceof ParameterScope ? parameters : new ParameterScope(parameters);
  const known = new Map(scope.statuses().map((status) => [status.name.toLowerCase(), status]));
  return mapValues(sketch, (value, dimension) => {
    if (dimension.driven || typeof value === "number") return value;
    const names = namesIn(value);
    const substituted = names.reduce<Expression>((expression, name) => {
      const status = known.get(name);
      if (status && "error" in status) throw new SketchError(`Dimension ${nameOf(dimension)}: ${status.error}`);
      return status ? renameIn(expression, name, inPlaceOfName(status)) : expression;
    }, value);
    // The text in a parameter's place does not tell an area from a length, so that is checked here.
    if (names.length > 0 && names.every((name) => known.has(name))) {
      blaming(dimension, () => valueAs(measureOf(dimension), scope.evaluate(value)));
    }
    return substituted;
  });
}

const measureOf = ({ type }: Constraint) => CONSTRAINTS[type].measure ?? "length";

function blaming<T>(dimension: Constraint, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof ExpressionError
      ? new SketchError(`Dimension ${nameOf(dimension)}: ${error.message}`)
      : error;
  }
}

/** An imported sketch with a number after each dimension that a parameter would hide, so that it keeps its shape. */
export function apartFrom(parameters: readonly Parameter[], sketch: Sketch): Sketch {
  const named = [...parameters.map(({ name }) => name), ...sketch.constraints.map(nameOf)];
  const taken = new Set(named.map((name) => name.toLowerCase()));
  let apart = sketch;
  for (const { name } of parameters) {
    const isHidden = (constraint: Constraint) => isDimension(constraint) && sameName(nameOf(constraint), name);
    if (!apart.constraints.some(isHidden)) continue;
    let number = 2;
    while (taken.has(`${name}_${number}`.toLowerCase())) number++;
    const free = `${name}_${number}`;
    const constraints = apart.constraints.map((each) => (isHidden(each) ? { ...each, name: free } : each));
    apart = mapValues({ ...sketch, constraints }, (value) => renameIn(value, name, free));
  }
  return apart;
}

/** The value of each driving dimension. Throws a SketchError. */
export function dimensionValues(sketch: Sketch): Map<Constraint, DimensionValue> {
  const dimensions = sketch.constraints.filter(isDimension);
  let byName: Map<string, Constraint[]> | undefined;
  const values = new Map<Constraint, DimensionValue>();
  const pending: Constraint[] = [];

  function named(name: string): Constraint {
    byName ??= groupByName(dimensions);
    const [found, namesake] = byName.get(name.toLowerCase()) ?? [];
    if (!found) throw new ExpressionError(`There is no dimension or parameter "${name}".`);
    if (namesake) throw new ExpressionError(`Several dimensions are called "${name}".`);
    return found;
  }

  function workOut(dimension: Constraint): DimensionValue {
    const expression = dimension.value ?? 0;
    const inputs = namesIn(expression)
      .map(named)
      .filter((used) => used.driven || typeof resolve(used) !== "number");
    const quantity = (given: number[]): Quantity =>
      evaluate(expression, (name) => {
        const used = named(name);
        const known = values.get(used);
        return { value: typeof known === "number" ? known : given[inputs.indexOf(used)] };
      });
    const valueAt = (given: number[]) => valueAs(measureOf(dimension), quantity(given));
    return inputs.length > 0 ? { inputs, compute: (given) => orNaN(() => valueAt(given)) } : valueAt([]);
  }

  function resolve(dimension: Constraint): DimensionValue {
    const known = values.get(dimension);
    if (known !== undefined) return known;
    if (typeof dimension.value === "number" && Number.isFinite(dimension.value)) {
      values.set(dimension, dimension.value);
      return dimension.value;
    }
    if (pending.includes(dimension)) {
      const cycle = [...pending.slice(pending.indexOf(dimension)), dimension].map(nameOf);
      throw new SketchError(`These dimensions depend on each other: ${cycle.join(" → ")}.`);
    }
    if (pending.push(dimension) > DEEPEST_CHAIN) {
      throw new SketchError(`Dimensions may depend on later ones at most ${DEEPEST_CHAIN} deep.`);
    }
    const value = blaming(dimension, () => workOut(dimension));
    values.set(dimension, value);
    pending.pop();
    return value;
  }

  for (const dimension of dimensions) if (!dimension.driven) resolve(dimension);
  return values;
}

function groupByName(dimensions: Constraint[]): Map<string, Constraint[]> {
  const byName = new Map<string, Constraint[]>();
  for (const dimension of dimensions) {
    const name = nameOf(dimension).toLowerCase();
    if (!byName.get(name)?.push(dimension)) byName.set(name, [dimension]);
  }
  return byName;
}

function orNaN(work: () => number): number {
  try {
    return work();
  } catch (error) {
    if (error instanceof ExpressionError) return Number.NaN;
    throw error;
  }
}
