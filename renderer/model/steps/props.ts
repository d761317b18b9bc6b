import type { ModelDocument } from "../../../core/model/document";
import type { Step } from "../../../core/model/operations";
import type { PickField } from "../../../core/model/operations/fields";

export interface StepProps {
  /** The document does not yet hold what was entered in the form. */
  document: ModelDocument;
  step: Step;
}

export interface PickProps extends StepProps {
  /** The field's key in the step. */
  name: string;
  field: PickField;
}
