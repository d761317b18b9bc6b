import { normalAt, type Surface } from "../geometry/surface";
import type { Side } from "../geometry/trimmed-surface";
import { angleBetween, cross, degrees, dot, move, subtract, type Vec3 } from "../geometry/vector";
import type { Convexity } from "./graph";

/** Degrees by which the tangent faces of real files miss each other. */
export const SMOOTH_ANGLE = 2;
/** A face with less curvature than this, one over ten metres, is straight. */
const STRAIGHT = 1e-4;

export interface Crease {
  convexity: Convexity;
  angle: number;
}

/** A surface at a point of an edge that runs along `tangent`. */
export function sideOf(surface: Surface, point: Vec3, tangent: Vec3): Side {
  const normal = normalAt(surface, point);
  if (surface.kind === "plane" || surface.kind === "freeform") return { normal, curvature: 0 };
  const across = cross(normal, tangent);
  const step = 1e-5;
  return { normal, curvature: dot(subtract(normal, normalAt(surface, move(point, across, step))), across) / step };
}

/**
 * How two faces on different surfaces meet; `tangent` follows the loop of the first. Unless their normals are `exact`,
 * any slight angle is put down to the file.
 */
export function creaseBetween(a: Side, b: Side, tangent: Vec3, exact: boolean): Crease {
  const angle = degrees(angleBetween(a.normal, b.normal));
  const negligible = Math.max(STRAIGHT, 0.02 * Math.max(Math.abs(a.curvature), Math.abs(b.curvature)));
  const bends = [a, b].filter(({ curvature }) => Math.abs(curvature) > negligible).map((side) => side.curvature);
  // At a cusp the normals say nothing, but the faces curve apart round either material or air.
  if (angle > 180 - SMOOTH_ANGLE / 4 && bends.length > 0) {
    return { convexity: a.curvature + b.curvature > 0 ? "convex" : "concave", angle };
  }
  // Straight faces cannot blend, so a draft of one degree between them is a true edge.
  if (angle > SMOOTH_ANGLE || (exact && bends.length === 0 && angle > 0.01)) {
    return { convexity: dot(cross(a.normal, b.normal), tangent) > 0 ? "convex" : "concave", angle };
  }
  const [hollow, round] = [bends.some((bend) => bend > 0), bends.some((bend) => bend < 0)];
  return { convexity: hollow === round ? "smooth" : hollow ? "smooth-concave" : "smooth-convex", angle: 0 };
}
