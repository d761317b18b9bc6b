import { create } from "zustand";
import { dot } from "../../../../core/geometry/vector";
import { type Frame, heightAbove } from "../../../../core/kernel/modelling/frame";
import { projectEdge } from "../../../../core/model/operations/sketch-edges";
import type { Pickables } from "../../../../core/model/picking";
import { curveOf, pointAt } from "../../../../core/sketch/curve";
import type { Element, Sketch } from "../../../../core/sketch/sketch";

/** An edge of the part as a guide, which joins the sketch once a constraint uses it. */
interface PartEdge {
  element: Element;
  isInPlane: boolean;
  /** The same for edges that look alike from the plane. */
  look: string;
}

/** Of a larger part, those nearest to the plane can be picked. */
const MOST_EDGES = 3000;

export const usePartEdges = create<{ edges: PartEdge[] }>(() => ({ edges: [] }));

function lookOf(element: Element): string {
  const curve = curveOf(element);
  const places = curve ? [0, 0.5, 1].map((share) => pointAt(curve, share * curve.length)) : [];
  return String(places.map((place) => place.map((at) => Math.round(at * 1e4) + 0).join()).sort());
}

/** Of edges that lie behind each other, the one nearest to the plane stands for all. Those on the part's far side are left out. */
export function partEdgesOf(pickables: Pickables, frame: Frame): PartEdge[] {
  const facesAway = (id: number) => {
    const { kind, frame: plane } = pickables.faces[id - 1];
    return kind === "flat" && plane !== undefined && dot(plane.normal, frame.normal) < -1e-6;
  };
  const candidates = pickables.survey.edges.flatMap((edge, index) => {
    const { reference, faces } = pickables.edges[index];
    const far = Math.max(...edge.points.map((point) => Math.abs(heightAbove(frame, point))));
    const shape = projectEdge(frame, edge);
    if (!shape) return [];
    const element: Element = { ...shape, id: `edge${index + 1}`, construction: true, edge: reference };
    return { element, far, isInPlane: far < 1e-6, isHidden: faces.some(facesAway), look: lookOf(element) };
  });
  const seen = new Set<string>();
  return candidates
    .filter(({ isInPlane, isHidden }) => isInPlane || !isHidden)
    .sort((a, b) => a.far - b.far)
    .filter(({ look }) => !seen.has(look) && seen.add(look))
    .slice(0, MOST_EDGES);
}

/** The sketch with those of the part's edges that it does not have yet. */
export function withEdges(sketch: Sketch, isWanted: (edge: PartEdge) => boolean = () => true): Sketch {
  const { edges } = usePartEdges.getState();
  if (edges.length === 0) return sketch;
  const ids = new Set([...sketch.elements, ...sketch.constraints].map(({ id }) => id));
  const looks = new Set(sketch.elements.flatMap((element) => (element.edge ? lookOf(element) : [])));
  const added = edges.flatMap((edge) => {
    if (looks.has(edge.look)) return [];
    // An edge that was taken when the part was another may have this one's number.
    let { id } = edge.element;
    while (ids.has(id)) id += "b";
    const element = id === edge.element.id ? edge.element : { ...edge.element, id };
    return isWanted({ ...edge, element }) ? element : [];
  });
  return { ...sketch, elements: [...sketch.elements, ...added] };
}
