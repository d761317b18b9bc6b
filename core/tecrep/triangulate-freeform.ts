import { distanceToSegment, lengthOf, segmentsOf, type Triangulation } from "../geometry/polygon";
import { type Freeform, normalAt, type SurfaceSample } from "../geometry/surface";
import { add, angleBetween, cross, distance, dot, mean, reject, subtract, unit, type Vec3 } from "../geometry/vector";
import { triangulatePlane } from "./triangulate-plane";

type Triangle = [number, number, number];

/** Cutting ears in space takes quadratic time, so longer boundaries are filled as if they were flat. */
const MAX_EAR_POINTS = 3000;
const FLIPS_PER_SIDE = 10;
const SIDE_BASE = 2 ** 24;

/** One number for the side of a triangle that runs from one vertex to another. */
const side = (from: number, to: number): number => from * SIDE_BASE + to;

/** Fills the loops, then pulls the triangles out to the samples that lie further than `sag` from them. */
export function triangulateFreeform(surface: Freeform, loops: Vec3[][], sag = 0): Triangulation {
  const mesh = new SampledMesh();
  const view = unit(mean(surface.samples.map(({ normal }) => normal)));
  const withNormal = (point: Vec3) => ({ point, normal: normalAt(surface, point) });
  if (loops.length === 0) mesh.startClosed(surface.samples);
  else if (surface.samples.every(({ normal }) => dot(normal, view) > 0.2) || loops.flat().length > MAX_EAR_POINTS) {
    const { points, triangles } = triangulatePlane(loops, view);
    mesh.vertices = points.map(withNormal);
    for (let i = 0; i < triangles.length; i += 3)
      mesh.triangles.push([triangles[i], triangles[i + 1], triangles[i + 2]]);
  } else {
    mesh.vertices = loops.flat().map(withNormal);
    mesh.cutEars(mesh.bridge(loops.map(({ length }) => length)));
  }
  mesh.tidy();
  const rim = loops.flatMap(segmentsOf);
  const isInner = ({ point }: SurfaceSample) =>
    rim.every((piece) => distanceToSegment(point, piece) > 0.04 * lengthOf(piece));
  // An extrusion is ruled between its loops already.
  for (const sample of surface.extrusion ? [] : surface.samples) mesh.insert(sample, sag, isInner);
  return { points: mesh.vertices.map(({ point }) => point), triangles: mesh.triangles.flat() };
}

/** Triangles in space, judged by the surface's normals at their corners. */
class SampledMesh {
  vertices: SurfaceSample[] = [];
  readonly triangles: Triangle[] = [];
  /** The triangle that has each side. */
  private readonly owners = new Map<number, number>();

  private areaVector(triangle: Triangle): Vec3 {
    const [a, b, c] = triangle.map((index) => this.vertices[index].point);
    return cross(subtract(b, a), subtract(c, a));
  }

  /** 1 for a triangle that faces as the surface does, and -1 for one that is upside down. */
  private agreement(triangle: Triangle): number {
    return dot(unit(this.areaVector(triangle)), unit(triangle.map((index) => this.vertices[index].normal).reduce(add)));
  }

  /** Whether the triangle, seen along the sample's normal, faces the viewer and has the sample in it. */
  private covers(triangle: Triangle, { point, normal }: SurfaceSample): boolean {
    // This is asked of every triangle for every sample, so it makes no vectors.
    for (let i = 0; i < 3; i++) {
      const from = this.vertices[triangle[i]].point;
      const to = this.vertices[triangle[(i + 1) % 3]].point;
      const ax = from[0] - point[0];
      const ay = from[1] - point[1];
      const az = from[2] - point[2];
      const bx = to[0] - point[0];
      const by = to[1] - point[1];
      const bz = to[2] - point[2];
      if (!((ay * bz - az * by) * normal[0] + (az * bx - ax * bz) * normal[1] + (ax * by - ay * bx) * normal[2] > 0))
        return false;
    }
    return true;
  }

  /** A surface without loops starts as an octahedron of its outermost samples. */
  startClosed(samples: SurfaceSample[]): void {
    this.vertices = [1, -1].flatMap((sign) =>
      [0, 1, 2].map((k) => samples.reduce((a, b) => (sign * a.normal[k] >= sign * b.normal[k] ? a : b))),
    );
    for (const x of [0, 3]) {
      for (const y of [1, 4])
        for (const z of [2, 5]) this.triangles.push((x + y + z) % 2 === 1 ? [x, y, z] : [x, z, y]);
    }
  }

