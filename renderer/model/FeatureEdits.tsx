import { distance, type Vec3 } from "../../core/geometry/vector";
import { editInputs, whyNotEditable, whyNotOffered } from "../../core/model/direct/picked";
import type { FeatureEdit } from "../../core/model/operations/operation";
import type { FeatureReport } from "../../core/recognition/report";
import type { FaceGraph } from "../../core/tecrep/graph";
import { hasDocument, useShownDocument } from "../state/document";
import { beginStep } from "../state/open-step";
import { attempt } from "../state/problem";
import { select } from "../state/selection";
import { shownModel, useModel, whenSettled } from "../state/workflow";
import { type Command, useCommand } from "../ui/command";
import { Group } from "../ui/facts";
import { canImport, editPart, importShownPart } from "./import-commands";
import "./feature-edits.css";

type Change = FeatureEdit["change"];

const BUTTONS: [Change, label: string, hint: string][] = [
  ["resize", "Resize…", "Give this feature other sizes"],
  ["move", "Move…", "Move this feature along its face"],
  ["remove", "Remove…", "Take this feature away, and close the faces round it"],
];

/** The corners of the box round a feature. */
function cornersOf({ faces }: FeatureReport, graph: FaceGraph): Vec3[] {
  const points = faces.flatMap((face) => graph.faces[face - 1].loops.flat());
  return [Math.min, Math.max].map((extreme) =>
    points.reduce((a, b) => [extreme(a[0], b[0]), extreme(a[1], b[1]), extreme(a[2], b[2])]),
  );
}

/** Opens the form of the step. Importing may number the faces anew, so the feature is found again by where it is. */
function editFeature(feature: FeatureReport, before: FaceGraph, change: Change): Promise<void> {
  return attempt("The feature cannot be edited", async () => {
    if (canImport()) importShownPart();
    await whenSettled();
    const { report, graph, pickables, build } = shownModel() ?? {};
    if (!report || !graph || !pickables) throw new Error(build?.steps[0].reason ?? "The part could not be built.");
    const [low, high] = cornersOf(feature, before);
    const isSame = (other: FeatureReport): boolean => {
      const [from, to] = cornersOf(other, graph);
      return distance(from, low) + distance(to, high) < distance(low, high) / 20;
    };
    const found = report.features.filter(({ sort }) => sort === feature.sort).find(isSame);
    const inputs = found && editInputs(found, { report, graph, pickables });
    if (!inputs) throw new Error("It is not recognized on the solid as that is now. Select it again.");
    select(undefined);
    beginStep("edit-feature", { ...inputs, change });
  });
}

/** The same as the buttons, for a menu. */
export function featureEditCommands(feature: FeatureReport): Command[] {
  const { report, graph } = shownModel() ?? {};
  if (!(hasDocument() || canImport()) || !report || !graph || whyNotEditable(feature)) return [];
  const whyNot = whyNotOffered(feature, report, graph);
  return BUTTONS.filter(([change]) => !(change in whyNot)).map(([change, label, hint]) => ({
    id: `${change}-feature`,
    label,
    hint,
    run: () => editFeature(feature, graph, change),
  }));
}

/** For a part with or without a history. */
export function FeatureEdits({ feature }: { feature: FeatureReport }) {
  const isImportable = useCommand(editPart).enabled;
  const { report, graph } = useModel() ?? {};
  if (!(useShownDocument() || isImportable) || !report || !graph) return null;
  const refusal = whyNotEditable(feature);
  const whyNot = refusal ? {} : whyNotOffered(feature, report, graph);
  return (
    <Group title="Edit">
      {refusal ? (
        <p className="faint">{refusal}</p>
      ) : (
        <div className="actions feature-edits">
          {BUTTONS.map(([change, label, hint]) => (
            <button
              key={change}
              type="button"
              className="button grow"
              disabled={change in whyNot}
              title={whyNot[change] ?? hint}
              onClick={() => editFeature(feature, graph, change)}
            >
              {label}
            </button>
          ))}
        </div>
      )}
      {!refusal && !!report.pmi?.length && <p className="faint">An edited part does not keep the file's tolerances.</p>}
    </Group>
  );
}

export function LikeFeatureEdits({ features: [first] }: { features: FeatureReport[] }) {
  const isImportable = useCommand(editPart).enabled;
  if (!(useShownDocument() || isImportable) || whyNotEditable(first)) return null;
  return (
    <Group title="Edit">
      <p className="faint">Select one of them to resize, move or remove it.</p>
    </Group>
  );
}
