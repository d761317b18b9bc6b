import earcut from "earcut";
import type { Vec2 } from "../../geometry/vector";
import { cross2D } from "../../geometry/vector-2d";
import { encloses, segmentsOf } from "../../kernel/modelling/outline";
import { pointAt, polyline } from "../curve";
import type { Sketch } from "../sketch";
import { type HalfEdge, halfEdgesOf, loopsOf } from "./arrangement";

/** A closed area that no curve divides. */
export interface Region {
  /** The elements round it, each with the side that it lies on, as in `circle1+ line2-`. Holes play no part. */
  id: string;
  /** Exact, and less its holes. */
  area: number;
  /** How many other regions it lies in a hole of, one within the other. */
  depth: number;
  /** The outline, then the holes, as polygons. */
  rings: Vec2[][];
  /** Three indices each, into the rings laid end to end. */
  triangles: number[];
}

/** An outline, then its holes. */
export type Patch = HalfEdge[][];

export function regionsOf(sketch: Sketch): Region[] {
  return facesOf(sketch).map(({ id, depth, loops }) => {
    const rings = loops.map(ringOf);
    let count = 0;
    const starts = rings.map((ring) => {
      count += ring.length;
      return count;
    });
    const area = loops.reduce((sum, loop) => sum + areaOf(loop), 0);
    return { id, area, depth, rings, triangles: earcut(rings.flat(2), starts.slice(0, -1)) };
  });
}

export const regionAt = (regions: Region[], point: Vec2): Region | undefined =>
  regions.find(({ rings }) => encloses(rings.flatMap(segmentsOf), point));

/** The region of that id or, after the outline has been redrawn a little, the one that shares most of it. */
export function findRegion<R extends { id: string }>(regions: R[], id: string): R | undefined {
  const exact = regions.find((region) => region.id === id);
  if (exact) return exact;
  const wanted = new Set(id.split(" "));
  const rated = regions
    .map((region) => {
      const sides = region.id.split(" ");
      const shared = sides.filter((side) => wanted.has(side)).length;
      return {
        region,
        isNested: shared === Math.min(sides.length, wanted.size),
        similarity: shared / (sides.length + wanted.size - shared),
      };
    })
    .sort((a, b) => b.similarity - a.similarity);
  // A detail that comes or goes only adds sides or takes them away, however many.
  const nested = rated.filter(({ isNested }) => isNested);
  if (nested.length === 1) return nested[0].region;
  const [best, second] = rated;
  return best?.similarity >= 0.5 && best.similarity !== second?.similarity ? best.region : undefined;
}

export interface Face {
  id: string;
  depth: number;
  loops: Patch;
}

export const facesOf = (sketch: Sketch): Face[] => facesBetween(halfEdgesOf(sketch));

export function facesBetween(edges: HalfEdge[]): Face[] {
  // A loose end, or a bridge between two outlines, has the same loop on both sides.
  const loopOf = new Map(loopsOf(edges).flatMap((loop) => loop.map((edge) => [edge, loop] as const)));
  const patches = patchesOf(edges.filter((edge) => loopOf.get(edge) !== loopOf.get(edge.twin)));
  const depths = depthsOf(patches);
  const namesakes = new Map<string, number>();
  return patches.map((loops) => {
    const sides = new Set(loops[0].map(({ curve, from, to }) => `${curve.id}${to > from ? "+" : "-"}`));
    const name = [...sides].sort().join(" ");
    const count = (namesakes.get(name) ?? 0) + 1;
    namesakes.set(name, count);
    return { id: count > 1 ? `${name} #${count}` : name, depth: depths.get(loops) ?? 0, loops };
  });
}

/** The faces as one area: the edges between two of them are left out. */
export function unionOf(faces: Face[]): Patch[] {
  const edges = new Set(faces.flatMap(({ loops }) => loops.flat()));
  return patchesOf([...edges].filter(({ twin }) => !edges.has(twin)));
}

function patchesOf(edges: HalfEdge[]): Patch[] {
  const loops = loopsOf(edges).map((loop) => ({ loop, area: areaOf(loop) }));
  const outlines = loops.filter(({ area }) => area > 0).map(({ loop, area }) => ({ patch: [loop], area }));
  const smallestFirst = [...outlines].sort((a, b) => a.area - b.area);
  for (const { loop, area } of loops.filter((candidate) => candidate.area < 0)) {
    const probe = pointAt(loop[0].curve, 0.382 * loop[0].from + 0.618 * loop[0].to);
    const around = smallestFirst.find(
      (outline) => outline.area > -area * (1 + 1e-9) && windsRound(outline.patch[0], probe),
    );
    around?.patch.push(loop);
  }
  return outlines.map(({ patch }) => patch);
}

function depthsOf(patches: Patch[]): Map<Patch, number> {
  const sideOf = new Map(
    patches.flatMap((patch) =>
      patch.flatMap((loop, at) => loop.map((edge) => [edge, { patch, isHole: at > 0 }] as const)),
    ),
  );
  const outermost = patches.filter(([outline]) => outline.some(({ twin }) => !sideOf.has(twin)));
  // A map visits what is added to it on the way.
  const depths = new Map(outermost.map((patch) => [patch, 0]));
  for (const [patch, depth] of depths) {
    for (const edge of patch.flat()) {
      const next = sideOf.get(edge.twin)?.patch;
      if (next && !depths.has(next)) depths.set(next, depth + Number(sideOf.get(edge)?.isHole));
    }
  }
  return depths;
}

const ringOf = (loop: HalfEdge[]): Vec2[] =>
  loop.flatMap(({ curve, from, to, origin }) => [origin.at, ...polyline(curve, from, to).slice(1, -1)]);

function areaOf(loop: HalfEdge[]): number {
  return loop.reduce((sum, { curve, from, to, origin, twin }) => {
    const { radius } = curve.locus;
    const segment = radius === undefined ? 0 : radius * (to - from) - radius ** 2 * Math.sin((to - from) / radius);
    return sum + (cross2D(origin.at, twin.origin.at) + segment) / 2;
  }, 0);
}

/** Exact, where a polygon would misplace a hole that lies close to an arc: the chords' polygon, then each segment. */
function windsRound(loop: HalfEdge[], point: Vec2): boolean {
  const chords = loop.map(({ origin, twin }) => [origin.at, twin.origin.at] as const);
  const inSegments = loop.filter(({ curve: { locus }, from, to, origin, twin }) => {
    if (locus.radius === undefined || Math.hypot(point[0] - locus.x, point[1] - locus.y) >= locus.radius) return false;
    const [[ax, ay], [bx, by]] = [origin.at, twin.origin.at];
    return origin === twin.origin || cross2D([bx - ax, by - ay], [point[0] - ax, point[1] - ay]) * (to - from) < 0;
  });
  return encloses(chords, point) !== (inSegments.length % 2 === 1);
}
