import { continuesAs } from "../geometry/coincidence";
import {
  ARC_STEP,
  circleOf,
  diagonal,
  distanceToSegment,
  lengthOf,
  rectangleOf,
  type Segment,
  segmentsOf,
  vectorArea,
} from "../geometry/polygon";
import { roundArea } from "../geometry/uv-map";
import { angleBetween, distance, dot, lerp, negate, norm, subtract, unit, type Vec3 } from "../geometry/vector";
import { type Contact, findContact, slideEnds, withEdges } from "./contact";
import { creaseBetween, sideOf } from "./convexity";
import type { Face, Neighbourhood } from "./graph";
import type { TypedFace } from "./read-face";

/** Two faces that the text says are neighbours, with as much as it says of their edge. */
export interface Link {
  faces: [TypedFace, TypedFace];
  given: Partial<Neighbourhood>;
  /** Implied by a preterminal, and so an edge only if the faces touch. */
  implied: boolean;
}

const DETAILS = ["convexity", "angle", "length", "loops", "point", "tangent"] as const;

const isComplete = (edge: Partial<Neighbourhood>): edge is Neighbourhood =>
  DETAILS.every((name) => edge[name] !== undefined);

/** Works out from the geometry what the text leaves unsaid: holes and notches in faces, areas, and how faces meet. */
export function complete(faces: TypedFace[], links: Link[], warn: (message: string) => void): Neighbourhood[] {
  const tolerance = Math.min(0.02, 1e-3 * diagonal(faces.flatMap(({ face }) => face.loops.flat()))) || 1e-3;
  const open = links.filter(({ given }) => !isComplete(given));
  for (const { faces: pair, implied } of open) {
    const [hole, target] = [...pair].sort((a, b) => boreRadius(a) - boreRadius(b));
    if (!implied && !hole.bounded) slideEnds(hole.face, target.face, tolerance);
  }
  const contacts = new Map(open.map((link) => [link, findContact(link.faces[0].face, link.faces[1].face, tolerance)]));
  addInnerEdges(faces, [...contacts.values()], tolerance);
  for (const { face } of faces) face.area ||= areaOf(face);

  const loopOf = loopFinder();
  return links.flatMap((link): Neighbourhood[] => {
    if (isComplete(link.given)) return [link.given];
    const [a, b] = link.faces.map(({ face }) => face);
    const contact = contacts.get(link);
    if (!contact && link.implied) return [];
    if (!contact) warn(`Faces ${a.id} and ${b.id} are given as neighbours, but share no edge.`);
    if (contact?.kind === "parallel") warn(`Faces ${a.id} and ${b.id} disagree on direction_of_material.`);
    const { point, tangent, length } = contact ? edgeOf(contact, a) : nearestEdge(a, b);
    const sides = [a, b].map(({ surface }) => sideOf(surface, point, tangent));
    const exact = a.surface.kind !== "freeform" && b.surface.kind !== "freeform";
    const meeting = continuesAs(a.surface, b.surface)
      ? ({ convexity: "flat", angle: 0 } as const)
      : creaseBetween(sides[0], sides[1], tangent, exact);
    const loops: [number, number] = [loopOf(a, contact, point), loopOf(b, contact, point)];
    return [{ faces: [a.id, b.id], ...meeting, length, loops, point, tangent, ...link.given }];
  });
}

const boreRadius = ({ face: { surface } }: TypedFace) =>
  surface.kind === "cylinder" ? surface.radius : Number.MAX_VALUE;

function addInnerEdges(faces: TypedFace[], contacts: (Contact | undefined)[], tolerance: number): void {
  const added = new Map(faces.filter(({ bounded }) => !bounded).map(({ face }) => [face, [] as Segment[]]));
  for (const contact of contacts) {
    if (contact?.kind !== "inside") continue;
    for (const { start, end } of contact.segments) added.get(contact.other)?.push({ start: end, end: start });
  }
  for (const [face, segments] of added) {
    if (segments.length === 0) continue;
    const loops = withEdges(face.loops, segments, tolerance);
    if (face.surface.kind !== "plane") face.loops = loops;
    else setPlanarLoops(face, loops, face.surface.normal);
  }
}

