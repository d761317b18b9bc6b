import { ARC_STEP, pointKey, type Triangulation } from "../../geometry/polygon";
import { add, distance, dot, lerp, move, norm, reject, scale, subtract, unit, type Vec3 } from "../../geometry/vector";
import type { Face } from "../../tecrep/graph";
import { triangulateFace } from "../../tecrep/triangulate";

/** Within a curved edge, a point's two chords differ in length by no more than this factor. */
const MOST_CHORD_RATIO = 4.5;
const LEAST_COSINE = Math.cos(1.1 * ARC_STEP);

/**
 * A body's faces with finer loops than the graph's, whose chords of 15° cut too deep into a large round for a volume to
 * be held against it. Both faces at an edge get the same points, so the surface stays closed.
 */
export class FineFaces {
  /** For each point of a curved face, how many loops pass through it: two within an edge, and more at a corner. */
  private readonly uses = new Map<number, number>();
  private readonly loops = new Map<Face, Vec3[][]>();
  private readonly meshes = new Map<Face, Triangulation>();

  /** `sag` is the most that a chord may stand off its curve. */
  constructor(
    faces: readonly Face[],
    readonly sag: number,
  ) {
    const count = (isFlat: boolean): void => {
      for (const { surface, loops } of faces) {
        if ((surface.kind === "plane") !== isFlat) continue;
        for (const loop of loops) {
          for (const point of loop) {
            const key = pointKey(point);
            const uses = this.uses.get(key);
            if (uses || !isFlat) this.uses.set(key, (uses ?? 0) + 1);
          }
        }
      }
    };
    count(false);
    count(true);
  }

  loopsOf(face: Face): Vec3[][] {
    let loops = this.loops.get(face);
    if (!loops) {
      loops = face.loops.map((loop) => this.refined(loop));
      this.loops.set(face, loops);
    }
    return loops;
  }

  meshOf(face: Face): Triangulation {
    let mesh = this.meshes.get(face);
    if (!mesh) {
      mesh = triangulateFace({ surface: face.surface, loops: this.loopsOf(face), sag: this.sag });
      this.meshes.set(face, mesh);
    }
    return mesh;
  }

  private refined(loop: Vec3[]): Vec3[] {
    const points: Vec3[] = [];
    // A chord of 15° stands off its arc by a thirtieth of its length, so most chords are fine as they are.
    const longestFine = (8 * this.sag) / ARC_STEP;
    for (let i = 0; i < loop.length; i++) {
      const from = loop[i];
      const to = loop[(i + 1) % loop.length];
      points.push(from);
      const length = distance(from, to);
      if (length < longestFine) continue;
      const bends = [this.curvatureAt(loop, i), this.curvatureAt(loop, i + 1)].filter((bend) => bend !== undefined);
      if (bends.length === 0) continue;
      const inward = unit(reject(bends.reduce(add), unit(subtract(to, from))));
      const bulge = (length ** 2 * bends.reduce((sum, bend) => sum + norm(bend), 0)) / (8 * bends.length);
      const pieces = Math.ceil(Math.sqrt(bulge / this.sag) - 1e-6);
      for (let k = 1; k < pieces; k++) {
        const share = k / pieces;
        points.push(move(lerp(from, to, share), inward, -4 * bulge * share * (1 - share)));
      }
    }
    return points.length === loop.length ? loop : points;
  }

  /** Points toward the centre, and is as long as the curvature. Undefined at a corner. */
  private curvatureAt(loop: Vec3[], index: number): Vec3 | undefined {
    const point = loop[index % loop.length];
    if (this.uses.get(pointKey(point)) !== 2) return undefined;
    const before = subtract(point, loop[(index + loop.length - 1) % loop.length]);
    const after = subtract(loop[(index + 1) % loop.length], point);
    const [a, b] = [norm(before), norm(after)];
    if (dot(before, after) < LEAST_COSINE * a * b || Math.max(a / b, b / a) > MOST_CHORD_RATIO) return undefined;
    return scale(subtract(unit(after), unit(before)), 2 / (a + b));
  }
}
