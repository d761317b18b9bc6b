import type { Station } from "../geometry/curve";
import { diagonal, distanceToSegment } from "../geometry/polygon";
import { angleBetween, radians, type Vec3 } from "../geometry/vector";
import { loopPoints } from "../tecrep/boundary";
import { areaOf, type FaceMesh } from "../tecrep/mesh";
import { meshFace } from "../tecrep/triangulate";
import { meshDoublyCurved, meshParametric } from "../tecrep/triangulate-parametric";
import type { Trace } from "./edges";
import type { Shape } from "./shape";

/** How far the mesh may leave an edge, as a share of the solid's size, and how far it turns in one step. */
const DEFLECTION_SHARE = 5e-4;
const TURN_STEP = radians(7.5);
/** Within a face, the normals hide a coarser step. */
const SURFACE_STEP = radians(10);
const MOST_HALVINGS = 6;

/** A finer polyline than the graph's, with the same ends. */
function finePoints({ at, pieces }: Trace, coarse: Vec3[], deflection: number): Vec3[] {
  const points = [coarse[0]];
  const reach = (from: number, start: Station, to: number, end: Station, halvings: number): void => {
    const half = (from + to) / 2;
    const middle = at(half);
    const turn = angleBetween(start.tangent, middle.tangent) + angleBetween(middle.tangent, end.tangent);
    const sag = distanceToSegment(middle.point, { start: start.point, end: end.point });
    if (halvings < MOST_HALVINGS && (sag > deflection || (turn > 1.001 * TURN_STEP && sag > 1e-3 * deflection))) {
      reach(from, start, half, middle, halvings + 1);
      reach(half, middle, to, end, halvings + 1);
    } else points.push(end.point);
  };
  for (let i = 0; i < pieces; i++) reach(i / pieces, at(i / pieces), (i + 1) / pieces, at((i + 1) / pieces), 0);
  points[points.length - 1] = coarse[coarse.length - 1];
  return points;
}

/** A mesh for each face. Neighbours follow the same polyline along their edge, so they close up. */
export function meshShape({ boundary, traces, freeforms }: Shape): FaceMesh[] {
  const deflection = DEFLECTION_SHARE * diagonal(boundary.edges.flatMap(({ points }) => points));
  const edges = boundary.edges.map((edge, index) => {
    const trace = traces[index];
    return trace ? { ...edge, points: finePoints(trace, edge.points, deflection) } : edge;
  });
  return boundary.faces.map(({ surface, loops: uses, area }, index) => {
    const loops = uses.map((loop) => loopPoints(loop, edges));
    const parametric = freeforms.get(index);
    const mesh =
      surface.kind === "torus" || surface.kind === "sphere"
        ? meshDoublyCurved(surface, loops, SURFACE_STEP)
        : parametric && meshParametric(parametric, loops, SURFACE_STEP);
    const coversFace = mesh && Math.abs(areaOf(mesh) / area - 1) < 0.5;
    return coversFace ? mesh : meshFace({ surface, loops });
  });
}
