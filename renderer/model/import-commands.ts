import { FilePenLine } from "lucide-react";
import { newDocument } from "../../core/model/edits";
import { loneImportOf } from "../../core/model/lone-import";
import { importedFile, newStep } from "../../core/model/steps";
import { subjectOf } from "../../core/workflow/machine";
import { currentDocument, hasDocument, isShownAsFile, openDocument, wantSolid } from "../state/document";
import { renamed } from "../state/opening";
import { attempt } from "../state/problem";
import { shownUnits } from "../state/units";
import { isWorking, shownModel } from "../state/workflow";
import type { Command } from "../ui/command";

/** Whether the part came from a STEP file, and has no history yet. */
export function canImport(): boolean {
  const document = currentDocument();
  const source = document ? isShownAsFile() && loneImportOf(document) : shownModel()?.source;
  return !!source && !/\.tec(\.gz)?$/i.test(source.name) && !isWorking();
}

export function importShownPart(): void {
  const model = shownModel();
  if (hasDocument()) wantSolid(true);
  if (!model?.source || hasDocument()) return;
  const first = newStep("import", { file: importedFile(model.name, model.source.bytes) });
  const document = { ...newDocument(first, renamed(model.name, "")), units: shownUnits() };
  openDocument(document, { subject: subjectOf(model), options: model.options, wantsSolid: true });
}

export const editPart: Command = {
  id: "edit-part",
  label: "Edit this part",
  hint: "Start a workpiece from the opened STEP solid. The STEP file is not changed",
  icon: FilePenLine,
  enabled: canImport,
  run: () => attempt("The part cannot be edited", async () => importShownPart()),
};
