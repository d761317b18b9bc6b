import { Redo2, RefreshCw, Undo2 } from "lucide-react";
import { newDocument } from "../../../core/model/edits";
import type { Step } from "../../../core/model/operations";
import * as timelines from "../../../core/model/undo";
import { changeTimeline, hasDocument, openDocument, useDocument } from "../../state/document";
import { cancelStep, changeOpenStep, editStep, giveUpStep, useOpenStep } from "../../state/open-step";
import { optionsForNewPart } from "../../state/recognition";
import { mayLeave } from "../../state/saving";
import { shownUnits } from "../../state/units";
import type { Command } from "../../ui/command";
import { rebuild } from "./rebuilding";

const openStep = () => useOpenStep.getState().openStep;
const timeline = () => useDocument.getState().open?.timeline;

/** Opens a new document, with the form of its first step. */
export async function startWorkpiece(first: Step): Promise<void> {
  if (!(await mayLeave())) return;
  openDocument({ ...newDocument(first), units: shownUnits() }, { options: optionsForNewPart() });
  editStep(first.id);
}

export const undo: Command = {
  id: "undo",
  label: "Undo",
  icon: Undo2,
  shortcut: "Mod+Z",
  enabled: () => Boolean(openStep() ?? timeline()?.past.length),
  run() {
    if (!openStep()) changeTimeline(timelines.undo);
    else if (openStep()?.timeline.past.length === 0) cancelStep();
    else changeOpenStep((open) => ({ timeline: timelines.undo(open.timeline), lastChange: undefined }));
  },
};

export const redo: Command = {
  id: "redo",
  label: "Redo",
  icon: Redo2,
  shortcut: "Mod+Y",
  otherShortcut: "Mod+Shift+Z",
  enabled: () => Boolean((openStep()?.timeline ?? timeline())?.future.length),
  run() {
    if (!openStep()) changeTimeline(timelines.redo);
    else changeOpenStep((open) => ({ timeline: timelines.redo(open.timeline), lastChange: undefined }));
  },
};

export const rebuildAgain: Command = {
  id: "rebuild",
  label: "Rebuild",
  hint: "The last rebuild did not finish, so the part shown may be older than its history",
  icon: RefreshCw,
  shortcut: "Mod+B",
  enabled: hasDocument,
  run: () => rebuild({ force: true }),
};

export const cancelEditing: Command = {
  id: "cancel-step",
  label: "Cancel the step",
  shortcut: "Escape",
  enabled: () => openStep() !== undefined,
  run: giveUpStep,
};
