/** A part ready to draw. */
export interface PartMesh {
  positions: Float32Array;
  normals: Float32Array;
  /** Counter-clockwise seen from outside. No vertex is shared between faces. */
  indices: Uint32Array;
  /** Each face's run of `indices`. */
  faces: { id: number; start: number; count: number }[];
  /** The edges as line segments, six numbers each. */
  edges: Float32Array;
}

export type FaceMesh = Pick<PartMesh, "positions" | "normals" | "indices">;

export function joinMeshes(faces: readonly { id: number; mesh: FaceMesh }[], edges: Float32Array): PartMesh {
  const total = (key: keyof FaceMesh) => faces.reduce((sum, { mesh }) => sum + mesh[key].length, 0);
  const joined: PartMesh = {
    positions: new Float32Array(total("positions")),
    normals: new Float32Array(total("positions")),
    indices: new Uint32Array(total("indices")),
    faces: [],
    edges,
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
