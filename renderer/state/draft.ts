import { create } from "zustand";
import type { ModelDocument } from "../../core/model/document";
import { addStep, builtSteps, changeStep, EditError } from "../../core/model/edits";
import { type InputsOf, isStart, type Step, type StepType } from "../../core/model/operations";
import { missingPicks, newStep } from "../../core/model/steps";
import { commit, startTimeline, type Timeline } from "../../core/model/undo";
import { currentDocument, edit, useDocument } from "./document";
import { askUser } from "./question";

/** The step whose form is open. The document has none of it until it is finished. */
export interface Draft {
  /** Undo goes through this first. */
  timeline: Timeline<Step>;
  isNew: boolean;
  /** The key of the field that a click in the view fills. */
  picking?: string;
  /** Changes in a row under one name, such as the keystrokes in a field, are undone together. */
  lastChange?: string;
}

export type Inputs = Record<string, unknown>;

export const useDraft = create<{ draft?: Draft }>(() => ({}));

export const draftStep = (): Step | undefined => useDraft.getState().draft?.timeline.present;

export function changeDraft(change: (draft: Draft) => Partial<Draft>): void {
  useDraft.setState(({ draft }) => ({ draft: draft && { ...draft, ...change(draft) } }));
}

export const cancelStep = (): void => useDraft.setState({ draft: undefined });

/** As by the Cancel button. A sketch can hold an hour's work, so that is not given up unasked. */
export async function giveUpStep(): Promise<void> {
  const { timeline } = useDraft.getState().draft ?? {};
  if (timeline?.present.type !== "sketch" || timeline.past.length === 0) return cancelStep();
  const verdict = await askUser({
    topic: "Changes to the sketch",
    title: "Discard the changes to this sketch?",
    text: "What you drew or changed since you opened it is lost.",
    choices: ["Keep editing", "Discard"],
  });
  if (verdict === "Discard" && draftStep() === timeline.present) cancelStep();
}

function show(step: Step, isNew: boolean): void {
  useDraft.setState({ draft: { timeline: startTimeline(step), isNew, picking: missingPicks(step)[0] } });
}

/** Going on to something else keeps what was entered, if it is a whole step. */
export function leaveStep(): void {
  if (!(useDraft.getState().draft?.timeline.past.length && finishStep())) cancelStep();
}

export function beginStep<Type extends StepType>(type: Type, inputs: Partial<InputsOf<Type>> = {}): void {
  leaveStep();
  const document = currentDocument();
  if (document) show(newStep(type, inputs, document.steps, document.units), true);
}

export function editStep(id: string): void {
  leaveStep();
  const step = currentDocument()?.steps.find((candidate) => candidate.id === id);
  if (step) show(step, false);
}

export function changeInputs(inputs: Inputs, name?: string): void {
  changeDraft(({ timeline, lastChange }) => {
    const present = { ...timeline.present, ...inputs };
    const goesOn = name !== undefined && name === lastChange;
    return { timeline: goesOn ? { ...timeline, present } : commit(timeline, present), lastChange: name };
  });
}

export const pickFor = (picking: string | undefined): void => changeDraft(() => ({ picking }));

const withStep = (document: ModelDocument, { timeline, isNew }: Draft) =>
  (isNew ? addStep : changeStep)(document, timeline.present);

/** Puts the draft into the document, as one step of undo. False while a pick is missing. */
export function finishStep(): boolean {
  const { draft } = useDraft.getState();
  if (!draft || missingPicks(draft.timeline.present).length > 0) return false;
  const isChanged = draft.isNew || draft.timeline.past.length > 0;
  if (isChanged && !edit((document) => withStep(document, draft))) return false;
  cancelStep();
  return true;
}

/** The document as it would be with the draft, if that is whole. */
export function withDraft(document: ModelDocument, draft: Draft | undefined): ModelDocument {
  try {
    return draft?.timeline.past.length ? withStep(document, draft) : document;
  } catch (error) {
    if (error instanceof EditError) return document;
    throw error;
  }
}

/** How many steps come before the draft. */
export function draftIndex(document: ModelDocument, { timeline, isNew }: Draft): number {
  return isNew ? builtSteps(document) : document.steps.findIndex(({ id }) => id === timeline.present.id);
}

/** While an old step is edited, the part is built up to just before it. A start is shown with all that follows. */
export function stepsToBuild(document: ModelDocument, draft: Draft | undefined): number | undefined {
  return draft && !draft.isNew && !isStart(draft.timeline.present) ? draftIndex(document, draft) : undefined;
}

useDocument.subscribe(({ open }, before) => {
  const { draft } = useDraft.getState();
  const isLost = draft && open && draftIndex(open.timeline.present, draft) < 0;
  if (open?.subject !== before.open?.subject || isLost) cancelStep();
});
