import { offsetFrom } from "./coincidence";
import { type Derivatives, type ParameterRange, ParametricSurface } from "./parametric";
import { normalAt, type Plane } from "./surface";
import type { RoundSurface } from "./uv-map";
import { add, cross, distance, dot, lerp, move, negate, norm, subtract, unit, type Vec2, type Vec3 } from "./vector";

const { PI } = Math;

export interface StoredRange {
  low: number;
  high: number;
  closed: boolean;
  /** Of a spline. */
  poles?: number;
}

/** A surface as a file or the kernel holds it. On the round kinds u is the angle about the axis. */
export interface StoredSurface {
  kind: "plane" | "cylinder" | "cone" | "sphere" | "torus" | "other";
  at(uv: Vec2): Derivatives;
  ranges(): [StoredRange, StoredRange];
}

/**
 * The surface, if it is stored as a plane, cylinder, cone, sphere or torus. All are worked out from evaluated points,
 * which are in their placed position, and as the kernel's cone and torus classes are not bound.
 */
export function analyticSurface(
  stored: StoredSurface,
  flipped: boolean,
  outline: readonly Vec3[],
): Plane | RoundSurface | undefined {
  const pointAt = (u: number, v: number) => stored.at([u, v]).point;
  const sampleAt = (uv: Vec2) => {
    const { point, du, dv } = stored.at(uv);
    return { point, dv, normal: unit(flipped ? cross(dv, du) : cross(du, dv)) };
  };
  const facing = (surface: RoundSurface, { point, normal }: { point: Vec3; normal: Vec3 }): RoundSurface => ({
    ...surface,
    hollow: dot(normalAt(surface, point), normal) < 0,
  });
  switch (stored.kind) {
    case "plane": {
      const { point, normal } = sampleAt([0, 0]);
      // A file may put the origin far away, where the least tilt between two planes would be a large gap.
      const near = outline[0] ?? point;
      return { kind: "plane", origin: move(near, normal, dot(subtract(point, near), normal)), normal };
    }
    case "cylinder": {
      const side = sampleAt([0, 0]);
      const centre = lerp(side.point, pointAt(PI, 0), 0.5);
      const axis = unit(side.dv);
      const origin = move(centre, axis, dot(subtract(outline[0] ?? centre, centre), axis));
      return facing({ kind: "cylinder", origin, axis, radius: distance(side.point, centre), hollow: false }, side);
    }
    case "sphere": {
      const side = sampleAt([0, 0]);
      const origin = lerp(side.point, pointAt(PI, 0), 0.5);
      return facing({ kind: "sphere", origin, radius: distance(side.point, origin), hollow: false }, side);
    }
    case "cone": {
      const [near, far] = [stored.at([0, 0]), stored.at([PI, 0])];
      const spread = subtract(near.dv, far.dv);
      const apexAt = dot(subtract(far.point, near.point), spread) / dot(spread, spread);
      const origin = move(near.point, near.dv, apexAt);
      const along = add(near.dv, far.dv);
      // The face lies on one of the two nappes.
      const nappe = outline.reduce((sum, point) => sum + dot(subtract(point, origin), along), 0) < 0 ? -1 : 1;
      const axis = unit(nappe < 0 ? negate(along) : along);
      const halfAngle = Math.atan2(norm(spread), norm(along));
      return facing({ kind: "cone", origin, axis, halfAngle, hollow: false }, sampleAt([0, apexAt + nappe]));
    }
    case "torus": {
      const [top, bottom] = [pointAt(0, PI / 2), pointAt(0, -PI / 2)];
      const origin = lerp(top, pointAt(PI, -PI / 2), 0.5);
      const [majorRadius, radius] = [distance(lerp(top, bottom, 0.5), origin), distance(top, bottom) / 2];
      const outer = {
        kind: "torus",
        origin,
        axis: unit(subtract(top, bottom)),
        majorRadius,
        radius,
        hollow: false,
      } as const;
      const inner = { ...outer, majorRadius: -majorRadius };
      const miss = (sheet: RoundSurface) => outline.reduce((sum, point) => sum + Math.abs(offsetFrom(sheet, point)), 0);
      const isSpindle = majorRadius < radius && miss(inner) < miss(outer) / 2;
      return isSpindle ? facing(inner, sampleAt([0, PI])) : facing(outer, sampleAt([0, 0]));
    }
    default:
      return undefined;
  }
}

export function parametricSurface(stored: StoredSurface, flipped: boolean): ParametricSurface {
  const [u, v] = stored
    .ranges()
    .map(
      ({ low, high, closed, poles = 36 }): ParameterRange =>
        high - low > 1e50
          ? { low: -Infinity, high: Infinity, closed: false, pieces: 1 }
          : { low, high, closed, pieces: Math.min(Math.max(closed ? 8 : 3, Math.ceil(poles / 3)), 400) },
    );
  if (!flipped) return new ParametricSurface([u, v], (uv) => stored.at(uv));
  return new ParametricSurface([v, u], ([a, b]) => {
    const { point, du, dv } = stored.at([b, a]);
    return { point, du: dv, dv: du };
  });
}
