import { distance, dot, move, negate, reject, scale, subtract, unit, type Vec3 } from "./vector";

/** Every direction here is a unit vector, and every normal points out of the material. */
export interface Plane {
  kind: "plane";
  origin: Vec3;
  normal: Vec3;
}

/** `hollow` means that the material lies outside the surface, as round a bore. */
export interface Cylinder {
  kind: "cylinder";
  origin: Vec3;
  axis: Vec3;
  radius: number;
  hollow: boolean;
}

export interface Cone {
  kind: "cone";
  /** The apex. The cone widens from here along `axis`. */
  origin: Vec3;
  axis: Vec3;
  /** Radians, between 0 and a right angle. */
  halfAngle: number;
  hollow: boolean;
}

export interface Sphere {
  kind: "sphere";
  origin: Vec3;
  radius: number;
  hollow: boolean;
}

/** Hollow when the material lies outside the tube, as in a fillet at the foot of a boss. */
export interface Torus {
  kind: "torus";
  origin: Vec3;
  axis: Vec3;
  /** Negative for the spindle-shaped inner sheet, where the tube's centre lies beyond the axis. */
  majorRadius: number;
  radius: number;
  hollow: boolean;
}

export interface SurfaceSample {
  point: Vec3;
  normal: Vec3;
}

export interface Freeform {
  kind: "freeform";
  /** A coarse grid over the face, never empty. */
  samples: SurfaceSample[];
  /** Set when the surface is a curve extruded along this direction. */
  extrusion?: Vec3;
  /** Set when the surface is a curve revolved about this line. */
  revolution?: { origin: Vec3; axis: Vec3 };
  /** Set when a ball of about this radius rolls along the surface, touching it all the way across. */
  ball?: { radius: number; hollow: boolean };
}

export type Surface = Plane | Cylinder | Cone | Sphere | Torus | Freeform;

/** The normal at a point of the surface. On a freeform surface it is that of the nearest sample. */
export function normalAt(surface: Surface, point: Vec3): Vec3 {
  if (surface.kind === "plane") return surface.normal;
  if (surface.kind === "freeform") {
    return surface.samples.reduce((a, b) => (distance(a.point, point) <= distance(b.point, point) ? a : b)).normal;
  }
  const outward = awayFromCentre(surface, subtract(point, surface.origin));
  return surface.hollow ? negate(outward) : outward;
}

function awayFromCentre(surface: Cylinder | Cone | Sphere | Torus, offset: Vec3): Vec3 {
  if (surface.kind === "sphere") return unit(offset);
  const radial = unit(reject(offset, surface.axis));
  if (surface.kind === "cylinder") return radial;
  if (surface.kind === "torus") return unit(move(offset, radial, -surface.majorRadius));
  if (dot(radial, radial) === 0) return negate(surface.axis);
  return move(scale(radial, Math.cos(surface.halfAngle)), surface.axis, -Math.sin(surface.halfAngle));
}
