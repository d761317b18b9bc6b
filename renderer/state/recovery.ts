import { createStore, del, get, keys, set } from "idb-keyval";
import { create } from "zustand";
import { readDocument, writeDocument } from "../../core/model/document";
import { openDocument, useDocument } from "./document";
import { useOpenStep } from "./open-step";
import { attempt } from "./problem";
import { optionsForNewPart } from "./recognition";
import { mayLeave, useSaving, workIn } from "./saving";

/** Unsaved work, as the text of a document. */
export interface Rescue {
  /** The id of the window that wrote it. */
  id: string;
  name: string;
  text: string;
  time: number;
}

const DELAY_MS = 300;
const store = createStore("facetree-recovery-1", "documents");
const id = crypto.randomUUID();
let timer: ReturnType<typeof setTimeout> | undefined;

/** What windows that have ended left unsaved. */
export const useRescues = create<{ rescues: Rescue[] }>(() => ({ rescues: [] }));

// Where there is no storage, as in a private window, all but recovery goes on working.
const orNothing = <T>(work: Promise<T>) => work.catch(() => undefined);

export function dropOwnCopy(): Promise<void> {
  clearTimeout(timer);
  return orNothing(del(id, store));
}

/** True once the copy is stored. */
async function keepOwnCopy(): Promise<boolean> {
  const { open } = useDocument.getState();
  if (!open || !useSaving.getState().unsaved) return dropOwnCopy().then(() => false);
  const rescue: Rescue = { id, name: open.file.name, text: writeDocument(workIn(open)), time: Date.now() };
  return (await orNothing(set(id, rescue, store).then(() => true))) ?? false;
}

export function forgetRescue(rescue: Rescue): Promise<void> {
  useRescues.setState(({ rescues }) => ({ rescues: rescues.filter((other) => other !== rescue) }));
  return orNothing(del(rescue.id, store));
}

export async function startRecovery(): Promise<void> {
  const soon = () => {
    clearTimeout(timer);
    timer = setTimeout(keepOwnCopy, DELAY_MS);
  };
  useDocument.subscribe(soon);
  useOpenStep.subscribe(soon);
  // A window holds a lock under its id for life, which tells its copy from one that was left behind.
  navigator.locks.request(id, () => new Promise(() => {}));
  for (const owner of (await orNothing(keys<string>(store))) ?? []) {
    navigator.locks.request(owner, async () => {
      const rescue = await orNothing(get<Rescue>(owner, store));
      if (rescue) useRescues.setState(({ rescues }) => ({ rescues: [...rescues, rescue] }));
    });
  }
}

export function recover(rescue: Rescue): Promise<void> {
  return attempt("The work could not be recovered", async () => {
    const document = readDocument(rescue.name, new TextEncoder().encode(rescue.text));
    if (!(await mayLeave())) return;
    openDocument(document, { file: { name: rescue.name }, saved: undefined, options: optionsForNewPart() });
    if (await keepOwnCopy()) await forgetRescue(rescue);
  });
}
