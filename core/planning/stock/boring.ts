import { withoutSpikes } from "../../geometry/loop";
import type { Revolution } from "../../geometry/solid";
import { dot, type Vec2, type Vec3 } from "../../geometry/vector";
import { axisOf, parallel, revolvesAbout } from "../../recognition/shape/measure";
import type { WholeFace } from "../../recognition/shape/whole-face";
import { rectangle } from "../../recognition/volume/blank-solid";
import type { Material } from "../../recognition/volume/material";
import { envelopeOf, meridianOf } from "../../recognition/volume/meridian";
import { holdsMaterial } from "../../recognition/volume/turned";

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
  // The check reaches well out of the blank, as it looks least closely at the ends.
  const outside = Math.min(start, top) - 0.15 * (bottom - start);
  const swept = withoutSpikes([[0, outside], [mouth, outside], ...wall, [0, bottom]], body.tolerance);
  const profile = withoutSpikes([[0, top], ...wall, [0, bottom]], body.tolerance);
  if (profile.length < 3) return undefined;
  return {
    solid: { ...line, profile },
    wayIn: top - start > 2 * sag ? { ...line, profile: rectangle(0, start, mouth, top) } : undefined,
    gouges: holdsMaterial(material, { ...line, profile: swept }, walls),
  };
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
