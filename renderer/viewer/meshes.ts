import { Material } from "@babylonjs/core/Materials/material";
import { Mesh } from "@babylonjs/core/Meshes/mesh";
import { mean } from "../../core/geometry/vector";
import type { EdgeSegment, MeshGeometry, SectionPlane } from "./geometry";
import type { Materials } from "./materials";
import { OUTLINE_SLOT } from "./shaders";
import type { VolumeMesh } from "./volume-mesh";

interface Buffers {
  /** Each attribute's values, and how many of them belong to a vertex. */
  attributes: Record<string, [Float32Array, number]>;
  indices: Uint32Array;
}

/** One mesh for each pass, all sharing the same buffers. */
function meshesFor({ attributes, indices }: Buffers, materials: Materials, passes: (keyof Materials)[]): Mesh[] {
  if (indices.length === 0) return [];
  const meshes = passes.map((pass) => {
    const mesh = new Mesh(pass, materials[pass].getScene());
    mesh.material = materials[pass];
    mesh.alphaIndex = Object.keys(materials).indexOf(pass);
    mesh.sideOrientation = Material.CounterClockWiseSideOrientation;
    mesh.alwaysSelectAsActiveMesh = true;
    return mesh;
  });
  const [first, ...others] = meshes;
  for (const [kind, [values, stride]] of Object.entries(attributes)) first.setVerticesData(kind, values, false, stride);
  first.setIndices(indices);
  for (const mesh of others) first.geometry?.applyToMesh(mesh);
  return meshes;
}

function lineBuffers(edgeSegments: EdgeSegment[]): Buffers {
  const count = edgeSegments.length;
  const [position, other, sideAndSlots] = [0, 1, 2].map(() => new Float32Array(count * 12));
  const indices = new Uint32Array(count * 6);
  for (const [segment, { ends, slots }] of edgeSegments.entries()) {
    const first = segment * 4;
    for (let corner = 0; corner < 4; corner++) {
      const end = corner >> 1;
      const at = (first + corner) * 3;
      position.set(ends[end], at);
      other.set(ends[1 - end], at);
      sideAndSlots.set([corner % 2 ? 1 : -1, ...slots], at);
    }
    indices.set([first, first + 1, first + 2, first, first + 2, first + 3], segment * 6);
  }
  return { attributes: { position: [position, 3], other: [other, 3], sideAndSlots: [sideAndSlots, 3] }, indices };
}

/** With `slot`, all faces are drawn in that one style. */
export function partMeshes(geometry: MeshGeometry, materials: Materials, slot?: number): Mesh[] {
  const { positions, normals, indices } = geometry.mesh;
  const [slots, edgeSegments] = [geometry.vertexSlots(), geometry.edgeSegments()];
  if (slot !== undefined) {
    slots.fill(slot);
    for (const edge of edgeSegments) edge.slots = [slot, slot];
  }
  const faces: Buffers = {
    attributes: { position: [positions, 3], normal: [normals, 3], slot: [slots, 1] },
    indices,
  };
  const lines = lineBuffers(edgeSegments);
  return [
    ...meshesFor(faces, materials, ["opaque", "translucent", "coveredFaces"]),
    ...meshesFor(lines, materials, ["edges", "coveredEdges"]),
  ];
}

export function volumeMeshes(volumes: VolumeMesh[], materials: Materials, slot: number, outlined: boolean): Mesh[] {
  const [position, normal] = (["points", "normals"] as const).map((key) =>
    Float32Array.from(volumes.flatMap((volume) => volume[key].flat())),
  );
  const slots = new Float32Array(position.length / 3).fill(slot);
  const faces: Buffers = {
    attributes: { position: [position, 3], normal: [normal, 3], slot: [slots, 1] },
    indices: Uint32Array.from(slots.keys()),
  };
  const edges = outlined ? volumes.flatMap((volume) => volume.edges) : [];
  const lines = lineBuffers(edges.map((ends) => ({ ends, slots: [slot, slot] })));
  return [
    ...meshesFor(faces, materials, ["volume", "wholeVolume"]),
    ...meshesFor(lines, materials, ["edges", "coveredEdges"]),
  ];
}

export function sectionMeshes(geometry: MeshGeometry, plane: SectionPlane, materials: Materials): Mesh[] {
  const points = geometry.slice(plane);
  const hub = points.length;
  const fan: Buffers = {
    attributes: { position: [Float32Array.from([...points, mean(points)].flat()), 3] },
    indices: Uint32Array.from(points.flatMap((_, index) => (index % 2 ? [index, hub] : [index]))),
  };
  const lines = lineBuffers(
    Array.from({ length: points.length / 2 }, (_, i) => ({
      ends: [points[2 * i], points[2 * i + 1]],
      slots: [OUTLINE_SLOT, OUTLINE_SLOT],
    })),
  );
  return [...meshesFor(fan, materials, ["capMask", "cap"]), ...meshesFor(lines, materials, ["edges"])];
}
