import { useSelector } from "@xstate/react";
import { createActor, type SnapshotFrom, waitFor } from "xstate";
import { create } from "zustand";
import { type Model, subjectOf, workflowMachine } from "../../core/workflow/machine";
import type { Answers, Question, RecognitionOptions } from "../../core/workflow/messages";
import { host } from "../host";
import { type Catalogue, catalogueOf } from "./catalogue";
import { shownUnits, useUnitChoice, useUnits } from "./units";

export const workflow = createActor(workflowMachine, { input: host.startBackground }).start();

/** What was chosen while no part was open. */
export const usePresetOptions = create<RecognitionOptions>(() => ({ ownFiles: [], prefer: [] }));

type Snapshot = SnapshotFrom<typeof workflowMachine>;

const shownIn = ({ context }: Snapshot): Model | undefined =>
  context.quiet ? context.model : (context.partial ?? context.model);

export const useWorkflow = <T>(select: (snapshot: Snapshot) => T): T => useSelector(workflow, select);
export const isWorking = (): boolean => workflow.getSnapshot().matches("working");

/** Resolves once the work on all edits so far has ended. */
export async function whenSettled(): Promise<void> {
  // An edit's rebuild begins in a microtask.
  await Promise.resolve();
  await waitFor(workflow, (snapshot) => !snapshot.matches("working"));
}

/** The part on the screen. */
export const shownModel = (): Model | undefined => shownIn(workflow.getSnapshot());
export const useModel = (): Model | undefined => useWorkflow(shownIn);

export const shownCatalogue = (): Catalogue => catalogueOf(shownModel()?.report, shownUnits());
export const useCatalogue = (): Catalogue => catalogueOf(useModel()?.report, useUnits());

/** Asks the background process, without disturbing the workflow. */
export function ask<Q extends Question>(question: Q): Promise<Answers[Q["kind"]]> {
  return new Promise((resolve, reject) =>
    workflow.send({
      type: "ask",
      question,
      onAnswer: (reply) =>
        "problem" in reply ? reject(new Error(reply.problem)) : resolve(reply.answer as Answers[Q["kind"]]),
    }),
  );
}

/** Calls the listener when the chosen part of the shown model is another object than before. */
export function onModelChange(
  select: (model: Model | undefined) => unknown,
  listener: (before: Model | undefined) => void,
): void {
  let last = shownModel();
  workflow.subscribe(() => {
    const before = last;
    last = shownModel();
    if (select(last) !== select(before)) listener(before);
  });
}

const inchPart = (model: Model | undefined) => (model?.graph?.product?.inches ? subjectOf(model) : undefined);

onModelChange(inchPart, () => useUnitChoice.setState({ ofFile: inchPart(shownModel()) && "in" }));
