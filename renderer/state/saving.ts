import { create } from "zustand";
import { writeDocument } from "../../core/model/document";
import type { RecentFile } from "../../core/workflow/host";
import { host } from "../host";
import { type OpenDocument, useDocument } from "./document";
import { finishStep, useOpenStep, withOpenStep } from "./open-step";
import { attempt, showProblem, useProblem } from "./problem";
import { askUser } from "./question";

interface Saving {
  unsaved: boolean;
  /** Whether there is unsaved work besides the document's. */
  elsewhere: boolean;
  recent: RecentFile[];
}

const NOT_SAVED = "not-saved";

export const useSaving = create<Saving>(() => ({ unsaved: false, elsewhere: false, recent: [] }));

export const refreshRecent = async (): Promise<void> => useSaving.setState({ recent: await host.recentFiles() });

/** All the user's work, with that in the open form. */
export const workIn = ({ timeline }: OpenDocument) => withOpenStep(timeline.present, useOpenStep.getState().openStep);

/** False if the user gave up, or was shown why it failed. */
export async function save({ asNew = false } = {}): Promise<boolean> {
  let isSaved = false;
  if (useOpenStep.getState().openStep?.timeline.past.length) finishStep();
  if (useProblem.getState().problem?.code === NOT_SAVED) showProblem(undefined);
  const write = async () => {
    const { open } = useDocument.getState();
    if (!open) return;
    const saved = open.timeline.present;
    const bytes = new TextEncoder().encode(writeDocument(saved));
    const file = await host.saveDocument({ name: open.file.name, place: asNew ? undefined : open.file.place, bytes });
    if (!file) return;
    isSaved = true;
    useDocument.setState((now) => (now.open?.subject === open.subject ? { open: { ...now.open, saved, file } } : now));
    await refreshRecent();
  };
  await attempt("The document could not be saved", write, NOT_SAVED);
  return isSaved;
}

/** Asks about unsaved work, if there is any. True if the document may now be replaced or closed. */
export const mayLeave = async (): Promise<boolean> =>
  !useSaving.getState().unsaved || mayDrop(useDocument.getState().open?.file.name, save);

/** Asks whether to save changes first. True if they were saved, or may be lost. */
export async function mayDrop(what: string | undefined, saveThem: () => Promise<boolean>): Promise<boolean> {
  const verdict = await askUser({
    topic: "Unsaved work",
    title: `Save the changes to ${what}?`,
    text: "If you don’t save them, they are lost.",
    choices: ["Save", "Don’t save", "Cancel"],
  });
  return verdict === "Don’t save" || (verdict === "Save" && saveThem());
}

function noteUnsaved(): void {
  const { open } = useDocument.getState();
  const unsaved = open !== undefined && workIn(open) !== open.saved;
  if (unsaved === useSaving.getState().unsaved) return;
  useSaving.setState({ unsaved });
}

useSaving.subscribe((now, before) => {
  const isUnsaved = now.unsaved || now.elsewhere;
  if (isUnsaved !== (before.unsaved || before.elsewhere)) host.setUnsaved(isUnsaved);
});
useDocument.subscribe(noteUnsaved);
useOpenStep.subscribe(noteUnsaved);
