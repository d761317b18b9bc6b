import { Ray } from "@babylonjs/core/Culling/ray.core";
import { Vector3 } from "@babylonjs/core/Maths/math.vector";
import { distance, dot, lerp, move, type Vec3 } from "../../core/geometry/vector";
import type { PartMesh } from "../../core/tecrep/mesh";

/** What lies beyond `offset` along the unit vector `normal` is cut away. */
export interface SectionPlane {
  normal: Vec3;
  offset: number;
}

export interface Hit {
  face: number;
  point: Vec3;
  /** Met from within the material. */
  inside: boolean;
}

export interface EdgeSegment {
  ends: readonly [Vec3, Vec3];
  /** Of the faces on its two sides; the same twice at an open edge. */
  slots: [number, number];
}

export interface Box {
  min: Vec3;
  max: Vec3;
}

/** The room that is shown while there is no solid yet. */
const EMPTY_BOX: Box = { min: [-100, -100, -100], max: [100, 100, 100] };

function boxAround(points: Iterable<Vec3>): Box {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], point[axis]);
      max[axis] = Math.max(max[axis], point[axis]);
    }
  }
  return { min, max };
}

const vecAt = (array: ArrayLike<number>, index: number): Vec3 => [
  array[index * 3],
  array[index * 3 + 1],
  array[index * 3 + 2],
];

/** An edge segment by its vertices. */
interface BorderSide extends Pick<EdgeSegment, "slots"> {
  from: number;
  to: number;
}

// Meshes that differ only in their vertices' places share their indices, and so these.
const knownVertices = new WeakMap<Uint32Array, number[]>();
const knownSides = new WeakMap<Uint32Array, BorderSide[]>();

function remembered<Key extends object, Value>(known: WeakMap<Key, Value>, key: Key, find: () => Value): Value {
  const value = known.get(key) ?? find();
  known.set(key, value);
  return value;
}

/** Questions about a mesh that need no GPU. A face's slot is its place in `mesh.faces`. */
export class MeshGeometry {
  readonly box: Box;
  readonly centre: Vec3;
  readonly radius: number;
  private readonly slots: Map<number, number>;
  private boxes?: { min: Vector3; max: Vector3 }[];

  constructor(readonly mesh: PartMesh) {
    this.slots = new Map(mesh.faces.map(({ id }, slot) => [id, slot]));
    this.box = mesh.faces.length > 0 ? this.boxOf() : EMPTY_BOX;
    this.centre = lerp(this.box.min, this.box.max, 0.5);
    this.radius = distance(this.box.min, this.box.max) / 2;
  }

  /** Made for the first ray, since a mesh that moves is replaced before any is cast. */
  private get faceBoxes(): { min: Vector3; max: Vector3 }[] {
    this.boxes ??= this.mesh.faces.map(({ id }) => {
      const { min, max } = this.boxOf([id]);
      const slack = new Vector3().setAll(this.radius * 1e-5);
      return { min: new Vector3(...min).subtract(slack), max: new Vector3(...max).add(slack) };
    });
    return this.boxes;
  }

  private verticesOf(face: number): number[] {
    const { start, count } = this.mesh.faces[this.slots.get(face) ?? -1] ?? { start: 0, count: 0 };
    return [...new Set(this.mesh.indices.subarray(start, start + count))];
  }

  /** The vertices of some faces, or of all. */
  points(faces?: readonly number[]): Vec3[] {
    const { positions, indices } = this.mesh;
    const verticesOf = (ids: readonly number[]) => ids.flatMap((face) => this.verticesOf(face));
    const vertices = faces ? verticesOf(faces) : remembered(knownVertices, indices, () => [...new Set(indices)]);
    return vertices.map((vertex) => vecAt(positions, vertex));
  }

  boxOf(faces?: readonly number[]): Box {
    return boxAround(this.points(faces));
  }

  vertexSlots(): Float32Array {
    const { positions, indices, faces } = this.mesh;
    const slots = new Float32Array(positions.length / 3);
    faces.forEach(({ start, count }, slot) => {
      for (let i = start; i < start + count; i++) slots[indices[i]] = slot;
    });
    return slots;
  }

