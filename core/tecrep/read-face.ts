import { ARC_STEP } from "../geometry/polygon";
import type { Freeform, Surface } from "../geometry/surface";
import { TURN } from "../geometry/uv-map";
import { add, basisAround, cross, dot, move, negate, norm, subtract, unit, type Vec3 } from "../geometry/vector";
import { BOUNDARY_ATTRIBUTES, FACE_ATTRIBUTES } from "./attributes";
import type { Face, FaceSort } from "./graph";
import { plainSpelling, type TextNode } from "./node";

/** Mauss 1992 names the attributes of RA only, so the likely spellings of the others are all taken. */
const SPELLINGS: Record<string, string[]> = {
  reference_point: [
    "reference_point1",
    "ref_point",
    "center",
    "centre",
    "center_point",
    "centre_point",
    "origin",
    "position",
  ],
  direction_vector: [
    "direction_vector1",
    "direction_vec",
    "direction",
    "axis",
    "axis_vector",
    "normal",
    "normal_vector",
  ],
  direction_vector1: ["direction_vec1"],
  direction_vector2: ["direction_vec2"],
  direction_of_material: ["material", "material_direction"],
  length: ["height", "depth"],
  inner_radius: ["radius1", "radius_inner", "radius_in", "small_radius", "min_radius", "minor_radius"],
  outer_radius: ["radius2", "radius_outer", "radius_out", "big_radius", "large_radius", "max_radius", "major_radius"],
  radius1: ["start_radius", "radius_start", "bottom_radius", "base_radius"],
  radius2: ["end_radius", "radius_end", "top_radius"],
  major_radius: ["radius1"],
  minor_radius: ["radius2", "radius", "tube_radius"],
};

/** A face as typed. Unless it is `bounded` by the text, it has only the loops that its attributes imply. */
export interface TypedFace {
  face: Face;
  bounded: boolean;
}

/** The area is zero where the text does not give it. */
export function readFace(node: TextNode, sort: FaceSort): TypedFace {
  standardize(node, sort);
  const { surface, loops } = sort === "FF" ? { surface: readFreeform(node), loops: [] } : readShape(node, sort);
  const bounded = node.has("boundary") || sort === "FF";
  const face: Face = {
    id: node.id,
    sort,
    body: node.has("body") ? Math.max(1, node.wholeNumber("body")) : 1,
    surface,
    loops: bounded ? readBoundary(node) : loops,
    area: node.has("area") ? Math.abs(node.number("area")) : 0,
  };
  return { face, bounded };
}

function standardize(node: TextNode, sort: FaceSort): void {
  const own = FACE_ATTRIBUTES[sort];
  for (const [name, value] of node.values) {
    if (name.includes("diameter") && value.kind === "number")
      node.values.set(name, { ...value, value: value.value / 2 });
  }
  const standardName = (spelling: string) => {
    const name = plainSpelling(spelling).replace("diameter", "radius");
    return own.includes(name) ? name : (own.find((standard) => SPELLINGS[standard]?.includes(name)) ?? name);
  };
  const farEnd = own.includes("length") ? ["reference_point2"] : [];
  node.expect([...own, ...farEnd, ...BOUNDARY_ATTRIBUTES], standardName, own);
}

function readBoundary(node: TextNode): Vec3[][] {
  return node.list("boundary").map((loop) => {
    const points = node.list("boundary", loop).map((point) => node.vector("a point of its boundary", point));
    if (points.length === 0) throw node.error("has a loop without points", loop);
    return points;
  });
}

const isMinus = (node: TextNode): boolean => node.word("direction_of_material", ["+", "-", "1", "-1"]).startsWith("-");

