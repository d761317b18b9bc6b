import { degrees, distance, type Vec3 } from "../geometry/vector";
import { type Frame, heightAbove, toPlane, toSpace } from "../kernel/modelling/frame";
import type { Survey, SurveyedEdge } from "../kernel/modelling/survey";
import { axisFrame, type Placement, planeFrame } from "./operations/placement";
import { type EdgeReference, edgeReferences, type FaceReference, middleOf } from "./operations/references";

export interface Snap {
  kind: "centre" | "vertex" | "midpoint";
  point: Vec3;
}

export interface PickableFace {
  /** As in the mesh and the report. */
  id: number;
  reference: FaceReference;
  /** References that older steps may hold to this face, its own first. */
  names: FaceReference[];
  kind: "flat" | "round" | "other";
  /** Of a flat face, the frame of x and y. Of a round one, the normal is the axis. */
  frame?: Frame;
  radius?: number;
  snaps: Snap[];
}

export interface PickableEdge extends Pick<SurveyedEdge, "kind" | "points" | "length"> {
  reference: EdgeReference;
  /** Face ids. */
  faces: number[];
  circle?: { centre: Vec3; radius: number };
}

/** All that pointing at the part needs, as plain data. */
export interface Pickables {
  faces: PickableFace[];
  edges: PickableEdge[];
  /** What they were made from. It shares its points with them, so it costs little to send. */
  survey: Survey;
}

export function pickablesOf(survey: Survey): Pickables {
  const borders = survey.faces.map((): SurveyedEdge[] => []);
  for (const edge of survey.edges) for (const face of edge.faces) borders[face].push(edge);
  const faces = survey.faces.map(({ names, plane, cylinder }, index): PickableFace => {
    const common = { id: index + 1, reference: names[0], names };
    const snaps = distinct(borders[index].flatMap(edgeSnaps));
    if (plane) {
      const frame = planeFrame(plane);
      return { ...common, kind: "flat", frame, snaps: distinct([...centreOf(frame, borders[index]), ...snaps]) };
    }
    if (!cylinder) return { ...common, kind: "other", snaps };
    const frame = axisFrame(cylinder);
    const middle = middleOfRange(
      borders[index].flatMap(({ points }) => points.map((point) => heightAbove(frame, point))),
    );
    const top: Snap = { kind: "centre", point: toSpace(frame, [cylinder.radius, 0], middle) };
    return {
      ...common,
      kind: "round",
      frame,
      radius: cylinder.radius,
      snaps: cylinder.hollow ? snaps : [top, ...snaps],
    };
  });
  const references = edgeReferences(survey);
  const edges = survey.edges.map(({ faces: sides, kind, points, length, circle }, index) => ({
    reference: references[index],
    faces: sides.map((face) => face + 1),
    kind,
    points,
    length,
    circle: circle && { centre: circle.origin, radius: circle.radius },
  }));
  return { faces, edges, survey };
}

/** The inputs for a click at `point` on a face, rounded to a multiple of `grid` millimetres (15° round an axis). */
export function placementAt({ reference, kind, frame }: PickableFace, point: Vec3, grid = 0): Placement | undefined {
  if (!frame) return undefined;
  const rounded = (value: number, step: number) =>
    Number((step > 0 ? Math.round(value / step) * step : value).toFixed(6)) + 0;
  const [x, y] = toPlane(frame, point);
  if (kind === "flat") return { face: reference, x: rounded(x, grid), y: rounded(y, grid), around: 0 };
  const around = rounded(degrees(Math.atan2(y, x)), grid > 0 ? 15 : 0);
  return { face: reference, x: rounded(heightAbove(frame, point), grid), y: 0, around };
}

function edgeSnaps(edge: SurveyedEdge): Snap[] {
  const ends = [edge.points[0], edge.points[edge.points.length - 1]];
  const centre: Snap[] = edge.circle ? [{ kind: "centre", point: edge.circle.origin }] : [];
  if (distance(ends[0], ends[1]) < 1e-6) return centre;
  return [
    ...centre,
    ...ends.map((point): Snap => ({ kind: "vertex", point })),
    { kind: "midpoint", point: middleOf(edge) },
  ];
}

function centreOf(frame: Frame, border: SurveyedEdge[]): Snap[] {
  const points = border.flatMap((edge) => edge.points.map((point) => toPlane(frame, point)));
  const [x, y] = [0, 1].map((axis) => middleOfRange(points.map((point) => point[axis])));
  return points.length > 0 ? [{ kind: "centre", point: toSpace(frame, [x, y]) }] : [];
}

const middleOfRange = (values: number[]) =>
  (values.reduce((a, b) => Math.min(a, b), Infinity) + values.reduce((a, b) => Math.max(a, b), -Infinity)) / 2;

function distinct(snaps: Snap[]): Snap[] {
  const key = ({ point }: Snap) => point.map((coordinate) => Math.round(coordinate * 1e4) + 0).join();
  return [...new Map(snaps.map((snap) => [key(snap), snap])).values()];
}
