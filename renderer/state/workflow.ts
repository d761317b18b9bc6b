import { useSelector } from "@xstate/react";
import { createActor, type SnapshotFrom } from "xstate";
import { create } from "zustand";
import { type Model, workflowMachine } from "../../core/workflow/machine";
import type { RecognitionOptions } from "../../core/workflow/messages";
import { type Catalogue, catalogueOf } from "../features/catalogue";
import { host } from "../host";

export const workflow = createActor(workflowMachine, { input: host.startBackground }).start();

/** What was chosen while no part was open. */
export const usePresetOptions = create<RecognitionOptions>(() => ({ ownFiles: [], prefer: [] }));

type Snapshot = SnapshotFrom<typeof workflowMachine>;

const shownIn = ({ context }: Snapshot): Model | undefined => context.draft ?? context.model;

export const useWorkflow = <T>(select: (snapshot: Snapshot) => T): T => useSelector(workflow, select);
export const isWorking = (): boolean => workflow.getSnapshot().matches("working");

/** The part on the screen. */
export const shownModel = (): Model | undefined => shownIn(workflow.getSnapshot());
export const useModel = (): Model | undefined => useWorkflow(shownIn);

export const shownCatalogue = (): Catalogue => catalogueOf(shownModel()?.report);
export const useCatalogue = (): Catalogue => catalogueOf(useModel()?.report);

/** Calls the listener when the chosen part of the shown model is another object than before. */
export function onModelChange(select: (model: Model | undefined) => unknown, listener: () => void): void {
  let last = select(shownModel());
  workflow.subscribe(() => {
    const next = select(shownModel());
    if (next === last) return;
    last = next;
    listener();
  });
}
