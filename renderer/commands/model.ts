import { Redo2, RefreshCw, Undo2 } from "lucide-react";
import { newDocument } from "../../core/model/edits";
import { OPERATIONS, STEP_TYPES, type Step, type StepType } from "../../core/model/operations";
import { newStep } from "../../core/model/steps";
import * as timelines from "../../core/model/undo";
import { firstInputs, firstSketch } from "../panels/sketch/state/first-inputs";
import { repeatableSteps } from "../picking/tools";
import { changeTimeline, currentDocument, openDocument, useDocument } from "../state/document";
import { beginStep, cancelStep, changeDraft, editStep, giveUpStep, leaveStep, useDraft } from "../state/draft";
import { rebuild } from "../state/rebuilding";
import { mayLeave } from "../state/saving";
import { select } from "../state/selection";
import { shownUnits } from "../state/units";
import { STEP_ICONS } from "../ui/step-icons";
import type { Command } from "./command";
import { optionsForNewPart } from "./grammar";

const hasDocument = () => currentDocument() !== undefined;
const draft = () => useDraft.getState().draft;
const timeline = () => useDocument.getState().open?.timeline;

/** Opens a new document, with the form of its first step. */
export async function startWorkpiece(first: Step): Promise<void> {
  if (!(await mayLeave())) return;
  openDocument({ ...newDocument(first), units: shownUnits() }, { options: optionsForNewPart() });
  editStep(first.id);
}

export const starts: Command[] = (["block", "bar", "shaft", "sketch"] as const).map((type) => ({
  id: `new-${type}`,
  label: `New ${OPERATIONS[type].label.toLowerCase()}`,
  hint: OPERATIONS[type].hint,
  icon: STEP_ICONS[type],
  run: () => startWorkpiece(type === "sketch" ? firstSketch() : newStep(type, {}, [], shownUnits())),
}));

function begin(type: StepType): void {
  const inputs = OPERATIONS[type].group === "sketch" ? firstInputs(type) : undefined;
  leaveStep();
  select(undefined);
  const document = currentDocument();
  const last = document && OPERATIONS[type].group === "repeat" ? repeatableSteps(document).at(-1) : undefined;
  beginStep(type, last ? { steps: [last.id] } : inputs);
}

const operation = (type: StepType): Command => ({
  id: `add-${type}`,
  label: OPERATIONS[type].label,
  hint: OPERATIONS[type].hint,
  icon: STEP_ICONS[type],
  enabled: hasDocument,
  checked: () => draft()?.isNew === true && draft()?.timeline.present.type === type,
  run: () => begin(type),
});

export const operationGroups: Command[][] = ["sketch", "mill", "turn", "edge", "repeat", "edit"].map((group) =>
  STEP_TYPES.filter((type) => OPERATIONS[type].group === group).map(operation),
);

export const undo: Command = {
  id: "undo",
  label: "Undo",
  icon: Undo2,
  shortcut: "Mod+Z",
  enabled: () => Boolean(draft() ?? timeline()?.past.length),
  run() {
    if (!draft()) changeTimeline(timelines.undo);
    else if (draft()?.timeline.past.length === 0) cancelStep();
    else changeDraft((open) => ({ timeline: timelines.undo(open.timeline), lastChange: undefined }));
  },
};

export const redo: Command = {
  id: "redo",
  label: "Redo",
  icon: Redo2,
  shortcut: "Mod+Y",
  otherShortcut: "Mod+Shift+Z",
  enabled: () => Boolean((draft()?.timeline ?? timeline())?.future.length),
  run() {
    if (!draft()) changeTimeline(timelines.redo);
    else changeDraft((open) => ({ timeline: timelines.redo(open.timeline), lastChange: undefined }));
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
  enabled: () => draft() !== undefined,
  run: giveUpStep,
};
