import { offsetFrom } from "../geometry/coincidence";
import { distanceToSegment, lengthOf, type Segment, segmentsOf } from "../geometry/polygon";
import { basisAround, distance, dot, lerp, move, norm, reject, subtract, unit, type Vec3 } from "../geometry/vector";
import type { Face } from "./graph";

/** Where two faces meet, as pieces of the loops of one of them. */
export interface Contact {
  owner: Face;
  other: Face;
  segments: Segment[];
  /** `inside` when the other face has no edge here yet; `parallel` when its edge runs the same way, as it never should. */
  kind: "opposite" | "parallel" | "inside";
}

/** Finds the edge that two typed faces share: on both their outlines, or on one's outline and within the other. */
export function findContact(a: Face, b: Face, tolerance: number): Contact | undefined {
  const [ours, theirs] = [a, b].map(({ loops }) => loops.flatMap(segmentsOf));
  const overlaps = ours.flatMap((our) => theirs.flatMap((their) => overlap(our, their, tolerance) ?? []));
  if (overlaps.length > 0) {
    const kind = overlaps.some(({ opposite }) => opposite) ? "opposite" : "parallel";
    return { owner: a, other: b, segments: overlaps, kind };
  }
  const contacts: Contact[] = [
    { owner: a, other: b, segments: ours.filter((segment) => liesIn(b, segment, tolerance)), kind: "inside" },
    { owner: b, other: a, segments: theirs.filter((segment) => liesIn(a, segment, tolerance)), kind: "inside" },
  ];
  return contacts.find(({ segments }) => segments.length > 0);
}

function overlap(our: Segment, their: Segment, tolerance: number): (Segment & { opposite: boolean }) | undefined {
  const direction = unit(subtract(our.end, our.start));
  const offsets = [their.start, their.end].map((point) => subtract(point, our.start));
  if (offsets.some((offset) => norm(reject(offset, direction)) > tolerance)) return undefined;
  const [first, last] = offsets.map((offset) => dot(offset, direction));
  const [from, to] = [Math.max(0, Math.min(first, last)), Math.min(lengthOf(our), Math.max(first, last))];
  if (to - from <= Math.min(tolerance, lengthOf(our) / 2)) return undefined;
  return { start: move(our.start, direction, from), end: move(our.start, direction, to), opposite: last < first };
}

function liesIn({ surface, loops }: Face, { start, end }: Segment, tolerance: number): boolean {
  if (surface.kind === "freeform") return false;
  if ([start, end].some((point) => Math.abs(offsetFrom(surface, point)) > tolerance)) return false;
  const middle = lerp(start, end, 0.5);
  if (surface.kind === "plane") return loops.length === 0 || isWithin(middle, loops, surface.normal);
  // The chord of an arc leaves a round surface by a thirtieth of its length.
  if (Math.abs(offsetFrom(surface, middle)) > tolerance + distance(start, end) / 20) return false;
  if (surface.kind !== "cylinder" && surface.kind !== "cone") return true;
  const heightOf = (point: Vec3) => dot(subtract(point, surface.origin), surface.axis);
  const heights = loops
    .flat()
    .map(heightOf)
    .concat(loops.length === 1 ? 0 : []);
  return heights.some((height) => height < heightOf(middle)) && heights.some((height) => height > heightOf(middle));
}

function isWithin(point: Vec3, loops: Vec3[][], normal: Vec3): boolean {
  const [x, y] = basisAround(normal);
  const crosses = ({ start, end }: Segment) => {
    const [from, to] = [subtract(start, point), subtract(end, point)];
    return dot(from, y) > 0 !== dot(to, y) > 0 && dot(lerp(from, to, dot(from, y) / dot(subtract(from, to), y)), x) > 0;
  };
  return loops.flatMap(segmentsOf).filter(crosses).length % 2 === 1;
}

/**
 * A hole is typed with square ends. Where one lies near a slanted or curved neighbour, this slides it along the axis
 * onto that surface.
 */
export function slideEnds(hole: Face, neighbour: Face, tolerance: number): void {
  const target = neighbour.surface;
  if (hole.surface.kind !== "cylinder" || target.kind === "freeform") return;
  if (hole.loops.some((loop) => loop.every((point) => Math.abs(offsetFrom(target, point)) < tolerance))) return;
  const { axis, radius } = hole.surface;
  const slide = (from: Vec3) => {
    let point = from;
    for (let round = 0; round < 8; round++) {
      const gap = offsetFrom(target, point);
      point = move(point, axis, (-gap * 1e-6) / (offsetFrom(target, move(point, axis, 1e-6)) - gap));
    }
    return point;
  };
  hole.loops = hole.loops.map((loop) => {
    const slid = loop.map(slide);
    const arrived =
      slid.every((point, i) => distance(point, loop[i]) < 3 * radius) &&
      segmentsOf(slid).every((segment) => liesIn(neighbour, segment, tolerance));
    const straddles = slid.some((point, i) => distance(point, loop[i]) < radius / 2);
    return arrived && straddles ? slid : loop;
  });
}

/**
 * The loops of a face once the edges that other faces have within it are added. Those that close make holes, and those
 * that reach the outline make notches.
 */
export function withEdges(loops: Vec3[][], added: Segment[], tolerance: number): Vec3[][] {
  const key = (point: Vec3) => point.map((value) => Math.round(value / tolerance + 0.137)).join();
  const newEdges = new Map(added.map((segment) => [key(segment.start), segment]));
  const ends = new Set(added.map(({ end }) => key(end)));
  const junctions = [
    ...added.map(({ start }) => start).filter((point) => !ends.has(key(point))),
    ...added.map(({ end }) => end).filter((point) => !newEdges.has(key(point))),
  ];
  const split = loops.map((loop) => segmentsOf(loop).flatMap((segment) => splitAt(segment, junctions, tolerance)));
  const oldEdges = new Map(split.flatMap(segmentsOf).map((segment) => [key(segment.start), segment]));
  const made: Vec3[][] = [];
  for (const [first, { start }] of newEdges) {
    const loop: Vec3[] = [];
    let point = start;
    do {
      const edges = newEdges.has(key(point)) ? newEdges : oldEdges;
      const next = edges.get(key(point));
      if (!next) return loops;
      edges.delete(key(point));
      loop.push(point);
      point = next.end;
    } while (key(point) !== first);
    made.push(loop);
  }
  return [...split.filter((loop) => loop.every((point) => oldEdges.has(key(point)))), ...made];
}

/** The segment's start, and then those of the points that lie along it. */
function splitAt(segment: Segment, points: Vec3[], tolerance: number): Vec3[] {
  const { start, end } = segment;
  const between = points.filter(
    (point) =>
      distanceToSegment(point, segment) < tolerance &&
      Math.min(distance(point, start), distance(point, end)) > tolerance,
  );
  return [start, ...between.sort((a, b) => distance(a, start) - distance(b, start))];
}
