import { useLayoutEffect, useMemo, useRef } from "react";
import { type Frame, heightAbove, toPlane } from "../../../../core/kernel/modelling/frame";
import { regionsOf } from "../../../../core/sketch/regions/regions";
import { nameOf, type Ref, type Sketch } from "../../../../core/sketch/sketch";
import { useUnits } from "../../../state/units";
import { useModel } from "../../../state/workflow";
import { CommittedInput } from "../../../ui/CommittedInput";
import { useView } from "../../../viewer/useView";
import type { Viewer } from "../../../viewer/viewer";
import type { StepProps } from "../../steps/props";
import { useFollowing } from "../state/following";
import { usePartEdges, withEdges } from "../state/part";
import { boundsOf, frameOf, roomFor, ScreenPlane } from "../state/screen-plane";
import { useSolution } from "../state/session";
import { useSketcher } from "../state/store";
import { enterValue } from "../tools/constraining";
import { useGestures } from "../tools/useGestures";
import { ConflictBanner, LostEdgeBanner, Refusal } from "./Banner";
import { DimensionLines, DimensionText, type PlacedDimension, placeDimensions } from "./Dimensions";
import { Curves, Geometry, Grid, Highlight, Regions } from "./Geometry";
import { Glyphs } from "./Glyphs";
import { SizeFields } from "./SizeFields";
import { ToolMarks } from "./ToolMarks";
import { entryText } from "./wording";

/** It uses layout effects, so that the sketch's plane is never seen at rest in a place that it is about to leave. */
function useCamera(viewer: Viewer, frame: Frame, sketch: Sketch): void {
  const hasSolid = Boolean(useModel()?.mesh.faces.length);
  useLayoutEffect(() => {
    const room = hasSolid && sketch.elements.length <= 1 ? [] : roomFor(sketch, frame);
    return viewer.makeRoomFor(room);
  }, [viewer, frame, sketch, hasSolid]);
  const last = useRef(sketch);
  useLayoutEffect(() => {
    // A new value may push out of the view what was all in it.
    const screenPlane = new ScreenPlane(frame, viewer.view);
    const isInSight = (one: Sketch) => boundsOf(one).every((corner) => screenPlane.shows(screenPlane.project(corner)));
    if (isInSight(last.current) && !isInSight(sketch)) viewer.fit();
    last.current = sketch;
  }, [viewer, frame, sketch]);
  const [x, y, z] = frame.normal;
  useLayoutEffect(() => {
    useSketcher.setState({ normal: [x, y, z] });
    // The viewer gets a new document's mesh after this effect.
    queueMicrotask(() => viewer.fit({ towardsEye: [x, y, z] }));
  }, [viewer, x, y, z]);
}

function ValueEditor({
  placed: { dimension, label },
  size,
  screenPlane,
}: {
  placed: PlacedDimension;
  size?: number;
  screenPlane: ScreenPlane;
}) {
  const [left, top] = screenPlane.project(label);
  return (
    <div className="dimension-editor card" style={{ left, top }}>
      <span className="faint">{nameOf(dimension)} =</span>
      <CommittedInput
        autoFocus
        aria-label="Value of the dimension"
        text={entryText(dimension, size, useUnits())}
        commit={(text) => enterValue(dimension, text)}
        onClose={() => useSketcher.setState({ editing: undefined })}
      />
    </div>
  );
}

