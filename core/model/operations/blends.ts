import type { BlendEdge } from "../../kernel/modelling/blend";
import { faceName } from "../../kernel/modelling/sweep";
import { pick, size } from "./fields";
import { defineOperation, type StepContext } from "./operation";
import { type EdgeReference, findEdges } from "./references";

const edges = pick("edges", "Edges", "Click one or more edges");

/** A blend's face is named after the edge that it replaces, so that picking more edges renames none. */
function blendEdges(references: EdgeReference[], { id, survey }: StepContext): BlendEdge[] {
  return references.flatMap((reference) => {
    const role = [...reference.faces, ...(reference.piece?.slice(0, 1) ?? [])].join("+").replaceAll("/", ":");
    return findEdges(survey, reference).map(({ index }) => ({ edge: index, name: faceName(id, role) }));
  });
}

const edgeCount = ({ length }: EdgeReference[]) => (length === 1 ? "" : `, ${length} edges`);

export const chamfer = defineOperation({
  label: "Chamfer",
  hint: "Bevel edges, equally far into both faces.",
  group: "edge",
  fields: { edges, width: size("Width", 1) },
  summary: (values, show) => show(values.width) + edgeCount(values.edges),
  plan: (values, context) => [{ kind: "chamfer", size: values.width, edges: blendEdges(values.edges, context) }],
});

export const fillet = defineOperation({
  label: "Fillet",
  hint: "Round off edges, or fill inside corners.",
  group: "edge",
  fields: { edges, radius: size("Radius", 2) },
  summary: (values, show) => `R${show(values.radius)}${edgeCount(values.edges)}`,
  plan: (values, context) => [{ kind: "fillet", size: values.radius, edges: blendEdges(values.edges, context) }],
});
