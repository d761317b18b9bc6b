import { middles, type ParametricSurface, parameterStep } from "./parametric";
import { diagonal } from "./polygon";
import { alongAt, Region } from "./region";
import type { SurfaceSample } from "./surface";
import { unwrap } from "./uv-map";
import { cross, distance, dot, lerp, norm, subtract, unit, type Vec2, type Vec3 } from "./vector";

/** The face is sampled along this many parameter lines. */
const LINES = 8;

/** A face beside one of its edges. Its curvature across the edge is positive toward the air. */
export interface Side {
  normal: Vec3;
  curvature: number;
}

/** The part of a parametric surface that lies to the left of some loops. */
export class TrimmedSurface {
  /** Empty only where the geometry is damaged. */
  readonly samples: SurfaceSample[] = [];
  /** Zero or less when the loops run the wrong way. */
  area = 0;
  private readonly slack: number;
  private readonly outline: { point: Vec3; uv: Vec2 }[] = [];
  /** The lowest and highest u, and the same of v. */
  private readonly bounds: Vec2[];

  constructor(
    private readonly surface: ParametricSurface,
    loops: readonly Vec3[][],
  ) {
    const size = diagonal(loops.flat());
    this.slack = 2e-3 * size;
    const paths = loops.map((loop) => unwrap(this.projectLoop(loop, size / 3), surface.periods));
    const region = new Region(
      paths,
      surface.periods,
      surface.ranges.map(({ low, high }) => [low, high]),
    );
    this.bounds = region.bounds;
    this.scan(region);
    const stride = Math.ceil(this.outline.length / 12);
    const rim = this.outline.filter((_, i) => i % stride === 0);
    this.samples.push(...rim.map(({ uv }) => surface.sample(uv)));
  }

  /** Both families of parameter lines over the face. */
  sections(): SurfaceSample[][][] {
    const [us, vs] = this.bounds.map(([low, high]) => middles(low, high, 5));
    const grid = us.map((u) => vs.map((v) => this.surface.sample([u, v])));
    return [grid, vs.map((_, j) => grid.map((line) => line[j]))];
  }

  /** The face where its loop passes `point` in the direction `tangent`. */
  sideAt(point: Vec3, tangent: Vec3): Side {
    const hint = this.outline.reduce((a, b) => (distance(a.point, point) <= distance(b.point, point) ? a : b)).uv;
    const uv = this.surface.project(point, this.slack, hint);
    const edge = this.surface.sample(uv);
    // A spline's curvature at its very rim says little, so look some way into the face.
    const step = parameterStep(this.surface.at(uv), cross(edge.normal, tangent));
    const share = Math.max(...this.bounds.map(([low, high], i) => Math.abs(step[i]) / (high - low)));
    if (!(share > 0 && Number.isFinite(share))) return { normal: edge.normal, curvature: 0 };
    const inside = this.surface.sample([uv[0] + (0.1 * step[0]) / share, uv[1] + (0.1 * step[1]) / share]);
    const across = subtract(inside.point, edge.point);
    const turn = dot(subtract(edge.normal, inside.normal), unit(across));
    return { normal: edge.normal, curvature: Math.abs(turn) < 1e-3 ? 0 : turn / norm(across) };
  }

  private projectLoop(loop: readonly Vec3[], longest: number): Vec2[] {
    const path: Vec2[] = [];
    for (const [i, start] of loop.entries()) {
      const end = loop[(i + 1) % loop.length];
      const count = Math.ceil(distance(start, end) / longest);
      for (let k = 0; k < count; k++) {
        const point = lerp(start, end, k / count);
        // Between its points a loop leaves the surface, by a share of the chord.
        const slack = k === 0 ? this.slack : this.slack + 0.04 * distance(start, end);
        path.push(this.surface.project(point, slack, path.at(-1)));
        this.outline.push({ point, uv: path[path.length - 1] });
      }
    }
    return path;
  }

  /** Samples and measures the face along lines that cross its loops. */
  private scan(region: Region): void {
    const { fixed } = region;
    const [first, last] = this.bounds[fixed];
    const [low, high] = this.bounds[1 - fixed];
    const lines = middles(first, last, LINES);
    for (const [index, spans] of region.spans(lines).entries()) {
      const line = lines[index];
      for (const [from, to] of spans.map((span) => span.map((border) => alongAt(border, line)))) {
        const count = Math.min(LINES, Math.ceil((LINES * (to - from)) / (high - low) - 0.01));
        for (const along of middles(from, to, count || 0)) {
          const { point, du, dv } = this.surface.at(fixed === 0 ? [line, along] : [along, line]);
          const normal = cross(du, dv);
          this.area += (((norm(normal) * (to - from)) / count) * (last - first)) / LINES;
          if (norm(normal) > 0) this.samples.push({ point, normal: unit(normal) });
        }
      }
    }
  }
}
