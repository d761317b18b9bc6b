import { type Bounds, boundsOf, cutLoop, encloses, type Loop, loopArea } from "../../geometry/loop";
import { lengthOf, segmentsOf } from "../../geometry/polygon";
import { normalAt } from "../../geometry/surface";
import { dot, type Vec2, type Vec3 } from "../../geometry/vector";
import { lerp2D } from "../../geometry/vector-2d";
import type { Face } from "../../tecrep/graph";
import type { FineFaces } from "../shape/fine-faces";
import { parallel, type Range, rangeAlong, span } from "../shape/measure";
import type { Frame } from "./frame";

/** 1 for surface that looks up at the tool, and -1 for surface that looks away from it. */
export type Facing = 1 | -1;

/**
 * A curved face, or one loop of a flat face, as a tool sees it. Its outlines wind by their facing round the places
 * where it lies, so the outlines of all that is above a point add up to 1 in the material and to 0 in the air.
 */
export interface SeenFace {
  bounds: Bounds;
  levels: Range;
  /** Set where all of it faces one way. */
  facing: Facing | undefined;
  outlinesAbove(level: number, facing: Facing): Loop[];
  /** Tells where the line along the axis through each point passes through it. */
  pierce(points: readonly Vec2[], hit: (index: number, level: number, facing: number) => void): void;
}

/** Below this sine of its lean a face stands upright, and hides nothing. */
const UPRIGHT = 2e-5;
/** A face is a strip if the square of its rim's length is this many times its area; a square's is 16 times. */
const STRIP = 30;

export function seenLoop(loop: Vec3[], normal: Vec3, frame: Frame): SeenFace | undefined {
  const slope = dot(normal, frame.axis);
  if (Math.abs(slope) < UPRIGHT || loop.length < 3) return undefined;
  const points = [...loop].reverse();
  const outline = points.map((point) => frame.project(point));
  const levels = rangeAlong(points, frame.axis);
  const facing = slope < 0 ? 1 : -1;
  const [offset, slopeX, slopeY] = [loop[0], frame.x, frame.y].map((vector) => dot(vector, normal));
  return {
    bounds: boundsOf([outline]),
    levels,
    facing,
    outlinesAbove(level, wanted) {
      if (wanted !== facing || levels.low >= level) return [];
      return [levels.high <= level ? outline : cutLoop(outline, (_, i) => level - frame.level(points[i]))];
    },
    pierce(columns, hit) {
      // A hole in the face winds the other way, and takes back the hit of the loop round it.
      const winding = Math.sign(loopArea(outline));
      columns.forEach(([x, y], index) => {
        if (encloses([outline], x, y)) hit(index, (offset - x * slopeX - y * slopeY) / slope, winding);
      });
    },
  };
}

export function seenCurved(face: Face, fine: FineFaces, frame: Frame): SeenFace | undefined {
  const { surface } = face;
  const along = surface.kind === "cylinder" ? surface.axis : surface.kind === "freeform" && surface.extrusion;
  if (along && parallel(along, frame.axis)) return undefined;
  const loops = fine.loopsOf(face);
  const facing = plainFacing(face, frame.axis);
  // The mesh of a narrow freeform strip, such as a thread's flank, is slow to make and may stray. So where a level cuts
  // one, it counts as whichever of all or nothing leaves less air.
  const rim = (): number => loops.flatMap(segmentsOf).reduce((sum, segment) => sum + lengthOf(segment), 0);
  const isStrip = surface.kind === "freeform" && rim() ** 2 > STRIP * face.area;
  let mesh: SeenMesh | undefined;
  const whole = new Map<Facing, Loop[]>();
  const seenMesh = (): SeenMesh => {
    mesh ??= new SeenMesh(fine, face, frame);
    return mesh;
  };
  // The extremes of a face lie on its loops if it is ruled, or if it is a ring that faces one way.
  const isRuled = surface.kind === "cylinder" || (surface.kind === "cone" && loops.length > 1);
  const inner = surface.kind === "freeform" ? surface.samples.map(({ point }) => point) : undefined;
  const isKnown = isRuled || inner || (facing && surface.kind === "torus");
  const hull = isKnown ? (inner ?? []).concat(...loops) : fine.meshOf(face).points;
  const levels = rangeAlong(hull, frame.axis);
  return {
    bounds: boundsOf([hull.map((point) => frame.project(point))]),
    levels,
    facing,
    outlinesAbove(level, wanted) {
      if ((facing && wanted !== facing) || levels.low >= level) return [];
      if (levels.high > level && !isStrip) return seenMesh().outlinesAbove(level, wanted);
      if (levels.high > level && wanted < 0) return [];
      const outlines =
        whole.get(wanted) ??
        (facing
          ? loops.map((loop) => loop.map((point) => frame.project(point)).reverse())
          : seenMesh().outlinesAbove(Infinity, wanted));
      whole.set(wanted, outlines);
      return outlines;
    },
    pierce: (columns, hit) => seenMesh().pierce(columns, hit),
  };
}

