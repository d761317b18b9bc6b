import { type Constraint, type Element, elementsById, isDimension, type Ref, type Sketch } from "../sketch";
import { COORDINATES, classOf, DOCK_NAMES, MEMBER, RELATION, WHOLE_NAMES } from "./metamodel";
import type { TypedEdge, TypedGraph, TypedNode } from "./typed-graph";

/** A node for each element and an edge for each constraint, with the same ids. `values` are the solved dimensions. */
export function graphOfSketch(sketch: Sketch, values = new Map<string, number>()): TypedGraph {
  const elements = elementsById(sketch);
  const dockOf = ({ element, dock }: Ref) =>
    dock ? DOCK_NAMES[dock] : WHOLE_NAMES[elements.get(element)?.kind ?? "point"];
  const nodes = sketch.elements.map(nodeOf);
  const edges = sketch.constraints.flatMap((constraint): TypedEdge[] => {
    const { id, type, refs } = constraint;
    const attributes = attributesOf(constraint, values.get(id));
    if (refs.length > 2) {
      nodes.push({ id, type: RELATION, attributes: { ...attributes, Kind: classOf(type) } });
      return refs.map((ref, Index) => ({
        id: `${id}.${Index}`,
        type: MEMBER,
        from: id,
        to: ref.element,
        attributes: { Index, Dock: dockOf(ref) },
      }));
    }
    const [first, second] = refs;
    if (type === "coincident" || type === "distance" || refs.some(({ dock }) => dock)) {
      Object.assign(attributes, { Dock1: dockOf(first), Dock2: second ? dockOf(second) : "" });
    }
    return [{ id, type: classOf(type), from: first.element, to: (second ?? first).element, attributes }];
  });
  return { nodes, edges };
}

function nodeOf(element: Element): TypedNode {
  const { id, kind, name = "", construction } = element;
  const fields = new Map(Object.entries(element));
  const coordinates = Object.fromEntries(COORDINATES[kind].map((key) => [`t_${key}`, fields.get(key)]));
  return {
    id,
    type: fields.get("fixed") ? "FixPoint" : kind[0].toUpperCase() + kind.slice(1),
    attributes: { Name: name, ...coordinates, ...(construction && { Construction: true }) },
  };
}

function attributesOf(constraint: Constraint, solved = 0): TypedNode["attributes"] {
  const { name: Name = "", value, driven = false, label } = constraint;
  if (!isDimension(constraint)) return { Name };
  return {
    Name,
    Value: typeof value === "number" ? value : solved,
    ParametricValue: typeof value === "string" ? value : "",
    Driven: driven,
    ...(label && { LabelX: label[0], LabelY: label[1] }),
  };
}
