import type { Plane, Surface } from "./surface";
import type { RoundSurface } from "./uv-map";
import { cross, distance, dot, norm, reject, subtract, type Vec3 } from "./vector";

/** Millimetres and radians by which the descriptions of one surface differ in real files. */
const LENGTH_SLACK = 2e-3;
const ANGLE_SLACK = 2e-4;

/** How far a point lies from a surface: positive in front of a plane, and away from a round surface's centre. */
export function offsetFrom(surface: Plane | RoundSurface, point: Vec3): number {
  const offset = subtract(point, surface.origin);
  if (surface.kind === "plane") return dot(offset, surface.normal);
  if (surface.kind === "sphere") return norm(offset) - surface.radius;
  const height = dot(offset, surface.axis);
  const radius = norm(reject(offset, surface.axis));
  if (surface.kind === "cylinder") return radius - surface.radius;
  if (surface.kind === "torus") return Math.hypot(radius - surface.majorRadius, height) - surface.radius;
  return radius * Math.cos(surface.halfAngle) - height * Math.sin(surface.halfAngle);
}

/** Whether two surfaces that share a point are one, with the material on the same side. Freeform ones never are. */
export function continuesAs(a: Surface, b: Surface): boolean {
  if (a.kind === "freeform" || b.kind === "freeform") return false;
  if (a.kind === "plane" || b.kind === "plane") {
    return a.kind === "plane" && b.kind === "plane" && distance(a.normal, b.normal) < ANGLE_SLACK;
  }
  if (a.hollow !== b.hollow) return false;
  const shift = subtract(a.origin, b.origin);
  if (a.kind === "sphere" || b.kind === "sphere") {
    return a.kind === "sphere" && b.kind === "sphere" && norm(shift) < LENGTH_SLACK;
  }
  if (norm(cross(a.axis, b.axis)) > ANGLE_SLACK) return false;
  if (norm(reject(shift, a.axis)) > LENGTH_SLACK + ANGLE_SLACK * norm(shift)) return false;
  if (a.kind === "cone" && b.kind === "cone") {
    return dot(a.axis, b.axis) > 0 && Math.abs(a.halfAngle - b.halfAngle) < ANGLE_SLACK;
  }
  if (a.kind === "torus" && b.kind === "torus") {
    return norm(shift) < LENGTH_SLACK && Math.abs(a.majorRadius - b.majorRadius) < LENGTH_SLACK;
  }
  return a.kind === "cylinder" && b.kind === "cylinder" && Math.abs(a.radius - b.radius) < LENGTH_SLACK;
}