/** The normals along its loops tell which way a ruled face looks, and a narrow strip of a torus seen along its axis. */
function plainFacing({ surface, loops, area }: Face, axis: Vec3): Facing | undefined {
  if (surface.kind === "sphere" || surface.kind === "plane") return undefined;
  if (surface.kind === "freeform")
    return facingOf(
      surface.samples.map(({ normal }) => normal),
      axis,
      0.05,
    );
  const isNarrow = surface.kind !== "torus" || area < 12 * surface.radius * Math.abs(surface.majorRadius);
  if (!isNarrow || (surface.kind === "torus" && !parallel(surface.axis, axis))) return undefined;
  const normals = loops.flat().map((point) => normalAt(surface, point));
  // A short piece of a tube may run from one side of it over the top to the other.
  if (surface.kind === "torus" && span(rangeAlong(normals, axis)) < 0.5) return undefined;
  return facingOf(normals, axis, -1e-3);
}

/** The way that all the normals face, each by more than `margin`. */
function facingOf(normals: Vec3[], axis: Vec3, margin: number): Facing | undefined {
  const { low, high } = rangeAlong(normals, axis);
  return high < -margin && low < -1e-3 ? 1 : low > margin && high > 1e-3 ? -1 : undefined;
}

class SeenMesh {
  private readonly points: Vec2[];
  private readonly levels: number[];
  private readonly triangles: number[];
  private readonly facings: number[] = [];
  /** For each facing, the sides of its triangles that no other of them shares, as pairs of points. */
  private readonly rims = new Map<Facing, [number, number][]>();

  constructor(fine: FineFaces, face: Face, frame: Frame) {
    const { points, triangles } = fine.meshOf(face);
    this.points = points.map((point) => frame.project(point));
    this.levels = points.map((point) => frame.level(point));
    this.triangles = triangles;
    for (let i = 0; i < triangles.length; i += 3) this.facings.push(this.twiceArea(i) <= 0 ? 1 : -1);
  }

  private twiceArea(first: number): number {
    const a = this.points[this.triangles[first]];
    const b = this.points[this.triangles[first + 1]];
    const c = this.points[this.triangles[first + 2]];
    return (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
  }

  private rimOf(facing: Facing): [number, number][] {
    let rim = this.rims.get(facing);
    if (rim) return rim;
    const { triangles } = this;
    const count = this.points.length;
    const sides = new Set<number>();
    for (let i = 0; i < triangles.length; i += 3) {
      if (this.facings[i / 3] !== facing) continue;
      for (let k = 0; k < 3; k++) {
        const from = triangles[i + k];
        const to = triangles[i + ((k + 1) % 3)];
        if (!sides.delete(to * count + from)) sides.add(from * count + to);
      }
    }
    rim = [...sides].map((side) => [Math.floor(side / count), side % count]);
    this.rims.set(facing, rim);
    return rim;
  }

  /** The rim as far as it lies above the level, closed by the lines along which the level cuts the triangles. */
  outlinesAbove(level: number, facing: Facing): Loop[] {
    const { points, levels, triangles } = this;
    const count = points.length;
    const next = new Map<number, number[]>();
    const link = (from: number, to: number): unknown => next.get(from)?.push(to) ?? next.set(from, [to]);
    // The place where a side meets the level is numbered after the points.
    const cut = (above: number, below: number): number => (above + 1) * count + below;
    for (const [from, to] of this.rimOf(facing)) {
      if (levels[from] <= level) link(from, levels[to] <= level ? to : cut(from, to));
      else if (levels[to] <= level) link(cut(to, from), to);
    }
    for (let i = 0; i < triangles.length; i += 3) {
      if (this.facings[i / 3] !== facing) continue;
      let [leaving, returning] = [-1, -1];
      for (let k = 0; k < 3; k++) {
        const from = triangles[i + k];
        const to = triangles[i + ((k + 1) % 3)];
        if (levels[from] <= level && levels[to] > level) leaving = cut(from, to);
        else if (levels[from] > level && levels[to] <= level) returning = cut(to, from);
      }
      if (leaving >= 0) link(leaving, returning);
    }
    const placeOf = (id: number): Vec2 => {
      if (id < count) return points[id];
      const [above, below] = [Math.floor(id / count) - 1, id % count];
      return lerp2D(points[above], points[below], (level - levels[above]) / (levels[below] - levels[above]));
    };
    const loops: Loop[] = [];
    for (const [start, waiting] of next) {
      while (waiting.length > 0) {
        const loop = [placeOf(start)];
        for (let id = waiting.pop(); id !== undefined && id !== start; id = next.get(id)?.pop()) loop.push(placeOf(id));
        loops.push(loop.reverse());
      }
    }
    return loops;
  }

  pierce(columns: readonly Vec2[], hit: (index: number, level: number, facing: number) => void): void {
    const { points, levels, triangles } = this;
    for (let i = 0; i < triangles.length; i += 3) {
      const [p, q, r] = [triangles[i], triangles[i + 1], triangles[i + 2]];
      const [a, b, c] = [points[p], points[q], points[r]];
      const [left, right] = [Math.min(a[0], b[0], c[0]), Math.max(a[0], b[0], c[0])];
      const area = this.twiceArea(i);
      for (let index = 0; index < columns.length; index++) {
        const x = columns[index][0];
        if (x < left || x > right) continue;
        const y = columns[index][1];
        const u = ((x - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (y - a[1])) / area;
        const v = ((b[0] - a[0]) * (y - a[1]) - (x - a[0]) * (b[1] - a[1])) / area;
        if (u >= 0 && v >= 0 && u + v <= 1)
          hit(index, levels[p] + u * (levels[q] - levels[p]) + v * (levels[r] - levels[p]), this.facings[i / 3]);
      }
    }
  }
}
