import type { Triangulation } from "../geometry/polygon";
import { normalAt } from "../geometry/surface";
import { add, cross, subtract, unit, type Vec3 } from "../geometry/vector";
import type { Face, FaceGraph } from "./graph";
import { type FaceMesh, joinMeshes, type PartMesh } from "./mesh";
import { triangulateFreeform } from "./triangulate-freeform";
import { triangulatePlane } from "./triangulate-plane";
import { triangulateRound } from "./triangulate-round";

type FaceShape = Pick<Face, "surface" | "loops">;

/**
 * Triangles for a face from the graph's data alone. Its edges are those of the loops, so neighbours close up. `sag` is
 * how far they may stand off a surface that curves both ways.
 */
export function triangulateFace({ surface, loops, sag }: FaceShape & { sag?: number }): Triangulation {
  if (surface.kind === "plane") return triangulatePlane(loops, surface.normal);
  return surface.kind === "freeform" ? triangulateFreeform(surface, loops, sag) : triangulateRound(surface, loops, sag);
}

export function meshFace(face: FaceShape): FaceMesh {
  const triangulation = triangulateFace(face);
  const { points, triangles } = triangulation;
  const normals =
    face.surface.kind === "freeform"
      ? averagedNormals(triangulation)
      : points.map((point) => normalAt(face.surface, point));
  return {
    positions: new Float32Array(points.flat()),
    normals: new Float32Array(normals.flat()),
    indices: new Uint32Array(triangles),
  };
}

function averagedNormals({ points, triangles }: Triangulation): Vec3[] {
  const sums = points.map((): Vec3 => [0, 0, 0]);
  for (let i = 0; i < triangles.length; i += 3) {
    const corners = triangles.slice(i, i + 3);
    const [a, b, c] = corners.map((index) => points[index]);
    for (const index of corners) sums[index] = add(sums[index], cross(subtract(b, a), subtract(c, a)));
  }
  return sums.map(unit);
}

/** A mesh for a graph that has no solid behind it. */
export function meshGraph({ faces }: FaceGraph): PartMesh {
  return joinMeshes(faces.map((face) => ({ id: face.id, mesh: meshFace(face) })));
}
