import type { Expression } from "../../../core/expression/expression";
import { ExpressionError } from "../../../core/expression/expression";
import { ParameterScope } from "../../../core/expression/parameters";
import { ModellingError } from "../../../core/kernel/modelling/error";
import type { Survey } from "../../../core/kernel/modelling/survey";
import type { ModelDocument } from "../../../core/model/document";
import { parametersOf } from "../../../core/model/named-dimensions";
import { hasPlace, inputsOf, OPERATIONS, type Step } from "../../../core/model/operations";
import { withCoordinates } from "../../../core/model/operations/anchors";
import type { NumberField } from "../../../core/model/operations/fields";
import { type Placement, placedFrame } from "../../../core/model/operations/placement";
import { numberFor } from "../../../core/model/steps";

/** Nothing where a value is being typed, or a face is lost. The form says so elsewhere. */
export function ifSound<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof ModellingError || error instanceof ExpressionError) return undefined;
    throw error;
  }
}

/** The step's place in coordinates. One that cannot be worked out counts as 0, so that the others can still be used. */
export function placementOf(step: Step, document: ModelDocument, survey: Survey): Placement | undefined {
  const inputs = inputsOf(step);
  if (!hasPlace(step.type) || typeof inputs.face !== "string") return undefined;
  const scope = new ParameterScope(parametersOf(document));
  const numberAt = (key: string) => {
    const field = OPERATIONS[step.type].fields[key] as NumberField | undefined;
    return (field && ifSound(() => numberFor(field, inputs[key] as Expression, scope))) ?? 0;
  };
  let placement = { face: inputs.face, x: numberAt("x"), y: numberAt("y"), around: numberAt("around") };
  for (const key of ["x", "y"] as const) {
    placement = ifSound(() => withCoordinates(placement, { [key]: step.from?.[key] }, survey)) ?? placement;
  }
  return ifSound(() => placedFrame(survey, placement)) && placement;
}
