import type { Surface } from "../../geometry/surface";
import { cross, dot, norm, reject, subtract, type Vec2, type Vec3 } from "../../geometry/vector";
import { type Frame, heightAbove, toPlane } from "../../kernel/modelling/frame";
import type { Axis } from "../../kernel/modelling/survey";
import { AXES, axisFrame, planeFrame } from "../../model/operations/placement";
import { circleLocus, type Locus, lineLocus } from "../../sketch/plane";
import { type Area, covers } from "./area";

/** The part seen so that some faces are curves: along a direction, or in a half plane that turns about an axis. */
export interface View {
  kind: "prism" | "revolution";
  frame: Frame;
  /** Of a revolution: the radius, and the height along the axis. */
  flat(point: Vec3): Vec2;
  /** How far toward the viewer. It is 0 in a revolution. */
  level(point: Vec3): number;
  /** The line or circle that the surface is seen as, if it is seen as one. */
  locusOf(surface: Surface): Locus | undefined;
}

/** Areas of a view, between two levels that may be infinite. */
export interface Swept {
  view: View;
  levels: [number, number];
  areas: Area[];
}

export const EVERY_LEVEL: Swept["levels"] = [-Infinity, Infinity];

/** Radians and millimetres by which a real file misses what it means. */
const SKEW = 1e-4;
export const NEAR = 1e-3;

export const isParallel = (a: Vec3, b: Vec3): boolean => norm(cross(a, b)) < SKEW;
export const isSquare = (a: Vec3, b: Vec3): boolean => Math.abs(dot(a, b)) < SKEW;
export const isAlike = (a: Vec3, b: Vec3): boolean => isParallel(a, b) && dot(a, b) > 0;
export const isNear = (a: number, b: number): boolean => Math.abs(a - b) < NEAR;

export const AXIS_NAMES = ["x", "y", "z"] as const;
export const axisNameOf = (direction: Vec3) => AXIS_NAMES.find((name) => isParallel(AXES[name], direction));

/** A direction that all but runs along one of the part's axes does so exactly. */
export function trued(direction: Vec3): Vec3 {
  const [x, y, z] = axisNameOf(direction) ? direction.map((share) => Math.round(share) + 0) : direction;
  return [x, y, z];
}

export function holds({ view, levels, areas }: Swept, point: Vec3): boolean {
  const level = view.level(point);
  if (level <= levels[0] || level >= levels[1]) return false;
  const flat = view.flat(point);
  return areas.some((area) => covers(area, flat));
}

/** `up` points at the viewer. The coordinates are those of a sketch on a face that looks that way. */
export function prismView(up: Vec3): View {
  const frame = planeFrame({ origin: [0, 0, 0], normal: trued(up) });
  const flat = (point: Vec3): Vec2 => [dot(point, frame.x), dot(point, frame.y)];
  return {
    kind: "prism",
    frame,
    flat,
    level: (point) => dot(point, frame.normal),
    locusOf(surface) {
      if (surface.kind === "cylinder" && isParallel(surface.axis, up))
        return circleLocus(...flat(surface.origin), surface.radius);
      if (surface.kind !== "plane" || !isSquare(surface.normal, up)) return undefined;
      const [x, y] = flat(trued(surface.normal));
      return lineLocus(...flat(surface.origin), -y / Math.hypot(x, y), x / Math.hypot(x, y));
    },
  };
}

export function revolutionView({ origin, direction }: Axis): View {
  const frame = axisFrame({ origin, direction: trued(direction) });
  const { normal } = frame;
  return {
    kind: "revolution",
    frame,
    flat: (point) => [Math.hypot(...toPlane(frame, point)), heightAbove(frame, point)],
    level: () => 0,
    locusOf(surface) {
      if (surface.kind === "freeform") return undefined;
      const height = heightAbove(frame, surface.origin);
      if (surface.kind === "plane") return isParallel(surface.normal, normal) ? lineLocus(0, height, 1, 0) : undefined;
      if (norm(reject(subtract(surface.origin, frame.origin), normal)) > 2 * NEAR) return undefined;
      if (surface.kind === "sphere") return circleLocus(0, height, surface.radius);
      if (!isParallel(surface.axis, normal)) return undefined;
      if (surface.kind === "cylinder") return lineLocus(surface.radius, 0, 0, 1);
      if (surface.kind === "torus") return circleLocus(surface.majorRadius, height, surface.radius);
      const rise = Math.sign(dot(surface.axis, normal)) * Math.cos(surface.halfAngle);
      return lineLocus(0, height, Math.sin(surface.halfAngle), rise);
    },
  };
}
