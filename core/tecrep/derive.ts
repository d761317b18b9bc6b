import { continuesAs } from "../geometry/coincidence";
import { circleOf, isConcentric, rectangleOf } from "../geometry/polygon";
import { negate, type Vec3 } from "../geometry/vector";
import { type Boundary, type BoundaryFace, type Incidence, incidencesOf, loopPoints } from "./boundary";
import { type Crease, creaseBetween, SMOOTH_ANGLE, sideOf } from "./convexity";
import type { Face, FaceGraph, FaceSort, Neighbourhood } from "./graph";

const CURVED_SORTS = { cylinder: "RSCJ", cone: "RSEC", torus: "RST", sphere: "RSS", freeform: "FF" } as const;

/** The face graph of a boundary, in time linear in its size. */
export function graphOfBoundary(boundary: Boundary): FaceGraph {
  const faces = boundary.faces.map((face, index): Face => {
    const { body, surface } = face;
    const loops = face.loops.map((loop) => loopPoints(loop, boundary.edges));
    const sort = surface.kind === "plane" ? planarSort(face, loops, boundary) : CURVED_SORTS[surface.kind];
    return { id: index + 1, sort, body, surface, loops, area: Math.abs(face.area) };
  });
  const neighbourhoods = neighbourhoodsOf(boundary);
  return { faces, neighbourhoods, groups: flatGroups(neighbourhoods), notes: [] };
}

/** The outline gives the sort, whatever holes there are in the face; but a concentric hole makes a disc a ring. */
function planarSort(face: BoundaryFace, loops: Vec3[][], { edges }: Boundary): FaceSort {
  if (loops.length === 0) return "PF";
  if (rectangleOf(loops[0])) return "RA";
  const circleAt = (i: number) =>
    face.loops[i].every(({ edge }) => edges[edge].points.length > 2) ? circleOf(loops[i]) : undefined;
  const outer = circleAt(0);
  if (!outer) return "PF";
  const inner = loops.slice(1).flatMap((_, i) => circleAt(i + 1) ?? []);
  return inner.some((circle) => isConcentric(circle, outer)) ? "RSR" : "RSC";
}

function neighbourhoodsOf(boundary: Boundary): Neighbourhood[] {
  const shared = new Map<number, { a: Incidence; b: Incidence; longest: number; length: number }>();
  for (const [edge, incidences] of incidencesOf(boundary).entries()) {
    const { length } = boundary.edges[edge];
    for (const [a, b] of pairsOf(incidences, boundary)) {
      const key = a.face * boundary.faces.length + b.face;
      const known = shared.get(key);
      const total = length + (known?.length ?? 0);
      if (known && known.longest >= length * (1 - 1e-6)) known.length = total;
      else shared.set(key, { a, b, longest: length, length: total });
    }
  }
  return [...shared]
    .sort(([a], [b]) => a - b)
    .map(([, { a, b, length }]) => {
      const { point, tangent } = boundary.edges[a.use.edge].probes[0];
      return {
        faces: [a.face + 1, b.face + 1],
        ...creaseOf(a, b, boundary),
        length,
        loops: [a.loop, b.loop],
        point,
        tangent: a.use.reversed ? negate(tangent) : tangent,
      };
    });
}

/** Where a solid touches itself along an edge, each face's neighbour is the one across the thinnest wedge of material. */
function pairsOf(incidences: Incidence[], boundary: Boundary): Incidence[][] {
  if (incidences.length < 3) return incidences.length === 2 ? [incidences] : [];
  const opening = (a: Incidence, b: Incidence) => {
    const { convexity, angle } = creaseOf(a, b, boundary);
    return convexity === "convex" ? -angle : angle;
  };
  return incidences
    .filter(({ use }) => !use.reversed)
    .flatMap((a) => {
      const opposite = incidences.filter((b) => b.use.reversed && b.face !== a.face);
      const [b] = opposite.sort((x, y) => opening(a, x) - opening(a, y));
      return b ? [a.face < b.face ? [a, b] : [b, a]] : [];
    });
}

export function creaseOf(a: Incidence, b: Incidence, { faces, edges }: Boundary): Crease {
  const [first, second] = [faces[a.face], faces[b.face]];
  const creaseAt = (probe: number) => {
    const { point, tangent } = edges[a.use.edge].probes[probe];
    return creaseBetween(
      a.use.sides?.[probe] ?? sideOf(first.surface, point, tangent),
      b.use.sides?.[probe] ?? sideOf(second.surface, point, tangent),
      a.use.reversed ? negate(tangent) : tangent,
      !a.use.sides && !b.use.sides,
    );
  };
  const middle = creaseAt(0);
  if (middle.angle > SMOOTH_ANGLE) return middle;
  if (continuesAs(first.surface, second.surface) || (first.carrier && first.carrier === second.carrier)) {
    return { convexity: "flat", angle: 0 };
  }
  // Two faces may be tangent at just one point of a sharp edge, as where equal bores cross.
  const ends = [creaseAt(1), creaseAt(2)].filter(({ angle }) => angle > 2 * SMOOTH_ANGLE);
  return ends.sort((x, y) => y.angle - x.angle)[0] ?? middle;
}

/** The sets of faces that are joined by flat edges. */
export function flatGroups(neighbourhoods: readonly Neighbourhood[]): number[][] {
  return connectedSets(neighbourhoods.filter(({ convexity }) => convexity === "flat").map(({ faces }) => faces));
}

/** Merges the sets that share a member. The result and each set in it are in ascending order. */
export function connectedSets(links: readonly (readonly number[])[]): number[][] {
  const setOf = new Map<number, number[]>();
  for (const link of links) {
    for (const member of link) {
      if (!setOf.has(member)) setOf.set(member, [member]);
      const [small, large] = [link[0], member].map((id) => setOf.get(id) ?? []).sort((a, b) => a.length - b.length);
      if (small === large) continue;
      for (const id of small) {
        large.push(id);
        setOf.set(id, large);
      }
    }
  }
  return [...new Set(setOf.values())].map((set) => set.sort((a, b) => a - b)).sort((a, b) => a[0] - b[0]);
}
