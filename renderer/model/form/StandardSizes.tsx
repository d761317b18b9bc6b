import { ParameterScope } from "../../../core/expression/parameters";
import { formatLength } from "../../../core/expression/units";
import { parametersOf } from "../../../core/model/named-dimensions";
import { OPERATIONS } from "../../../core/model/operations";
import { valuesOf } from "../../../core/model/steps";
import { useModel } from "../../state/workflow";
import { ifSound } from "../place/step-place";
import type { StepProps } from "../steps/props";

/** The sizes that the step takes from a standard, and has no fields for. */
export function StandardSizes({ document, step }: StepProps) {
  const survey = useModel()?.pickables?.survey;
  const { explain } = OPERATIONS[step.type];
  const show = (length: number) => formatLength(length, document.units);
  const words =
    explain &&
    survey &&
    ifSound(() => explain(valuesOf(step, new ParameterScope(parametersOf(document))), show, survey));
  return words ? <p className="standard-sizes">{words}</p> : null;
}
