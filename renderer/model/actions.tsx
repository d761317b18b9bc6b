import type { FeatureReport } from "../../core/recognition/report";
import { useShownDocument } from "../state/document";
import { CommandButton } from "../ui/buttons";
import { useCommand } from "../ui/command";
import { Group } from "../ui/facts";
import { editHole, editPart } from "./import-commands";

/** For a part with or without a history. */
function HoleActions({ hole }: { hole: FeatureReport }) {
  const canImport = useCommand(editPart).enabled;
  if (!(useShownDocument() || canImport)) return null;
  const change = hole.is.concat(hole.sort).includes("BLIND-HOLE") ? "depth" : "diameter";
  return (
    <Group title="Edit">
      <div className="actions">
        <button type="button" className="button grow" onClick={() => editHole(hole, change)}>
          Change size…
        </button>
        <button type="button" className="button grow" onClick={() => editHole(hole, "fill")}>
          Fill…
        </button>
      </div>
    </Group>
  );
}

export function FeatureActions({ feature }: { feature: FeatureReport }) {
  return feature.family === "HOLE" && <HoleActions hole={feature} />;
}

export function PartActions() {
  if (!useCommand(editPart).enabled) return null;
  return (
    <Group title="Modelling">
      <CommandButton command={editPart} labelled />
    </Group>
  );
}
