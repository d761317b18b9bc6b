import { normalAt } from "../../geometry/surface";
import {
  add,
  basisAround,
  cross,
  degrees,
  dot,
  move,
  radians,
  reject,
  scale,
  subtract,
  unit,
  type Vec3,
} from "../../geometry/vector";
import type { Body } from "./body";
import { axisOf, extentAlong, isHollow, radiusOf, rangeOf, span, sweepAbout } from "./measure";
import type { Sheet } from "./sheet";
import { sameSurface } from "./splits";

/** All the pieces of one wall. */
interface Side {
  sheets: Sheet[];
  points: Vec3[];
  neighbours: Set<Side>;
  tangents: Set<Side>;
}

export interface Flat {
  /** Square to the axis, even where the wall has draft. */
  normal: Vec3;
  offset: number;
  length: number;
}

export interface Round {
  radius: number;
  sweep: number;
  hollow: boolean;
  centre: Vec3;
  /** How many other walls it runs into without a corner. */
  tangents: number;
}

/** Walls seen along the axis that they are swept along. */
export interface Outline {
  /** In the order in which their normals turn, starting after the widest gap. */
  flats: Flat[];
  rounds: Round[];
  /** How many walls are neither flat nor round. */
  curves: number;
  /** The angle in the air between each flat and the next, the last and the first too when `enclosed`. */
  angles: number[];
  /** Whether the walls, extended, shut the way in every direction. */
  enclosed: boolean;
  /** Whether the walls join up all the way round. */
  ring: boolean;
  /** Into how many unconnected runs the walls fall. */
  runs: number;
  /** Whether every wall lies in front of all flats, and no round bulges into the air. */
  convex: boolean;
  /** The middle of the directions that the walls face in: where an open outline is open. */
  facing: Vec3;
}

export function outlineOf(walls: Sheet[], axis: Vec3, body: Body): Outline {
  const sides = sidesOf(walls, body.tolerance);
  const [x, y] = basisAround(axis);
  const bearing = (direction: Vec3): number => degrees(Math.atan2(dot(direction, y), dot(direction, x)));
  const normals = sides.flatMap(({ sheets: [{ surface }], points }) =>
    surface.kind === "plane" ? [surface.normal] : points.map((point) => normalAt(surface, point)),
  );
  const bearings = normals.map(bearing).sort((a, b) => a - b);
  const gaps = bearings.map((value, i) =>
    i === 0 ? value + 360 - bearings[bearings.length - 1] : value - bearings[i - 1],
  );
  const widest = gaps.reduce((best, gap, i) => (gap > gaps[best] ? i : best), 0);
  const turned = (flat: Flat): number => (bearing(flat.normal) - bearings[widest] + 360.001) % 360;
  const flats = sides.flatMap((side) => flatOf(side, axis)).sort((a, b) => turned(a) - turned(b));
  const rounds = sides.flatMap((side) => roundOf(side, axis));
  const enclosed = gaps[widest] < 179;
  const angles = flats.map((flat, i) => 180 - ((turned(flats[(i + 1) % flats.length]) - turned(flat) + 360) % 360));
  const middle = radians(bearings[widest] + (360 - gaps[widest]) / 2);
  const runs = countRuns(sides);
  const joints = sides.reduce((sum, side) => sum + side.neighbours.size, 0) / 2;
  const inFront = (flat: Flat): boolean =>
    sides.every((side) => side.points.every((point) => dot(point, flat.normal) > flat.offset - 10 * body.tolerance));
  return {
    flats,
    rounds,
    curves: sides.length - flats.length - rounds.length,
    angles: enclosed ? angles : angles.slice(0, -1),
    enclosed,
    ring: enclosed && (joints > sides.length - runs || (sides.length <= 2 && runs === 1 && closesUp(sides, rounds))),
    runs,
    convex: rounds.every((round) => round.hollow) && flats.every(inFront),
    facing: add(scale(x, Math.cos(middle)), scale(y, Math.sin(middle))),
  };
}

/** One or two walls share at most one edge of the graph, so a ring of them shows only in its sweep. */
function closesUp(sides: Side[], rounds: Round[]): boolean {
  return sides.length === 2 || rounds.length === 0 || rounds[0].sweep > 359;
}

