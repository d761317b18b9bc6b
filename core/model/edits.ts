import { type Expression, isFreeName, renameIn } from "../expression/expression";
import { type Parameter, sameName } from "../expression/parameters";
import type { Estimate } from "../planning/estimate/schema";
import { dimensionValues, withParameters } from "../sketch/dimensions";
import { changeDimension, renameDimension } from "../sketch/editing/constrain";
import { nameOf, SketchError } from "../sketch/sketch";
import { faultOf, type ModelDocument } from "./document";
import { type NamedDimension, namedDimensions, parametersFor, stepsWith } from "./named-dimensions";
import type { Step } from "./operations";
import { mapExpressions } from "./steps";

/** An edit that was refused. Its message is for the user. */
export class EditError extends Error {
  override readonly name = "EditError";
}

/** Whatever an edit returns can be saved and read again. */
function checked(document: ModelDocument): ModelDocument {
  const fault = faultOf(document);
  if (fault) throw new EditError(`That cannot be done: ${fault}.`);
  return document;
}

function indexOf({ steps }: ModelDocument, id: string): number {
  const index = steps.findIndex((step) => step.id === id);
  if (index < 0) throw new EditError(`There is no step "${id}".`);
  return index;
}

export function newDocument(start: Step, name = "Workpiece"): ModelDocument {
  return checked({ name, units: "mm", parameters: [], steps: [start] });
}

/** How many steps are built: all, unless the history is rolled back. */
export function builtSteps(document: ModelDocument): number {
  return document.rollback === undefined ? document.steps.length : indexOf(document, document.rollback) + 1;
}

/** Puts the step after the last one that is built. */
export function addStep(document: ModelDocument, step: Step): ModelDocument {
  const at = builtSteps(document);
  const steps = [...document.steps.slice(0, at), step, ...document.steps.slice(at)];
  return checked({ ...document, steps, rollback: document.rollback && step.id });
}

/** Replaces the step that has this id. */
export function changeStep(document: ModelDocument, step: Step): ModelDocument {
  indexOf(document, step.id);
  return checked({ ...document, steps: stepsWith(document, step) });
}

export function suppressStep(document: ModelDocument, id: string, suppressed: boolean): ModelDocument {
  return changeStep(document, { ...document.steps[indexOf(document, id)], suppressed: suppressed || undefined });
}

/** Takes the step as it now is to be what the designer means. `flaws` are those of its status. */
export function acceptFlaws(document: ModelDocument, id: string, flaws: string[]): ModelDocument {
  return changeStep(document, {
    ...document.steps[indexOf(document, id)],
    meant: flaws.length > 0 ? flaws : undefined,
  });
}

/** Steps that used this one stay, and say what they lost. */
export function deleteStep(document: ModelDocument, id: string): ModelDocument {
  const at = indexOf(document, id);
  const steps = document.steps.filter((step) => step.id !== id);
  return checked({ ...document, steps, rollback: document.rollback === id ? steps[at - 1]?.id : document.rollback });
}

/** `to` is the step's index afterwards. */
export function moveStep(document: ModelDocument, id: string, to: number): ModelDocument {
  const steps = document.steps.filter((step) => step.id !== id);
  steps.splice(to, 0, document.steps[indexOf(document, id)]);
  return checked({ ...document, steps, rollback: document.rollback && steps[builtSteps(document) - 1].id });
}

/** Builds no further than this step; without one, to the end. */
export function rollBack(document: ModelDocument, id?: string): ModelDocument {
  return checked({ ...document, rollback: id === document.steps.at(-1)?.id ? undefined : id });
}

/** Changes the parameter of that name, or adds it. */
export function setParameter(document: ModelDocument, parameter: Parameter): ModelDocument {
  checkName(parameter.name);
  const isKnown = document.parameters.some(({ name }) => sameName(name, parameter.name));
  const changed = document.parameters.map((old) =>
    sameName(old.name, parameter.name) ? { ...old, ...parameter } : old,
  );
  return checked({ ...document, parameters: isKnown ? changed : [...changed, parameter] });
}

/** Renames the parameter, also in every expression that uses it. */
export function renameParameter(document: ModelDocument, from: string, to: string): ModelDocument {
  checkName(to);
  if (!sameName(from, to) && namedDimensions(document).some(({ name }) => sameName(name, to))) {
    throw new EditError(`"${to}" is already the name of a sketch's dimension.`);
  }
  const rename = (expression: Expression) => renameIn(expression, from, to);
  const parameters = document.parameters.map((old) => ({
    ...old,
    name: sameName(old.name, from) ? to : old.name,
    value: rename(old.value),
  }));
  return checked({ ...document, parameters, steps: document.steps.map((step) => mapExpressions(step, rename)) });
}

/** Gives a sketch's dimension another value or name from outside the sketch. */
export function changeNamedDimension(
  document: ModelDocument,
  { step: { id }, dimension }: NamedDimension,
  { name, value }: Partial<Parameter>,
): ModelDocument {
  const step = document.steps[indexOf(document, id)];
  if (step.type !== "sketch") return document;
  const [old, others] = [nameOf(dimension), parametersFor(document, id)];
  try {
    const sized = value === undefined ? step.sketch : changeDimension(step.sketch, dimension.id, { value });
    // An expression that has no value is refused here, as it is in the sketch.
    if (value !== undefined) dimensionValues(withParameters(sized, others));
    if (name === undefined) return changeStep(document, { ...step, sketch: sized });
    const sketch = renameDimension(sized, dimension.id, name, others);
    return changeStep(
      document,
      mapExpressions({ ...step, sketch }, (expression) => renameIn(expression, old, name)),
    );
  } catch (error) {
    throw error instanceof SketchError ? new EditError(error.message) : error;
  }
}

export function deleteParameter(document: ModelDocument, name: string): ModelDocument {
  return { ...document, parameters: document.parameters.filter((parameter) => !sameName(parameter.name, name)) };
}

export function setEstimate(document: ModelDocument, estimate: Estimate): ModelDocument {
  return checked({ ...document, estimate });
}

function checkName(name: string): void {
  if (isFreeName(name)) return;
  throw new EditError(
    `"${name}" cannot be a name. Use letters, digits and _, start with a letter, and avoid units and functions.`,
  );
}
