import { TriangleAlert } from "lucide-react";
import { useMemo } from "react";
import { explainedInWords, explainedOf } from "../../core/recognition/explained";
import type { Report } from "../../core/recognition/report";
import { inches, showRest } from "../inspect/viewport/commands";
import { useSaving } from "../state/saving";
import { isRest, select, useSelection } from "../state/selection";
import { useUnits } from "../state/units";
import { useCatalogue, useModel, useWorkflow } from "../state/workflow";
import { counted, faceSortInWords, inWords } from "../ui/wording";
import { Takeover } from "../ui/workspace";
import "../ui/status.css";

function Pointed() {
  const catalogue = useCatalogue();
  const face = catalogue.faces.get(useSelection(({ hovered }) => hovered?.face) ?? Number.NaN);
  if (!face) return "Drag to orbit · Shift-drag to pan · Scroll to zoom";
  const owner = catalogue.ownerOf(face.id)?.label ?? inWords(face.status);
  return `${owner} · Face ${face.id}, ${faceSortInWords(face.sort).toLowerCase()}`;
}

function ExplainedShare({ report }: { report: Report }) {
  const words = useMemo(() => explainedInWords(explainedOf(report)).join(" · "), [report]);
  const shown = useSelection(({ selected }) => isRest(selected));
  return (
    <button
      type="button"
      className="explained"
      aria-pressed={shown}
      title={`${showRest.label} (${showRest.shortcut})`}
      onClick={showRest.run}
    >
      {words}
    </button>
  );
}

export function StatusBar() {
  const model = useModel();
  // With nothing open, a failure is told by its notice alone.
  const state = useWorkflow(({ value }) => (typeof value !== "string" ? "working" : model ? value : "idle"));
  const units = useUnits();
  const unsaved = useSaving((saving) => saving.unsaved);
  const report = model?.report;
  const findings = report && [counted(report.faces.length, "face"), counted(report.features.length, "feature")];
  const troubled = model?.build?.steps.filter((step) => step.state === "failed" || step.warnings).length ?? 0;
  return (
    <footer className="status-bar">
      <span role="status" className={`state findings-line ${state}`}>
        <span className="clipped">
          {[state === "idle" ? "No part open" : inWords(state), model?.name, ...(findings ?? [])]
            .filter(Boolean)
            .join(" · ")}
        </span>
        {troubled > 0 && (
          <span className="troubled" title="The history says what is wrong with each">
            {` · ${troubled === 1 ? "1 step needs" : `${troubled} steps need`} a look`}
          </span>
        )}
        {report && <span className="dot"> · </span>}
        {report && <ExplainedShare report={report} />}
      </span>
      {unsaved && <span>Not saved</span>}
      {report && report.warnings.length > 0 && (
        <button type="button" className="warning" title="Show them in the inspector" onClick={() => select(undefined)}>
          <TriangleAlert />
          {counted(report.warnings.length, "warning")}
        </button>
      )}
      <span className="grow clipped pointed">
        {model && (
          <Takeover of="statusHint">
            <Pointed />
          </Takeover>
        )}
      </span>
      <button
        type="button"
        className="units"
        aria-label={`${inches.label}, mm / in`}
        aria-pressed={units === "in"}
        title="Millimetres or inches (U)"
        onClick={inches.run}
      >
        <span data-chosen={units === "mm"}>mm</span> <span data-chosen={units === "in"}>in</span>
      </button>
    </footer>
  );
}
