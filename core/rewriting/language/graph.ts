import type { AttributeValue, TypedGraph, TypedNode } from "../../sketch/exchange/typed-graph";
import { GraphError } from "../../sketch/exchange/typed-graph";
import { type Model, ROOTS } from "./model";
import type { GraphClass } from "./types";

export interface Node {
  id: string;
  type: GraphClass;
  attributes: Record<string, AttributeValue>;
  /** A deleted item is marked, because a match or an argument may still hold it. */
  isDeleted: boolean;
  outgoing: Set<Edge>;
  incoming: Set<Edge>;
}

export interface Edge extends Pick<Node, "id" | "type" | "attributes" | "isDeleted"> {
  from: Node;
  to: Node;
}

export type Item = Node | Edge;

const NONE: ReadonlySet<Item> = new Set();

function initialValues({ attributes }: GraphClass): Item["attributes"] {
  const values: Item["attributes"] = {};
  for (const [name, { initial }] of attributes) values[name] = initial;
  return values;
}

/** The host graph, which rules change in place. Nodes and edges keep the order in which they were made. */
export class Graph {
  private readonly byId = new Map<string, Item>();
  /** An item is listed under its class and under each that this extends. */
  private readonly byClass = new Map<string, Set<Item>>();

  constructor(readonly model: Model) {}

  /** Classes and attributes that the model lacks are carried along. Throws a GraphError. */
  static of({ nodes, edges }: TypedGraph, model: Model): Graph {
    const graph = new Graph(model);
    const classOf = (item: TypedNode, root: GraphClass) => {
      if (graph.find(item.id)) throw new GraphError(item, `the id "${item.id}" is used twice`);
      const known = model.classes.get(item.type);
      return known?.kind === root.kind ? known : { ...root, name: item.type };
    };
    for (const node of nodes) fill(graph.addNode(node.id, classOf(node, ROOTS.node)), node);
    for (const edge of edges) {
      const [from, to] = [edge.from, edge.to].map((id) => {
        const node = graph.find(id);
        if (node && "outgoing" in node) return node;
        throw new GraphError(edge, `it ends at "${id}", which is no node`);
      });
      fill(graph.addEdge(edge.id, classOf(edge, ROOTS.edge), from, to), edge);
    }
    return graph;
  }

  get size(): number {
    return this.byId.size;
  }

  find(id: string): Item | undefined {
    return this.byId.get(id);
  }

  all({ name }: GraphClass): ReadonlySet<Item> {
    return this.byClass.get(name) ?? NONE;
  }

  addNode(id: string, type: GraphClass): Node {
    return this.list({
      id,
      type,
      attributes: initialValues(type),
      isDeleted: false,
      outgoing: new Set(),
      incoming: new Set(),
    });
  }

  addEdge(id: string, type: GraphClass, from: Node, to: Node): Edge {
    const edge = this.list({ id, type, attributes: initialValues(type), isDeleted: false, from, to });
    this.redirect(edge, from, to);
    return edge;
  }

  redirect(edge: Edge, from: Node, to: Node): void {
    detach(edge);
    edge.from = from;
    edge.to = to;
    from.outgoing.add(edge);
    to.incoming.add(edge);
  }

  /** A node takes its edges with it, as the single pushout has it. */
  delete(item: Item): void {
    if (item.isDeleted) return;
    item.isDeleted = true;
    if ("from" in item) detach(item);
    else for (const edge of [...item.outgoing, ...item.incoming]) this.delete(edge);
    this.byId.delete(item.id);
    for (const name of item.type.lineage) this.byClass.get(name)?.delete(item);
  }

  /** A copy as plain data. */
  typed(): TypedGraph {
    const plain = ({ id, type, attributes }: Item): TypedNode => ({
      id,
      type: type.name,
      attributes: { ...attributes },
      integers: Object.keys(attributes).filter((name) => type.attributes.get(name)?.type === "int"),
    });
    const edges = [...this.all(ROOTS.edge)] as Edge[];
    return {
      nodes: [...this.all(ROOTS.node)].map(plain),
      edges: edges.map((edge) => ({ ...plain(edge), from: edge.from.id, to: edge.to.id })),
      supertypes: new Map([...this.model.classes.values()].map(({ name, parents }) => [name, parents])),
    };
  }

  private list<T extends Item>(item: T): T {
    this.byId.set(item.id, item);
    for (const name of item.type.lineage) {
      if (!this.byClass.get(name)?.add(item)) this.byClass.set(name, new Set([item]));
    }
    return item;
  }
}

function detach(edge: Edge): void {
  edge.from.outgoing.delete(edge);
  edge.to.incoming.delete(edge);
}

function fill({ type, attributes }: Item, given: TypedNode): void {
  for (const [name, value] of Object.entries(given.attributes)) {
    const declared = type.attributes.get(name);
    if (declared && typeof value !== typeof declared.initial) {
      throw new GraphError(given, `${name} is "${value}", but the model says ${declared.type}`);
    }
    attributes[name] = value;
  }
}
