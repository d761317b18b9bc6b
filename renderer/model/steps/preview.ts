import { create } from "zustand";
import { isStart } from "../../../core/model/operations";
import type { Preview } from "../../../core/model/preview";
import type { Failure } from "../../../core/model/rebuilder";
import { missingPicks } from "../../../core/model/steps";
import { currentDocument, useDocument } from "../../state/document";
import { draftStep, type Inputs, useDraft } from "../../state/draft";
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

/** Previews the draft as if the pointer had been clicked. */
export function previewWith(inputs: Inputs | undefined): void {
  if (JSON.stringify(inputs) === JSON.stringify(pointedAt)) return;
  pointedAt = inputs;
  refresh();
}

/** One question at a time: whatever changes meanwhile is asked once, afterwards. */
async function refresh(): Promise<void> {
  const [document, drafted] = [currentDocument(), draftStep()];
  const step = drafted && { ...drafted, ...pointedAt };
  isOutdated = true;
  // A start is not previewed but built, and a sketch is solved in the page.
  if (!document || !step || isStart(step) || step.type === "sketch" || missingPicks(step).length > 0)
    return usePreview.setState(NONE);
  if (usePreview.getState().busy) return;
  isOutdated = false;
  usePreview.setState({ busy: true });
  const answer = await ask({ kind: "preview", document, step }).catch(({ message }: Error) => ({ reason: message }));
  const outcome = "reason" in answer ? { shapes: [], failure: answer } : { ...NONE, ...answer };
  usePreview.setState({ ...(draftStep()?.id === step.id && outcome), busy: false });
  if (isOutdated) refresh();
}

useDocument.subscribe(() => draftStep() && refresh());
useDraft.subscribe(({ draft }, before) => {
  if (draft?.timeline.present === before.draft?.timeline.present) return;
  if (draft?.timeline.present.id !== before.draft?.timeline.present.id) usePreview.setState(NONE);
  pointedAt = undefined;
  refresh();
});