function Sketcher({ viewer, frame }: { viewer: Viewer; frame: Frame }) {
  const view = useView(viewer);
  const units = useUnits();
  const faces = useModel()?.pickables?.faces;
  const solution = useSolution();
  const tool = useSketcher((state) => state.tool);
  const live = useSketcher((state) => state.live);
  const glyphs = useSketcher((state) => state.glyphs);
  const editing = useSketcher((state) => state.editing);
  const selected = useSketcher((state) => state.selected);
  const hovered = useSketcher((state) => state.hovered);
  const marked = useSketcher((state) => state.marked);
  const { sketch, dimensions } = live ?? solution;
  const screenPlane = useMemo(() => new ScreenPlane(frame, view), [frame, view]);
  const regions = useMemo(() => regionsOf(sketch), [sketch]);
  const placed = useMemo(
    () => placeDimensions(sketch, dimensions, screenPlane, units),
    [sketch, dimensions, screenPlane, units],
  );
  const landmarks = useMemo(() => {
    const points = (faces ?? []).flatMap(({ snaps }) => snaps.map(({ point }) => point));
    return points.filter((point) => Math.abs(heightAbove(frame, point)) < 1e-6).map((point) => toPlane(frame, point));
  }, [faces, frame]);
  const ground = useMemo(
    () => (
      <>
        <Grid screenPlane={screenPlane} spacing={10 * screenPlane.step(units)} />
        <Regions
          screenPlane={screenPlane}
          className="closed"
          regions={regions.filter(({ depth }) => depth % 2 === 0)}
        />
      </>
    ),
    [screenPlane, units, regions],
  );
  const geometry = useMemo(
    () => <Geometry sketch={sketch} free={solution.free} screenPlane={screenPlane} />,
    [sketch, solution, screenPlane],
  );
  const lost = useFollowing(frame);
  const edges = usePartEdges(({ edges }) => edges);
  const withPart = useMemo(() => edges && withEdges(sketch), [sketch, edges]);
  const partEdges = useMemo(() => {
    const inPlane = edges.flatMap(({ element, isInPlane }) => (isInPlane ? { ...element, construction: false } : []));
    return <Curves className="part" elements={inPlane} screenPlane={screenPlane} />;
  }, [edges, screenPlane]);
  const gestures = useGestures({ screenPlane, regions, landmarks });
  useCamera(viewer, frame, solution.sketch);

  const conflicting = solution.conflicts.flatMap((conflict) => [conflict.constraint, ...conflict.with]);
  const marks = {
    conflicting: { refs: lost.map(({ id }): Ref => ({ element: id })), constraints: conflicting },
    hovered,
    selected: marked ? { refs: marked, constraints: [] } : selected,
  };
  const states = new Map(
    Object.entries(marks).flatMap(([state, { constraints }]) => constraints.map((id) => [id, state] as const)),
  );
  const stateOf = (id: string) => states.get(id) ?? "";
  const refsOf = (state: string) => sketch.constraints.flatMap(({ id, refs }) => (stateOf(id) === state ? refs : []));
  const among = (ids: string[]) => regions.filter(({ id }) => ids.includes(id));
  const edited = placed.find(({ dimension }) => dimension.id === editing);
  return (
    <>
      <svg
        className="sketcher sketch-marks"
        role="application"
        aria-label="Sketch"
        data-tool={tool}
        data-grab={hovered.refs.length > 0}
        {...gestures}
      >
        {ground}
        <Regions screenPlane={screenPlane} className="closed" regions={live ? [] : among(hovered.regions)} />
        <Regions screenPlane={screenPlane} className="selected" regions={among(selected.regions)} />
        {placed.map((one) => (
          <DimensionLines
            key={one.dimension.id}
            placed={one}
            screenPlane={screenPlane}
            state={stateOf(one.dimension.id)}
          />
        ))}
        {partEdges}
        {geometry}
        {Object.entries(marks).map(([state, { refs }]) => (
          <Highlight
            key={state}
            className={state}
            sketch={withPart}
            screenPlane={screenPlane}
            refs={[...refs, ...refsOf(state)]}
          />
        ))}
        <Glyphs sketch={sketch} screenPlane={screenPlane} showsAll={glyphs} states={states} />
        {placed.map((one) => (
          <DimensionText
            key={one.dimension.id}
            placed={one}
            screenPlane={screenPlane}
            state={stateOf(one.dimension.id)}
          />
        ))}
        <ToolMarks sketch={withPart} screenPlane={screenPlane} />
      </svg>
      {edited && (
        <ValueEditor
          key={editing}
          placed={edited}
          size={dimensions.get(edited.dimension.id)}
          screenPlane={screenPlane}
        />
      )}
      <SizeFields screenPlane={screenPlane} />
      {lost.length > 0 ? <LostEdgeBanner lost={lost} /> : <ConflictBanner solution={solution} />}
      <Refusal />
    </>
  );
}

export function SketchOverlay({ document, step, viewer }: StepProps & { viewer: Viewer }) {
  const pickables = useModel()?.pickables;
  const frame = useMemo(
    () => (step.type === "sketch" ? frameOf(step, document, pickables) : undefined),
    [step, document, pickables],
  );
  return frame && <Sketcher viewer={viewer} frame={frame} />;
}
