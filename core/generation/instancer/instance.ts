import type { Triangulation } from "../../geometry/polygon";
import type { Vec3 } from "../../geometry/vector";
import { joinMeshes, type PartMesh } from "../../tecrep/mesh";
import { triangulatePlane } from "../../tecrep/triangulate-plane";

export interface Label {
  name: string;
  /** "#rrggbb" */
  colour: string;
}

/** A planar polygon. */
export interface Ring {
  /** The derivation node that it shows, and that node's symbol. */
  node: number;
  symbol: string;
  label: Label;
  /** The outline, counter-clockwise seen from outside, then the holes, clockwise. */
  loops: Vec3[][];
  normal: Vec3;
}

/** A derivation as geometry, in no particular format. Z is up. */
export interface Instance {
  /** Those of one node stand together, and the nodes are in their order. */
  rings: Ring[];
  /** The level of detail that is shown, and the finest that the derivation has. */
  level: number;
  finest: number;
  /** The terminals of the word that have no prototype. */
  unmapped: string[];
}

export const triangulateRing = ({ loops, normal }: Ring): Triangulation => triangulatePlane(loops, normal);

/** Each ring is a face, and its id is its index. */
export function meshOfInstance({ rings }: Instance): PartMesh {
  return joinMeshes(
    rings.map((ring, id) => {
      const { points, triangles } = triangulateRing(ring);
      const positions = new Float32Array(3 * points.length);
      const normals = new Float32Array(3 * points.length);
      for (const [index, point] of points.entries()) {
        positions.set(point, 3 * index);
        normals.set(ring.normal, 3 * index);
      }
      return { id, mesh: { positions, normals, indices: Uint32Array.from(triangles) } };
    }),
  );
}
