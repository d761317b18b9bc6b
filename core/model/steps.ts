import { type Expression, ExpressionError } from "../expression/expression";
import type { ParameterScope } from "../expression/parameters";
import { valueAs } from "../expression/quantity";
import { type DisplayUnits, roundInches } from "../expression/units";
import { InputError } from "../input/errors";
import { openPartFile } from "../input/open";
import { decodeText } from "../input/text";
import { ModellingError } from "../kernel/modelling/error";
import { mapAllValues } from "../rewriting/detailing/details";
import { finestSketch } from "../rewriting/detailing/levels";
import { withParameters } from "../sketch/dimensions";
import { SketchError } from "../sketch/sketch";
import { type InputsOf, inputsOf, OPERATIONS, type Step, type StepType } from "./operations";
import {
  applies,
  type Field,
  type Fields,
  isPick,
  type NumberField,
  type Picks,
  type Values,
} from "./operations/fields";

/** A step's failure that lies in one of its fields. */
export class FieldError extends ModellingError {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message);
  }
}

const LONGEST = 1e5;
const SHORTEST = 1e-3;

const fieldsOf = ({ type }: Step) => Object.entries(OPERATIONS[type].fields);

/** A step with its fields' initial values, and an id that nothing in `steps` uses or still refers to. */
export function newStep<Type extends StepType>(
  type: Type,
  inputs: Partial<InputsOf<Type>> = {},
  steps: readonly Step[] = [],
  units: DisplayUnits = "mm",
): Step {
  const mentioned = JSON.stringify(steps.map((step) => (step.type === "import" ? step.id : step)));
  let number = 1;
  while (new RegExp(`\\b${type}${number}\\b`).test(mentioned)) number++;
  const typed = Object.entries(OPERATIONS[type].fields).flatMap(([key, field]) =>
    isPick(field) ? [] : [{ key, field }],
  );
  const initial = mapNumbers(
    Object.fromEntries(typed.map(({ key, field }) => [key, field])),
    Object.fromEntries(typed.map(({ key, field }) => [key, field.initial])),
    (value, { kind }) => (kind === "length" && units === "in" ? roundInches(Number(value)) : value),
  );
  return { id: `${type}${number}`, type, ...initial, ...inputs } as Step;
}

/** The keys of the fields that still wait for the user to pick something. */
export function missingPicks(step: Step): string[] {
  const inputs = inputsOf(step);
  const isMissing = (value: unknown) => value === undefined || (Array.isArray(value) && value.length === 0);
  return fieldsOf(step).flatMap(([key, field]) =>
    isPick(field) && applies(field, inputs) && isMissing(inputs[key]) ? [key] : [],
  );
}

/** The `file` of an import step, from a STEP file that may be packed. */
export function importedFile(name: string, bytes: Uint8Array): Picks["file"] {
  const { kind, content } = openPartFile(name, bytes);
  if (kind !== "step") {
    throw new InputError("wrong-format", { file: name }, "a TEC-REP graph holds no solid to edit: use a STEP file");
  }
  return { name, text: decodeText(content) };
}

/** Leaves out what a reader fills in again: fields that the step makes no use of and that have their initial value. */
export function withoutIdleInputs(step: Step): Record<string, unknown> {
  const inputs = inputsOf(step);
  const isIdle = (key: string, field: Field) =>
    field.kind === "table" || isPick(field)
      ? !applies(field, inputs)
      : inputs[key] === field.initial && (!applies(field, inputs) || field.initial === 0 || field.late);
  const kept = fieldsOf(step).flatMap(([key, field]) => (isIdle(key, field) ? [] : [[key, inputs[key]]]));
  const { id, type, name, suppressed, details, meant } = step;
  const from = step.from?.x || step.from?.y ? step.from : undefined;
  return { id, type, name, suppressed, ...Object.fromEntries(kept), from, meant, details };
}

/** The step with `change` applied to each of its expressions. */
export function mapExpressions(step: Step, change: (expression: Expression) => Expression): Step {
  if (step.type === "sketch") return { ...step, offset: change(step.offset), ...mapAllValues(step, change) };
  return { ...step, ...mapNumbers(OPERATIONS[step.type].fields, inputsOf(step), change) };
}

/** Works out and checks the step's numbers. Throws a FieldError. */
export function valuesOf(step: Step, scope: ParameterScope): Values<Fields> {
  const { fields } = OPERATIONS[step.type];
  const inputs = inputsOf(step);
  const [missing] = missingPicks(step).map((key) => [key, fields[key]] as const);
  if (missing && isPick(missing[1])) throw new FieldError(missing[0], `${missing[1].prompt}.`);
  if (step.type === "sketch")
    inputs.sketch = asFieldError("sketch", () => withParameters(finestSketch(step, scope.parameters), scope));
  return mapNumbers(fields, inputs, (expression, field, key) => {
    try {
      return applies(fields[key], inputs) ? numberFor(field, expression, scope) : field.initial;
    } catch (error) {
      throw error instanceof ExpressionError ? new FieldError(key, `${field.label}: ${error.message}`) : error;
    }
  }) as Values<Fields>;
}

export function asFieldError<T>(field: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof SketchError ? new FieldError(field, error.message) : error;
  }
}

/** The value of an expression typed into a field. Throws an ExpressionError. */
export function numberFor({ kind, range }: NumberField, expression: Expression, scope: ParameterScope): number {
  const quantity = scope.evaluate(expression);
  const value = kind === "count" ? quantity.value : valueAs(kind, quantity);
  const refuse = (reason: string) => new ExpressionError(`It must be ${reason}.`);
  if (kind === "count" && (value < 1 || Math.abs(value - Math.round(value)) > 1e-9))
    throw refuse("a whole number from 1 up");
  if (kind === "count") return Math.round(value);
  if (range === "positive" && value < SHORTEST) throw refuse(value > 0 ? `at least ${SHORTEST} mm` : "more than 0");
  if (range === "not-negative" && value < 0) throw refuse("0 or more");
  if (Math.abs(value) > LONGEST) throw refuse(`at most ${LONGEST}`);
  return value;
}

function mapNumbers(
  fields: Fields,
  inputs: Record<string, unknown>,
  change: (expression: Expression, field: NumberField, key: string) => Expression,
): Record<string, unknown> {
  const mapped = Object.entries(fields).map(([key, field]) => {
    if (isPick(field) || field.kind === "choice") return [key, inputs[key]];
    if (field.kind !== "table") return [key, change(inputs[key] as Expression, field, key)];
    const rows = (inputs[key] as Record<string, unknown>[]).map((row, index) =>
      mapNumbers(field.columns, row, (cell, column) =>
        change(cell, { ...column, label: `${column.label} in row ${index + 1}` }, key),
      ),
    );
    return [key, rows];
  });
  return Object.fromEntries(mapped);
}
