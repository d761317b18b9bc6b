import type { SampledCurve } from "../geometry/curve";
import type { Surface } from "../geometry/surface";
import type { Side } from "../geometry/trimmed-surface";
import type { Vec3 } from "../geometry/vector";

export interface BoundaryEdge extends SampledCurve {
  /** The numbers of its first and last vertex. */
  vertices: [number, number];
}

/** An edge as a loop runs along it. */
export interface EdgeUse {
  /** An index into the boundary's edges. */
  edge: number;
  reversed: boolean;
  /** On a freeform face: the true surface at each of the edge's probes. */
  sides?: Side[];
}

export interface BoundaryFace {
  body: number;
  /** Counts from 0 within the body. Later shells are its voids. */
  shell: number;
  surface: Surface;
  /** Equal for freeform faces that are cut from one surface. */
  carrier?: string;
  /** Without seams, and with the face to their left. On a plane the outer loop comes first. */
  loops: EdgeUse[][];
  /** Negative when the loops run the wrong way. */
  area: number;
}

/** A shape's faces and edges as plain data. Bodies share no edge. */
export interface Boundary {
  faces: BoundaryFace[];
  edges: BoundaryEdge[];
}

export function loopPoints(loop: readonly EdgeUse[], edges: readonly BoundaryEdge[]): Vec3[] {
  const points: Vec3[] = [];
  for (const { edge, reversed } of loop) {
    const along = edges[edge].points;
    for (let i = 0; i < along.length - 1; i++) points.push(along[reversed ? along.length - 1 - i : i]);
  }
  return points;
}

export const startOf = (use: EdgeUse, edges: readonly BoundaryEdge[]): number =>
  edges[use.edge].vertices[use.reversed ? 1 : 0];

export const endOf = (use: EdgeUse, edges: readonly BoundaryEdge[]): number =>
  edges[use.edge].vertices[use.reversed ? 0 : 1];

/** A face's loops from its wires as they are stored. An edge that they use twice is a seam, and is left out. */
export function loopsOfWires(wires: readonly EdgeUse[][], edges: readonly BoundaryEdge[]): EdgeUse[][] {
  const counts = new Map<number, number>();
  for (const wire of wires) for (const { edge } of wire) counts.set(edge, (counts.get(edge) ?? 0) + 1);
  const isNoSeam = ({ edge }: EdgeUse) => counts.get(edge) === 1;
  return wires.flatMap((uses) => chainLoops(uses.filter(isNoSeam), edges));
}

/** Joins edges end to end. Where a loop touches itself, the order given decides. */
function chainLoops(uses: readonly EdgeUse[], edges: readonly BoundaryEdge[]): EdgeUse[][] {
  const leaving = new Map<number, EdgeUse[]>();
  for (const use of uses) {
    const start = startOf(use, edges);
    leaving.set(start, [...(leaving.get(start) ?? []), use]);
  }
  const loops: EdgeUse[][] = [];
  for (const waiting of leaving.values()) {
    while (waiting.length > 0) {
      const loop: EdgeUse[] = [];
      for (let use = waiting.shift(); use; use = leaving.get(endOf(use, edges))?.shift()) loop.push(use);
      loops.push(loop);
    }
  }
  return loops;
}

/** Where an edge is used: the indexes of the face and of its loop. */
export interface Incidence {
  face: number;
  loop: number;
  use: EdgeUse;
}

/** For each edge, the faces that it bounds. */
export function incidencesOf({ faces, edges }: Boundary): Incidence[][] {
  const incidences = edges.map((): Incidence[] => []);
  for (const [face, { loops }] of faces.entries()) {
    for (const [loop, uses] of loops.entries()) for (const use of uses) incidences[use.edge].push({ face, loop, use });
  }
  return incidences;
}
