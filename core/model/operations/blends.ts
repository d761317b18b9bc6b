import { faceName } from "../../kernel/modelling/sweep";
import { choice, pick, size } from "./fields";
import { type Action, defineOperation, type StepContext } from "./operation";
import { type EdgeReference, findEdges } from "./references";
import { sweptBlendTools } from "./swept-blends";

const edges = pick("edges", "Edges", "Click one or more edges");

const METHODS = { blended: "Blended into the faces", cut: "Cut along each edge", filled: "Filled in along each edge" };
const method = choice("Made", METHODS, "blended", { late: true });

function blending(
  kind: "chamfer" | "fillet",
  size: number,
  values: { edges: EdgeReference[]; method: keyof typeof METHODS },
  { id, survey }: StepContext,
): Action[] {
  // A blend's face is named after the edge that it replaces, so that picking more edges renames none.
  const named = values.edges.flatMap((reference) => {
    const role = [...reference.faces, ...(reference.piece?.slice(0, 1) ?? [])].join("+").replaceAll("/", ":");
    return findEdges(survey, reference).map((edge) => ({ edge, name: faceName(id, role) }));
  });
  if (values.method === "blended")
    return [{ kind, size, edges: named.map(({ edge, name }) => ({ edge: edge.index, name })) }];
  const fills = values.method === "filled";
  return [{ kind: fills ? "join" : "cut", tools: sweptBlendTools(survey, named, { kind, size, fills }) }];
}

const edgeCount = ({ length }: EdgeReference[]) => (length === 1 ? "" : `, ${length} edges`);

export const chamfer = defineOperation({
  label: "Chamfer",
  hint: "Bevel edges, equally far into both faces.",
  group: "edge",
  fields: { edges, width: size("Width", 1), method },
  summary: (values, show) => show(values.width) + edgeCount(values.edges),
  plan: (values, context) => blending("chamfer", values.width, values, context),
});

export const fillet = defineOperation({
  label: "Fillet",
  hint: "Round off edges, or fill inside corners.",
  group: "edge",
  fields: { edges, radius: size("Radius", 2), method },
  summary: (values, show) => `R${show(values.radius)}${edgeCount(values.edges)}`,
  plan: (values, context) => blending("fillet", values.radius, values, context),
});
