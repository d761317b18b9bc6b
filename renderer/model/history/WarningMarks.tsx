import { useOpenStep } from "../../state/open-step";
import { useModel } from "../../state/workflow";
import { useView } from "../../viewer/useView";
import type { Viewer } from "../../viewer/viewer";

/** More would hide the part. */
const MOST_MARKS = 40;

/** A ring at each place that a step's warning names. */
export function WarningMarks({ viewer }: { viewer: Viewer }) {
  const view = useView(viewer);
  const isEditing = useOpenStep(({ openStep }) => openStep !== undefined);
  const points = useModel()?.build?.steps.flatMap(({ warnings = [] }) => warnings.flatMap((own) => own.points)) ?? [];
  if (isEditing || points.length === 0) return null;
  const pixels = new Map(points.slice(0, MOST_MARKS).map((point) => [point.join(), view.project(point)]));
  return (
    <svg className="dimensions" aria-hidden="true">
      {[...pixels].map(([key, [x, y]]) => (
        <circle key={key} className="warned-place" cx={x} cy={y} r={13} />
      ))}
    </svg>
  );
}