function readShape(node: TextNode, sort: Exclude<FaceSort, "FF">): { surface: Surface; loops: Vec3[][] } {
  const origin = node.vector("reference_point");
  const hollow = isMinus(node);
  if (sort === "RA") return readRectangle(node, origin, hollow);
  if (sort === "RSCJ" || sort === "RSEC") return readJacket(node, origin, hollow);
  if (sort === "RSS") return { surface: { kind: "sphere", origin, radius: node.size("radius"), hollow }, loops: [] };
  const axis = node.direction("direction_vector");
  if (sort === "RST") {
    const [majorRadius, radius] = [node.number("major_radius"), node.size("minor_radius")];
    if (majorRadius <= -radius) throw node.error("needs a major_radius above zero", node.get("major_radius"));
    return { surface: { kind: "torus", origin, axis, majorRadius, radius, hollow }, loops: [] };
  }
  const normal = hollow ? negate(axis) : axis;
  const surface: Surface = { kind: "plane", origin, normal };
  if (sort === "PF") return { surface, loops: [] };
  const radii =
    sort === "RSC" ? [node.size("radius"), 0] : [node.size("outer_radius"), node.size("inner_radius", true)];
  if (radii[0] === radii[1]) throw node.error("needs two different radii");
  const [outer, inner] = radii.sort((a, b) => b - a);
  return { surface, loops: [...circle(origin, normal, outer), ...circle(origin, negate(normal), inner)] };
}

function readRectangle(node: TextNode, origin: Vec3, minus: boolean): { surface: Surface; loops: Vec3[][] } {
  const names = ["direction_vector1", "direction_vector2"];
  const [first, second] = names.map((name) => node.direction(name));
  if (Math.abs(dot(first, second)) > 0.01)
    throw node.error("needs direction vectors at a right angle", node.get(names[1]));
  const [a, b] = (minus ? names.reverse() : names).map((name) => node.vector(name));
  const loop = [origin, add(origin, a), add(add(origin, a), b), add(origin, b)];
  return { surface: { kind: "plane", origin, normal: unit(cross(a, b)) }, loops: [loop] };
}

/** A cylinder or cone reaches from its reference point for `length`, or else for the length of its direction vector. */
function readJacket(node: TextNode, start: Vec3, hollow: boolean): { surface: Surface; loops: Vec3[][] } {
  const reach = node.has("reference_point2")
    ? subtract(node.vector("reference_point2"), start)
    : node.vector("direction_vector");
  if (norm(reach) < 1e-9) throw node.error("has no length");
  const axis = unit(reach);
  const length = node.has("length") ? node.size("length") : norm(reach);
  const [near, far] =
    node.sort === "RSCJ"
      ? [node.size("radius"), node.size("radius")]
      : [node.size("radius1", true), node.size("radius2", true)];
  const around = hollow ? negate(axis) : axis;
  const loops = [...circle(start, around, near), ...circle(move(start, axis, length), negate(around), far)];
  if (node.sort === "RSCJ") return { surface: { kind: "cylinder", origin: start, axis, radius: near, hollow }, loops };
  if (near === far) throw node.error("has two equal radii: a cylinder is an RSCJ");
  const origin = move(start, axis, (-near * length) / (far - near));
  const halfAngle = Math.atan(Math.abs(far - near) / length);
  return { surface: { kind: "cone", origin, axis: far > near ? axis : negate(axis), halfAngle, hollow }, loops };
}

/** The loop that runs counter-clockwise round `axis`, or none for no radius. Either way round it has the same points. */
function circle(centre: Vec3, axis: Vec3, radius: number): Vec3[][] {
  if (radius === 0) return [];
  const [x, y] = basisAround(axis);
  const at = (angle: number) => move(move(centre, x, radius * Math.cos(angle)), y, radius * Math.sin(angle));
  return [Array.from({ length: Math.round(TURN / ARC_STEP) }, (_, i) => at(i * ARC_STEP))];
}

function readFreeform(node: TextNode): Freeform {
  const samples = node.list("samples").map((sample) => {
    const [point, normal] = node.list("samples", sample);
    if (!normal) throw node.error("needs each sample as (point normal)", sample);
    return { point: node.vector("a sample", point), normal: node.vector("a sample's normal", normal) };
  });
  if (samples.length === 0) throw node.error("needs at least one sample", node.get("samples"));
  const surface: Freeform = { kind: "freeform", samples };
  if (node.has("extrusion_vector")) surface.extrusion = node.direction("extrusion_vector");
  if (node.has("direction_vector")) {
    surface.revolution = { origin: node.vector("reference_point"), axis: node.direction("direction_vector") };
  }
  if (node.has("ball_radius")) surface.ball = { radius: node.size("ball_radius"), hollow: isMinus(node) };
  return surface;
}
