import type { Cone, Cylinder, Plane } from "../../geometry/surface";
import { basisAround, cross, distance, dot, move, reject, subtract, type Vec3 } from "../../geometry/vector";
import type { Face } from "../../tecrep/graph";
import { triangulateFace } from "../../tecrep/triangulate";
import { type Box, BoxTree, boxAround } from "./box-tree";
import { radiusOf } from "./measure";

/** How far along the ray the face is first met, or Infinity. */
type Target = (origin: Vec3, direction: Vec3) => number;

/** A face that would have to be triangulated is left out when it has less than this share of the area. */
const SMALL_SHARE = 0.02;

/** Casts rays at the faces of one body. */
export class RayCaster {
  private readonly tree: BoxTree<Face>;
  private readonly targets = new Map<Face, Target>();

  constructor(faces: Face[], tolerance: number) {
    // A ray that slips into the material through a small blend comes out through some other face, and is stopped there.
    const small = SMALL_SHARE * faces.reduce((sum, face) => sum + face.area, 0);
    const solvable = ["plane", "cylinder", "cone"];
    const targets = faces.filter(({ surface, area }) => area > small || solvable.includes(surface.kind));
    this.tree = new BoxTree(targets, (face) => boxOf(face, tolerance));
  }

  /** Whether no face lies within `reach` of `origin` along the unit vector `direction`. */
  isClear(origin: Vec3, direction: Vec3, reach: number): boolean {
    return !this.tree.someAlong(origin, direction, reach, (face) => this.targetOf(face)(origin, direction) < reach);
  }

  firstHit(origin: Vec3, direction: Vec3, reach: number): { face: Face; distance: number } | undefined {
    let nearest: { face: Face; distance: number } | undefined;
    this.tree.someAlong(origin, direction, reach, (face) => {
      const distance = this.targetOf(face)(origin, direction);
      if (distance < (nearest?.distance ?? reach)) nearest = { face, distance };
      return false;
    });
    return nearest;
  }

  private targetOf(face: Face): Target {
    let target = this.targets.get(face);
    if (!target) {
      const { surface, loops } = face;
      if (surface.kind === "plane") target = planeTarget(surface, loops);
      else if (surface.kind === "cylinder" || surface.kind === "cone") target = roundTarget(surface, loops);
      else target = meshTarget(face);
      this.targets.set(face, target);
    }
    return target;
  }
}

export function boxOf({ surface, loops }: Pick<Face, "surface" | "loops">, tolerance: number): Box {
  if (surface.kind === "plane") return boxAround(loops[0] ?? [], tolerance);
  if (surface.kind === "sphere") return boxAround([surface.origin], surface.radius);
  const points = loops.flat();
  if (surface.kind === "cone" && loops.length === 1) points.push(surface.origin);
  if (surface.kind === "freeform") points.push(...surface.samples.map((sample) => sample.point));
  return boxAround(points, tolerance + radiusOf(surface) * (surface.kind === "torus" ? 0.5 : 0.01));
}

function planeTarget({ origin: base, normal }: Plane, loops: Vec3[][]): Target {
  const [x, y] = basisAround(normal);
  const holes = new BoxTree(loops.slice(1), (loop) => boxAround(loop, 1e-6));
  const encloses = (loop: Vec3[], point: Vec3): boolean => {
    const [u, v] = [dot(point, x), dot(point, y)];
    let inside = false;
    let [lastU, lastV] = [dot(loop[loop.length - 1], x), dot(loop[loop.length - 1], y)];
    for (const corner of loop) {
      const [nextU, nextV] = [dot(corner, x), dot(corner, y)];
      if (lastV > v !== nextV > v && u < lastU + ((v - lastV) / (nextV - lastV)) * (nextU - lastU)) inside = !inside;
      [lastU, lastV] = [nextU, nextV];
    }
    return inside;
  };
  return (origin, direction) => {
    const along = dot(subtract(base, origin), normal) / dot(direction, normal);
    if (!(along > 0 && along < Infinity) || loops.length === 0) return Infinity;
    const point = move(origin, direction, along);
    const hit =
      encloses(loops[0], point) && !holes.someAlong(origin, direction, along * 2, (loop) => encloses(loop, point));
    return hit ? along : Infinity;
  };
}

function roundTarget(surface: Cylinder | Cone, loops: Vec3[][]): Target {
  const { axis } = surface;
  const [x, y] = basisAround(axis);
  const slope = surface.kind === "cone" ? Math.tan(surface.halfAngle) : 0;
  const radius = surface.kind === "cone" ? 0 : surface.radius;
  const unroll = (offset: Vec3): [number, number] => [Math.atan2(dot(offset, y), dot(offset, x)), dot(offset, axis)];
  const outlines = loops.map((loop) => loop.map((point) => unroll(subtract(point, surface.origin))));
  const wrap = (angle: number): number => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
  // Counting crossings along the axis needs no seam.
  const covers = (offset: Vec3): boolean => {
    const [u, v] = unroll(offset);
    let inside = false;
    for (const outline of outlines) {
      outline.forEach(([fromU, fromV], i) => {
        const [toU, toV] = outline[(i + 1) % outline.length];
        const [a, b] = [wrap(fromU - u), wrap(toU - u)];
        if (a > 0 !== b > 0 && Math.abs(a - b) < Math.PI && fromV + (a / (a - b)) * (toV - fromV) > v) inside = !inside;
      });
    }
    return inside && (slope === 0 || v > 0);
  };
  return (origin, direction) => {
    const offset = subtract(origin, surface.origin);
    const [p, d] = [reject(offset, axis), reject(direction, axis)];
    const [r, growth] = [radius + slope * dot(offset, axis), slope * dot(direction, axis)];
    const [a, b, c] = [dot(d, d) - growth * growth, dot(p, d) - r * growth, dot(p, p) - r * r];
    if (Math.abs(a) < 1e-12) return Infinity;
    const root = Math.sqrt(b * b - a * c);
    const hits = [(-b - root) / a, (-b + root) / a].filter(
      (along) => along > 0 && covers(move(offset, direction, along)),
    );
    return Math.min(...hits);
  };
}

function meshTarget(face: Face): Target {
  const { points, triangles } = triangulateFace(face);
  return (origin, direction) => {
    let nearest = Infinity;
    for (let i = 0; i < triangles.length; i += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) => subtract(points[triangles[i + corner]], origin));
      const weights = [cross(b, c), cross(c, a), cross(a, b)].map((side) => dot(side, direction));
      if (!weights.every((weight) => weight > 0) && !weights.every((weight) => weight < 0)) continue;
      const along = dot(a, cross(b, c)) / (weights[0] + weights[1] + weights[2]);
      // A chord stands off its surface; a hit as near as that is the start's own face.
      if (along > 0.05 * distance(a, b)) nearest = Math.min(nearest, along);
    }
    return nearest;
  };
}
