import { distance, dot, move, negate, subtract, unit, type Vec3 } from "../../geometry/vector";
import { type Frame, heightAbove, toPlane, toSpace } from "../../kernel/modelling/frame";
import type { Survey, SurveyedEdge } from "../../kernel/modelling/survey";
import { demand } from "./operation";
import { forwards } from "./placement";
import { type EdgeReference, edgesOfFaces, findEdges } from "./references";

/** What lies past one end of a sheet's edge. */
export type Neighbour =
  /** Nothing; more of the sheet behind the edge's line; or sheet that also stands out beyond that line. */
  | { kind: "air" | "sheet" | "inner-corner" }
  /** `arc` is the outside of a round bend that lies square to the edge. */
  | { kind: "bend"; arc?: { centre: Vec3; points: Vec3[] } };

export interface SheetEdge {
  /** At the edge's start: x points out of the sheet, y runs along the edge, and the sheet lies below the plane. */
  frame: Frame;
  length: number;
  thickness: number;
  /** How far the flat sheet reaches behind the edge. */
  depth: number;
  neighbours: [Neighbour, Neighbour];
}

const NEAR = 1e-5;

const otherFace = ({ faces }: SurveyedEdge, face: number): number => faces[faces[0] === face ? 1 : 0];

/** The thickness is measured on the part, so that an imported or extruded sheet does as well as a base sheet. */
export function sheetEdge(survey: Survey, reference: EdgeReference): SheetEdge {
  const [edge, ...others] = findEdges(survey, reference);
  demand(others.length === 0, "This edge has been cut into pieces. Pick one of them.");
  const [first, second] = edge.faces;
  const readings = [readEdge(survey, edge, first, second), readEdge(survey, edge, second, first)];
  const [thinner] = readings.flatMap((reading) => reading ?? []).sort((a, b) => a.thickness - b.thickness);
  // An edge across the rim is shorter than what would pass for the thickness.
  demand(
    thinner && thinner.thickness <= edge.length + NEAR,
    "Pick a straight edge on the rim of the sheet, where it is flat and cut square.",
  );
  return thinner;
}

/** The same edge of the sheet, seen from its other side. */
export function turnedOver(edge: SheetEdge): SheetEdge {
  const { frame, thickness } = edge;
  return { ...edge, frame: { ...frame, origin: toSpace(frame, [0, 0], -thickness), normal: negate(frame.normal) } };
}

/** Takes `side` for a side of the sheet and `rim` for its cut edge. Nothing if they cannot be that. */
function readEdge(survey: Survey, edge: SurveyedEdge, side: number, rim: number): SheetEdge | undefined {
  const [normal, x] = [side, rim].map((face) => survey.faces[face].plane?.normal);
  if (edge.kind !== "line" || !normal || !x || Math.abs(dot(normal, x)) > NEAR) return undefined;
  const y = forwards(unit(subtract(edge.points[1], edge.points[0])));
  const [origin] = edge.points.toSorted((a, b) => dot(a, y) - dot(b, y));
  const frame = { origin, x, y, normal };
  const below = ({ points }: SurveyedEdge) => -heightAbove(frame, points[0]);
  const spanOf = ({ points }: SurveyedEdge) => points.map((point) => toPlane(frame, point)[1]);
  const [opposite] = edgesOfFaces(survey, [rim])
    .filter((other) => dot(survey.faces[otherFace(other, rim)].plane?.normal ?? normal, normal) < NEAR - 1)
    .filter((other) => Math.min(...spanOf(other)) < edge.length - NEAR && Math.max(...spanOf(other)) > NEAR)
    .filter((other) => below(other) > NEAR)
    .sort((a, b) => below(a) - below(b));
  if (!opposite) return undefined;
  const thickness = below(opposite);
  const sides = [side, otherFace(opposite, rim)];
  const depths = sides.map((face) =>
    edgesOfFaces(survey, [face])
      .flatMap(({ points }) => points)
      .reduce((most, point) => Math.max(most, -toPlane(frame, point)[0]), 0),
  );
  // Beside a sharp bend, one side of the sheet is shorter than the other.
  const start = Math.max(0, Math.min(...spanOf(opposite)));
  const end = Math.min(edge.length, Math.max(...spanOf(opposite)));
  const corner = (along: number, outwards: Vec3) =>
    neighbourAt(survey, { ...frame, origin: toSpace(frame, [0, along]), y: outwards }, sides, thickness);
  const [from, to] = [corner(start, negate(y)), corner(end, y)];
  const [low, high] = [from.kind === "bend" ? start : 0, to.kind === "bend" ? end : edge.length];
  return {
    frame: { ...frame, origin: move(origin, y, low) },
    length: high - low,
    thickness,
    depth: Math.min(...depths),
    neighbours: [from, to],
  };
}

/** `corner` lies at the edge's end, with its y pointing on past it. */
function neighbourAt(survey: Survey, corner: Frame, sides: number[], thickness: number): Neighbour {
  const ends = [corner.origin, toSpace(corner, [0, 0], -thickness)];
  const leaving = survey.edges.flatMap((edge) =>
    [edge.points, edge.points.toReversed()]
      .filter(([first]) => ends.some((end) => distance(first, end) < NEAR))
      .map((points) => ({ edge, points, way: unit(subtract(points[1], points[0])) })),
  );
  const onward = leaving.filter(
    ({ edge, way }) => edge.faces.some((face) => sides.includes(face)) && dot(way, corner.y) > NEAR - 1,
  );
  const isRim = (face: number) => {
    const { plane, cylinder } = survey.faces[face];
    if (cylinder) return Math.abs(dot(cylinder.direction, corner.normal)) > 1 - NEAR;
    return !plane || Math.abs(dot(plane.normal, corner.normal)) < NEAR;
  };
  // The wall of a sharp right-angled bend stands like a rim, but rises from the sheet.
  const rises = leaving.some(({ points }) => {
    const height = heightAbove(corner, points[points.length - 1]);
    return height > NEAR || height < -thickness - NEAR;
  });
  if (rises || onward.some(({ edge }) => edge.faces.some((face) => !sides.includes(face) && !isRim(face)))) {
    const arcs = leaving.flatMap(({ edge: { circle }, points }) =>
      circle && Math.abs(dot(circle.direction, corner.x)) > 1 - NEAR ? [{ ...circle, points }] : [],
    );
    const [outer, inner] = arcs.sort((a, b) => b.radius - a.radius);
    const isSquare = onward.every(({ way }) => Math.abs(dot(way, corner.y)) < NEAR);
    return { kind: "bend", arc: inner && isSquare ? { centre: outer.origin, points: outer.points } : undefined };
  }
  if (onward.some(({ way }) => dot(way, corner.x) > NEAR)) return { kind: "inner-corner" };
  return { kind: onward.some(({ way }) => dot(way, corner.y) > NEAR) ? "sheet" : "air" };
}
