// A chamfer or fillet as its cross-section swept along each edge. It is made even where it runs off its faces.
import {
  add,
  angleBetween,
  cross,
  distance,
  dot,
  move,
  negate,
  reject,
  scale,
  subtract,
  unit,
  type Vec2,
  type Vec3,
} from "../../geometry/vector";
import type { Tool } from "../../kernel/modelling/combine";
import { type Frame, heightAbove, toPlane } from "../../kernel/modelling/frame";
import type { Survey, SurveyedEdge, SurveyedFace } from "../../kernel/modelling/survey";
import { type Prism, type Side, withoutEmptySides } from "../../kernel/modelling/sweep";
import { demand } from "./operation";

export interface SweptBlend {
  kind: "chamfer" | "fillet";
  size: number;
  /** It fills inside corners, rather than cutting off outside ones. */
  fills: boolean;
}

/** One end of an edge. */
interface End {
  point: Vec3;
  /** Along the edge, away from the end. */
  inward: Vec3;
  /** Of its two faces, and pointing away from what is cut off or filled in. */
  normals: Vec3[];
}

const NEAR = 1e-5;
/** The section reaches past the faces by this share of its size, so that it does not just graze them. */
const OVERLAP = 0.05;
const UNFIT = "This works on straight and circular edges between flat or cylindrical faces.";

export function canBeSwept({ faces }: Survey, edge: SurveyedEdge): boolean {
  const isSquare = (way: Vec3) => !edge.circle || Math.abs(dot(way, edge.circle.direction)) > 1 - NEAR;
  const ways = edge.faces.map((face) => faces[face].plane?.normal ?? faces[face].cylinder?.direction);
  return edge.kind !== "curve" && ways.every((way) => way !== undefined && isSquare(way));
}

export function sweptBlendTools(
  survey: Survey,
  edges: { edge: SurveyedEdge; name: string }[],
  blend: SweptBlend,
): Tool[] {
  demand(
    edges.every(({ edge }) => canBeSwept(survey, edge)),
    UNFIT,
  );
  const ends = edges.map(({ edge }) =>
    [edge.points, edge.points.toReversed()].map((points) => endOf(survey, edge, points, blend)),
  );
  const along = edges.map(({ edge, name }, at) =>
    edge.circle
      ? turned(name, edge, edge.circle, ends[at][0], blend)
      : straight(name, ends[at][0], [0, edge.length], blend),
  );
  // Where two edges meet in an inside corner, each runs on into the other's section.
  const mitres = ends.flatMap((own, at) =>
    own.flatMap((end): Tool[] => {
      const turnsIn = (other: End) =>
        distance(other.point, end.point) < NEAR && dot(other.inward, unit(add(end.normals[0], end.normals[1]))) > 0.05;
      const next = ends
        .slice(at + 1)
        .flat()
        .find(turnsIn);
      const beyond = (from: End) => straight(edges[at].name, from, [-4 * blend.size, 0], blend);
      return next ? [{ ...beyond(end), trims: [{ action: "common", sweep: beyond(next) }] }] : [];
    }),
  );
  return [...along, ...mitres];
}

function normalOf({ plane, cylinder }: SurveyedFace, point: Vec3): Vec3 {
  if (plane) return plane.normal;
  demand(cylinder, UNFIT);
  const outward = unit(reject(subtract(point, cylinder.origin), cylinder.direction));
  return cylinder.hollow ? negate(outward) : outward;
}

function endOf({ faces }: Survey, edge: SurveyedEdge, [point, next]: Vec3[], { fills }: SweptBlend): End {
  const normals = edge.faces.map((face) => scale(normalOf(faces[face], point), fills ? -1 : 1));
  demand(angleBetween(normals[0], normals[1]) > 0.01, "A picked edge is smooth.");
  const tangent = unit(cross(normals[0], normals[1]));
  return { point, normals, inward: dot(tangent, subtract(next, point)) > 0 ? tangent : negate(tangent) };
}

function sectionOf({ point, normals: [a, b] }: End, { kind, size }: SweptBlend, flat: (point: Vec3) => Vec2): Side[] {
  const [half, middle] = [angleBetween(a, b) / 2, unit(add(a, b))];
  const leg = kind === "chamfer" ? size : size * Math.tan(half);
  const [onA, onB] = [unit(reject(b, a)), unit(reject(a, b))].map((way) => move(point, way, -leg));
  const via = kind === "fillet" ? flat(move(point, middle, size - size / Math.cos(half))) : undefined;
  const outside = [
    move(onB, b, OVERLAP * size),
    move(point, middle, (OVERLAP * size) / Math.cos(half)),
    move(onA, a, OVERLAP * size),
  ];
  return withoutEmptySides([
    { from: flat(onA), via, role: kind },
    ...[onB, ...outside].map((at) => ({ from: flat(at), role: "side" })),
  ]);
}

function straight(name: string, end: End, [from, to]: Vec2, blend: SweptBlend): Prism {
  const frame: Frame = {
    origin: end.point,
    x: end.normals[0],
    y: cross(end.inward, end.normals[0]),
    normal: end.inward,
  };
  const ends: Prism["ends"] = [
    { height: from, role: "start" },
    { height: to, role: "end" },
  ];
  return { kind: "prism", name, frame, outline: sectionOf(end, blend, (point) => toPlane(frame, point)), ends };
}

function turned(
  name: string,
  { length }: SurveyedEdge,
  circle: NonNullable<SurveyedEdge["circle"]>,
  end: End,
  blend: SweptBlend,
): Tool {
  const x = unit(subtract(end.point, circle.origin));
  const frame: Frame = { origin: circle.origin, x, y: end.inward, normal: cross(x, end.inward) };
  const flat = (point: Vec3): Vec2 => {
    const [radius] = toPlane(frame, point);
    demand(radius > -NEAR, `The ${blend.kind} is larger than the radius of an edge.`);
    return [radius < NEAR ? 0 : radius, heightAbove(frame, point)];
  };
  const angle = length / circle.radius;
  return {
    kind: "revolution",
    name,
    frame,
    outline: sectionOf(end, blend, flat),
    ...(angle < 2 * Math.PI - NEAR && { angle }),
  };
}
