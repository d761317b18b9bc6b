import { cross, norm, subtract, type Vec3 } from "../geometry/vector";

/** A part ready to draw. */
export interface PartMesh {
  positions: Float32Array;
  normals: Float32Array;
  /** Counter-clockwise seen from outside. No vertex is shared between faces. */
  indices: Uint32Array;
  /** Each face's run of `indices`. */
  faces: { id: number; start: number; count: number }[];
}

export type FaceMesh = Pick<PartMesh, "positions" | "normals" | "indices">;

export function joinMeshes(faces: readonly { id: number; mesh: FaceMesh }[]): PartMesh {
  const total = (key: keyof FaceMesh) => faces.reduce((sum, { mesh }) => sum + mesh[key].length, 0);
  const joined: PartMesh = {
    positions: new Float32Array(total("positions")),
    normals: new Float32Array(total("positions")),
    indices: new Uint32Array(total("indices")),
    faces: [],
  };
  let [filled, start] = [0, 0];
  for (const { id, mesh } of faces) {
    joined.positions.set(mesh.positions, filled);
    joined.normals.set(mesh.normals, filled);
    for (const [i, index] of mesh.indices.entries()) joined.indices[start + i] = index + filled / 3;
    joined.faces.push({ id, start, count: mesh.indices.length });
    filled += mesh.positions.length;
    start += mesh.indices.length;
  }
  return joined;
}

/** Takes a joined mesh apart again. */
export function facesOfMesh({ positions, normals, indices, faces }: PartMesh): FaceMesh[] {
  return faces.map(({ start, count }) => {
    const own = indices.subarray(start, start + count);
    const first = own.reduce((least, index) => Math.min(least, index), own[0] ?? 0);
    const end = own.reduce((most, index) => Math.max(most, index + 1), first);
    return {
      positions: positions.subarray(3 * first, 3 * end),
      normals: normals.subarray(3 * first, 3 * end),
      indices: own.map((index) => index - first),
    };
  });
}

export const pointOf = ({ positions }: FaceMesh, index: number): Vec3 => [
  positions[3 * index],
  positions[3 * index + 1],
  positions[3 * index + 2],
];

export function areaOf(mesh: FaceMesh): number {
  let area = 0;
  for (let i = 0; i < mesh.indices.length; i += 3) {
    const [a, b, c] = [i, i + 1, i + 2].map((corner) => pointOf(mesh, mesh.indices[corner]));
    area += norm(cross(subtract(b, a), subtract(c, a))) / 2;
  }
  return area;
}
