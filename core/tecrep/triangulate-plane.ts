import Constrainautor from "@kninnug/constrainautor";
import Delaunator from "delaunator";
import earcut, { refine } from "earcut";
import { type Triangulation, vectorArea } from "../geometry/polygon";
import { basisAround, dot, type Vec3 } from "../geometry/vector";

/** Earcut copes with any loops, but takes quadratic time or more over the holes. */
const MANY_HOLES = 100;

/** Fills loops as they look from the direction `normal`. */
export function triangulatePlane(loops: Vec3[][], normal: Vec3): Triangulation {
  const [x, y] = basisAround(normal);
  const outlineFirst = loops
    .map((loop) => ({ loop, area: Math.abs(dot(vectorArea(loop), normal)) }))
    .sort((a, b) => b.area - a.area)
    .map(({ loop }) => loop);
  const points = outlineFirst.flat();
  const flat = points.flatMap((point) => [dot(point, x), dot(point, y)]);
  let count = 0;
  const holes = outlineFirst.slice(0, -1).map((loop) => {
    count += loop.length;
    return count;
  });
  const triangles = (holes.length > MANY_HOLES && byDelaunay(flat, holes)) || byEars(flat, holes);
  return { points, triangles };
}

function byEars(flat: number[], holes: number[]): number[] {
  const triangles = earcut(flat, holes);
  // Where holes line up, a side may run past a corner. The crack that this leaves would be drawn as an edge.
  const isCracked = holes.length > 0 && triangles.length < 3 * (flat.length / 2 + 2 * holes.length - 2);
  const whole = isCracked && byDelaunay(flat, holes);
  if (whole) return whole;
  refine(triangles, flat);
  return triangles;
}

/** Undefined where loops touch or cross. The last `inner` points belong to no loop, and lie in the face. */
export function byDelaunay(flat: number[], holes: number[], inner = 0): number[] | undefined {
  const count = flat.length / 2 - inner;
  const delaunay = new Delaunator(flat);
  let loops: Constrainautor;
  try {
    loops = new Constrainautor(delaunay);
    for (const [index, start] of [0, ...holes].entries()) {
      const end = holes[index] ?? count;
      for (let at = start; at < end; at++) loops.constrainOne(at, at + 1 < end ? at + 1 : start);
    }
  } catch {
    return undefined;
  }
  const { triangles: corners, halfedges } = delaunay;
  const triangles: number[] = [];
  const seen = new Uint8Array(corners.length / 3);
  // From the hull inward, each loop that is crossed leads into the face or out of it.
  const entries: [side: number, fromFace: boolean][] = [];
  for (const [side, twin] of halfedges.entries()) if (twin < 0) entries.push([side, false]);
  for (const [side, fromFace] of entries) {
    const first = side - (side % 3);
    if (side < 0 || seen[first / 3]) continue;
    seen[first / 3] = 1;
    const inFace = fromFace !== loops.isConstrained(side);
    // Delaunator's triangles run clockwise.
    if (inFace) triangles.push(corners[first], corners[first + 2], corners[first + 1]);
    for (let next = first; next < first + 3; next++) if (next !== side) entries.push([halfedges[next], inFace]);
  }
  return triangles.length === 3 * (count + 2 * (holes.length + inner) - 2) ? triangles : undefined;
}
