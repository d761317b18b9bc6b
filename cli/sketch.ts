import { sameName } from "../core/expression/parameters";
import { InputError } from "../core/input/errors";
import { exportSketch, importSketch } from "../core/sketch/exchange/gxl";
import { COORDINATES } from "../core/sketch/exchange/metamodel";
import { type Element, isDimension, nameOf, type Sketch, SketchError } from "../core/sketch/sketch";
import { type Solution, solveSketch } from "../core/sketch/solver/solve";
import { readBytes } from "../node/read-part";
import { writeFileAtomically } from "../node/write-file";
import { print } from "./output";
import { printRefusal } from "./refusal";

export interface SketchOptions {
  set?: [name: string, value: string][];
  json?: boolean;
  output?: string;
}

export async function solveFile(file: string, { set = [], json, output }: SketchOptions): Promise<void> {
  try {
    const solution = solveSketch(withSettings(file, importSketch(file, readBytes(file)), set));
    if (output) await writeFileAtomically(output, exportSketch(solution.sketch));
    const report = reportOf(file, solution);
    await print(`${json ? JSON.stringify(report) : textOf(report)}\n`);
  } catch (error) {
    const refusal = error instanceof SketchError ? new InputError("bad-value", { file }, error.message) : error;
    if (json && refusal instanceof InputError) await printRefusal(file, refusal);
    throw refusal;
  }
}

function withSettings(file: string, sketch: Sketch, settings: [string, string][]): Sketch {
  const dimensions = sketch.constraints.filter(isDimension);
  for (const [name] of settings) {
    const found = dimensions.filter((dimension) => sameName(nameOf(dimension), name));
    if (found.some(({ driven }) => !driven)) continue;
    const known = [...new Set(dimensions.filter(({ driven }) => !driven).map(nameOf))].join(", ") || "none";
    const fault = found.length > 0 ? `"${name}" is driven, and only measures` : `there is no dimension "${name}"`;
    throw new InputError("unknown-dimension", { file }, `${fault} (these can be set: ${known})`);
  }
  const constraints = sketch.constraints.map((constraint) => {
    const value = settings.findLast(([name]) => sameName(name, nameOf(constraint)))?.[1];
    return value === undefined || constraint.value === undefined ? constraint : { ...constraint, value };
  });
  return { ...sketch, constraints };
}

/** By name. A name that is taken gets the id after it. */
function byName<Item extends { id: string; name?: string }, Value>(items: Item[], describe: (item: Item) => Value) {
  const entries = new Map<string, Value>();
  for (const item of items)
    entries.set(entries.has(nameOf(item)) ? `${item.name}#${item.id}` : nameOf(item), describe(item));
  return Object.fromEntries(entries);
}

function coordinatesOf(element: Element): Record<string, number> {
  return Object.fromEntries(Object.entries(element).filter(([key]) => COORDINATES[element.kind].includes(key)));
}

function reportOf(file: string, { status, dof, conflicts, sketch, free, dimensions, problem }: Solution) {
  const names = new Map([...sketch.elements, ...sketch.constraints].map((item) => [item.id, nameOf(item)]));
  const involved = new Set(conflicts.flatMap((conflict) => [conflict.constraint, ...conflict.with]));
  return {
    format: "facetree-sketch/1",
    file,
    status,
    dof,
    conflicts: [...involved].map((id) => names.get(id)),
    problem,
    free: free.elements.map((id) => names.get(id)),
    elements: byName(sketch.elements, coordinatesOf),
    dimensions: byName(sketch.constraints.filter(isDimension), ({ id }) => dimensions.get(id) ?? 0),
  };
}

function textOf({ file, status, dof, problem, free, elements, dimensions }: ReturnType<typeof reportOf>): string {
  const show = (value: number) => String(Number(value.toFixed(4)));
  const table = (title: string, rows: string[][]) => {
    const width = rows.reduce((most, [name]) => Math.max(most, name.length), 0);
    return rows.length === 0
      ? []
      : ["", title, ...rows.map(([name, ...cells]) => `  ${[name.padEnd(width), ...cells].join("  ")}`)];
  };
  const cellsOf = (coordinates: Record<string, number>) =>
    Object.entries(coordinates).map(([key, value]) => `${key} ${show(value)}`);
  return [
    `${file}: ${status}, ${dof} ${dof === 1 ? "degree" : "degrees"} of freedom`,
    ...(problem ? [problem] : []),
    ...(free.length > 0 ? [`Still free: ${free.join(", ")}`] : []),
    ...table(
      "Elements",
      Object.entries(elements).map(([name, coordinates]) => [name, ...cellsOf(coordinates)]),
    ),
    ...table(
      "Dimensions",
      Object.entries(dimensions).map(([name, value]) => [name, show(value)]),
    ),
  ].join("\n");
}
