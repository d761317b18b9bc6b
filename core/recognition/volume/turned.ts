import { boundsOf, cutLoop, distanceToLoops, encloses, type Loop, withoutSpikes } from "../../geometry/loop";
import type { Revolution } from "../../geometry/solid";
import { dot, lerp, move, reject, scale, subtract, type Vec2, type Vec3 } from "../../geometry/vector";
import { lerp2D } from "../../geometry/vector-2d";
import { extentAlong, type Line, rangeOf, revolvesAbout } from "../shape/measure";
import type { WholeFace } from "../shape/whole-face";
import type { Material } from "./material";
import { envelopeOf, meridianOf, type Segment, spun } from "./meridian";
import { spunOutline } from "./spun-outline";
import type { Volume } from "./volume";

/** Where the air lies from the faces: toward the axis, away from it, or back along it. */
export type Side = "in" | "out" | "back";

/**
 * The air between faces that revolve about a line and a `limit`: a radius, or for "back" a distance along the line.
 * Undefined if the part has material in it.
 */
export function revolvedVolume(
  material: Material,
  wholes: readonly WholeFace[],
  line: Line,
  side: Side,
  limit: number,
): Volume | undefined {
  const { body } = material;
  const meridians = wholes.map((whole) => meridianOf(whole, line, body));
  const swap = ([a, b]: Vec2): Vec2 => (side === "back" ? [b, a] : [a, b]);
  const segments = meridians.flat().map(([a, b]): Segment => [swap(a), swap(b)]);
  const wall = envelopeOf(segments, side === "out" ? Math.max : Math.min, body.tolerance);
  const profile = closedAt(wall, limit, side === "out" ? -1 : 1, material).map(swap);
  const solid = { origin: line.origin, axis: line.axis, profile };
  if (profile.length < 3 || holdsMaterial(material, solid, wholes)) return undefined;
  return volumeOf(material, solid, wholes, meridians);
}

/** The air that a lathe takes off a bar of this radius, down to the spun outline, between two levels. */
export function turnedVolume(
  material: Material,
  faces: readonly WholeFace[],
  line: Line,
  radius: number,
  { low, high } = extentAlong(faces, line.axis),
): Volume {
  const { body } = material;
  const wholes = faces.filter(({ surface }) => revolvesAbout(surface, line, 2 * body.tolerance));
  const meridians = wholes.map((whole) => meridianOf(whole, line, body));
  const start = dot(line.origin, line.axis);
  const outside = closedAt(spunOutline(body, line), radius + body.size, -1, material);
  const stretch = cutLoop(
    cutLoop(outside, ([, z]) => z - (low - start)),
    ([, z]) => high - start - z,
  );
  const profile = withoutSpikes(
    cutLoop(stretch, ([r]) => radius - r),
    body.tolerance,
  );
  const volume = volumeOf(material, { origin: line.origin, axis: line.axis, profile }, wholes, meridians);
  // The bar's own surface has nothing over it, and lies on the outline all the same.
  return { ...volume, faces: onBoundary(material, stretch, wholes, meridians) };
}

/** The polygon between a wall and a limit, where the wall lies on the side of the limit that `sign` gives. */
function closedAt(wall: Vec2[], limit: number, sign: number, { body }: Material): Loop {
  if (wall.length === 0) return [];
  const loop: Loop = [...wall, [limit, wall[wall.length - 1][1]], [limit, wall[0][1]]];
  return withoutSpikes(
    cutLoop(loop, ([value]) => sign * (value - limit)),
    body.tolerance,
  );
}

function volumeOf(material: Material, solid: Revolution, wholes: readonly WholeFace[], meridians: Segment[][]): Volume {
  const { profile } = solid;
  const moment = profile.reduce((sum, [r, z], i) => {
    const [nextR, nextZ] = profile[(i + 1) % profile.length];
    return sum + (nextZ - z) * (r * r + r * nextR + nextR * nextR);
  }, 0);
  return {
    solids: profile.length > 2 ? [solid] : [],
    faces: onBoundary(material, profile, wholes, meridians),
    pieces: 1,
    fill: 1,
    size: (Math.abs(moment) * Math.PI) / 3,
  };
}

function onBoundary(
  { sag }: Material,
  profile: Loop,
  wholes: readonly WholeFace[],
  meridians: Segment[][],
): WholeFace[] {
  const touches = ([a, b]: Segment): boolean =>
    [0.1, 0.5, 0.9].some((share) => distanceToLoops([profile], ...lerp2D(a, b, share)) < 3 * sag);
  return wholes.filter((_, i) => meridians[i].some(touches));
}

