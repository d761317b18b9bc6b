export type AttributeValue = string | number | boolean;

export interface TypedNode {
  id: string;
  /** The name of its class. */
  type: string;
  attributes: Record<string, AttributeValue>;
  /** The attributes that are declared as whole numbers. */
  integers?: string[];
  /** Where it stands in the file that it was read from. */
  line?: number;
}

export interface TypedEdge extends TypedNode {
  from: string;
  to: string;
}

/** A typed, attributed, directed multigraph. */
export interface TypedGraph {
  nodes: TypedNode[];
  edges: TypedEdge[];
  /** The classes that each class extends directly, where they are known. */
  supertypes?: Map<string, string[]>;
}

/** A node or edge that has no meaning in a sketch. */
export class GraphError extends Error {
  override readonly name = "GraphError";

  constructor(
    readonly item: TypedNode | undefined,
    reason: string,
  ) {
    super(item ? `${item.type} "${item.attributes.Name || item.id}": ${reason}` : reason);
  }
}
