import { type Placement, placePoint } from "../../geometry/placement";
import { diagonal, lengthOf, pointKey, segmentsOf } from "../../geometry/polygon";
import type { Surface } from "../../geometry/surface";
import { dot, type Vec3 } from "../../geometry/vector";
import { type Box, boxAround } from "../../recognition/shape/box-tree";
import type { WholeFace } from "../../recognition/shape/whole-face";
import { placeSurface } from "../../tecrep/place";

/** Millimetres. Files of one part from different systems differ by less, and the finest fits by more. */
export const TOLERANCE = 0.003;

const MARKS = 12;

/** Touching faces on one surface, as files split those differently. */
export interface ComparedFace {
  ids: number[];
  surface: Surface;
  area: number;
  loops: Vec3[][];
  /** The points of its boundary, without those between its own pieces. Never empty. */
  rim: Vec3[];
  perimeter: number;
  /** A few points of the rim, spread along it. */
  marks: Vec3[];
  /** The diagonal of a box round it. */
  size: number;
}

export function comparedFace({ faces, surface, area, points }: WholeFace): ComparedFace {
  const loops = faces.flatMap((face) => face.loops);
  const segments = loops.flatMap(segmentsOf);
  const keyOf = (from: Vec3, to: Vec3): string => `${pointKey(from)} ${pointKey(to)}`;
  const own = new Set(faces.length > 1 ? segments.map(({ start, end }) => keyOf(start, end)) : []);
  const outer = own.size > 0 ? segments.filter(({ start, end }) => !own.has(keyOf(end, start))) : segments;
  const rim =
    outer.length > 0 ? outer.map(({ start }) => start) : surface.kind === "freeform" ? points : [surface.origin];
  const stride = Math.ceil(rim.length / MARKS);
  return {
    ids: faces.map(({ id }) => id),
    surface,
    area,
    loops,
    rim,
    perimeter: outer.reduce((sum, segment) => sum + lengthOf(segment), 0),
    marks: rim.filter((_, index) => index % stride === 0),
    size: Math.max(diagonal(rim), Math.sqrt(area)),
  };
}

export function placedFace(face: ComparedFace, motion: Placement): ComparedFace {
  const placed = (points: Vec3[]): Vec3[] => points.map((point) => placePoint(motion, point));
  const { surface, loops, rim, marks } = face;
  return {
    ...face,
    surface: placeSurface(surface, motion),
    loops: loops.map(placed),
    rim: placed(rim),
    marks: placed(marks),
  };
}

/** The box round some points, in coordinates along three square axes. */
export const boxAlong = (points: readonly Vec3[], [x, y, z]: readonly Vec3[], margin = 0): Box =>
  boxAround(
    points.map((point) => [dot(point, x), dot(point, y), dot(point, z)]),
    margin,
  );

/** The most that a chord of a face's rim cuts off its edge. */
export const slackOf = ({ size }: ComparedFace): number => TOLERANCE + size / 100;

export const holds = (outer: Box, inner: Box, slack: number): boolean =>
  [0, 1, 2].every((k) => inner.low[k] > outer.low[k] - slack && inner.high[k] < outer.high[k] + slack);

export const meet = (a: Box, b: Box): boolean => [0, 1, 2].every((k) => a.low[k] <= b.high[k] && b.low[k] <= a.high[k]);

export const middleOf = ({ low, high }: Box): Vec3 => [
  (low[0] + high[0]) / 2,
  (low[1] + high[1]) / 2,
  (low[2] + high[2]) / 2,
];

export const AXES: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** A box as a question for a `BoxTree`. */
export const rangesOf = ({ low, high }: Box) => AXES.map((direction, k) => ({ direction, low: low[k], high: high[k] }));
