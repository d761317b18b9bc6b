import { lerp, type Vec3 } from "../../geometry/vector";
import { ModellingError } from "../../kernel/modelling/error";
import type { Survey, SurveyedEdge, SurveyedFace } from "../../kernel/modelling/survey";

/** The step and role that made a face, as in `pocket1/floor`. The pieces of a split face share it. */
export type FaceReference = string;

export interface EdgeReference {
  faces: [FaceReference, FaceReference];
  /** Where the two faces meet more than once: which edge, from 1, of how many. */
  piece?: [number, number];
}

export function middleOf({ points }: SurveyedEdge): Vec3 {
  return points.length === 2 ? lerp(points[0], points[1], 0.5) : points[(points.length - 1) / 2];
}

/** The places of all the face's pieces in the survey. */
export function facesNamed({ faces }: Survey, name: FaceReference): number[] {
  return faces.flatMap(({ names }, index) => (names.includes(name) ? [index] : []));
}

export function findFace(survey: Survey, name: FaceReference): SurveyedFace {
  const [index] = facesNamed(survey, name);
  const face = survey.faces[index] ?? survey.datums?.find(({ names }) => names.includes(name));
  if (!face) throw new ModellingError(`This step lost its face (${name}). Pick it again.`);
  return face;
}

export function edgesOfFaces({ edges }: Survey, faces: number[]): SurveyedEdge[] {
  return edges.filter((edge) => edge.faces.some((face) => faces.includes(face)));
}

/** An edge that has since been split gives all its pieces, and pieces that have joined give the whole. */
export function edgesOfReference(survey: Survey, { faces, piece }: EdgeReference): SurveyedEdge[] {
  const edges = edgesBetween(survey, survey.edges, faces);
  if (edges.length === 1 || (edges.length > 1 && !piece)) return edges;
  return piece?.[1] === edges.length && piece[0] <= edges.length ? [edges[piece[0] - 1]] : [];
}

export function findEdges(survey: Survey, reference: EdgeReference): SurveyedEdge[] {
  const edges = edgesOfReference(survey, reference);
  if (edges.length > 0) return edges;
  throw new ModellingError(`This step lost its edge (between ${reference.faces.join(" and ")}). Pick it again.`);
}

/** A reference for each of the survey's edges. */
export function edgeReferences(survey: Survey): EdgeReference[] {
  const atName = new Map<string, Set<SurveyedEdge>>();
  for (const edge of survey.edges) {
    for (const name of edge.faces.flatMap((face) => survey.faces[face].names)) {
      atName.set(name, (atName.get(name) ?? new Set()).add(edge));
    }
  }
  return survey.edges.map((edge) => {
    const [a, b] = edge.faces.map((face) => survey.faces[face].names[0]).sort();
    const [fewer] = [a, b].map((name) => atName.get(name) ?? new Set([edge])).sort((p, q) => p.size - q.size);
    const pieces = edgesBetween(survey, [...fewer], [a, b]);
    return pieces.length > 1 ? { faces: [a, b], piece: [pieces.indexOf(edge) + 1, pieces.length] } : { faces: [a, b] };
  });
}

/** In order along the axis on which they lie furthest apart, which small changes of size leave as it is. */
function edgesBetween({ faces }: Survey, candidates: SurveyedEdge[], [a, b]: [string, string]): SurveyedEdge[] {
  const joins = (first: number, second: number) => faces[first].names.includes(a) && faces[second].names.includes(b);
  const edges = candidates.filter(({ faces: [p, q] }) => joins(p, q) || joins(q, p));
  const spreads = [0, 1, 2].map((axis) => {
    const places = edges.map((edge) => middleOf(edge)[axis]);
    return Math.max(...places) - Math.min(...places);
  });
  const axis = spreads.findIndex((spread) => spread > Math.max(...spreads) - 1e-6);
  return edges.sort((p, q) => middleOf(p)[axis] - middleOf(q)[axis]);
}
