import { formatLength } from "../../../core/expression/units";
import { lerp, move } from "../../../core/geometry/vector";
import type { Survey } from "../../../core/kernel/modelling/survey";
import { anchorMark, rulerOf } from "../../../core/model/operations/anchors";
import { placedFrame } from "../../../core/model/operations/placement";
import type { View } from "../../viewer/camera";
import { Label, pathOf } from "../../viewer/marks";
import type { StepProps } from "../steps/props";
import { ifSound, placementOf } from "./step-place";

/** The distances that the open step keeps, drawn from their anchors to its place. */
export function AnchorMarks({ document, step, survey, view }: StepProps & { survey: Survey; view: View }) {
  const placement = placementOf(step, document, survey);
  if (!placement) return null;
  const place = placedFrame(survey, placement).origin;
  return (["x", "y"] as const).map((key) => {
    const [anchor, ruler] = [step.from?.[key], rulerOf(survey, placement.face, key)];
    const mark = anchor && ifSound(() => anchorMark(survey, placement.face, key, anchor));
    if (mark === undefined || !ruler || Math.abs(mark - placement[key]) < 1e-6) return null;
    const foot = move(place, ruler.direction, mark - placement[key]);
    const [x, y] = view.project(foot);
    return (
      <g key={key}>
        <path className="guide" d={pathOf([foot, place], view)} />
        <circle className="spot" cx={x} cy={y} r={3} />
        <Label
          at={view.project(lerp(foot, place, 0.35))}
          lines={[formatLength(Math.abs(mark - placement[key]), document.units)]}
        />
      </g>
    );
  });
}
