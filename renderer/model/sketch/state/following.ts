import { useLayoutEffect, useMemo } from "react";
import type { Frame } from "../../../../core/kernel/modelling/frame";
import { sketchOnPart } from "../../../../core/model/operations/sketch-edges";
import type { Pickables } from "../../../../core/model/picking";
import { withEdit } from "../../../../core/rewriting/detailing/manual-edits";
import { carryLabels } from "../../../../core/sketch/editing/gauge";
import { type Element, SketchError } from "../../../../core/sketch/sketch";
import { useDocument } from "../../../state/document";
import { changeInputs, changeOpenStep, useOpenStep } from "../../../state/open-step";
import { useModel } from "../../../state/workflow";
import { partEdgesOf, usePartEdges } from "./part";
import { parameters, sketchStep } from "./session";
import { shownLevel, shownSketch } from "./shown-level";

const NO_PART: Pickables = { faces: [], edges: [], survey: { faces: [], edges: [] } };
const NONE: Element[] = [];

/** The part just before the open sketch. It is missing while the model that is shown is still another. */
function usePartBefore(id?: string): Pickables | undefined {
  const model = useModel();
  const state = model?.build?.steps.find((step) => step.id === id)?.state;
  return model?.build && state !== "built" && state !== "failed" ? (model.pickables ?? NO_PART) : undefined;
}

/** Offers the part's edges, and keeps the open sketch where those are that it is tied to. Gives the elements that lost theirs. */
export function useFollowing(frame: Frame): Element[] {
  const step = useOpenStep(sketchStep);
  const given = useDocument(parameters);
  const part = usePartBefore(step?.id);
  // Each edit makes the frame anew.
  const frameText = JSON.stringify(frame);
  const plane = useMemo((): Frame => JSON.parse(frameText), [frameText]);
  useLayoutEffect(() => {
    usePartEdges.setState({ edges: part ? partEdgesOf(part, plane) : [] });
    return () => usePartEdges.setState({ edges: [] });
  }, [part, plane]);

  const found = useMemo(() => {
    const drawn = step && shownSketch(step, given, Infinity);
    if (!part || !drawn?.elements.some(({ edge }) => edge)) return undefined;
    try {
      return { drawn, ...sketchOnPart(drawn, plane, part.survey, given) };
    } catch (error) {
      // The sketcher shows that fault itself.
      if (!(error instanceof SketchError)) throw error;
    }
  }, [step, given, part, plane]);
  useLayoutEffect(() => {
    if (!step || !found || found.sketch === found.drawn || step !== sketchStep()) return;
    const inputs = withEdit(step, shownLevel(step, given, Infinity), carryLabels(found.drawn, found.sketch), given);
    // A rebuild follows the edges in the same way, so that is no edit. Where it cannot, OK must keep what is shown.
    if (found.isLeftBehind) changeInputs({ ...inputs });
    else changeOpenStep(({ timeline }) => ({ timeline: { ...timeline, present: { ...step, ...inputs } } }));
  }, [step, found, given]);
  return found?.lost ?? NONE;
}
