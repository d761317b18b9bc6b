import { add, cross, dot, move, negate, reject, scale, unit, type Vec3 } from "../../geometry/vector";
import type { Body } from "./body";
import { extentAlong, parallel, type Range, rangeAlong, SKEW, span } from "./measure";
import type { Flat, WallLayout } from "./outline";
import type { WholeFace } from "./whole-face";

export interface Envelope {
  length: number;
  width: number;
  depth: number;
  /** The middle of the end that the tool comes in by. */
  position: Vec3;
  along: Vec3;
}

/**
 * The box round the faces, with its depth along `axis` and its length along `along`. A convex outline bounds it more
 * truly than the faces do, which may have lost a corner or reach into a chamfer.
 */
export function envelopeOf(wholes: WholeFace[], axis: Vec3, along: Vec3, outline?: WallLayout): Envelope {
  const flats = outline?.convex ? outline.flats : [];
  const isPolygon = outline?.enclosed && flats.length > 2 && outline.rounds.length + outline.curves === 0;
  const corners = isPolygon ? flats.map((flat, i) => crossing(flat, flats[(i + 1) % flats.length], axis)) : [];
  const wallAt = (normal: Vec3): number | undefined =>
    flats.find((flat) => dot(flat.normal, normal) > 1 - 1e-8)?.offset;
  const boundsAlong = (direction: Vec3): Range => {
    const { low, high } = isPolygon ? rangeAlong(corners, direction) : extentAlong(wholes, direction);
    return { low: wallAt(direction) ?? low, high: -(wallAt(negate(direction)) ?? -high) };
  };
  const across = cross(axis, along);
  const [length, width, depth] = [boundsAlong(along), boundsAlong(across), extentAlong(wholes, axis)];
  const centre = move(scale(along, (length.low + length.high) / 2), across, (width.low + width.high) / 2);
  return {
    length: span(length),
    width: span(width),
    depth: span(depth),
    position: move(centre, axis, depth.low),
    along: forward(along),
  };
}

const FLATS_TRIED = 8;

/**
 * The narrowest envelope that has a side along a flat of the outline. With an open outline or none, it lies square to
 * the blank if it can.
 */
export function tightEnvelope(wholes: WholeFace[], axis: Vec3, outline: WallLayout | undefined, body: Body): Envelope {
  const square = body.blank.axes.map((direction) => reject(direction, axis)).find((rest) => Math.hypot(...rest) > 0.7);
  const isSquare = body.blank.axes.some((direction) => parallel(direction, axis));
  const flats = outline && (outline.enclosed || !isSquare) ? [...outline.flats] : [];
  // Ties go by direction, so that noise in the last digit does not turn a square or a hexagon.
  const rank = (flat: Flat): number =>
    Math.round(flat.length / body.tolerance / 10) + Math.abs(dot(flat.normal, SKEW)) / 2;
  const normals = flats
    .sort((a, b) => rank(b) - rank(a))
    .slice(0, FLATS_TRIED)
    .map((flat) => flat.normal);
  if (square && (normals.length === 0 || !outline?.convex)) normals.push(unit(square));
  const boxes = normals.map((normal) => envelopeOf(wholes, axis, cross(axis, normal), outline));
  const size = (box: Envelope): number => (outline?.convex ? Math.min(box.width, box.length) : box.width * box.length);
  const best = boxes.reduce((a, b) => (size(b) < size(a) * (1 - 1e-5) ? b : a));
  if (best.length > best.width - body.tolerance) return best;
  return { ...best, length: best.width, width: best.length, along: forward(cross(axis, best.along)) };
}

const forward = (direction: Vec3): Vec3 => (dot(direction, SKEW) < 0 ? negate(direction) : direction);

function crossing(a: Flat, b: Flat, axis: Vec3): Vec3 {
  const along = cross(axis, a.normal);
  const foot = scale(a.normal, a.offset);
  return move(foot, along, (b.offset - dot(foot, b.normal)) / dot(along, b.normal));
}

/** How many of the blank's four sides round `axis` bound the space in front of all the flats. */
export function blankSidesFacing(flats: Flat[], axis: Vec3, { blank, tolerance }: Body): number {
  const [u, v] = [0, 1, 2].sort((i, j) => Math.abs(dot(blank.axes[i], axis)) - Math.abs(dot(blank.axes[j], axis)));
  const corner = (i: number): Vec3 =>
    add(
      scale(blank.axes[u], i % 4 === 1 || i % 4 === 2 ? blank.ranges[u].high : blank.ranges[u].low),
      scale(blank.axes[v], i % 4 >= 2 ? blank.ranges[v].high : blank.ranges[v].low),
    );
  return [0, 1, 2, 3].filter((i) => {
    let [from, to] = [0, 1];
    for (const { normal, offset } of flats) {
      const [a, b] = [corner(i), corner(i + 1)].map((point) => dot(point, normal) - offset - 10 * tolerance);
      if (a < 0 && b < 0) return false;
      if (a < 0) from = Math.max(from, a / (a - b));
      if (b < 0) to = Math.min(to, a / (a - b));
    }
    return from < to;
  }).length;
}
