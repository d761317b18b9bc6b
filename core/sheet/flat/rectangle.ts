import { convexHull } from "../../geometry/loop";
import type { Vec2 } from "../../geometry/vector";
import { bearing } from "../../geometry/vector-2d";
import type { Stroke } from "../flat-pattern";
import { polygonOf, rangeOfStrokes } from "../strokes";
import { TOLERANCE } from "./fitting";

/** `angle` is that of its length, in radians. `corner` holds the least levels along and across that. */
export interface Rectangle {
  angle: number;
  corner: Vec2;
  size: Vec2;
}

/** A blank is kept square to its bends and its long sides, unless turning it saves more than this share of its area. */
const WORTH_TURNING = 0.02;
const MOST_TRIES = 200;

export function rectangleAt(strokes: readonly Stroke[], angle: number): Rectangle {
  const [along, across] = [angle, angle + Math.PI / 2].map((way) => rangeOfStrokes(strokes, way));
  return { angle, corner: [along[0], across[0]], size: [along[1] - along[0], across[1] - across[0]] };
}

/** The smallest rectangle round a contour. `square` is the angle of the main bend, if there is one. */
export function smallestRectangle(strokes: readonly Stroke[], square?: number, worth = WORTH_TURNING): Rectangle {
  const hull = convexHull(polygonOf(strokes, TOLERANCE));
  const lines = strokes.flatMap(({ kind, start, end }) => (kind === "line" ? [[start, end]] : []));
  const longest = (pairs: Vec2[][]): Vec2[][] => {
    const length = ([a, b]: Vec2[]): number => Math.round(1e3 * Math.hypot(a[0] - b[0], a[1] - b[1]));
    return pairs.sort((a, b) => length(b) - length(a)).slice(0, MOST_TRIES);
  };
  const area = ({ size }: Rectangle): number => size[0] * size[1];
  const smallest = (angles: number[]): Rectangle =>
    angles.map((angle) => rectangleAt(strokes, angle)).reduce((a, b) => (area(b) < area(a) * (1 - 1e-6) ? b : a));
  const anglesOf = (pairs: Vec2[][]): number[] => longest(pairs).map(([a, b]) => bearing(a, b));
  const usual = smallest([square ?? anglesOf(lines)[0] ?? 0]);
  // One side of the smallest rectangle lies along a side of the convex hull.
  const least = smallest([usual.angle, ...anglesOf(hull.map((point, i) => [point, hull[(i + 1) % hull.length]]))]);
  const best = area(least) < area(usual) * (1 - worth) ? least : usual;
  return best.size[0] >= best.size[1] ? best : rectangleAt(strokes, best.angle + Math.PI / 2);
}
