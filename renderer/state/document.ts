import { create } from "zustand";
import type { ModelDocument } from "../../core/model/document";
import { EditError } from "../../core/model/edits";
import { loneImportOf } from "../../core/model/lone-import";
import { commit, startTimeline, type Timeline } from "../../core/model/undo";
import { subjectOf } from "../../core/workflow/machine";
import type { RecognitionOptions } from "../../core/workflow/messages";
import { showProblem } from "./problem";
import { useUnitChoice } from "./units";
import { useModel, workflow } from "./workflow";

export interface OpenDocument {
  timeline: Timeline<ModelDocument>;
  /** The document as it was opened or last saved. Recovered work has none. */
  saved?: ModelDocument;
  /** `place` is the host's token for where the file lies. */
  file: { name: string; place?: string };
  /** Tells the workflow and the view that its rebuilds are of one part. */
  subject: object;
  /** Its first rebuild is recognized with these. */
  options: RecognitionOptions;
  /** A document that only imports a file is shown as that file, unless its solid is wanted for modelling. */
  wantsSolid?: boolean;
}

export const useDocument = create<{ open?: OpenDocument }>(() => ({}));

export const currentDocument = (): ModelDocument | undefined => useDocument.getState().open?.timeline.present;

export const hasDocument = (): boolean => currentDocument() !== undefined;

/** The open document, unless another part is being opened over it. */
export function useShownDocument(): ModelDocument | undefined {
  const open = useDocument((state) => state.open);
  return subjectOf(useModel()) === open?.subject ? open?.timeline.present : undefined;
}

export function openDocument(
  document: ModelDocument,
  { file = { name: `${document.name}.facetree` }, ...rest }: Partial<OpenDocument> & Pick<OpenDocument, "options">,
): void {
  const { name, place } = file;
  const timeline = startTimeline(document);
  useDocument.setState({ open: { timeline, saved: document, subject: {}, file: { name, place }, ...rest } });
}

export function changeTimeline(change: (timeline: Timeline<ModelDocument>) => Timeline<ModelDocument>): void {
  useDocument.setState(({ open }) => ({ open: open && { ...open, timeline: change(open.timeline) } }));
}

export function wantSolid(wantsSolid: boolean): void {
  const { open } = useDocument.getState();
  if (open && wantsSolid !== (open.wantsSolid ?? false)) useDocument.setState({ open: { ...open, wantsSolid } });
}

export function isShownAsFile(): boolean {
  const { open } = useDocument.getState();
  return open !== undefined && !open.wantsSolid && loneImportOf(open.timeline.present) !== undefined;
}

/** Makes a change that is undone as one. An edit that is refused changes nothing, says why, and gives false. */
export function edit(change: (document: ModelDocument) => ModelDocument): boolean {
  try {
    changeTimeline((timeline) => commit(timeline, change(timeline.present)));
    return true;
  } catch (error) {
    if (!(error instanceof EditError)) throw error;
    showProblem({ title: "Nothing was changed", message: error.message });
    return false;
  }
}

useDocument.subscribe(({ open }) => useUnitChoice.setState({ ofDocument: open?.timeline.present.units }));

// Only a part that did open takes the document's place.
workflow.subscribe((snapshot) => {
  const { open } = useDocument.getState();
  const isGone = open && !snapshot.matches("working") && subjectOf(snapshot.context.model) !== open.subject;
  if (isGone) useDocument.setState({ open: undefined });
});
