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
