import { dot, subtract, type Vec3 } from "../../geometry/vector";
import type { Survey, SurveyedEdge, SurveyedFace } from "../../kernel/modelling/survey";
import { demand } from "./operation";
import { axisFrame, planeFrame } from "./placement";
import {
  type EdgeReference,
  edgesOfFaces,
  type FaceReference,
  facesNamed,
  findEdges,
  findFace,
  middleOf,
} from "./references";

/** What one coordinate of a place is measured from. With `back`, the distance runs against the coordinate. */
export type Anchor =
  /** A flat face across the coordinate. It stands for the edge that it makes, and outlasts a chamfer on that. */
  | { kind: "face"; face: FaceReference; back?: boolean }
  /** The middle of the step's own face, or of the piece of it that lies between two flat faces. */
  | { kind: "middle"; between?: [FaceReference, FaceReference] }
  /** The axis of a round face. */
  | { kind: "centre"; face: FaceReference }
  /** The middle of an edge of the face, or the corner at which another edge leaves the face. */
  | { kind: "midpoint" | "corner"; edge: EdgeReference; back?: boolean };

export type Coordinate = "x" | "y";

/** A coordinate that has no anchor is measured from the part's origin. */
export type Anchors = Partial<Record<Coordinate, Anchor>>;

/** The line along which a coordinate of a face counts. */
export interface Ruler {
  origin: Vec3;
  direction: Vec3;
}

const SQUARE = 1e-6;

export const readOff = ({ origin, direction }: Ruler, point: Vec3): number => dot(subtract(point, origin), direction);

export const senseOf = (anchor: Anchor | undefined): number => (anchor && "back" in anchor && anchor.back ? -1 : 1);

/** A round face has one only, along its axis. */
export function rulerOf(survey: Survey, face: FaceReference, key: Coordinate): Ruler | undefined {
  const { plane, cylinder } = findFace(survey, face);
  if (plane) return { origin: planeFrame(plane).origin, direction: planeFrame(plane)[key] };
  const frame = key === "x" && cylinder ? axisFrame(cylinder) : undefined;
  return frame && { origin: frame.origin, direction: frame.normal };
}

/** Where a face lies on the ruler, if it is flat and square to it. */
export function levelOf({ faces }: Survey, index: number, ruler: Ruler): number | undefined {
  const { plane } = faces[index] ?? {};
  return plane && Math.abs(dot(plane.normal, ruler.direction)) > 1 - SQUARE ? readOff(ruler, plane.origin) : undefined;
}

/** Where the axis of a round face lies on the ruler, if it is square to it. */
export function centreOf(survey: Survey, index: number, ruler: Ruler): number | undefined {
  const face = survey.faces[index];
  if (!face || face.plane) return undefined;
  const axis = face.cylinder ?? edgesOfFaces(survey, [index]).find(({ circle }) => circle)?.circle;
  return axis && Math.abs(dot(axis.direction, ruler.direction)) < SQUARE ? readOff(ruler, axis.origin) : undefined;
}

/** From where to where the edges reach. An arc counts as it is, not as its chords. */
export function rangeOf(edges: SurveyedEdge[], ruler: Ruler): [number, number] {
  const marks = edges.flatMap(({ points, circle }) => {
    const own = points.map((point) => readOff(ruler, point));
    if (!circle) return own;
    const reach = circle.radius * Math.sqrt(Math.max(0, 1 - dot(circle.direction, ruler.direction) ** 2));
    const centre = readOff(ruler, circle.origin);
    const turns = (sense: number) =>
      own.some((mark, at) => sense * (mark - own[at - 1]) > 0 && sense * (mark - own[at + 1]) >= 0);
    const isWhole = Math.hypot(...subtract(points[0], points[points.length - 1])) < SQUARE;
    return [...own, ...[-1, 1].flatMap((sense) => (isWhole || turns(sense) ? centre + sense * reach : []))];
  });
  return [marks.reduce((a, b) => Math.min(a, b), Infinity), marks.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** The end of the edge that is nearer to the flat face. */
function cornerOf({ points }: SurveyedEdge, { plane }: SurveyedFace): Vec3 {
  const height = (point: Vec3) => (plane ? Math.abs(dot(subtract(point, plane.origin), plane.normal)) : 0);
  return [points[0], points[points.length - 1]].sort((a, b) => height(a) - height(b))[0];
}

function markOf(survey: Survey, face: FaceReference, anchor: Anchor, ruler: Ruler): number | undefined {
  const level = (name: FaceReference) => levelOf(survey, facesNamed(survey, name)[0], ruler);
  if (anchor.kind === "face") return level(anchor.face);
  if (anchor.kind === "centre") return centreOf(survey, facesNamed(survey, anchor.face)[0], ruler);
  if (anchor.kind === "middle") {
    const [low, high] = anchor.between?.map(level) ?? rangeOf(edgesOfFaces(survey, facesNamed(survey, face)), ruler);
    return low === undefined || high === undefined ? undefined : (low + high) / 2;
  }
  const marks = findEdges(survey, anchor.edge).map((edge) =>
    readOff(ruler, anchor.kind === "corner" ? cornerOf(edge, findFace(survey, face)) : middleOf(edge)),
  );
  // Of an edge that has since been split, the pieces agree only across it.
  return marks.every((mark) => Math.abs(mark - marks[0]) < SQUARE) ? marks[0] : undefined;
}

/** The coordinate that the anchor has now. Throws a ModellingError if it is gone. */
export function anchorMark(survey: Survey, face: FaceReference, key: Coordinate, anchor: Anchor): number {
  const ruler = rulerOf(survey, face, key);
  const mark = ruler && markOf(survey, face, anchor, ruler);
  const name = "face" in anchor ? ` (${anchor.face})` : "";
  demand(
    mark !== undefined && Number.isFinite(mark),
    `This step lost what its place is measured from${name}. Place it again.`,
  );
  return mark;
}

/** The values with each distance from an anchor turned into a coordinate, which is all that an operation knows. */
export function withCoordinates<V extends Record<string, unknown>>(values: V, from: Anchors = {}, survey: Survey): V {
  const coordinates = (["x", "y"] as const).flatMap((key) => {
    const [anchor, distance] = [from[key], values[key]];
    if (!anchor || typeof distance !== "number") return [];
    return [[key, anchorMark(survey, String(values.face), key, anchor) + senseOf(anchor) * distance]];
  });
  return { ...values, ...Object.fromEntries(coordinates) };
}
