import { create } from "zustand";
import { isStart } from "../../../core/model/operations";
import type { Preview } from "../../../core/model/preview";
import type { Failure } from "../../../core/model/rebuilder";
import { missingPicks } from "../../../core/model/steps";
import { currentDocument, useDocument } from "../../state/document";
import { editedStep, type Inputs, useOpenStep } from "../../state/open-step";
import { ask } from "../../state/workflow";

interface PreviewState {
  shapes: Preview["shapes"];
  failure?: Failure;
  /** An answer is on its way. */
  busy: boolean;
}

const NONE = { shapes: [], failure: undefined };

export const usePreview = create<PreviewState>(() => ({ ...NONE, busy: false }));

let pointedAt: Inputs | undefined;
let isOutdated = false;

/** Previews the open step as if the pointer had been clicked. */
export function previewWith(inputs: Inputs | undefined): void {
  if (JSON.stringify(inputs) === JSON.stringify(pointedAt)) return;
  pointedAt = inputs;
  refresh();
}

/** One question at a time: whatever changes meanwhile is asked once, afterwards. */
async function refresh(): Promise<void> {
  const [document, edited] = [currentDocument(), editedStep()];
  const step = edited && { ...edited, ...pointedAt };
  isOutdated = true;
  // A start is not previewed but built, and a sketch is solved in the page.
  if (!document || !step || isStart(step) || step.type === "sketch" || missingPicks(step).length > 0)
    return usePreview.setState(NONE);
  if (usePreview.getState().busy) return;
  isOutdated = false;
  usePreview.setState({ busy: true });
  const answer = await ask({ kind: "preview", document, step }).catch(({ message }: Error) => ({ reason: message }));
  const outcome = "reason" in answer ? { shapes: [], failure: answer } : { ...NONE, ...answer };
  usePreview.setState({ ...(editedStep()?.id === step.id && outcome), busy: false });
  if (isOutdated) refresh();
}

useDocument.subscribe(() => editedStep() && refresh());
useOpenStep.subscribe(({ openStep }, before) => {
  if (openStep?.timeline.present === before.openStep?.timeline.present) return;
  if (openStep?.timeline.present.id !== before.openStep?.timeline.present.id) usePreview.setState(NONE);
  pointedAt = undefined;
  refresh();
});
