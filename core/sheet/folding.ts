// Between the flat sheet and the part, at any stage of folding.
import { composed, inverted, type Placement, placePoint } from "../geometry/placement";
import { cross, dot, move, radians, scale, subtract, unit, type Vec3 } from "../geometry/vector";
import type { Bend, PanelRef } from "./flat-pattern";

/** What folding needs to know of a pattern. */
interface Foldable {
  thickness: number;
  flanges: readonly { placement: Placement }[];
  bends: readonly BendZone[];
}

type BendZone = Pick<Bend, "from" | "to" | "angle" | "direction" | "allowance" | "kFactor" | "line">;

export interface Folding {
  /** For each flange, what takes [x, y, height] of the flat into space. */
  placements: Placement[];
  /** Where a point [x, y, height] of that flange or bend lies. */
  place(panel: PanelRef, point: Vec3): Vec3;
}

/** A bend in the flat's own coordinates. `start` lies where its zone begins, in the layer that keeps its length. */
interface Hinge {
  start: Vec3;
  along: Vec3;
  across: Vec3;
  /** Toward the inside of the bend. */
  inward: Vec3;
  allowance: number;
}

function hingeOf({ line: [a, b], direction, allowance, kFactor }: BendZone, thickness: number): Hinge {
  const along = unit([b[0] - a[0], b[1] - a[1], 0]);
  const across = cross([0, 0, 1], along);
  const height = thickness * (direction === "up" ? 1 - kFactor : kFactor);
  const start = move([a[0], a[1], height], across, -allowance / 2);
  return { start, along, across, inward: [0, 0, direction === "up" ? 1 : -1], allowance };
}

/** Where a point goes when the zone is curled through `angle` radians. What lies beyond the zone stays straight. */
function curled(
  { start, along, across, inward, allowance }: Hinge,
  angle: number,
  point: Vec3,
  isBeyond = false,
): Vec3 {
  if (angle < 1e-9) return point;
  const offset = subtract(point, start);
  const [run, lift] = [dot(offset, across), dot(offset, inward)];
  const within = isBeyond ? allowance : Math.max(0, Math.min(allowance, run));
  const radius = allowance / angle;
  const turn = isBeyond ? angle : within / radius || 0;
  const [sin, cos, rest] = [Math.sin(turn), Math.cos(turn), run - within];
  const forward = move(move(start, along, dot(offset, along)), across, (radius - lift) * sin + rest * cos);
  return move(forward, inward, radius - (radius - lift) * cos + rest * sin);
}

function motionBeyond(hinge: Hinge, angle: number): Placement {
  const moved = (point: Vec3): Vec3 => curled(hinge, angle, point, true);
  const origin = moved([0, 0, 0]);
  const axis = (direction: Vec3): Vec3 => subtract(moved(direction), origin);
  return { origin, x: axis([1, 0, 0]), y: axis([0, 1, 0]), z: axis([0, 0, 1]), scale: 1 };
}

/** The placement of the flange that a bend carries, from that of the flange before it. */
export const placementBeyond = (before: Placement, bend: BendZone, thickness: number): Placement =>
  composed(before, motionBeyond(hingeOf(bend, thickness), radians(bend.angle)));

/**
 * The sheet with every bend at `share` of its angle, or each at its own share: 0 is flat and 1 the part. The base flange
 * stays where it is in the part. The other placements are worked out from the bends alone.
 */
export function folding(pattern: Foldable, share: number | readonly number[]): Folding {
  const { bends, flanges, thickness } = pattern;
  const hinges = bends.map((bend) => hingeOf(bend, thickness));
  const angles = bends.map(({ angle }, i) => radians(angle) * (typeof share === "number" ? share : share[i]));
  const placements = flanges.map(({ placement }) => placement);
  for (const [i, { from, to }] of bends.entries())
    placements[to] = composed(placements[from], motionBeyond(hinges[i], angles[i]));
  return {
    placements,
    place: ({ kind, index }, point) =>
      kind === "flange"
        ? placePoint(placements[index], point)
        : placePoint(placements[bends[index].from], curled(hinges[index], angles[index], point)),
  };
}

/** The other way: gives where points of the folded part, in that flange or bend, lie in the flat, as [x, y, height]. */
export function flattener(pattern: Foldable, { kind, index }: PanelRef): (point: Vec3) => Vec3 {
  const back = inverted(pattern.flanges[kind === "flange" ? index : pattern.bends[index].from].placement);
  if (kind === "flange") return (point) => placePoint(back, point);
  const bend = pattern.bends[index];
  const { start, along, across, inward, allowance } = hingeOf(bend, pattern.thickness);
  const angle = radians(bend.angle);
  const radius = allowance / angle;
  // Measured from the middle of the bend, a turn of more than half a circle does not wrap round.
  const [sin, cos] = [Math.sin(angle / 2), Math.cos(angle / 2)];
  return (point) => {
    const offset = subtract(placePoint(back, point), move(start, inward, radius));
    const [x, y] = [-dot(offset, inward), dot(offset, across)];
    const turn = angle / 2 + Math.atan2(y * cos - x * sin, x * cos + y * sin);
    const onLayer = move(move(start, along, dot(offset, along)), across, turn * radius);
    return subtract(onLayer, scale(inward, Math.hypot(x, y) - radius));
  };
}

export const flattened = (pattern: Foldable, panel: PanelRef, point: Vec3): Vec3 => flattener(pattern, panel)(point);
