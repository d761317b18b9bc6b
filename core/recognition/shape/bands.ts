import { normalAt } from "../../geometry/surface";
import { basisAround, dot, move, radians, type Vec3 } from "../../geometry/vector";
import type { Body } from "./body";
import { leanOf, parallel, rangeAlong, rangeOf } from "./measure";
import type { WholeFace } from "./whole-face";

/** Faces that stand side by side along one direction, like the staves of a barrel. */
export interface Band {
  axis: Vec3;
  wholes: WholeFace[];
  /** Whether its outermost point faces away from it, as round a boss, rather than into it, as round a pocket. */
  outward: boolean;
}

/** The most that a face may lean and still stand in a band, in degrees. */
const MAX_LEAN = 10.5;
const MAX_DIRECTIONS = 24;

/** Every band along the blank's axes and the normals of pierced planes, filed under its first `leader`. */
export function findBands(body: Body, leader: (whole: WholeFace) => boolean): Map<WholeFace, Band[]> {
  const bands = new Map<WholeFace, Band[]>();
  for (const axis of bandDirections(body)) {
    const unseen = new Set(body.wholeFaces.filter((whole) => stands(whole, axis)));
    for (const first of unseen) {
      if (!leader(first)) continue;
      const members = new Set([first]);
      for (const whole of members) {
        unseen.delete(whole);
        for (const { edge, other, inner, within } of whole.borders) {
          const upright = Math.abs(dot(edge.tangent, axis)) > Math.cos(radians(2 * MAX_LEAN));
          if (upright && !inner && !within && unseen.has(other)) members.add(other);
        }
      }
      const wholes = [...members];
      if (wholes.length === 1 && first.surface.kind === "plane") continue;
      bands.set(first, [...(bands.get(first) ?? []), { axis, wholes, outward: facesOutward(wholes, axis) }]);
    }
  }
  return bands;
}

function bandDirections(body: Body): Vec3[] {
  const directions = [...body.blank.axes];
  for (const { surface, borders } of body.wholeFaces) {
    if (surface.kind !== "plane" || directions.length >= MAX_DIRECTIONS || !borders.some((border) => border.inner))
      continue;
    if (!directions.some((known) => parallel(known, surface.normal))) directions.push(surface.normal);
  }
  return directions;
}

function stands(whole: WholeFace, axis: Vec3): boolean {
  const { surface } = whole;
  if (surface.kind === "torus" || surface.kind === "sphere") return false;
  if ("axis" in surface && Math.abs(dot(surface.axis, axis)) < Math.cos(radians(2 * MAX_LEAN))) return false;
  const { low, high } = leanOf(whole, axis);
  return low > -MAX_LEAN && high < MAX_LEAN;
}

function facesOutward(wholes: WholeFace[], axis: Vec3): boolean {
  const [x, y] = basisAround(axis);
  const skew = move(x, y, 0.3183);
  const reaches = wholes.map((whole) => rangeAlong(whole.points, skew).high);
  const furthest = rangeOf(reaches, (reach) => reach).high;
  let facing = 0;
  wholes.forEach(({ surface, points }, i) => {
    const point = reaches[i] > furthest - 1e-4 && points.find((candidate) => dot(candidate, skew) === reaches[i]);
    if (point) facing += dot(normalAt(surface, point), skew);
  });
  return facing > 0;
}
