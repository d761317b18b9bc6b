import type { Step, StepType } from "../../../../core/model/operations";
import { newStep } from "../../../../core/model/steps";
import { emptySketch } from "../../../../core/sketch/sketch";
import { currentDocument } from "../../../state/document";
import type { Inputs } from "../../../state/open-step";
import { useSelection } from "../../../state/selection";
import { shownModel } from "../../../state/workflow";
import { type SketchStep, sketchStep } from "./session";
import { sketcher } from "./store";

export const firstSketch = (sketch = emptySketch()): Step => newStep("sketch", { plane: "xy", sketch });

/** The selected face if it is flat. With no solid yet there is no face to ask for. */
function likeliestPlane(): string | undefined {
  const faces = shownModel()?.pickables?.faces ?? [];
  const face = faces[(useSelection.getState().selected?.face ?? 0) - 1];
  return faces.length === 0 ? "xy" : face?.kind === "flat" ? face.reference : undefined;
}

/** What a step of the sketch group starts with. It must be asked while the last sketch is still open. */
export function firstInputs(type: StepType): Inputs {
  if (type === "sketch") return { plane: likeliestPlane(), sketch: emptySketch() };
  const isDrawn = (step?: Step): step is SketchStep =>
    step?.type === "sketch" && step.plane !== undefined && step.sketch.elements.length > 1 && !step.suppressed;
  const source = [...(currentDocument()?.steps ?? []), sketchStep()].findLast(isDrawn);
  if (!source) return {};
  const { regions, refs } = sketcher().selected;
  const profile = { sketch: source.id, ...(regions.length > 0 && { regions }) };
  const lines = source.sketch.elements.filter(({ kind }) => kind === "line");
  const axis = lines.find(({ id }) => refs[0]?.element === id) ?? lines.find(({ construction }) => construction);
  return type === "revolve" ? { profile, axis: axis?.id } : { profile };
}
