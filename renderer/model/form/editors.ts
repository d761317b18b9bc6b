import { type ComponentType, lazy } from "react";
import type { StepType } from "../../../core/model/operations";
import type { Picks } from "../../../core/model/operations/fields";
import type { Viewer } from "../../viewer/viewer";
import { findInSketch, ProfileControl, ProfileOverlay } from "../sketch/profiles";
import { FileControl, StepsControl } from "../steps/pick-controls";
import { type Finder, findEdge, findFace, findFeature, findSpot, findStep } from "../steps/picking";
import type { PickProps, StepProps } from "../steps/props";

interface PickEditor {
  /** What a click in the view puts into such a field. */
  find?: Finder;
  /** In place of the plain button that says what is picked. */
  Control?: ComponentType<PickProps>;
}

export const PICK_EDITORS: Partial<Record<keyof Picks, PickEditor>> = {
  face: { find: findSpot },
  "end-face": { find: findFace },
  edge: { find: findEdge },
  edges: { find: findEdge },
  steps: { find: findStep, Control: StepsControl },
  feature: { find: findFeature },
  file: { Control: FileControl },
  profile: { find: findInSketch, Control: ProfileControl },
  "sketch-line": { find: findInSketch },
};

interface StepEditor {
  /** In place of the form's fields. */
  Panel?: ComponentType<StepProps>;
  /** Over the 3D view, while such a step is edited. */
  Overlay?: ComponentType<StepProps & { viewer: Viewer }>;
}

/** The steps that need more than a form. */
export const STEP_EDITORS: Partial<Record<StepType, StepEditor>> = {
  sketch: {
    Panel: lazy(() => import("../sketch/editor").then(({ SketchPanel }) => ({ default: SketchPanel }))),
    Overlay: lazy(() => import("../sketch/editor").then(({ SketchOverlay }) => ({ default: SketchOverlay }))),
  },
  extrude: { Overlay: ProfileOverlay },
  cut: { Overlay: ProfileOverlay },
  revolve: { Overlay: ProfileOverlay },
  "sheet-profile": { Overlay: ProfileOverlay },
};
