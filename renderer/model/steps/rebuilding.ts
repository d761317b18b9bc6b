import { isStart } from "../../../core/model/operations";
import { useDocument } from "../../state/document";
import { stepsToBuild, useOpenStep, withOpenStep } from "../../state/open-step";
import { workflow } from "../../state/workflow";

/** What the last rebuild depended on. */
let last: unknown[] = [];

export function rebuild({ force = false } = {}): void {
  const { open } = useDocument.getState();
  const { openStep } = useOpenStep.getState();
  if (!open) return;
  const { subject, file, timeline } = open;
  const start = openStep?.timeline.past.length && isStart(openStep.timeline.present) ? openStep : undefined;
  const count = stepsToBuild(timeline.present, openStep);
  const next = [subject, file.name, timeline.present, start?.timeline.present, count];
  if (!force && next.every((value, index) => value === last[index])) return;
  last = next;
  const { model } = workflow.getSnapshot().context;
  const options = model?.subject === subject ? model.options : open.options;
  const document = withOpenStep(timeline.present, start);
  workflow.send({ type: "rebuild", name: file.name, subject, document, count, options });
}

/** Sends the document through the workflow after each edit. */
export function followEdits(): void {
  // Finishing a step changes both stores, and needs only one rebuild.
  const soon = () => queueMicrotask(rebuild);
  useDocument.subscribe(soon);
  useOpenStep.subscribe(soon);
}
