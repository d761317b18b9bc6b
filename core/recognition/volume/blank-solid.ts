import { convexHull, type Loop } from "../../geometry/loop";
import type { Solid } from "../../geometry/solid";
import { add, basisAround, cross, dot, move, scale, type Vec3 } from "../../geometry/vector";
import type { Blank } from "../shape/blank";
import type { Body } from "../shape/body";
import { type Range, rangeAlong, span } from "../shape/measure";
import type { Frame } from "./frame";

/** The blank as the report gives it. */
export function blankSolid({ bar, axes, ranges }: Blank): Solid {
  if (bar) {
    const { origin, axis, radius, length } = bar;
    return { origin, axis, profile: rectangle(0, 0, radius, length) };
  }
  // The prism's second direction follows from the other two, and may run against the blank's own.
  const [x, y, z] = axes;
  const across = dot(cross(z, x), y) > 0 ? span(ranges[1]) : -span(ranges[1]);
  const origin = axes.map((axis, i) => scale(axis, ranges[i].low)).reduce(add);
  return { origin, axis: z, xAxis: x, depth: span(ranges[2]), loops: [rectangle(0, 0, span(ranges[0]), across)] };
}

export const rectangle = (left: number, low: number, right: number, high: number): Loop => [
  [left, low],
  [right, low],
  [right, high],
  [left, high],
];

/** The corners of the blank, grown by `margin` on every side. A bar has as many as it takes to follow it closely. */
function blankCorners({ blank: { bar, axes, ranges }, fine }: Body, margin: number): Vec3[] {
  if (!bar) {
    const corner = (i: number): Vec3 =>
      axes.map((axis, k) => scale(axis, (i >> k) & 1 ? ranges[k].high + margin : ranges[k].low - margin)).reduce(add);
    return [0, 1, 2, 3, 4, 5, 6, 7].map(corner);
  }
  const [x, y] = basisAround(bar.axis);
  const count = 4 * Math.ceil(Math.max(6, (Math.PI / 4) * Math.sqrt(bar.radius / fine.sag)));
  // The part's own outline is a polygon too, and no sliver may be left between the two.
  const radius = bar.radius + margin + (margin < 0 ? -fine.sag : fine.sag);
  return Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count).flatMap((angle) => {
    const rim = move(move(bar.origin, x, radius * Math.cos(angle)), y, radius * Math.sin(angle));
    return [-margin, bar.length + margin].map((along) => move(rim, bar.axis, along));
  });
}

export const blankOutline = (body: Body, frame: Frame, margin: number): Loop =>
  convexHull(blankCorners(body, margin).map((corner) => frame.project(corner)));

export function blankLevels(body: Body, axis: Vec3): Range {
  const { bar } = body.blank;
  if (!bar) return rangeAlong(blankCorners(body, 0), axis);
  const ends = rangeAlong([bar.origin, move(bar.origin, bar.axis, bar.length)], axis);
  const rim = bar.radius * Math.sqrt(Math.max(0, 1 - dot(axis, bar.axis) ** 2));
  return { low: ends.low - rim, high: ends.high + rim };
}
