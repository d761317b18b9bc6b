import { FileClock, FilePenLine, Ruler, Save, SaveAll } from "lucide-react";
import { distance, type Vec3 } from "../../core/geometry/vector";
import { readDocument } from "../../core/model/document";
import { newDocument } from "../../core/model/edits";
import { holeInputs } from "../../core/model/picking";
import { importedFile, newStep } from "../../core/model/steps";
import type { FeatureReport } from "../../core/recognition/report";
import { subjectOf } from "../../core/workflow/machine";
import { host } from "../host";
import { useDisplay } from "../state/display";
import { currentDocument, edit, openDocument } from "../state/document";
import { beginStep, leaveStep } from "../state/draft";
import { attempt } from "../state/problem";
import { forgetRescue, keepOwnCopy, type Rescue } from "../state/recovery";
import { mayLeave, save, useSaving } from "../state/saving";
import { select } from "../state/selection";
import { shownUnits, useUnitChoice } from "../state/units";
import { isWorking, shownModel, whenSettled } from "../state/workflow";
import type { Command } from "./command";
import { openPart, renamed } from "./file";
import { optionsForNewPart } from "./grammar";

const hasDocument = () => currentDocument() !== undefined;

export const saves: Command[] = [
  { id: "save", label: "Save", icon: Save, shortcut: "Mod+S", enabled: hasDocument, run: () => save() },
  {
    id: "save-as",
    label: "Save as…",
    icon: SaveAll,
    shortcut: "Mod+Shift+S",
    enabled: hasDocument,
    run: () => save({ asNew: true }),
  },
];

export const recentFiles = (): Command[] =>
  useSaving.getState().recent.map(({ name, where, place }) => ({
    id: `recent-${place}`,
    label: name,
    hint: where,
    icon: FileClock,
    run: () => openPart(host.openRecent(place)),
  }));

export function recover(rescue: Rescue): Promise<void> {
  return attempt("The work could not be recovered", async () => {
    const document = readDocument(rescue.name, new TextEncoder().encode(rescue.text));
    if (!(await mayLeave())) return;
    openDocument(document, { file: { name: rescue.name }, saved: undefined, options: optionsForNewPart() });
    if (await keepOwnCopy()) await forgetRescue(rescue);
  });
}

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

export const inches: Command = {
  id: "inches",
  label: "Show inches",
  hint: "Off, lengths are in millimetres",
  shortcut: "U",
  checked: () => shownUnits() === "in",
  run() {
    const units = shownUnits() === "in" ? "mm" : "in";
    if (hasDocument()) edit((document) => ({ ...document, units }));
    useUnitChoice.setState({ preferred: units });
  },
};

const isMeasuring = () => useDisplay.getState().measuring;

export const measure: Command = {
  id: "measure",
  label: "Measure",
  hint: "Click one or two corners, centres, edges or faces",
  icon: Ruler,
  shortcut: "M",
  enabled: () => shownModel()?.graph !== undefined,
  checked: isMeasuring,
  run() {
    leaveStep();
    select(undefined);
    useDisplay.setState({ measuring: !isMeasuring() });
  },
};

export const stopMeasuring: Command = {
  id: "stop-measuring",
  label: "Stop measuring",
  shortcut: "Escape",
  enabled: isMeasuring,
  run: () => useDisplay.setState({ measuring: false }),
};
