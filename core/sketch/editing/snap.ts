import type { Vec2 } from "../../geometry/vector";
import { distance2D } from "../../geometry/vector-2d";
import { type Curve, crossings, curveOf, gapTo, headingAt, placeOf, pointAt } from "../curve";
import { footOn, lineLocus, meetings } from "../plane";
import { type Element, pointRefs, positionOf, type Ref, type Sketch } from "../sketch";

/** How the line that is being drawn runs: by itself, or to the element that it starts on. */
export interface Run {
  type: "horizontal" | "vertical" | "perpendicular" | "tangent";
  element?: string;
}

/** A place to draw at, and what ties it there. A bare `{ at }` is a free place. */
export interface Snap {
  at: Vec2;
  point?: Ref;
  midpointOf?: string;
  /** The element that it lies on, or two that cross there. */
  on?: string[];
  run?: Run;
}

export interface SnapOptions {
  /** The start of the line that is being drawn. */
  from?: Vec2;
  /** What snaps to nothing else is rounded to this. */
  grid?: number;
}

const ON = 1e-7;

function nearest<T>(candidates: T[], gapOf: (candidate: T) => number, reach: number): T[] {
  // Rounded, so that of things in one place the oldest wins.
  const measured = candidates.map((candidate) => ({ candidate, far: Math.round(gapOf(candidate) / ON) * ON }));
  return measured
    .filter(({ far }) => far <= reach)
    .sort((a, b) => a.far - b.far)
    .map(({ candidate }) => candidate);
}

/** A construction element may lie right under another. */
const plainFirst = (elements: Element[]) =>
  [false, true].flatMap((isGuide) => elements.filter(({ construction = false }) => construction === isGuide));

const curvesNear = ({ elements }: Sketch, place: Vec2, reach: number): Curve[] =>
  nearest(
    plainFirst(elements).flatMap((element) => curveOf(element) ?? []),
    (curve) => gapTo(curve, place),
    reach,
  );

function pointNear({ elements }: Sketch, place: Vec2, reach: number): Snap | undefined {
  const points = plainFirst(elements).flatMap((element) =>
    pointRefs(element).map((point) => ({ point, at: positionOf(element, point.dock) })),
  );
  return nearest(points, ({ at }) => distance2D(at, place), reach)[0];
}

/** The id of the line, circle or arc that is nearest within reach. */
export const curveAt = (sketch: Sketch, pointer: Vec2, reach: number): string | undefined =>
  curvesNear(sketch, pointer, reach)[0]?.id;

/** What a click selects: a point before a curve. `reach` is in millimetres. */
export function pickAt(sketch: Sketch, pointer: Vec2, reach: number): Ref | undefined {
  const [curve] = curvesNear(sketch, pointer, reach);
  return pointNear(sketch, pointer, reach)?.point ?? (curve && { element: curve.id });
}

/** Points come first, then crossings, midpoints, curves, directions and the grid. */
export function snap(sketch: Sketch, pointer: Vec2, reach: number, { from, grid }: SnapOptions = {}): Snap {
  const curves = curvesNear(sketch, pointer, reach);
  const runs = from ? runsFrom(sketch, from) : [];
  const runThrough = (place: Vec2, within: number) =>
    runs.find(
      ({ locus }) =>
        distance2D(footOn(locus, place), place) <= Math.min(within, distance2D([locus.x, locus.y], place) / 4),
    );
  const isNear = (place: Vec2) => distance2D(place, pointer) <= reach;
  const spot = pointNear(sketch, pointer, reach) ?? spotsOn(curves).find(({ at }) => isNear(at));
  if (spot) return { ...spot, run: runThrough(spot.at, ON)?.run };
  const along = runThrough(pointer, reach);
  const [curve] = curves;
  if (curve) {
    const met =
      along && meetings(along.locus, curve.locus, ON).find((place) => distance2D(place, pointer) <= 2 * reach);
    return { at: met ?? pointAt(curve, placeOf(curve, pointer)), on: [curve.id], run: met && along?.run };
  }
  const rounded: Vec2 = grid ? [Math.round(pointer[0] / grid) * grid, Math.round(pointer[1] / grid) * grid] : pointer;
  return along ? { at: footOn(along.locus, rounded), run: along.run } : { at: rounded };
}

const MOST_CURVES = 6;

function spotsOn(near: Curve[]): Snap[] {
  const curves = near.slice(0, MOST_CURVES);
  const crossed = curves.flatMap((a, index) =>
    curves.slice(index + 1).flatMap((b) => crossings(a, b, ON).map((at) => ({ at, on: [a.id, b.id] }))),
  );
  const lines = curves.filter(({ locus }) => locus.radius === undefined);
  return [...crossed, ...lines.map((line) => ({ at: pointAt(line, line.length / 2), midpointOf: line.id }))];
}

function runsFrom(sketch: Sketch, from: Vec2) {
  const way = (run: Run, dx: number, dy: number) => ({ run, locus: lineLocus(from[0], from[1], dx, dy) });
  const onCurves = curvesNear(sketch, from, ON).map((curve) => {
    const heading = headingAt(curve, placeOf(curve, from));
    const [dx, dy] = [Math.cos(heading), Math.sin(heading)];
    const element = curve.id;
    return curve.locus.radius === undefined
      ? way({ type: "perpendicular", element }, -dy, dx)
      : way({ type: "tangent", element }, dx, dy);
  });
  const ofType = (type: Run["type"]) => onCurves.filter(({ run }) => run.type === type);
  const square = [way({ type: "horizontal" }, 1, 0), way({ type: "vertical" }, 0, 1)];
  return [...ofType("tangent"), ...square, ...ofType("perpendicular")];
}
