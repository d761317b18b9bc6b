import { circleOf, isConcentric, rectangleOf } from "../geometry/polygon";
import type { Cone, Cylinder, Freeform, Plane } from "../geometry/surface";
import { unwrap, uvMapOf, winding } from "../geometry/uv-map";
import { dot, move, reject, subtract, type Vec3 } from "../geometry/vector";
import type { Face, FaceSort, NoteValue } from "./graph";

export type Attributes = Record<string, NoteValue>;

export const TEC_REP_VERSION = 1;

/** The attributes that place and size a face of each sort. */
export const FACE_ATTRIBUTES: Record<FaceSort, readonly string[]> = {
  RA: ["reference_point", "direction_vector1", "direction_vector2", "direction_of_material"],
  RSC: ["reference_point", "direction_vector", "radius", "direction_of_material"],
  RSR: ["reference_point", "direction_vector", "inner_radius", "outer_radius", "direction_of_material"],
  PF: ["reference_point", "direction_vector", "direction_of_material"],
  RSCJ: ["reference_point", "direction_vector", "radius", "length", "direction_of_material"],
  RSEC: ["reference_point", "direction_vector", "radius1", "radius2", "length", "direction_of_material"],
  RST: ["reference_point", "direction_vector", "major_radius", "minor_radius", "direction_of_material"],
  RSS: ["reference_point", "radius", "direction_of_material"],
  FF: ["extrusion_vector", "reference_point", "direction_vector", "ball_radius", "direction_of_material"],
};

/** What any face may have besides. Only FF has `samples`. */
export const BOUNDARY_ATTRIBUTES = ["body", "area", "boundary", "samples"] as const;

export const EDGE_ATTRIBUTES = [
  "surface_number1",
  "surface_number2",
  "convexity",
  "angle",
  "length",
  "loops",
  "point",
  "tangent",
] as const;

/** Each preterminal sort's list of members. */
export const GROUP_ATTRIBUTE = { CPS: "planar_surfaces", PS: "set_of_intersecting_surfaces" } as const;

export const OPTIONAL_SORTS = ["TH", "ISOF", "ISOFD"];
export const GLOBAL_SORTS = ["WP", "GTM"];

const material = (hollow: boolean) => ({ direction_of_material: { symbol: hollow ? "-" : "+" } });

/** A face's attributes of `FACE_ATTRIBUTES`. Its `direction_vector` is a unit vector. */
export function faceAttributes(face: Face): Attributes {
  const { surface } = face;
  if (surface.kind === "plane") return { ...planarAttributes(face, surface), ...material(false) };
  if (surface.kind === "freeform") return freeformAttributes(surface);
  const sign = material(surface.hollow);
  if (surface.kind === "sphere") return { reference_point: [...surface.origin], radius: surface.radius, ...sign };
  if (surface.kind !== "torus") return { ...jacketAttributes(face, surface), ...sign };
  const { origin, axis, majorRadius, radius } = surface;
  return { ...placed(origin, axis), major_radius: majorRadius, minor_radius: radius, ...sign };
}

const placed = (point: Vec3, direction: Vec3) => ({ reference_point: [...point], direction_vector: [...direction] });

function planarAttributes({ sort, loops }: Face, { origin, normal }: Plane): Attributes {
  const onPlane = (point: Vec3) => move(point, normal, dot(subtract(origin, point), normal));
  const rectangle = sort === "RA" && rectangleOf(loops[0]);
  if (rectangle) {
    return {
      reference_point: [...onPlane(rectangle.corner)],
      direction_vector1: [...reject(rectangle.first, normal)],
      direction_vector2: [...reject(rectangle.second, normal)],
    };
  }
  const outer = (sort === "RSC" || sort === "RSR") && circleOf(loops[0]);
  if (!outer) return placed(origin, normal);
  const place = placed(onPlane(outer.centre), normal);
  if (sort === "RSC") return { ...place, radius: outer.radius };
  const inner = loops
    .slice(1)
    .flatMap((loop) => circleOf(loop) ?? [])
    .find((circle) => isConcentric(circle, outer));
  return { ...place, inner_radius: inner?.radius ?? 0, outer_radius: outer.radius };
}

function jacketAttributes({ loops }: Face, surface: Cylinder | Cone): Attributes {
  const { origin, axis } = surface;
  const heights = loops.flat().map((point) => dot(subtract(point, origin), axis));
  const top = heights.reduce((a, b) => Math.max(a, b), heights[0] ?? 0);
  const bottom =
    surface.kind === "cone" && enclosesApex(loops, surface) ? 0 : heights.reduce((a, b) => Math.min(a, b), top);
  const place = placed(move(origin, axis, bottom), axis);
  // A face without height still has to give its surface.
  const length = Math.max(top - bottom, 1e-6);
  if (surface.kind === "cylinder") return { ...place, radius: surface.radius, length };
  const slope = Math.tan(surface.halfAngle);
  return { ...place, radius1: Math.max(0, bottom) * slope, radius2: (Math.max(0, bottom) + length) * slope, length };
}

function enclosesApex(loops: Vec3[][], cone: Cone): boolean {
  const { toUV, periods } = uvMapOf(cone);
  return loops.reduce((turns, loop) => turns + winding(unwrap(loop.map(toUV), periods), periods, 0), 0) !== 0;
}

function freeformAttributes({ extrusion, revolution, ball }: Freeform): Attributes {
  return {
    ...(extrusion && { extrusion_vector: [...extrusion] }),
    ...(revolution && placed(revolution.origin, revolution.axis)),
    ...(ball && { ball_radius: ball.radius, ...material(ball.hollow) }),
  };
}
