import { useLayoutEffect } from "react";
import { formatLength } from "../../../core/expression/units";
import { inputsOf, isStart, OPERATIONS, type Step } from "../../../core/model/operations";
import type { EdgeReference } from "../../../core/model/operations/references";
import { missingPicks } from "../../../core/model/steps";
import { useShownDocument } from "../../state/document";
import { editedStep, useOpenStep } from "../../state/open-step";
import { useUnits } from "../../state/units";
import { useModel } from "../../state/workflow";
import { Guarded } from "../../ui/Guarded";
import type { View } from "../../viewer/camera";
import { Label, pathOf } from "../../viewer/marks";
import type { Spot } from "../../viewer/snapping";
import { useView } from "../../viewer/useView";
import type { Viewer } from "../../viewer/viewer";
import { AnchorMarks } from "../place/AnchorMarks";
import { placeLabel } from "../place/place-label";
import { isEdgeOf, useCandidate } from "../steps/picking";
import { usePreview } from "../steps/preview";
import type { StepProps } from "../steps/props";
import { STEP_EDITORS } from "./editors";
import { Handles } from "./Handles";

const SNAPS = { centre: "Centre", vertex: "Corner", midpoint: "Midpoint" };

function SpotMark({ spot: { point, guides, snap, face, placement }, view }: { spot: Spot; view: View }) {
  const units = useUnits();
  const [x, y] = view.project(point);
  const coordinate = (key: "x" | "y") =>
    `${placeLabel(key, { label: key }, face)} ${formatLength(placement[key], units)}`;
  const place = [coordinate("x"), face.kind === "flat" ? coordinate("y") : `${Math.round(placement.around)}°`];
  return (
    <>
      <path className="guide" d={guides.map((centre) => pathOf([centre, point], view)).join("")} />
      <circle className="spot" cx={x} cy={y} r={snap ? 5 : 3} />
      <Label at={[x, y - 44]} lines={[[...(snap ? [SNAPS[snap]] : []), ...place].join(" · ")]} />
    </>
  );
}

function PickMarks({ viewer, document, step }: StepProps & { viewer: Viewer }) {
  const view = useView(viewer);
  const pickables = useModel()?.pickables;
  const { candidate } = useCandidate();
  const { edge = [], edges = [] } = inputsOf(step);
  const references = [edge, edges].flat() as EdgeReference[];
  const picked = pickables?.edges.filter((own) => references.some((reference) => isEdgeOf(pickables, own, reference)));
  return (
    <svg className="dimensions" aria-hidden="true">
      <path className="picked-edge" d={picked?.map(({ points }) => pathOf(points, view)).join("")} />
      {pickables && <AnchorMarks document={document} step={step} survey={pickables.survey} view={view} />}
      {candidate?.edge && <path className="pointed-edge" d={pathOf(candidate.edge.points, view)} />}
      {candidate?.spot && <SpotMark spot={candidate.spot} view={view} />}
    </svg>
  );
}

function Prompt({ step }: { step: Step }) {
  const field = OPERATIONS[step.type].fields[missingPicks(step)[0]];
  return field && "prompt" in field && <p className="prompt card">{field.prompt}</p>;
}

/** All that the view shows of the step that is being edited. */
export function StepOverlay({ viewer }: { viewer: Viewer }) {
  const document = useShownDocument();
  const step = useOpenStep(({ openStep }) => openStep?.timeline.present);
  const shapes = usePreview((preview) => preview.shapes);
  const mesh = useModel()?.mesh;
  useLayoutEffect(() => viewer.setPreview(shapes), [viewer, shapes]);
  useLayoutEffect(() => {
    // A blank that is being sized would outgrow the view. The viewer gets the mesh after this effect.
    const edited = editedStep();
    if (mesh && edited && isStart(edited)) queueMicrotask(() => viewer.keepInView());
  }, [viewer, mesh]);
  if (!document || !step) return null;
  const Overlay = STEP_EDITORS[step.type]?.Overlay;
  return (
    <>
      <PickMarks viewer={viewer} document={document} step={step} />
      <Prompt step={step} />
      <Guarded showing={Overlay}>{Overlay && <Overlay document={document} step={step} viewer={viewer} />}</Guarded>
      <Handles document={document} step={step} viewer={viewer} />
    </>
  );
}
