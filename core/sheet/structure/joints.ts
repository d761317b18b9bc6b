// The shape of a bend in space.
import { boundsOf } from "../../geometry/loop";
import type { Cylinder } from "../../geometry/surface";
import {
  angleBetween,
  basisAround,
  cross,
  distance,
  dot,
  move,
  negate,
  norm,
  reject,
  scale,
  subtract,
  unit,
  type Vec3,
} from "../../geometry/vector";
import type { Face } from "../../tecrep/graph";
import { areParallel, unrolled } from "./mates";

/** The faces on the two sides of a stretch of sheet. */
export interface Skins {
  top: Face[];
  bottom: Face[];
}

/** From its first end to its second, the top side's normal turns counter-clockwise about the axis. */
export interface Joint extends Skins {
  centre: Vec3;
  axis: Vec3;
  /** The inside radius, and the angle in radians. */
  radius: number;
  angle: number;
  normals: [Vec3, Vec3];
  /** Whether the top side is its inside. */
  up: boolean;
  sharp: boolean;
}

const TURN = 2 * Math.PI;
const ANGLE_SLACK = 1e-3;

export const reversed = (joint: Joint): Joint => ({
  ...joint,
  axis: negate(joint.axis),
  normals: [joint.normals[1], joint.normals[0]],
});

/** The way along the sheet into the joint at its first end. */
export const wayInto = ({ normals: [normal], axis, up }: Joint): Vec3 =>
  unit(up ? cross(normal, axis) : cross(axis, normal));

/** Whether two joints would be one if they touched. They must be seen from the same end. */
export const areInLine = (a: Joint, b: Joint, slack: number): boolean =>
  a.up === b.up &&
  areParallel(a.axis, b.axis) &&
  dot(a.axis, b.axis) > 0 &&
  a.normals.every((normal, end) => distance(normal, b.normals[end]) < 2 * ANGLE_SLACK) &&
  Math.abs(a.radius - b.radius) < slack &&
  norm(reject(subtract(a.centre, b.centre), a.axis)) < slack;

/** Where some faces on a cylinder begin, and how far they go round. Undefined if they close up. */
function sweepOf(surface: Cylinder, faces: readonly Face[]): [start: number, sweep: number] | undefined {
  const ranges = faces.flatMap(({ loops }) => loops.map((loop) => boundsOf([unrolled(surface, [...loop, loop[0]])])));
  const past = (angle: number, start: number): number =>
    ((((angle - start + ANGLE_SLACK) % TURN) + TURN) % TURN) - ANGLE_SLACK;
  const sweeps = ranges.map(([start]): [number, number] => [
    start,
    ranges.reduce((most, [low, , high]) => Math.max(most, past(low, start) + high - low), 0),
  ]);
  const least = sweeps.reduce((a, b) => (b[1] < a[1] ? b : a), [0, TURN]);
  return least[1] < TURN - ANGLE_SLACK ? least : undefined;
}

export function roundJoint(surface: Cylinder, skins: Skins, thickness: number): Joint | undefined {
  const range = sweepOf(surface, skins.top);
  if (!range) return undefined;
  const { axis, origin, hollow: up } = surface;
  const [[start, angle], [x, y]] = [range, basisAround(axis)];
  const normal = (at: number): Vec3 => scale(move(scale(x, Math.cos(at)), y, Math.sin(at)), up ? -1 : 1);
  const centre = move(origin, axis, dot(subtract(skins.top[0].loops[0][0], origin), axis));
  const radius = up ? surface.radius : skins.bottom.length > 0 ? Math.max(0, surface.radius - thickness) : 0;
  return { ...skins, centre, axis, radius, angle, normals: [normal(start), normal(start + angle)], up, sharp: false };
}

/** A joint with no inside radius between two flat faces. `corner` lies on its inside edge. */
export function creaseJoint(normals: [Vec3, Vec3], corner: Vec3, up: boolean, outside: Face[]): Joint {
  const [axis, angle] = [unit(cross(...normals)), angleBetween(...normals)];
  return { top: [], bottom: outside, centre: corner, axis, radius: 0, angle, normals, up, sharp: outside.length === 0 };
}

/** A flat face knows its normal better than the end of a bend does, which may have been fitted to a spline. */
export function alignEnd(joint: Joint, end: 0 | 1, normal: Vec3): void {
  const turn = Math.asin(dot(cross(joint.normals[end], normal), joint.axis));
  joint.angle += end === 1 ? turn : -turn;
  joint.normals[end] = normal;
}