  /** Joins loops of these sizes into one ring of vertex indexes, each at its nearest point. */
  bridge(sizes: number[]): number[] {
    let ring: number[] = [];
    let start = 0;
    for (const size of sizes) {
      const loop = Array.from({ length: size }, (_, i) => start + i);
      start += size;
      let best = { gap: Infinity, at: 0, from: 0 };
      for (const [at, a] of ring.entries()) {
        for (const [from, b] of loop.entries()) {
          const gap = distance(this.vertices[a].point, this.vertices[b].point);
          if (gap < best.gap) best = { gap, at, from };
        }
      }
      const { at, from } = best;
      ring =
        ring.length === 0
          ? loop
          : [...ring.slice(0, at + 1), ...loop.slice(from), ...loop.slice(0, from + 1), ...ring.slice(at)];
    }
    return ring;
  }

  /** Always cuts the shortest ear that lies in the surface. */
  cutEars(ring: number[]): void {
    const earAt = (i: number): Triangle => [
      ring[(i + ring.length - 1) % ring.length],
      ring[i],
      ring[(i + 1) % ring.length],
    ];
    const costAt = (i: number) => {
      const ear = earAt(i);
      const [a, b, c] = ear.map((index) => this.vertices[index]);
      const length = distance(a.point, c.point);
      const isInTheWay = (index: number) =>
        distance(this.vertices[index].point, b.point) < length &&
        !ear.includes(index) &&
        this.covers(ear, this.vertices[index]);
      const agreement = this.agreement(ear);
      if (agreement < 0.5 || ring.some(isInTheWay)) return 1e12 * (2 - agreement);
      return length * (1 + angleBetween(a.normal, c.normal));
    };
    const costs = ring.map((_, i) => costAt(i));
    while (ring.length > 2) {
      const best = costs.reduce((least, cost, i) => (cost < costs[least] ? i : least), 0);
      this.triangles.push(earAt(best));
      ring.splice(best, 1);
      costs.splice(best, 1);
      for (const i of [best + ring.length - 1, best]) costs[i % ring.length] = costAt(i % ring.length);
    }
  }

  /** Makes the first triangles well shaped. Until then the mesh does not know which of them touch. */
  tidy(): void {
    for (const [index, triangle] of this.triangles.entries()) this.put(index, triangle);
    this.flip([...this.owners.keys()]);
  }

  /** Splits the nearest triangle that covers the sample, if there is one. */
  insert(sample: SurfaceSample, sag: number, isInner: (sample: SurfaceSample) => boolean): void {
    const gap = (triangle: Triangle) =>
      Math.min(...triangle.map((index) => distance(this.vertices[index].point, sample.point)));
    const [host] = this.triangles.filter((triangle) => this.covers(triangle, sample)).sort((a, b) => gap(a) - gap(b));
    if (!host) return;
    const [a, b, c] = host;
    const height = Math.abs(dot(unit(this.areaVector(host)), subtract(sample.point, this.vertices[a].point)));
    if (height < sag || !isInner(sample)) return;
    const middle = this.vertices.push(sample) - 1;
    this.put(this.triangles.indexOf(host), [a, b, middle]);
    this.put(this.triangles.length, [b, c, middle]);
    this.put(this.triangles.length, [c, a, middle]);
    this.flip([side(a, b), side(b, c), side(c, a)]);
  }

  private put(index: number, [a, b, c]: Triangle): void {
    this.triangles[index] = [a, b, c];
    this.owners.set(side(a, b), index).set(side(b, c), index).set(side(c, a), index);
  }

  /** Swaps diagonals toward a Delaunay triangulation as the surface sees it. On a curved one that need not end. */
  private flip(suspects: number[]): void {
    let allowed = FLIPS_PER_SIDE * suspects.length;
    for (let key = suspects.pop(); key !== undefined && allowed > 0; key = suspects.pop()) {
      const [a, b] = [Math.floor(key / SIDE_BASE), key % SIDE_BASE];
      const [here, there] = [this.owners.get(key), this.owners.get(side(b, a))];
      if (here === undefined || there === undefined) continue;
      const [c, d] = [here, there].map((index) => this.triangles[index].reduce((sum, corner) => sum + corner) - a - b);
      if (c === d || this.owners.has(side(c, d)) || !this.isBetterFlipped(a, b, c, d)) continue;
      this.owners.delete(key);
      this.owners.delete(side(b, a));
      this.put(here, [c, a, d]);
      this.put(there, [d, b, c]);
      suspects.push(side(c, a), side(a, d), side(d, b), side(b, c));
      allowed--;
    }
  }

  private isBetterFlipped(a: number, b: number, c: number, d: number): boolean {
    const view = unit([a, b, c, d].map((index) => this.vertices[index].normal).reduce(add));
    const ray = (from: number, to: number) =>
      reject(subtract(this.vertices[to].point, this.vertices[from].point), view);
    const isWide = angleBetween(ray(c, a), ray(c, b)) + angleBetween(ray(d, a), ray(d, b)) > Math.PI + 1e-6;
    const before = Math.min(this.agreement([a, b, c]), this.agreement([b, a, d]));
    const after = Math.min(this.agreement([c, a, d]), this.agreement([d, b, c]));
    return isWide ? after > before - 0.05 : after > before + 0.1;
  }
}
