import type { SurfaceSample } from "./surface";
import { cross, distance, dot, norm, subtract, unit, type Vec2, type Vec3 } from "./vector";

export interface Derivatives {
  point: Vec3;
  du: Vec3;
  dv: Vec3;
}

export interface ParameterRange {
  /** Infinite along an extrusion. */
  low: number;
  high: number;
  closed: boolean;
  /** Into how many pieces to cut the range, so that the surface is tame in each. */
  pieces: number;
}

/** A surface that is known only by evaluating it. du × dv points out of the material. */
export class ParametricSurface {
  readonly periods: Vec2;
  private seeds?: { uv: Vec2; point: Vec3 }[];

  constructor(
    readonly ranges: readonly [ParameterRange, ParameterRange],
    private readonly evaluate: (uv: Vec2) => Derivatives,
  ) {
    const [u, v] = ranges.map(({ low, high, closed }) => (closed ? high - low : 0));
    this.periods = [u, v];
  }

  at(uv: Vec2): Derivatives {
    const [u, v] = this.ranges.map(({ low, high, closed }, i) =>
      closed ? uv[i] - (high - low) * Math.floor((uv[i] - low) / (high - low)) : Math.min(high, Math.max(low, uv[i])),
    );
    return this.evaluate([u, v]);
  }

  /** At a pole the normal is taken from just beside it. */
  sample(uv: Vec2): SurfaceSample {
    const { point, du, dv } = this.at(uv);
    const normal = cross(du, dv);
    if (norm(normal) > 1e-7 * (dot(du, du) + dot(dv, dv))) return { point, normal: unit(normal) };
    const [u, v] = this.ranges.map(({ low, high }, i) =>
      Number.isFinite(high - low) ? uv[i] + 1e-4 * ((low + high) / 2 - uv[i]) : uv[i],
    );
    const beside = this.at([u, v]);
    return { point, normal: unit(cross(beside.du, beside.dv)) };
  }

  /** The parameters of the nearest point. A `hint` that leads to within `slack` of the point saves the search. */
  project(point: Vec3, slack: number, hint?: Vec2): Vec2 {
    let best = hint ? this.descend(point, hint, slack) : undefined;
    if (best && best.gap < slack) return best.uv;
    this.seeds ??= this.grid();
    const ranked = this.seeds.map(({ uv, point: seed }) => ({ uv, gap: distance(seed, point) }));
    ranked.sort((a, b) => a.gap - b.gap);
    best ??= ranked[0];
    // Without a hint there is no other answer, and a surface that folds back has several false ones.
    for (const { uv } of ranked.slice(0, hint ? 4 : 24)) {
      const found = this.descend(point, uv, slack);
      if (found.gap < best.gap) best = found;
      if (best.gap < slack) break;
    }
    return best.uv;
  }

  /** Takes parameters that are near the foot of the point right to it. */
  polish(point: Vec3, near: Vec2): Vec2 {
    return this.descend(point, near, 1e-7).uv;
  }

  private grid(): { uv: Vec2; point: Vec3 }[] {
    const [us, vs] = this.ranges.map(({ low, high, pieces }) =>
      Number.isFinite(high - low) ? middles(low, high, pieces) : [-1, 1],
    );
    return us.flatMap((u) => vs.map((v) => ({ uv: [u, v] as const, point: this.at([u, v]).point })));
  }

  /** Newton's method, in steps of at most one piece. */
  private descend(target: Vec3, start: Vec2, slack: number): { uv: Vec2; gap: number } {
    let uv = start;
    let gap = Infinity;
    for (let round = 0; round < 12; round++) {
      const here = this.at(uv);
      const offset = subtract(target, here.point);
      gap = norm(offset);
      const step = parameterStep(here, offset);
      const [u, v] = this.ranges.map(({ low, high, closed, pieces }, i) => {
        const reach = (high - low) / pieces;
        const next = uv[i] + Math.min(reach, Math.max(-reach, step[i]));
        return closed ? next : Math.min(high, Math.max(low, next));
      });
      const moved = Math.abs(u - uv[0]) * norm(here.du) + Math.abs(v - uv[1]) * norm(here.dv);
      uv = [u, v];
      if (moved < slack / 2) break;
    }
    return { uv, gap };
  }
}

/** The change of parameters that moves a point most nearly by `offset`. At a pole, the idle parameter stays. */
export function parameterStep({ du, dv }: Derivatives, offset: Vec3): Vec2 {
  const damping = 1e-14 * (dot(du, du) + dot(dv, dv));
  const [uu, uv, vv] = [dot(du, du) + damping, dot(du, dv), dot(dv, dv) + damping];
  const determinant = uu * vv - uv * uv;
  if (!(determinant > 0)) return [0, 0];
  const [a, b] = [dot(offset, du), dot(offset, dv)];
  return [(a * vv - b * uv) / determinant, (b * uu - a * uv) / determinant];
}

/** The middles of `count` equal pieces of a range. */
export function middles(low: number, high: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => low + ((i + 0.5) * (high - low)) / count);
}
