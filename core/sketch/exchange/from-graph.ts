import { SOUND_ID } from "../schema";
import {
  type Constraint,
  DOCKS,
  type Element,
  faultOfSketch,
  isDimension,
  nameOf,
  type Ref,
  type Sketch,
} from "../sketch";
import {
  COORDINATES,
  DOCK_NAMES,
  EDGE_CLASSES,
  MEMBER,
  NODE_CLASSES,
  ONE_ELEMENT,
  RELATION,
  WHOLE_NAMES,
} from "./metamodel";
import { GraphError, type TypedEdge, type TypedGraph, type TypedNode } from "./typed-graph";

/** The inverse of `graphOfSketch`. Throws a GraphError. */
export const sketchOfGraph = (graph: TypedGraph): Sketch => new GraphReader(graph).read();

const attribute = ({ attributes }: TypedNode, name: string) =>
  attributes[name] ?? Object.entries(attributes).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];

const textOf = (item: TypedNode, name: string) => String(attribute(item, name) ?? "").trim();
const isSet = (item: TypedNode, name: string) => /^(true|1)$/i.test(textOf(item, name));
const named = (item: TypedNode) => (textOf(item, "Name") ? { name: textOf(item, "Name") } : {});

/** As in GrGen, an attribute that was never set is 0. */
function numberOf(item: TypedNode, name: string): number {
  const value = attribute(item, name) ?? 0;
  const number = typeof value === "number" ? value : Number(String(value).replace(",", "."));
  if (!Number.isFinite(number)) throw new GraphError(item, `${name} is "${value}", which is not a number`);
  return number;
}

class GraphReader {
  private readonly elements = new Map<string, Element>();
  private readonly relations = new Map<string, { node: TypedNode; members: TypedEdge[] }>();
  private readonly sources = new Map<string, TypedNode>();
  private readonly given: Set<string>;

  constructor(private readonly graph: TypedGraph) {
    this.given = new Set([...graph.nodes, ...graph.edges].map(({ id }) => id));
  }

  read(): Sketch {
    const { nodes, edges } = this.graph;
    for (const node of nodes) {
      if (this.elements.has(node.id) || this.relations.has(node.id))
        throw new GraphError(node, `the id "${node.id}" is used twice`);
      const type = this.knownClass(node, [...Object.keys(NODE_CLASSES), RELATION]);
      if (type === RELATION) this.relations.set(node.id, { node, members: [] });
      else this.elements.set(node.id, this.element(node, type as keyof typeof NODE_CLASSES));
    }
    for (const edge of edges) this.relations.get(edge.from)?.members.push(edge);
    const constraints = edges.flatMap((edge) => {
      const relation = this.relations.get(edge.from);
      if (!relation) return this.ofEdge(edge);
      return edge === relation.members[0] ? this.ofRelation(relation.node, relation.members) : [];
    });
    const sketch = { elements: [...this.elements.values()], constraints };
    const fault = faultOfSketch(sketch);
    if (fault) throw new GraphError(this.sources.get(fault.id ?? ""), fault.bareReason ?? fault.reason);
    return sketch;
  }

  /** The item's own class, or the nearest known one that it extends. */
  private knownClass(item: TypedNode, known: string[], type = item.type): string {
    const lineage = new Set([type]);
    for (const name of lineage) {
      const found = known.find((candidate) => candidate.toLowerCase() === name.toLowerCase());
      if (found) return found;
      for (const parent of this.graph.supertypes?.get(name) ?? []) lineage.add(parent);
    }
    throw new GraphError(item, `a sketch has no class "${type}" here; it knows ${known.join(", ")}`);
  }

  /** Ids are kept where a document can hold them. */
  private idOf(item: TypedNode): string {
    let id = item.id;
    const isFree = () => SOUND_ID.test(id) && !this.sources.has(id) && (id === item.id || !this.given.has(id));
    for (let number = this.sources.size + 1; !isFree(); number++) id = `item${number}`;
    this.sources.set(id, item);
    return id;
  }

