import type { ModelDocument } from "../../../core/model/document";
import type { Step } from "../../../core/model/operations";
import type { PickField } from "../../../core/model/operations/fields";

export interface StepProps {
  /** Without the draft. */
  document: ModelDocument;
  step: Step;
}

export interface PickProps extends StepProps {
  /** The field's key in the step. */
  name: string;
  field: PickField;
}
