import { type RefObject, useEffect, useRef } from "react";
import type { ModelDocument } from "../../../core/model/document";
import { builtSteps } from "../../../core/model/edits";
import { useOpenStep } from "../../state/open-step";
import { useModel } from "../../state/workflow";

/**
 * Keeps one row of the history in view: that of the step being edited, which stays so after its form has closed; or else
 * the first that needs a look; or else the last that is built.
 */
export function useRowInView(list: RefObject<HTMLElement | null>, document: ModelDocument): void {
  const build = useModel()?.build;
  const open = useOpenStep(({ openStep }) => openStep?.timeline.present.id);
  const count = builtSteps(document);
  const edited = useRef<{ id?: string; count?: number }>({});
  const indexOf = (id?: string) => document.steps.findIndex((step) => step.id === id);
  const troubled = indexOf(build?.steps.find(({ state, warnings }) => state === "failed" || warnings)?.id);
  const editedIndex = indexOf(open ?? (edited.current.count === count ? edited.current.id : undefined));
  const last = edited.current.id === document.steps[count - 1].id ? count - 1 : -1;

  useEffect(() => {
    if (open) edited.current = { id: open, count };
    // The later of the two wins where both do not fit.
    const rows = [troubled < 0 ? count - 1 : troubled, editedIndex < 0 ? last : editedIndex];
    for (const index of rows)
      list.current?.querySelector(`[data-step="${index}"]`)?.scrollIntoView({ block: "nearest" });
  }, [list, open, count, troubled, editedIndex, last]);
}