  private element(node: TypedNode, type: keyof typeof NODE_CLASSES): Element {
    const kind = NODE_CLASSES[type];
    return {
      id: this.idOf(node),
      kind,
      ...named(node),
      ...Object.fromEntries(COORDINATES[kind].map((key) => [key, numberOf(node, `t_${key}`)])),
      ...(type === "FixPoint" && { fixed: true }),
      ...(isSet(node, "Construction") && { construction: true }),
    } as Element;
  }

  private end(edge: TypedEdge, id: string): Element {
    const element = this.elements.get(id);
    if (!element) throw new GraphError(edge, `it ends at "${id}", which is no element of the sketch`);
    return element;
  }

  private ofEdge(edge: TypedEdge): Constraint {
    const name = this.knownClass(edge, [...EDGE_CLASSES.keys()]);
    const [from, to] = [this.end(edge, edge.from), this.end(edge, edge.to)];
    const sized = from.kind === "line" ? "length" : "radius";
    const type = name === ONE_ELEMENT ? sized : (EDGE_CLASSES.get(name) as Constraint["type"]);
    const given = [textOf(edge, "Dock1"), textOf(edge, "Dock2")];
    const isLoop = from === to && !given[1];
    const refs = (isLoop ? [from] : [from, to]).map((element, at) => {
      if (given[at] || element.kind === "point") return refOf(edge, element, given[at]);
      if (type === "coincident") throw new GraphError(edge, `Dock${at + 1} is not set; ${docksOf(element)}`);
      const isCentre = type === "distance" && "r" in element && !areConcentric(from, to);
      return { element: element.id, ...(isCentre && { dock: "centre" as const }) };
    });
    return this.constraint(edge, type, refs);
  }

  private ofRelation(node: TypedNode, members: TypedEdge[]): Constraint {
    const type = EDGE_CLASSES.get(this.knownClass(node, [...EDGE_CLASSES.keys()], textOf(node, "Kind")));
    for (const member of members) this.knownClass(member, [MEMBER]);
    const refs = [...members]
      .sort((a, b) => numberOf(a, "Index") - numberOf(b, "Index"))
      .map((member) => refOf(member, this.end(member, member.to), textOf(member, "Dock")));
    return this.constraint(node, type as Constraint["type"], refs);
  }

  private constraint(item: TypedNode, type: Constraint["type"], refs: Ref[]): Constraint {
    const constraint: Constraint = { id: this.idOf(item), type, refs, ...named(item) };
    if (!isDimension(constraint)) return constraint;
    if (isSet(item, "Driven")) constraint.driven = true;
    else constraint.value = textOf(item, "ParametricValue") || numberOf(item, "Value");
    if (attribute(item, "LabelX") !== undefined)
      constraint.label = [numberOf(item, "LabelX"), numberOf(item, "LabelY")];
    return constraint;
  }
}

/** Between such circles, a dimension without docks is their offset. */
const areConcentric = (a: Element, b: Element) =>
  "r" in a && "r" in b && Math.hypot(a.x - b.x, a.y - b.y) <= 1e-6 * Math.max(a.r, b.r);

function docksOf(element: Element): string {
  const names = [...DOCKS[element.kind].map((dock) => DOCK_NAMES[dock]), WHOLE_NAMES[element.kind]];
  return `the ${element.kind} "${nameOf(element)}" has ${names.join(", ") || "no docks"}`;
}

function refOf(edge: TypedEdge, element: Element, name: string): Ref {
  const is = (known: string) => known.toLowerCase() === name.toLowerCase();
  const dock = DOCKS[element.kind].find((candidate) => is(DOCK_NAMES[candidate]));
  if (dock) return { element: element.id, dock };
  if (is("") || is(WHOLE_NAMES[element.kind]) || is(element.kind)) return { element: element.id };
  throw new GraphError(edge, `there is no dock "${name}"; ${docksOf(element)}`);
}
