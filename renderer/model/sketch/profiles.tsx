import { useId, useLayoutEffect, useMemo } from "react";
import { dot } from "../../../core/geometry/vector";
import { inputsOf, type Step } from "../../../core/model/operations";
import type { Picks } from "../../../core/model/operations/fields";
import { stepName } from "../../../core/model/operations/names";
import type { PlacedSketch } from "../../../core/model/operations/operation";
import { pickAt } from "../../../core/sketch/editing/snap";
import { findRegion, type Region, regionAt, regionsOf } from "../../../core/sketch/regions/regions";
import { useShownDocument } from "../../state/document";
import { changeInputs, useOpenStep } from "../../state/open-step";
import { shownModel, useModel } from "../../state/workflow";
import { counted } from "../../ui/wording";
import { HOME_DIRECTION } from "../../viewer/camera";
import { useView } from "../../viewer/useView";
import type { Viewer } from "../../viewer/viewer";
import { type Finder, useCandidate } from "../steps/picking";
import type { PickProps, StepProps } from "../steps/props";
import { roomFor, ScreenPlane } from "./state/screen-plane";
import { toggled } from "./state/store";
import { Curves, Highlight, Regions } from "./view/Geometry";
import "./view/marks.css";
import "./form/form.css";

const profileOf = (step: Step) => inputsOf(step).profile as Picks["profile"] | undefined;

const known = new WeakMap<PlacedSketch, Region[]>();

function regionsIn(placed: PlacedSketch): Region[] {
  if (!known.has(placed)) known.set(placed, regionsOf(placed.sketch));
  return known.get(placed) ?? [];
}

function chosenOf(placed: PlacedSketch, ids?: string[]): Region[] {
  const regions = regionsIn(placed);
  return ids?.flatMap((id) => findRegion(regions, id) ?? []) ?? regions.filter(({ depth }) => depth % 2 === 0);
}

/** A line is a revolution's axis. The first region that is clicked stands alone, and more are added or taken out. */
export const findInSketch: Finder = ({ pixel, sight, step }) => {
  const profile = profileOf(step);
  const placed = profile && shownModel()?.build?.sketches[profile.sketch];
  const screenPlane = placed && new ScreenPlane(placed.frame, sight.view);
  const at = screenPlane?.placeAt(pixel);
  if (!profile || !placed || !screenPlane || !at) return undefined;
  const lines = placed.sketch.elements.filter(({ kind }) => kind === "line" && step.type === "revolve");
  const axis = pickAt({ elements: lines, constraints: [] }, at, screenPlane.reach)?.element;
  if (axis) return { inputs: { axis } };
  const region = regionAt(regionsIn(placed), at);
  if (!region) return undefined;
  const regions = toggled(
    chosenOf(placed, profile.regions ?? []).map(({ id }) => id),
    region.id,
  );
  return { inputs: { profile: { sketch: profile.sketch, ...(regions.length > 0 && { regions }) } }, region: region.id };
};

export function ProfileControl({ document, step }: PickProps) {
  const id = useId();
  const build = useModel()?.build;
  const profile = profileOf(step);
  const sketches = document.steps.filter((other) => build?.sketches[other.id] || other.id === profile?.sketch);
  if (sketches.length === 0) return <p className="faint">There is no sketch yet. Draw one first, with Sketch.</p>;
  const choose = (sketch: string) => changeInputs({ profile: { sketch } });
  return (
    <>
      <div className="field">
        <label htmlFor={id}>Sketch</label>
        <select id={id} className="entry" value={profile?.sketch ?? ""} onChange={({ target }) => choose(target.value)}>
          {!profile && <option value="">Choose…</option>}
          {sketches.map((other) => (
            <option key={other.id} value={other.id}>
              {stepName(other)}
            </option>
          ))}
        </select>
      </div>
      {profile && (
        <p className="pick">
          <span className="grow">
            {profile.regions ? counted(profile.regions.length, "region") : "All regions. Click one to choose"}
          </span>
          {profile.regions && (
            <button type="button" className="link" onClick={() => choose(profile.sketch)}>
              Take all
            </button>
          )}
        </p>
      )}
    </>
  );
}

/** The sketch of an extrusion, cut or revolution, with the regions that it takes. */
export function ProfileOverlay({ step, viewer }: StepProps & { viewer: Viewer }) {
  const view = useView(viewer);
  const profile = profileOf(step);
  const placed = useModel()?.build?.sketches[profile?.sketch ?? ""];
  const { candidate } = useCandidate();
  useLayoutEffect(() => {
    if (!placed) return;
    const { frame, sketch } = placed;
    const giveBack = viewer.makeRoomFor(roomFor(sketch, frame));
    // Seen square on, a depth does not show.
    const [x, y, z] = HOME_DIRECTION.map((along, axis) => (frame.normal[axis] * along < -0.01 ? -along : along));
    if (Math.abs(dot(viewer.view.back, frame.normal)) > 0.999) viewer.fit({ towardsEye: [x, y, z] });
    return giveBack;
  }, [viewer, placed]);
  if (!placed) return null;
  const screenPlane = new ScreenPlane(placed.frame, view);
  const line = (id: unknown) => (typeof id === "string" ? [{ element: id }] : []);
  return (
    <svg className="sketch-marks" role="img" aria-label="Regions of the sketch">
      <Regions className="selected" screenPlane={screenPlane} regions={chosenOf(placed, profile?.regions)} />
      <Regions
        className="hovered"
        screenPlane={screenPlane}
        regions={regionsIn(placed).filter(({ id }) => id === candidate?.region)}
      />
      <Curves className="free" screenPlane={screenPlane} elements={placed.sketch.elements} />
      <Highlight
        className="hovered"
        screenPlane={screenPlane}
        sketch={placed.sketch}
        refs={line(candidate?.inputs.axis)}
      />
      <Highlight
        className="selected"
        screenPlane={screenPlane}
        sketch={placed.sketch}
        refs={line(inputsOf(step).axis)}
      />
    </svg>
  );
}

/** A sketch stays in sight until a step has used it. */
export function UnusedSketches({ viewer }: { viewer: Viewer }) {
  const steps = useShownDocument()?.steps;
  const sketches = useModel()?.build?.sketches;
  const edited = useOpenStep(
    ({ openStep }) => openStep && (profileOf(openStep.timeline.present)?.sketch ?? openStep.timeline.present.id),
  );
  const unused = useMemo(() => {
    const used = new Set([edited, ...(steps ?? []).map((step) => profileOf(step)?.sketch)]);
    return Object.entries(sketches ?? {}).filter(([id, placed]) => !used.has(id) && placed.sketch.elements.length > 1);
  }, [steps, sketches, edited]);
  return unused.map(([id, placed]) => <RestingSketch key={id} placed={placed} viewer={viewer} />);
}

function RestingSketch({ placed, viewer }: { placed: PlacedSketch; viewer: Viewer }) {
  const { frame, sketch } = placed;
  const screenPlane = new ScreenPlane(frame, useView(viewer));
  useLayoutEffect(() => viewer.makeRoomFor(roomFor(sketch, frame)), [viewer, frame, sketch]);
  return (
    <svg className="sketch-marks" aria-hidden="true">
      <Regions className="closed" screenPlane={screenPlane} regions={chosenOf(placed)} />
      <Curves className="free" screenPlane={screenPlane} elements={sketch.elements} />
    </svg>
  );
}