  edgeSegments(): EdgeSegment[] {
    const { positions, indices } = this.mesh;
    return remembered(knownSides, indices, () => this.borderSides()).map(({ from, to, slots }) => ({
      ends: [vecAt(positions, from), vecAt(positions, to)],
      slots,
    }));
  }

  /**
   * The sides of triangles at which a face ends. Taken from the mesh itself they lie exactly on it, and know their
   * faces. Vertices at one place count as one, so that a cylinder's seam is no edge.
   */
  private borderSides(): BorderSide[] {
    const { positions, indices, faces } = this.mesh;
    const count = positions.length / 3;
    const cell = this.radius * 1e-5;
    const firstAt = new Map<string, number>();
    const welded = Uint32Array.from({ length: count }, (_, vertex) => {
      const key = vecAt(positions, vertex)
        .map((coordinate) => Math.round(coordinate / cell))
        .join();
      if (!firstAt.has(key)) firstAt.set(key, vertex);
      return firstAt.get(key) ?? vertex;
    });
    const sides = new Map<number, BorderSide>();
    faces.forEach(({ start, count: corners }, slot) => {
      const unpaired = new Set<number>();
      for (let corner = 0; corner < corners; corner++) {
        const from = welded[indices[start + corner]];
        const to = welded[indices[start + corner + (corner % 3 === 2 ? -2 : 1)]];
        const side = Math.min(from, to) * count + Math.max(from, to);
        if (from !== to && !unpaired.delete(side)) unpaired.add(side);
      }
      for (const side of unpaired) {
        const slots: EdgeSegment["slots"] = [sides.get(side)?.slots[0] ?? slot, slot];
        sides.set(side, { from: Math.floor(side / count), to: side % count, slots });
      }
    });
    return [...sides.values()];
  }

  /** Nearest first. */
  hits(origin: Vec3, direction: Vec3): Hit[] {
    const { positions, normals, indices, faces } = this.mesh;
    const ray = new Ray(new Vector3(...origin), new Vector3(...direction), Number.MAX_VALUE, 1e-6);
    const [a, b, c] = [new Vector3(), new Vector3(), new Vector3()];
    const found: (Hit & { depth: number })[] = [];
    faces.forEach(({ id, start, count }, slot) => {
      if (!ray.intersectsBoxMinMax(this.faceBoxes[slot].min, this.faceBoxes[slot].max)) return;
      for (let i = start; i < start + count; i += 3) {
        const depth = ray.intersectsTriangle(
          a.fromArray(positions, indices[i] * 3),
          b.fromArray(positions, indices[i + 1] * 3),
          c.fromArray(positions, indices[i + 2] * 3),
        )?.distance;
        if (depth === undefined || depth < 0) continue;
        const inside = dot(vecAt(normals, indices[i]), direction) > 0;
        found.push({ face: id, point: move(origin, direction, depth), inside, depth });
      }
    });
    return found.sort((first, second) => first.depth - second.depth);
  }

  /** Where the plane cuts the faces: the ends of line segments, in pairs. */
  slice({ normal, offset }: SectionPlane): Vec3[] {
    const { positions, indices } = this.mesh;
    const heights = Array.from({ length: positions.length / 3 }, (_, i) => dot(vecAt(positions, i), normal) - offset);
    const ends: Vec3[] = [];
    for (let triangle = 0; triangle < indices.length; triangle += 3) {
      for (let side = 0; side < 3; side++) {
        const from = indices[triangle + side];
        const to = indices[triangle + ((side + 1) % 3)];
        if (heights[from] > 0 === heights[to] > 0) continue;
        // Both triangles at an edge must find the very same point, so it is always measured from the lower end.
        const [low, high] = heights[from] > 0 ? [to, from] : [from, to];
        const share = heights[low] / (heights[low] - heights[high]);
        ends.push(lerp(vecAt(positions, low), vecAt(positions, high), share));
      }
    }
    return ends;
  }
}

const cache = new WeakMap<PartMesh, MeshGeometry>();

export const geometryOf = (mesh: PartMesh): MeshGeometry => remembered(cache, mesh, () => new MeshGeometry(mesh));
