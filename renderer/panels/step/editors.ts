import type { ComponentType } from "react";
import type { ModelDocument } from "../../../core/model/document";
import type { PickField, Picks } from "../../../core/model/fields";
import type { Step, StepType } from "../../../core/model/operations";
import { type Finder, findEdge, findFace, findHole, findSpot, findStep } from "../../picking/tools";
import type { Viewer } from "../../viewer/viewer";
import { FileControl, StepsControl } from "./pick-controls";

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

interface PickEditor {
  /** What a click in the view puts into such a field. */
  find?: Finder;
  /** In place of the plain button that says what is picked. */
  Control?: ComponentType<PickProps>;
}

export const PICK_EDITORS: Partial<Record<keyof Picks, PickEditor>> = {
  face: { find: findSpot },
  edge: { find: findEdge },
  edges: { find: findEdge },
  steps: { find: findStep, Control: StepsControl },
  hole: { find: findHole },
  file: { Control: FileControl },
  plane: { find: findFace },
};

interface StepEditor {
  /** In place of the whole form. */
  Panel?: ComponentType<StepProps>;
  /** Over the 3D view, while such a step is edited. */
  Overlay?: ComponentType<StepProps & { viewer: Viewer }>;
}

/** The steps that need more than a form. */
export const STEP_EDITORS: Partial<Record<StepType, StepEditor>> = {};
