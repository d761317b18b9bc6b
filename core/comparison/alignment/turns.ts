import { composed, IN_PLACE, inverted, type Placement } from "../../geometry/placement";
import {
  basisAround,
  cross,
  distance,
  dot,
  mean,
  negate,
  norm,
  reject,
  subtract,
  unit,
  type Vec3,
} from "../../geometry/vector";
import type { ComparedFace } from "../overlay/faces";

/** A way that faces look or run, or in which they lie from an axis. It stands for its opposite too. */
export interface Direction {
  along: Vec3;
  weight: number;
}

/** Directions that differ by less than this many radians are one. */
const ALIKE = 1e-4;
const MOST_DIRECTIONS = 400;
const MOST_TURNS = 200;

export const areParallel = (a: Vec3, b: Vec3): boolean => norm(cross(a, b)) < ALIKE;

/** The heaviest first. Each is that of its largest face, which has it most exactly. */
function gathered(all: Direction[]): Direction[] {
  const found: Direction[] = [];
  for (const { along, weight } of all.sort((a, b) => b.weight - a.weight)) {
    const known = found.find((other) => areParallel(other.along, along));
    if (known) known.weight += weight;
    else if (found.length < MOST_DIRECTIONS) found.push({ along, weight });
  }
  return found.sort((a, b) => b.weight - a.weight);
}

export const directionsOf = (faces: ComparedFace[]): Direction[] =>
  gathered(
    faces.flatMap(({ surface, area }) => {
      const along =
        "normal" in surface
          ? surface.normal
          : "axis" in surface
            ? surface.axis
            : "extrusion" in surface && surface.extrusion;
      return along ? { along, weight: area } : [];
    }),
  );

/** On a round part, where the holes lie round its axis, or where a cam has its nose, may be all that tells how it is turned. */
function spokesOf(faces: ComparedFace[], axis: Vec3): Direction[] {
  const round = faces
    .flatMap(({ surface, area }) =>
      surface.kind === "sphere" || ("axis" in surface && areParallel(surface.axis, axis))
        ? { origin: surface.origin, area }
        : [],
    )
    .sort((a, b) => b.area - a.area);
  const noses = faces.flatMap(({ surface, rim, area }) => {
    if (surface.kind !== "freeform") return [];
    const middle = mean(rim);
    const nose = rim
      .map((point) => reject(subtract(point, middle), axis))
      .reduce((a, b) => (norm(b) > norm(a) ? b : a));
    return norm(nose) > 0.05 ? { along: unit(nose), weight: area } : [];
  });
  const spokes = round.flatMap(({ origin, area }) => {
    const spoke = reject(subtract(origin, round[0].origin), axis);
    return norm(spoke) > 0.05 ? { along: unit(spoke), weight: area } : [];
  });
  return gathered([...spokes, ...noses]);
}

/** Where the axes go so that x is `first` and `second` lies in the plane of x and y. */
export function frameOf(first: Vec3, second: Vec3, origin: Vec3 = [0, 0, 0]): Placement {
  const y = unit(reject(second, first));
  return { origin, x: first, y, z: cross(first, y), scale: 1 };
}

const weighAlike = (a: Direction, b: Direction): boolean => Math.abs(a.weight - b.weight) < 2e-3 * a.weight;

/** The two heaviest, and two that few others are like, which tell the places of a gear or a bolt circle apart. */
function telling(directions: Direction[]): Direction[] {
  const likes = new Map(directions.map((own) => [own, directions.filter((other) => weighAlike(own, other)).length]));
  const rarest = directions.toSorted((a, b) => (likes.get(a) ?? 0) - (likes.get(b) ?? 0));
  return [...new Set([...rarest.slice(0, 2), ...directions.slice(0, 2)])];
}

/** The heaviest directions, and any other that weighs as much as `wanted`. */
const matchesFor = (wanted: Direction, directions: Direction[]): Vec3[] =>
  [...new Set([...directions.filter((other) => weighAlike(wanted, other)), ...directions.slice(0, 5)])].flatMap(
    ({ along }) => [along, negate(along)],
  );

/** The rotations that lay two directions of the old faces on two of the new ones, the likeliest first. */
export function turnsOf(old: ComparedFace[], now: ComparedFace[]): Placement[] {
  const [before, after] = [directionsOf(old), directionsOf(now)];
  const turns = [IN_PLACE];
  const offer = (from: Placement, to: Placement): void => {
    const turn = composed(to, inverted(from));
    const isKnown = turns.some(({ x, y }) => distance(x, turn.x) + distance(y, turn.y) < 1e-5);
    if (!isKnown && turns.length < MOST_TURNS) turns.push(turn);
  };
  const needsSpokes = Math.min(before.length, after.length) < 2 || isRound(old);
  const across = (directions: Direction[], axis: Vec3) => directions.filter(({ along }) => !areParallel(along, axis));
  for (const first of before.slice(0, 2)) {
    const seconds = [telling(across(before, first.along)), telling(spokesOf(old, first.along))];
    for (const axis of matchesFor(first, after)) {
      const others = [across(after, axis), spokesOf(now, axis)];
      for (const kind of needsSpokes ? [0, 1] : [0]) {
        for (const second of seconds[kind]) {
          const lean = dot(first.along, second.along);
          for (const other of matchesFor(second, others[kind]))
            if (Math.abs(dot(axis, other) - lean) < ALIKE)
              offer(frameOf(first.along, second.along), frameOf(axis, other));
        }
      }
      // A body of revolution fits however it is turned about its axis.
      if (needsSpokes) offer(frameOf(first.along, basisAround(first.along)[0]), frameOf(axis, basisAround(axis)[0]));
    }
  }
  return turns;
}

/** Whether round faces that bulge outward make up a good share of the part. */
function isRound(faces: ComparedFace[]): boolean {
  const areaOf = (some: ComparedFace[]): number => some.reduce((sum, { area }) => sum + area, 0);
  return areaOf(faces.filter(({ surface }) => "hollow" in surface && !surface.hollow)) > areaOf(faces) / 20;
}
