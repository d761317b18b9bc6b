import { acceptFlaws } from "../../../core/model/edits";
import { changeTimeline, currentDocument } from "../../state/document";
import { useOpenStep } from "../../state/open-step";
import { onModelChange, shownModel } from "../../state/workflow";

/**
 * A sketch may be drawn across an edge on purpose, and only its designer knows. So a new cut is taken to be meant as it
 * first comes out, and gets a warning when that changes. This is part of adding it, and no step of undo.
 */
export function acceptNewCuts(): void {
  let waiting: string | undefined;
  useOpenStep.subscribe(({ openStep }, { openStep: before }) => {
    const step = before?.isNew && !openStep ? before.timeline.present : undefined;
    if (step?.type === "cut" && currentDocument()?.steps.includes(step)) waiting = step.id;
  });
  onModelChange(
    (model) => model?.build,
    () => {
      const status = shownModel()?.build?.steps.find(({ id }) => id === waiting);
      if (!status || status.state === "rolled-back") return;
      waiting = undefined;
      const flaws = status.flaws?.filter((flaw) => flaw !== "misses") ?? [];
      if (flaws.length === 0 || !currentDocument()?.steps.some(({ id }) => id === status.id)) return;
      changeTimeline((timeline) => ({ ...timeline, present: acceptFlaws(timeline.present, status.id, flaws) }));
    },
  );
}