/** Loops that are not one outline with holes in it are not taken. */
function setPlanarLoops(face: Face, loops: Vec3[][], normal: Vec3): void {
  const [outline, second] = loops.filter((loop) => dot(vectorArea(loop), normal) > 0);
  if (!outline || second) return;
  face.loops = [outline, ...loops.filter((loop) => loop !== outline)];
  if (!(face.sort === "RA" ? rectangleOf(outline) : circleOf(outline))) face.sort = "PF";
}

function areaOf({ surface, loops }: Face): number {
  if (surface.kind !== "plane" && surface.kind !== "freeform") return Math.abs(roundArea(surface, loops));
  const [outer = 0, ...holes] = loops.map((loop) => {
    const circle = circleOf(loop);
    return circle ? Math.PI * circle.radius ** 2 : norm(vectorArea(loop));
  });
  return Math.abs(holes.reduce((rest, hole) => rest - hole, outer));
}

type Edge = Pick<Neighbourhood, "point" | "tangent" | "length">;

/** The tangent follows the loop of `first`. */
function edgeOf({ segments, owner }: Contact, first: Face): Edge {
  const directions = segments.map(({ start, end }) => unit(subtract(end, start)));
  // How far each piece turns from the one before, where both are steps of one arc.
  const turns = segments.map(({ start }, i) => {
    const before = (i + segments.length - 1) % segments.length;
    const turn = angleBetween(directions[before], directions[i]);
    return distance(segments[before].end, start) < 1e-6 && turn > 1e-6 && turn < 2 * ARC_STEP ? turn : 0;
  });
  const arcLength = (segment: Segment, i: number) => lengthOf(segment) * (turns[i] / 2 / Math.sin(turns[i] / 2) || 1);
  const length = segments.reduce((sum, segment, i) => sum + arcLength(segment, i), 0);
  const middle = segments.length >> 1;
  const longest = segments.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a));
  // Only the ends of an arc's steps lie on the faces.
  const [point, chord] =
    turns[middle] > 0
      ? [segments[middle].start, lerp(directions[middle - 1], directions[middle], 0.5)]
      : [lerp(longest.start, longest.end, 0.5), subtract(longest.end, longest.start)];
  return { point, tangent: unit(owner === first ? chord : negate(chord)), length };
}

/** For faces that do not touch: the piece of the first's boundary that is nearest to the second. */
function nearestEdge(a: Face, b: Face): Edge {
  const [segment = { start: [0, 0, 0], end: [1, 0, 0] }] = a.loops
    .flatMap(segmentsOf)
    .map((piece) => ({ ...piece, gap: gapTo(b.loops.flat(), lerp(piece.start, piece.end, 0.5)) }))
    .sort((x, y) => x.gap - y.gap) as Segment[];
  return {
    point: lerp(segment.start, segment.end, 0.5),
    tangent: unit(subtract(segment.end, segment.start)),
    length: 0,
  };
}

const gapTo = (loop: Vec3[], point: Vec3): number =>
  segmentsOf(loop).reduce((least, segment) => Math.min(least, distanceToSegment(point, segment)), Number.MAX_VALUE);

/** A loop that was copied from a neighbour has that neighbour's very points, which spares a search among many holes. */
function loopFinder(): (face: Face, contact: Contact | undefined, point: Vec3) => number {
  const indexes = new Map<Face, Map<Vec3, number>>();
  return (face, contact, point) => {
    const index = indexes.get(face) ?? new Map(face.loops.flatMap((loop, i) => loop.map((p) => [p, i] as const)));
    indexes.set(face, index);
    const known = contact && index.get(contact.segments[0].start);
    if (known !== undefined) return known;
    const gaps = face.loops.map((loop) => gapTo(loop, point));
    return gaps.reduce((best, gap, i) => (gap < gaps[best] ? i : best), 0);
  };
}