const RAYS = 5;

/** Material in a volume of air shows as an edge inside it, or as a face that crosses it from wall to wall. */
export function holdsMaterial(material: Material, solid: Revolution, own: readonly WholeFace[]): boolean {
  const { origin, axis, profile } = solid;
  const { body, sag } = material;
  const frame = material.frame(axis);
  const [inner, from, outer, to] = boundsOf([profile]);
  const [x, y] = frame.project(origin);
  const start = frame.level(origin);
  const isInside = ([r, z]: Vec2): boolean => {
    if (r > outer || z < from || z > to) return false;
    // The axis is no wall, though the profile has a side along it.
    const radius = inner === 0 ? Math.max(r, 3 * sag) : r;
    return encloses([profile], radius, z) && distanceToLoops([profile], radius, z) > 2 * sag;
  };
  const crosses = (a: Vec3, b: Vec3): boolean => {
    const [offset, run] = [reject(subtract(a, origin), axis), reject(subtract(b, a), axis)];
    const nearest = Math.max(0, Math.min(1, -dot(offset, run) / dot(run, run) || 0));
    return [0, 0.5, nearest].some((share) => isInside(spun(lerp(a, b, share), solid)));
  };
  const others = material
    .near(frame, [x - outer, y - outer, x + outer, y + outer], start + from + sag, start + to - sag)
    .filter(({ face }) => !own.includes(body.wholeFaceOf(face.id)));
  if (others.some(({ loops }) => loops.some((loop) => loop.some((a, i) => crosses(a, loop[(i + 1) % loop.length])))))
    return true;
  // The triangles of a face that winds round the axis may cut across it, so a freeform face is told by its own points.
  const samples = others.flatMap(({ face: { surface } }) => (surface.kind === "freeform" ? surface.samples : []));
  if (samples.some(({ point }) => isInside(spun(point, solid)))) return true;
  return (
    others.length > 0 &&
    Array.from({ length: RAYS }, (_, i) => i).some((i) => {
      const [radius, angle] = [inner + (outer - inner) * (0.1 + (0.7 * i) / (RAYS - 1)), 2.4 * i];
      // The polygon that stands for a round edge cuts a little off its circle, and a ray must pass clear of that.
      const clearance = 2 * sag + 0.01 * radius;
      const [within, without] = [Math.max(radius - clearance, 1e-9), radius + clearance].map((r) =>
        longestChord(profile, r),
      );
      if (!within || !without) return false;
      const stretch = [Math.max(within[0], without[0]), Math.min(within[1], without[1])];
      const margin = Math.max(3 * sag, 0.1 * (stretch[1] - stretch[0]));
      const outward = move(scale(frame.x, Math.cos(angle)), frame.y, Math.sin(angle));
      const foot = move(origin, outward, radius);
      const length = stretch[1] - stretch[0] - 2 * margin;
      const ahead = length > 0 && body.rays.firstHit(move(foot, axis, stretch[0] + margin), axis, length);
      if (ahead && ahead.face.surface.kind !== "freeform") return true;
      // An island that is as high as the volume has all its edges on the boundary, and shows only from the side.
      const level = (stretch[0] + stretch[1]) / 2;
      const hit = body.rays.firstHit(move(foot, axis, level), outward, outer - radius);
      return (
        hit &&
        hit.face.surface.kind !== "freeform" &&
        !own.includes(body.wholeFaceOf(hit.face.id)) &&
        isInside([radius + hit.distance, level])
      );
    })
  );
}

/** The longest stretch along the axis that lies in the profile at a radius. */
function longestChord(profile: Loop, radius: number): Vec2 | undefined {
  const cuts = profile
    .flatMap(([r, z], i) => {
      const [nextR, nextZ] = profile[(i + 1) % profile.length];
      return r > radius === nextR > radius ? [] : [z + ((nextZ - z) * (radius - r)) / (nextR - r)];
    })
    .sort((a, b) => a - b);
  const chords = cuts.flatMap((z, i): Vec2[] => (i % 2 ? [[cuts[i - 1], z]] : []));
  const { high } = rangeOf(chords, ([a, b]) => b - a);
  return chords.find(([a, b]) => b - a === high);
}
