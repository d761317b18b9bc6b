import type { Vec2 } from "../../../../core/geometry/vector";
import { distance2D } from "../../../../core/geometry/vector-2d";
import { changeDimension } from "../../../../core/sketch/editing/constrain";
import { carryLabels } from "../../../../core/sketch/editing/gauge";
import { type Snap, snap } from "../../../../core/sketch/editing/snap";
import { type Region, regionAt } from "../../../../core/sketch/regions/regions";
import { isDimension, type Ref, SketchError } from "../../../../core/sketch/sketch";
import { Drag } from "../../../../core/sketch/solver/drag";
import { shownUnits } from "../../../state/units";
import type { ScreenPlane } from "../state/screen-plane";
import { changeSketch, currentSketch, currentSolution, parameters, refusalOf, sketchInReach } from "../state/session";
import {
  type Change,
  hover,
  isChange,
  isShape,
  type Shape,
  sameRef,
  select,
  sketcher,
  toggled,
  useSketcher,
} from "../state/store";
import { aimOf, applyChange, pickWithPart } from "./changes";
import { dimensionClick } from "./constraining";
import { selectBox } from "./selection";
import { place, SHAPES } from "./shapes";

export interface Pointer {
  pixel: Vec2;
  at: Vec2;
  /** The constraint whose text or glyph is under it. */
  constraint?: string;
  /** Snapping is held off. */
  loose: boolean;
  screenPlane: ScreenPlane;
  regions: Region[];
  /** The part's own corners, midpoints and centres in the plane. */
  landmarks: Vec2[];
}

/** What follows a press: a click, or moves and a release. */
export interface Gesture {
  click?(): void;
  move?(pointer: Pointer): void;
  release?(pointer: Pointer): void;
}

function snapped(shape: Shape, { at, loose, screenPlane, landmarks }: Pointer): Snap {
  if (loose) return { at };
  const { places } = sketcher();
  const from = SHAPES[shape].runs && places.length === 1 ? places[0].at : undefined;
  const sketch = sketchInReach();
  const found = snap(sketch, at, screenPlane.reach, { from, grid: screenPlane.step(shownUnits()) });
  const landmark = found.point ? undefined : landmarks.find((other) => distance2D(other, at) <= screenPlane.reach);
  return landmark ? snap(sketch, landmark, 1e-6, { from }) : found;
}

export const refUnder = ({ at, screenPlane }: Pointer): Ref | undefined => pickWithPart(at, screenPlane.reach);

function moveTool(pointer: Snap, { screenPlane }: Pointer): void {
  useSketcher.setState({ pointer, scale: { reach: screenPlane.reach, grid: screenPlane.step(shownUnits()) } });
}

export function pointAt(pointer: Pointer): void {
  const { tool } = sketcher();
  if (isShape(tool)) {
    const found = snapped(tool, pointer);
    const touched = [found.on ?? [], found.midpointOf ?? [], found.run?.element ?? []].flat();
    moveTool(found, pointer);
    hover({ refs: touched.map((element) => ({ element })) });
    return;
  }
  if (isChange(tool)) {
    moveTool({ at: pointer.at }, pointer);
    hover({ refs: aimOf(tool)?.touches.map((element) => ({ element })) ?? [] });
    return;
  }
  const ref = refUnder(pointer);
  const region = tool === "select" ? regionAt(pointer.regions, pointer.at) : undefined;
  if (tool === "dimension") useSketcher.setState({ pointer: { at: pointer.at } });
  hover(
    pointer.constraint
      ? { constraints: [pointer.constraint] }
      : ref
        ? { refs: [ref] }
        : { regions: region ? [region.id] : [] },
  );
}

export function press(pointer: Pointer): Gesture {
  const { tool, selected } = sketcher();
  if (isShape(tool)) return drawing(tool, pointer);
  if (isChange(tool)) return changing(tool, pointer);
  if (pointer.constraint) return onConstraint(pointer.constraint);
  const ref = refUnder(pointer);
  if (tool === "dimension") return { click: () => dimensionClick(ref, pointer.at) };
  if (!ref) return onNothing(pointer);
  const grabbed = selected.refs.some((other) => sameRef(other, ref)) ? selected.refs : [ref];
  return { ...dragging(grabbed, pointer.at), click: () => select({ refs: toggled(selected.refs, ref, sameRef) }) };
}

/** A shape is clicked out, or begun with one stroke. */
function drawing(shape: Shape, pointer: Pointer): Gesture {
  const isFirst = sketcher().places.length === 0;
  place(shape, snapped(shape, pointer));
  return {
    move: pointAt,
    release(end) {
      const isStroke = distance2D(end.at, pointer.at) > 2 * end.screenPlane.reach;
      if (isFirst && isStroke && shape !== "point") place(shape, snapped(shape, end));
    },
  };
}

function changing(tool: Change, pointer: Pointer): Gesture {
  pointAt(pointer);
  applyChange(tool);
  return { move: pointAt };
}

function keepLive(): void {
  const { live } = sketcher();
  if (live) changeSketch(() => live.sketch);
  useSketcher.setState({ live: undefined });
}

function dragging(grabbed: Ref[], from: Vec2): Gesture {
  const start = currentSketch();
  let drag: Drag | undefined;
  let graph: Drag["graph"] | undefined;
  let refusal: string | undefined;
  function move({ at }: Pointer) {
    const own = grabbed.filter(({ element }) => start.elements.some(({ id, edge }) => id === element && !edge));
    if (own.length === 0)
      throw new SketchError("That is an edge of the part. Change the step that made it to move it.");
    drag ??= new Drag(start, own, from, parameters());
    graph ??= drag.graph.bind(drag);
    if (!drag.canMove) throw new SketchError("That is fully constrained. Change a dimension to move it.");
    useSketcher.setState({
      live: { sketch: carryLabels(start, drag.moveTo(at)), dimensions: drag.dimensions(), graph },
    });
  }
  return {
    move(pointer) {
      refusal ??= refusalOf(() => move(pointer));
      useSketcher.setState({ refusal });
    },
    release: keepLive,
  };
}

function onConstraint(id: string): Gesture {
  const { sketch, dimensions } = currentSolution();
  const hasText = sketch.constraints.some((constraint) => constraint.id === id && isDimension(constraint));
  return {
    click: () => select({ constraints: toggled(sketcher().selected.constraints, id) }),
    move: ({ at }) =>
      hasText && useSketcher.setState({ live: { sketch: changeDimension(sketch, id, { label: at }), dimensions } }),
    release: keepLive,
  };
}

/** A click clears the selection, or else picks a region. A stroke draws a selection box. */
function onNothing({ at, pixel, regions }: Pointer): Gesture {
  const { refs, constraints, regions: chosen } = sketcher().selected;
  const region = refs.length + constraints.length === 0 ? regionAt(regions, at) : undefined;
  return {
    click: () => select(region && { regions: toggled(chosen, region.id) }),
    move: (end) => useSketcher.setState({ box: [pixel, end.pixel] }),
    release(end) {
      useSketcher.setState({ box: undefined });
      selectBox([pixel, end.pixel], end.screenPlane);
    },
  };
}
