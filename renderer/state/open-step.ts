import { create } from "zustand";
import type { ModelDocument } from "../../core/model/document";
import { addStep, builtSteps, changeStep, EditError } from "../../core/model/edits";
import { type InputsOf, isStart, type Step, type StepType } from "../../core/model/operations";
import { missingPicks, newStep } from "../../core/model/steps";
import { commit, startTimeline, type Timeline } from "../../core/model/undo";
import { currentDocument, edit, useDocument } from "./document";
import { askUser } from "./question";

/** The step whose form is open. The document has none of it until it is finished. */
export interface OpenStep {
  /** Undo takes back these changes before any of the document. */
  timeline: Timeline<Step>;
  isNew: boolean;
  /** The key of the field that a click in the view fills. */
  picking?: string;
  /** Changes in a row under one name, such as the keystrokes in a field, are undone together. */
  lastChange?: string;
}

export type Inputs = Record<string, unknown>;

export const useOpenStep = create<{ openStep?: OpenStep }>(() => ({}));

export const editedStep = (): Step | undefined => useOpenStep.getState().openStep?.timeline.present;

export function changeOpenStep(change: (openStep: OpenStep) => Partial<OpenStep>): void {
  useOpenStep.setState(({ openStep }) => ({ openStep: openStep && { ...openStep, ...change(openStep) } }));
}

export const cancelStep = (): void => useOpenStep.setState({ openStep: undefined });

/** This is what the Cancel button does. A sketch can hold an hour's work, so that is not given up unasked. */
export async function giveUpStep(): Promise<void> {
  const { timeline } = useOpenStep.getState().openStep ?? {};
  if (timeline?.present.type !== "sketch" || timeline.past.length === 0) return cancelStep();
  const verdict = await askUser({
    topic: "Changes to the sketch",
    title: "Discard the changes to this sketch?",
    text: "What you drew or changed since you opened it is lost.",
    choices: ["Keep editing", "Discard"],
  });
  if (verdict === "Discard" && editedStep() === timeline.present) cancelStep();
}

function show(step: Step, isNew: boolean): void {
  useOpenStep.setState({ openStep: { timeline: startTimeline(step), isNew, picking: missingPicks(step)[0] } });
}

/** Going on to something else keeps what was entered, if it is a whole step. */
export function leaveStep(): void {
  if (!(useOpenStep.getState().openStep?.timeline.past.length && finishStep())) cancelStep();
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
  changeOpenStep(({ timeline, lastChange }) => {
    const present = { ...timeline.present, ...inputs };
    const goesOn = name !== undefined && name === lastChange;
    return { timeline: goesOn ? { ...timeline, present } : commit(timeline, present), lastChange: name };
  });
}

export const pickFor = (picking: string | undefined): void => changeOpenStep(() => ({ picking }));

const withStep = (document: ModelDocument, { timeline, isNew }: OpenStep) =>
  (isNew ? addStep : changeStep)(document, timeline.present);

/** Puts the open step into the document, as one step of undo. False while a pick is missing. */
export function finishStep(): boolean {
  const { openStep } = useOpenStep.getState();
  if (!openStep || missingPicks(openStep.timeline.present).length > 0) return false;
  const isChanged = openStep.isNew || openStep.timeline.past.length > 0;
  if (isChanged && !edit((document) => withStep(document, openStep))) return false;
  cancelStep();
  return true;
}

/** The document as it would be with the open step, if that is whole. */
export function withOpenStep(document: ModelDocument, openStep: OpenStep | undefined): ModelDocument {
  try {
    return openStep?.timeline.past.length ? withStep(document, openStep) : document;
  } catch (error) {
    if (error instanceof EditError) return document;
    throw error;
  }
}

/** How many steps come before the open step. */
export function openStepIndex(document: ModelDocument, { timeline, isNew }: OpenStep): number {
  return isNew ? builtSteps(document) : document.steps.findIndex(({ id }) => id === timeline.present.id);
}

/** While an old step is edited, the part is built up to just before it. A start is shown with all that follows. */
export function stepsToBuild(document: ModelDocument, openStep: OpenStep | undefined): number | undefined {
  return openStep && !openStep.isNew && !isStart(openStep.timeline.present)
    ? openStepIndex(document, openStep)
    : undefined;
}

useDocument.subscribe(({ open }, before) => {
  const { openStep } = useOpenStep.getState();
  const isLost = openStep && open && openStepIndex(open.timeline.present, openStep) < 0;
  if (open?.subject !== before.open?.subject || isLost) cancelStep();
});
