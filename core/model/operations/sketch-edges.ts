import type { Parameter } from "../../expression/parameters";
import { cross, dot, type Vec2 } from "../../geometry/vector";
import { bearing, cross2D, distance2D, dot2D, polar, subtract2D } from "../../geometry/vector-2d";
import { type Frame, toPlane } from "../../kernel/modelling/frame";
import type { Survey, SurveyedEdge } from "../../kernel/modelling/survey";
import { arcShape, lineShape } from "../../sketch/editing/draw";
import { type Element, pointRefs, positionOf, type Shape, type Sketch } from "../../sketch/sketch";
import { followEdges } from "../../sketch/solver/follow";
import { edgesOfReference } from "./references";

/** Points this near to each other are one, and directions this near are parallel or square. */
const SAME = 1e-6;

/** How an edge looks from the plane. Nothing if that is no line, circle or arc. */
export function projectEdge(frame: Frame, { kind, points, circle }: SurveyedEdge): Shape | undefined {
  const places = points.map((point) => toPlane(frame, point));
  const [first, last] = [places[0], places[places.length - 1]];
  if (kind === "line") return distance2D(first, last) > SAME ? lineShape(first, last) : undefined;
  if (!circle) return undefined;
  const centre = toPlane(frame, circle.origin);
  const tilt = Math.abs(dot(circle.direction, frame.normal));
  if (tilt < SAME) return seenEdgeOn(frame, circle, places);
  if (tilt < 1 - SAME ** 2) return undefined;
  if (distance2D(first, last) < SAME) return { kind: "circle", x: centre[0], y: centre[1], r: circle.radius };
  const turnsLeft = cross2D(subtract2D(first, centre), subtract2D(places[1], centre)) > 0;
  return turnsLeft ? arcShape(centre, first, last) : arcShape(centre, last, first);
}

/** A round edge from the side is a line. It reaches the full radius on each side where the edge turns back. */
function seenEdgeOn(frame: Frame, circle: NonNullable<SurveyedEdge["circle"]>, places: Vec2[]): Shape {
  const across = cross(circle.direction, frame.normal);
  const way: Vec2 = [dot(across, frame.x), dot(across, frame.y)];
  const centre = toPlane(frame, circle.origin);
  const [from, to] = [-1, 1].map((side) => {
    const reaches = places.map((place) => side * dot2D(subtract2D(place, centre), way));
    const [atEnds, between] = [Math.max(reaches[0], reaches[reaches.length - 1]), Math.max(...reaches.slice(1, -1))];
    const isClosed = Math.abs(reaches[0] - reaches[reaches.length - 1]) < SAME && places.length > 48;
    return polar(centre, side * (between > atEnds || isClosed ? circle.radius : atEnds), bearing([0, 0], way));
  });
  return lineShape(from, to);
}

/** The pieces of a straight edge as one line, which runs the way that the old one did. */
function lineOver(pieces: Shape[], old: Extract<Shape, { kind: "line" }>): Shape | undefined {
  const ends = pieces.flatMap((piece): Vec2[] =>
    piece.kind === "line" ? [[piece.x1, piece.y1] as const, [piece.x2, piece.y2] as const] : [],
  );
  if (ends.length < 2 * pieces.length) return undefined;
  const way = polar([0, 0], 1, bearing(ends[0], ends[1]));
  if (ends.some((end) => Math.abs(cross2D(way, subtract2D(end, ends[0]))) > SAME)) return undefined;
  const sign = dot2D(way, [old.x2 - old.x1, old.y2 - old.y1]) < 0 ? -1 : 1;
  ends.sort((a, b) => sign * dot2D(subtract2D(a, b), way));
  return lineShape(ends[0], ends[ends.length - 1]);
}

/** An element keeps its kind, since its constraints depend on that. So a circle stays whole when its edge is cut into. */
function shapeOver(pieces: Shape[], old: Element): Shape | undefined {
  if (old.kind === "line") return lineOver(pieces, old);
  const [first] = pieces;
  if (!("r" in first)) return undefined;
  const { x, y, r } = first;
  if (!pieces.every((piece) => "r" in piece && Math.hypot(piece.x - x, piece.y - y, piece.r - r) < SAME))
    return undefined;
  if (old.kind === "circle") return { kind: "circle", x, y, r };
  return old.kind === "arc" && first.kind === "arc" && pieces.length === 1 ? first : undefined;
}

const isMoved = (old: Element, now: Element): boolean =>
  pointRefs(old).some(({ dock }) => distance2D(positionOf(old, dock), positionOf(now, dock)) > SAME / 1000) ||
  ("r" in old && "r" in now && Math.abs(old.r - now.r) > SAME / 1000);

export interface SketchOnPart {
  /** It is the sketch that was given, if no edge has moved. */
  sketch: Sketch;
  /** The elements whose edge is gone or has another form now. They stay where they were. */
  lost: Element[];
  /** The edges have moved, but the constraints did not let the rest follow, so that is still where it was. */
  isLeftBehind: boolean;
}

/** Brings a sketch to where the part's edges are now. Throws a SketchError. */
export function sketchOnPart(
  sketch: Sketch,
  frame: Frame,
  survey: Survey,
  parameters: readonly Parameter[] = [],
): SketchOnPart {
  const moved = new Map<string, Element>();
  const lost: Element[] = [];
  for (const element of sketch.elements) {
    if (!element.edge) continue;
    const edges = edgesOfReference(survey, element.edge);
    const pieces = edges.flatMap((edge) => projectEdge(frame, edge) ?? []);
    const shape = pieces.length > 0 && pieces.length === edges.length ? shapeOver(pieces, element) : undefined;
    const now = { ...element, ...shape } as Element;
    if (!shape) lost.push(element);
    else if (isMoved(element, now)) moved.set(element.id, now);
  }
  if (moved.size === 0) return { sketch, lost, isLeftBehind: false };
  const followed = followEdges(sketch, moved, parameters);
  const elements = sketch.elements.map((element) => moved.get(element.id) ?? element);
  return { sketch: followed ?? { ...sketch, elements }, lost, isLeftBehind: !followed };
}

export const lostEdgeInWords = ({ edge }: Element): string =>
  `This sketch lost an edge of the part that it is tied to (between ${edge?.faces.join(" and ")}).`;
