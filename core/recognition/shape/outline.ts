import {
  add,
  basisAround,
  cross,
  degrees,
  dot,
  radians,
  reject,
  scale,
  subtract,
  unit,
  type Vec3,
} from "../../geometry/vector";
import type { Body } from "./body";
import { axisOf, isHollow, radiusOf, rangeAlong, rangeOf, span, sweepAbout } from "./measure";
import { sameSurface } from "./splits";
import { normalsOf, type WholeFace } from "./whole-face";

/** All the pieces of one wall. */
interface Side {
  wholes: WholeFace[];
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
export interface WallLayout {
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
  /** Whether every wall lies at least partly in front of all flats, and no round bulges into the air. */
  convex: boolean;
  /** The middle of the directions that the walls face in: where an open outline is open. */
  facing: Vec3;
}

/** `links` join walls without being walls, as a chamfer in a corner does. */
export function outlineOf(walls: WholeFace[], axis: Vec3, body: Body, links: WholeFace[]): WallLayout {
  const sides = sidesOf(walls, links, body.tolerance);
  const [x, y] = basisAround(axis);
  const bearing = (direction: Vec3): number => degrees(Math.atan2(dot(direction, y), dot(direction, x)));
  const normals = walls.flatMap((wall) => thinned(normalsOf(wall)));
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
  // A flat wall may reach round behind its neighbour beside a chamfered mouth, but not lie wholly behind it.
  const inFront = ({ normal, offset }: Flat): boolean =>
    sides.every(({ points, wholes }) => {
      const { low, high } = rangeAlong(points, normal);
      const slack = 10 * body.tolerance;
      return low > offset - slack || (wholes[0].surface.kind === "plane" && high > offset + slack);
    });
  return {
    flats,
    rounds,
    curves: sides.length - flats.length - rounds.length,
    angles: enclosed && flats.length > 1 ? angles : angles.slice(0, -1),
    enclosed,
    ring: enclosed && (joints > sides.length - runs || (sides.length <= 2 && runs === 1 && closesUp(sides, rounds))),
    runs,
    convex: rounds.every((round) => round.hollow) && flats.every(inFront),
    facing: add(scale(x, Math.cos(middle)), scale(y, Math.sin(middle))),
  };
}

/** Enough of them to tell which ways a wall faces. */
function thinned(normals: Vec3[]): Vec3[] {
  const stride = Math.ceil(normals.length / 32);
  return stride > 1 ? normals.filter((_, i) => i % stride === 0) : normals;
}

/** One or two walls share at most one edge of the graph, so a ring of them shows only in its sweep. */
function closesUp(sides: Side[], rounds: Round[]): boolean {
  return sides.length === 2 || rounds.length === 0 || rounds[0].sweep > 359;
}

function sidesOf(walls: WholeFace[], links: WholeFace[], tolerance: number): Side[] {
  const sides: Side[] = [];
  const sideOf = new Map<WholeFace, Side>();
  for (const wall of walls) {
    let side = sides.find(({ wholes }) => sameSurface(wholes[0], wall, tolerance));
    if (!side) {
      side = { wholes: [], points: [], neighbours: new Set(), tangents: new Set() };
      sides.push(side);
    }
    side.wholes.push(wall);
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
  for (const link of links) {
    const joined = link.borders.flatMap(({ other, edge }) => (edge.angle < 86 && sideOf.get(other)) || []);
    if (joined.length === 2) for (const i of [0, 1]) joined[i].neighbours.add(joined[1 - i]);
  }
  return sides;
}

function flatOf({ wholes: [{ surface }], points }: Side, axis: Vec3): Flat[] {
  if (surface.kind !== "plane") return [];
  const normal = unit(reject(surface.normal, axis));
  const along = cross(axis, normal);
  const offset = rangeAlong(points, normal).low;
  return [
    {
      normal,
      offset,
      length: span(rangeAlong(points, along)),
    },
  ];
}

function roundOf({ wholes, points, tangents }: Side, axis: Vec3): Round[] {
  const { surface } = wholes[0];
  const line = axisOf(surface);
  if (!line || (surface.kind !== "cylinder" && surface.kind !== "cone")) return [];
  const radius =
    radiusOf(surface) || rangeOf(points, (point) => Math.hypot(...reject(subtract(point, line.origin), axis))).high;
  return [
    {
      radius,
      sweep: sweepAbout(wholes, line),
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
