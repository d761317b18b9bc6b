import type { Keep } from "../../kernel/kernel";
import { blend } from "../../kernel/modelling/blend";
import { smoothEdges } from "../../kernel/modelling/direct/extension";
import { Faces } from "../../kernel/modelling/direct/faces";
import type { Solid } from "../../kernel/modelling/solid";
import { faceName } from "../../kernel/modelling/sweep";
import { demand } from "../operations/operation";

export interface Reblending {
  id: string;
  kind: "chamfer" | "fillet";
  size: number;
  /** The corner that the old blend took off, or filled. */
  corner: Solid;
}

/** Blends the sharp edges that taking the old blend away has brought back. The result lives as long as the scope. */
export function reblended(before: Faces, own: number[], sharp: Solid, edit: Reblending, keep: Keep): Solid {
  const pairs = own.map((face) => flanksOf(before, face, own, edit.kind, keep)).filter((pair) => pair.length >= 2);
  const joins = (faces: Faces, edge: number): boolean =>
    faces.sides[edge].length === 2 &&
    pairs.some((pair) => {
      const [a, b] = faces.sides[edge].map((side) =>
        pair.findIndex((flank) => before.solid.names[flank].some((name) => faces.solid.names[side].includes(name))),
      );
      return a >= 0 && b >= 0 && a !== b;
    });
  const between = (faces: Faces): number[] => faces.sides.flatMap((_, edge) => (joins(faces, edge) ? edge : []));
  const [corner, faces] = [new Faces(edit.corner, keep), new Faces(sharp, keep)];
  const marks = between(corner).map((edge) => corner.middleOf(edge, keep));
  const candidates = between(faces);
  const edges = new Set(marks.flatMap((mark) => candidates.filter((edge) => mark && faces.passes(edge, mark, keep))));
  demand(edges.size > 0, `The edge that this ${edit.kind} lies on could not be found.`);
  const picked = [...edges].map((edge, index) => ({ edge, name: faceName(edit.id, `wall-${index + 1}`) }));
  return keep(blend(edit.kind, sharp, edit.size, picked));
}

/** The faces that one face of a blend lies between. A chamfer's are those with which it shares most of its rim. */
function flanksOf(faces: Faces, face: number, own: number[], kind: string, keep: Keep): number[] {
  const others = faces.round(own);
  const across = (edge: number): number[] => faces.sides[edge].filter((side) => others.includes(side));
  if (kind === "fillet" && faces.shapeOf(face).surface.kind !== "freeform")
    return [...new Set(smoothEdges(faces, face, others, keep).flatMap(across))];
  const rim = faces.edgesOf[face].filter((edge) => across(edge).length > 0);
  const lengths = rim.map((edge) => faces.lengthOf(edge, keep));
  const longest = Math.max(...lengths);
  return [...new Set(rim.filter((_, index) => lengths[index] > longest / 3).flatMap(across))];
}
