import { cross, negate, subtract, unit, type Vec2, type Vec3 } from "../geometry/vector";
import { type Frame, frameAt, toPlane } from "../kernel/modelling/frame";
import { encloses, type Segment } from "../kernel/modelling/outline";
import type { Survey } from "../kernel/modelling/survey";
import type { Random } from "../random";
import type { Seat } from "./feature-classes";

/** A rectangle on a flat face, free for a profile. The frame's normal points out of the material. */
export interface Site {
  frame: Frame;
  along: number;
  inward: number;
  /** Points within the rectangle. */
  probes: Vec2[];
  /** Points just beyond the sides on which the feature is meant to be open. */
  openings: Vec2[];
}

/** A straight edge of a flat face, in a frame with x along it and y into the face. */
interface Baseline {
  frame: Frame;
  length: number;
  boundary: Segment[];
}

export const LEAST_SIZE = 2;
export const LEAST_WALL = 1;
const NUDGE = 1e-3;
const BEYOND = 0.05;
/** How likely a sloped face or edge is taken, against one that is square to the block. */
const SLANTED = 0.3;

const isSquareToBlock = (direction: Vec3) => direction.some((component) => Math.abs(component) > 1 - 1e-9);

/** One try, which fails when the face has no room there. `near` draws an inside site onto the line through a point. */
export function findSite(survey: Survey, seat: Seat, random: Random, near?: Vec3): Site | undefined {
  const baseline = pickBaseline(survey, random);
  if (!baseline) return undefined;
  return seat === "inside" ? insideSite(baseline, random, near) : borderSite(baseline, seat, random);
}

function pickBaseline({ faces, edges }: Survey, random: Random): Baseline | undefined {
  const straight = edges.filter((edge) => edge.kind === "line" && edge.length >= LEAST_SIZE);
  const edge = random.pick(straight, ({ length }) => length);
  const index = random.pick(edge.faces);
  const normal = faces[index].plane?.normal;
  if (!normal) return undefined;
  const [origin, end] = random.chance(0.5) ? edge.points : [...edge.points].reverse();
  const x = unit(subtract(end, origin));
  if (![normal, x].every(isSquareToBlock) && !random.chance(SLANTED)) return undefined;
  const border = edges.filter((other) => other.faces.includes(index));
  return [cross(normal, x), negate(cross(normal, x))]
    .map((y) => {
      const frame = { origin, x, y, normal };
      const boundary = border.flatMap(({ points }) =>
        points.slice(1).map((point, at): Segment => [toPlane(frame, points[at]), toPlane(frame, point)]),
      );
      return { frame, length: edge.length, boundary };
    })
    .find(({ boundary, length }) => encloses(boundary, [length / 2, NUDGE]));
}

/** How high a rectangle that stands on `bottom` between `left` and `right` can grow before it meets the boundary. */
function ceiling(boundary: Segment[], left: number, right: number, bottom: number): number {
  const heights = boundary.map(([a, b]) => {
    const [from, to] = [Math.max(Math.min(a[0], b[0]), left + NUDGE), Math.min(Math.max(a[0], b[0]), right - NUDGE)];
    if (from > to) return Infinity;
    const heightAt = (x: number) => a[1] + ((b[1] - a[1]) * (x - a[0])) / (b[0] - a[0]);
    const ends = Math.abs(b[0] - a[0]) < 1e-9 ? [a[1], b[1]] : [heightAt(from), heightAt(to)];
    return Math.max(...ends) > bottom + NUDGE ? Math.min(...ends) : Infinity;
  });
  return Math.min(...heights);
}

/** Small sizes are likelier, the more so the higher the `skew`. */
export function sizeUpTo(most: number, skew: number, random: Random): number {
  return LEAST_SIZE + (most - LEAST_SIZE) * random.next() ** skew;
}

function borderSite({ frame, length, boundary }: Baseline, seat: Seat, random: Random): Site | undefined {
  const spare = { span: 0, corner: LEAST_WALL, edge: 2 * LEAST_WALL, inside: 0 }[seat];
  if (length - spare < LEAST_SIZE) return undefined;
  const skew = seat === "edge" ? 3 : 1.2;
  const along = seat === "span" ? length : sizeUpTo(length - spare, skew, random);
  const left = seat === "edge" ? random.between(LEAST_WALL, length - along - LEAST_WALL) : 0;
  const room = ceiling(boundary, left, left + along, 0) - LEAST_WALL;
  if (room < LEAST_SIZE) return undefined;
  const inward = sizeUpTo(room, seat === "edge" ? 2 : 1.2, random);
  const openings: Vec2[] = [0.1, 0.5, 0.9].map((share) => [share * along, -BEYOND]);
  if (seat !== "edge") openings.push([-BEYOND, 0.1 * inward], [-BEYOND, 0.9 * inward]);
  if (seat === "span") openings.push([along + BEYOND, 0.1 * inward], [along + BEYOND, 0.9 * inward]);
  const probes = probeGrid([along / 2, inward / 2], along, inward);
  return { frame: frameAt(frame, [left, 0]), along, inward, probes, openings };
}

function insideSite({ frame, boundary }: Baseline, random: Random, near?: Vec3): Site | undefined {
  const size = (least: boolean) => (least ? LEAST_SIZE : sizeUpTo(20, 2, random));
  const narrow = random.chance(0.22);
  const [along, inward] = [size(narrow && random.chance(0.6)), size(narrow && random.chance(0.6))];
  const [x, y] = near ? beside(frame, near, random) : anywhere(boundary, random);
  const [halfX, halfY] = [along / 2 + LEAST_WALL, inward / 2 + LEAST_WALL];
  if (!encloses(boundary, [x, y]) || ceiling(boundary, x - halfX, x + halfX, y - halfY) < y + halfY) return undefined;
  return { frame: frameAt(frame, [x, y]), along, inward, probes: probeGrid([0, 0], along, inward), openings: [] };
}

function beside(frame: Frame, point: Vec3, random: Random): Vec2 {
  const [x, y] = toPlane(frame, point);
  return [x + random.between(-1.5, 1.5), y + random.between(-1.5, 1.5)];
}

function anywhere(boundary: Segment[], random: Random): Vec2 {
  const [x, y] = [0, 1].map((axis) => {
    const values = boundary.map(([point]) => point[axis]);
    return random.between(Math.min(...values), Math.max(...values));
  });
  return [x, y];
}

function probeGrid([x, y]: Vec2, along: number, inward: number): Vec2[] {
  const shares = [-0.48, -0.16, 0.16, 0.48];
  return shares.flatMap((across) => shares.map((up): Vec2 => [x + across * along, y + up * inward]));
}
