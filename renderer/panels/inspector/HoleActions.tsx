import type { FeatureReport } from "../../../core/recognition/report";
import { useCommand } from "../../commands/command";
import { editHole, editPart } from "../../commands/document";
import { useShownDocument } from "../../state/document";
import { Group } from "./parts";

/** For a part with or without a history. */
export function HoleActions({ hole }: { hole: FeatureReport }) {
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
