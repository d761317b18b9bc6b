import { FilePenLine } from "lucide-react";
import { distance, type Vec3 } from "../../core/geometry/vector";
import { newDocument } from "../../core/model/edits";
import { holeInputs } from "../../core/model/picking";
import { importedFile, newStep } from "../../core/model/steps";
import type { FeatureReport } from "../../core/recognition/report";
import { subjectOf } from "../../core/workflow/machine";
import { hasDocument, openDocument } from "../state/document";
import { beginStep } from "../state/open-step";
import { renamed } from "../state/opening";
import { attempt } from "../state/problem";
import { select } from "../state/selection";
import { shownUnits } from "../state/units";
import { isWorking, shownModel, whenSettled } from "../state/workflow";
import type { Command } from "../ui/command";

/** Whether the part came from a STEP file, and has no history yet. */
function canImport(): boolean {
  const source = shownModel()?.source;
  return source !== undefined && !/\.tec(\.gz)?$/i.test(source.name) && !hasDocument() && !isWorking();
}

function importShownPart(): void {
  const model = shownModel();
  if (!model?.source) return;
  const first = newStep("import", { file: importedFile(model.name, model.source.bytes) });
  const document = { ...newDocument(first, renamed(model.name, "")), units: shownUnits() };
  openDocument(document, { subject: subjectOf(model), options: model.options });
}

export const editPart: Command = {
  id: "edit-part",
  label: "Edit this part",
  hint: "Start a workpiece from the opened STEP solid. The STEP file is not changed",
  icon: FilePenLine,
  enabled: canImport,
  run: () => attempt("The part cannot be edited", async () => importShownPart()),
};

const vectorOf = ({ attributes }: FeatureReport, name: string): Vec3 => {
  const [x = 0, y = 0, z = 0] = [attributes[name]].flat().map(Number);
  return [x, y, z];
};

/** Importing may number the faces anew, so a hole is found again by where it is. */
function sameHole(hole: FeatureReport): FeatureReport | undefined {
  const isSame = (other: FeatureReport) =>
    other.sort === hole.sort &&
    ["position", "axis"].every((name) => distance(vectorOf(other, name), vectorOf(hole, name)) < 0.01);
  return shownModel()?.report?.features.find(isSame);
}

/** Opens the form of a step that changes or fills a recognized hole. */
export function editHole(hole: FeatureReport, change: "diameter" | "depth" | "fill"): Promise<void> {
  return attempt("The hole cannot be edited", async () => {
    if (canImport()) importShownPart();
    await whenSettled();
    const { pickables, build } = shownModel() ?? {};
    const found = sameHole(hole);
    const inputs = found && pickables && holeInputs(found, pickables);
    if (!inputs) throw new Error(build?.steps[0].reason ?? "It is not recognized on the solid as that is now.");
    select(undefined);
    beginStep("edit-hole", { ...inputs, change });
  });
}
