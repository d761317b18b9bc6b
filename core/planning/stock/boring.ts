import { areaOfLoops, loopArea, withoutSpikes } from "../../geometry/loop";
import type { Revolution } from "../../geometry/solid";
import { dot, type Vec2, type Vec3 } from "../../geometry/vector";
import { axisOf, type Line, parallel, revolvesAbout } from "../../recognition/shape/measure";
import type { WholeFace } from "../../recognition/shape/whole-face";
import { rectangle } from "../../recognition/volume/blank-solid";
import { Air } from "../../recognition/volume/layers";
import type { Material } from "../../recognition/volume/material";
import { envelopeOf, meridianOf } from "../../recognition/volume/meridian";
import { holdsMaterial } from "../../recognition/volume/turned";
import { circle } from "../refining/solids";

export interface Boring {
  solid: Revolution;
  /** From outside the blank to the mouth. */
  wayIn?: Revolution;
  /** Whether the part has material in either. */
  gouges: boolean;
}

/**
 * What a tool that turns on the axis of round faces takes: the air inside them, up to a radius, as far as it is in
 * sight from the mouth. `surface` is the level at which the blank begins. Undefined if the faces have no such axis.
 */
export function boringOf(
  material: Material,
  wholes: readonly WholeFace[],
  direction: Vec3,
  radius: number,
  surface: number,
): Boring | undefined {
  const { body, sag } = material;
  const along = wholes.flatMap(({ surface }) => axisOf(surface) ?? []).find(({ axis }) => parallel(axis, direction));
  if (!along) return undefined;
  const line = { origin: along.origin, axis: direction };
  const walls = wholes.filter(
    ({ surface }) => surface.kind !== "plane" && revolvesAbout(surface, line, 2 * body.tolerance),
  );
  const meridians = walls.flatMap((whole) => meridianOf(whole, line, body));
  const wall = narrowing(envelopeOf(meridians, Math.min, body.tolerance), radius);
  if (wall.length < 2) return undefined;
  const [[mouth, top], [, bottom]] = [wall[0], wall[wall.length - 1]];
  const start = surface - dot(line.origin, direction);
  const profile = withoutSpikes([[0, top], ...wall, [0, bottom]], body.tolerance);
  if (profile.length < 3) return undefined;
  const solid = { ...line, profile };
  return {
    solid,
    wayIn: top - start > 2 * sag ? { ...line, profile: rectangle(0, start, mouth, top) } : undefined,
    gouges: holdsMaterial(material, solid, walls) || isShaded(material, line, mouth, start, top),
  };
}

/** Whether the part stands over a circle at the level `mouth`, between that and the surface of the blank. */
function isShaded(material: Material, { origin, axis }: Line, radius: number, surface: number, mouth: number): boolean {
  const { sag } = material;
  if (mouth - surface < 2 * sag || radius < 4 * sag) return false;
  const frame = material.frame(axis);
  const [[x, y], level] = [frame.project(origin), frame.level(origin)];
  const within = circle(radius - 2 * sag, sag).map(([u, v]): Vec2 => [x + u, y + v]);
  const free = new Air(material, frame, [within], level + surface - 4 * sag, level + mouth).freeDownTo(level + mouth);
  return areaOfLoops(free.flat()) < 0.999 * loopArea(within);
}

/** A wall of `[radius, level]` points, cut back to a radius and to the narrowest that it has been so far. */
export function narrowing(wall: readonly Vec2[], radius: number): Vec2[] {
  const narrowed: Vec2[] = [];
  let least = radius;
  wall.forEach(([r, z], i) => {
    const [lastR, lastZ] = wall[Math.max(0, i - 1)];
    if (r < least && lastR > least) narrowed.push([least, lastZ + ((z - lastZ) * (lastR - least)) / (lastR - r)]);
    least = Math.min(least, r);
    narrowed.push([least, z]);
  });
  return narrowed;
}