function sidesOf(walls: Sheet[], tolerance: number): Side[] {
  const sides: Side[] = [];
  const sideOf = new Map<Sheet, Side>();
  for (const wall of walls) {
    let side = sides.find(({ sheets }) => sameSurface(sheets[0], wall, tolerance));
    if (!side) {
      side = { sheets: [], points: [], neighbours: new Set(), tangents: new Set() };
      sides.push(side);
    }
    side.sheets.push(wall);
    side.points = side.points.concat(wall.points);
    sideOf.set(wall, side);
  }
  for (const [wall, side] of sideOf) {
    for (const { other, edge } of wall.borders) {
      const next = sideOf.get(other);
      if (!next || next === side) continue;
      side.neighbours.add(next);
      if (edge.convexity.startsWith("smooth")) side.tangents.add(next);
    }
  }
  return sides;
}

function flatOf({ sheets: [{ surface }], points }: Side, axis: Vec3): Flat[] {
  if (surface.kind !== "plane") return [];
  const normal = unit(reject(surface.normal, axis));
  const along = cross(axis, normal);
  const offset = rangeOf(points, (point) => dot(point, normal)).low;
  return [{ normal, offset, length: span(rangeOf(points, (point) => dot(point, along))) }];
}

function roundOf({ sheets, points, tangents }: Side, axis: Vec3): Round[] {
  const { surface } = sheets[0];
  const line = axisOf(surface);
  if (!line || (surface.kind !== "cylinder" && surface.kind !== "cone")) return [];
  const radius =
    radiusOf(surface) || rangeOf(points, (point) => Math.hypot(...reject(subtract(point, line.origin), axis))).high;
  return [
    {
      radius,
      sweep: sweepAbout(sheets, line),
      hollow: isHollow(surface),
      centre: line.origin,
      tangents: tangents.size,
    },
  ];
}

function countRuns(sides: Side[]): number {
  const seen = new Set<Side>();
  let runs = 0;
  for (const side of sides) {
    if (seen.has(side)) continue;
    runs++;
    const run = new Set([side]);
    for (const member of run) {
      seen.add(member);
      for (const next of member.neighbours) run.add(next);
    }
  }
  return runs;
}

export interface Envelope {
  length: number;
  width: number;
  depth: number;
  /** The middle of the end that the tool comes in by. */
  position: Vec3;
  along: Vec3;
}

/** The box round the sheets and any further points, with its depth along `axis` and its length along `along`. */
export function envelopeOf(sheets: Sheet[], axis: Vec3, along: Vec3, corners: Vec3[] = []): Envelope {
  const across = cross(axis, along);
  const [length, width] = [along, across].map((direction) => {
    const { low, high } = extentAlong(sheets, direction);
    return rangeOf([low, high, ...corners.map((corner) => dot(corner, direction))], (value) => value);
  });
  const depth = extentAlong(sheets, axis);
  const centre = move(scale(along, (length.low + length.high) / 2), across, (width.low + width.high) / 2);
  return {
    length: span(length),
    width: span(width),
    depth: span(depth),
    position: move(centre, axis, depth.low),
    along,
  };
}

/** The narrowest envelope that has a side along a flat or the blank. A polygon gets back the corners that it has lost. */
export function tightEnvelope(sheets: Sheet[], axis: Vec3, outline: Outline, body: Body): Envelope {
  const { flats, enclosed, convex, rounds, curves } = outline;
  const isPolygon = enclosed && convex && rounds.length + curves === 0;
  const corners = isPolygon ? flats.map((flat, i) => crossing(flat, flats[(i + 1) % flats.length], axis)) : [];
  const longest = [...flats].sort((a, b) => b.length - a.length).slice(0, 8);
  const normals = longest.map((flat) => flat.normal);
  if (!enclosed || normals.length === 0) {
    const aligned = body.blank.axes
      .map((direction) => reject(direction, axis))
      .find((rest) => Math.hypot(...rest) > 0.7);
    if (aligned && (normals.length === 0 || !convex)) normals.push(unit(aligned));
  }
  const boxes = normals.map((normal) => envelopeOf(sheets, axis, cross(axis, normal), corners));
  const size = (box: Envelope): number => (convex ? Math.min(box.width, box.length) : box.width * box.length);
  const best = boxes.reduce((a, b) => (size(b) < size(a) * (1 - 1e-6) ? b : a));
  if (best.length >= best.width) return best;
  return { ...best, length: best.width, width: best.length, along: cross(axis, best.along) };
}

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
