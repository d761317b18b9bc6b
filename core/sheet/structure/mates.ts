// The two sides of a sheet: which faces lie back to back, one thickness apart.
import { offsetFrom } from "../../geometry/coincidence";
import { boundsOf, encloses, type Loop, overlap } from "../../geometry/loop";
import { lengthOf, segmentsOf } from "../../geometry/polygon";
import { type Cylinder, normalAt, type Plane } from "../../geometry/surface";
import {
  basisAround,
  cross,
  dot,
  lerp,
  move,
  norm,
  reject,
  subtract,
  unit,
  type Vec2,
  type Vec3,
} from "../../geometry/vector";
import type { Face } from "../../tecrep/graph";
import { areaOfFaces, type Shell } from "./shell";

export type Developable = Plane | Cylinder;

/** The sine of the angle within which two sides are parallel. */
const PARALLEL = 2e-3;
const PROBES = 8;
const TURN = 2 * Math.PI;

export function developableOf(shell: Shell, face: Face): Developable | undefined {
  const surface = shell.surfaceOf(face);
  return surface.kind === "plane" || surface.kind === "cylinder" ? surface : undefined;
}

export const areParallel = (a: Vec3, b: Vec3): boolean => norm(cross(a, b)) < PARALLEL;

function liesBehind(shell: Shell, front: Developable, face: Face): boolean {
  const back = face.surface.kind === "freeform" && front.kind === "plane" ? undefined : developableOf(shell, face);
  const point = face.loops[0]?.[0];
  if (!back || !point) return false;
  const isThickness = (depth: number): boolean => Math.abs(depth - shell.thickness) < shell.slack;
  if (front.kind === "plane" || back.kind === "plane") {
    if (front.kind !== "plane" || back.kind !== "plane" || dot(front.normal, back.normal) > 0) return false;
    return isThickness(-offsetFrom(front, point)) && areParallel(front.normal, back.normal);
  }
  if (front.hollow === back.hollow || !isThickness((front.hollow ? 1 : -1) * (back.radius - front.radius)))
    return false;
  const centre = subtract(point, reject(subtract(point, back.origin), back.axis));
  return (
    areParallel(front.axis, back.axis) && norm(reject(subtract(centre, front.origin), front.axis)) < 2 * shell.slack
  );
}

/** A loop's points on a plane, or as angles and levels on a cylinder. The angles run on past a whole turn. */
export function unrolled(surface: Developable, loop: readonly Vec3[]): Loop {
  const axis = surface.kind === "plane" ? surface.normal : surface.axis;
  const [x, y] = basisAround(axis);
  let last: number | undefined;
  return loop.map((point): Vec2 => {
    const offset = subtract(point, surface.origin);
    if (surface.kind === "plane") return [dot(offset, x), dot(offset, y)];
    const angle = Math.atan2(dot(offset, y), dot(offset, x));
    last = angle + TURN * Math.round(((last ?? angle) - angle) / TURN);
    return [last, dot(offset, axis)];
  });
}

/** Points just inside the longest stretches of a face's first loop. */
function probesOf(shell: Shell, face: Face): Vec3[] {
  const segments = segmentsOf(face.loops[0] ?? []).sort((a, b) => lengthOf(b) - lengthOf(a));
  const around = segments.reduce((sum, segment) => sum + lengthOf(segment), 0);
  const inset = Math.min(shell.thickness, face.area / around) / 4;
  return segments.slice(0, PROBES).map(({ start, end }) => {
    const middle = lerp(start, end, 0.47);
    return move(middle, unit(cross(normalAt(shell.surfaceOf(face), middle), subtract(end, start))), inset);
  });
}

function covers(surface: Developable, face: Face, points: readonly Vec3[]): boolean {
  const loops = face.loops.map((loop) => unrolled(surface, loop));
  const turns = surface.kind === "plane" ? [0] : [0, TURN, -TURN, 2 * TURN, -2 * TURN];
  return unrolled(surface, points).some(
    ([u, v]) => loops.filter((loop) => turns.some((turn) => encloses([loop], u + turn, v))).length % 2 === 1,
  );
}

/** The faces that lie one thickness behind these, which are on one surface. */
export function matesOf(shell: Shell, whole: readonly Face[]): Face[] {
  const surface = developableOf(shell, whole[0]);
  if (!surface) return [];
  const boundsOfFace = (face: Face) => boundsOf([unrolled(surface, face.loops[0] ?? [])]);
  const isBehind = (front: Face, back: Face): boolean =>
    (surface.kind !== "plane" || overlap(boundsOfFace(front), boundsOfFace(back))) &&
    (covers(surface, back, probesOf(shell, front)) || covers(surface, front, probesOf(shell, back)));
  const found = shell.faces.filter(
    (back) => liesBehind(shell, surface, back) && whole.some((front) => isBehind(front, back)),
  );
  const mates = [...new Set(found.flatMap((face) => shell.wholeOf(face)))];
  // The two edges of a strip that is as narrow as the sheet is thick lie back to back too, but cover little of each other.
  return areaOfFaces(mates) > 0.02 * areaOfFaces(whole) ? mates : [];
}
