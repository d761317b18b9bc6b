// Distances in the flat that decide whether a sheet can be bent as it is drawn.

import { distanceToLoops, encloses, type Loop } from "../../geometry/loop";
import type { Vec2 } from "../../geometry/vector";
import { cross2D, distance2D, dot2D, lerp2D, subtract2D } from "../../geometry/vector-2d";
import { rectangle } from "../../recognition/volume/blank-solid";
import type { Bend, FlatPattern } from "../../sheet/flat-pattern";

/** A bend of more than so many thicknesses in radius is gentle enough to lie on a die. */
const WIDE_CURVE = 5;

/** A point as how far it lies along the bend's line from its start, and to the left of that line. */
function besideBend({ line: [start, end] }: Bend, point: Vec2): Vec2 {
  const [along, offset, length] = [subtract2D(end, start), subtract2D(point, start), distance2D(start, end)];
  return [dot2D(along, offset) / length, cross2D(along, offset) / length];
}

/** The least distance between two polygons that do not cross. */
export const gapBetween = (a: Loop, b: Loop): number =>
  [a.map(([x, y]) => distanceToLoops([b], x, y)), b.map(([x, y]) => distanceToLoops([a], x, y))]
    .flat()
    .reduce((least, gap) => Math.min(least, gap), Infinity);

/** From a cut-out to where the sheet starts to curve; 0 if it reaches into the bend. */
export function gapToBend(cutOut: Loop, bend: Bend): number {
  const points = cutOut.map((point) => besideBend(bend, point));
  const length = distance2D(...bend.line);
  const half = bend.allowance / 2;
  const isInZone = points.some(([x, y], i) => {
    const [nextX, nextY] = points[(i + 1) % points.length];
    const isBeside = Math.max(x, nextX) > 0 && Math.min(x, nextX) < length;
    return isBeside && Math.min(y, nextY) < half && Math.max(y, nextY) > -half;
  });
  return isInZone ? 0 : gapBetween(points, rectangle(0, -half, length, half));
}

/**
 * How far the shorter of the bend's two flanges reaches from its line. That is what can rest on the die, and it takes in
 * the curves that the flange runs into, which may still be flat.
 */
export function shorterFlange({ flanges, bends, thickness }: FlatPattern, bend: Bend): number {
  const curvesAt = (flange: number): Loop[] =>
    bends.flatMap((other) =>
      other !== bend && [other.from, other.to].includes(flange) && other.radius > WIDE_CURVE * thickness
        ? other.region
        : [],
    );
  const reach = (flange: number, side: number): number =>
    [...flanges[flange].region, ...curvesAt(flange)]
      .flat()
      .reduce((most, point) => Math.max(most, side * besideBend(bend, point)[1]), bend.allowance / 2);
  return Math.min(reach(bend.from, -1), reach(bend.to, 1));
}

/** Gaps are tried up to the sheet's thickness, in so many steps. */
const RELIEF_STEPS = 20;

/** The narrowest gap between an end of the bend and flat sheet that runs on beside it, if it is under a thickness. */
export function narrowestRelief({ flanges, thickness, tolerance }: FlatPattern, bend: Bend): number | undefined {
  const ends = bend.spans.flatMap(([a, b]) => [
    [a, b],
    [b, a],
  ]);
  for (let step = 0; step < RELIEF_STEPS; step++) {
    const gap = (thickness * step) / RELIEF_STEPS;
    const isSheet = ([from, to]: Vec2[]): boolean => {
      const [x, y] = lerp2D(from, to, 1 + (gap + 2 * tolerance) / distance2D(from, to));
      return flanges.some(({ region }) => encloses(region, x, y));
    };
    if (ends.some(isSheet)) return gap;
  }
  return undefined;
}
