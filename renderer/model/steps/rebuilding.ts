import { isStart } from "../../../core/model/operations";
import { subjectOf } from "../../../core/workflow/machine";
import { currentDocument, isShownAsFile, useDocument, wantSolid } from "../../state/document";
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
  const asFile = isShownAsFile() && !openStep;
  const { model } = workflow.getSnapshot().context;
  // A file that has just become a document is on the screen already.
  const isShown =
    model?.source && subjectOf(model) === subject && open.saved === (timeline.past[0] ?? timeline.present);
  if (asFile && isShown && !force) return;
  // The estimate has no bearing on the solid.
  const { name, units, parameters, steps, rollback } = timeline.present;
  const next = [subject, file.name, name, units, parameters, steps, rollback, start?.timeline.present, count, asFile];
  if (!force && next.every((value, index) => value === last[index])) return;
  last = next;
  const options = model && subjectOf(model) === subject ? model.options : open.options;
  const document = withOpenStep(timeline.present, start);
  workflow.send({ type: "rebuild", name: file.name, subject, document, count, asFile, options });
}

/** Sends the document through the workflow after each edit. */
export function followEdits(): void {
  // Finishing a step changes both stores, and needs only one rebuild.
  const soon = () => queueMicrotask(rebuild);
  useDocument.subscribe(soon);
  useOpenStep.subscribe(({ openStep }, before) => {
    // An estimate is of the file with its names and tolerances, which the solid lacks.
    if (before.openStep && !openStep && currentDocument()?.estimate) wantSolid(false);
    soon();
  });
}
