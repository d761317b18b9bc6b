import type { Solid } from "../../geometry/solid";
import { type LispSymbol, NIL, Structure, symbol, toValue, type Value } from "../../lisp/values";
import type { AttributeValue, FeatureReport, Report, TreeNode } from "../../recognition/report";
import type { Body } from "../../recognition/shape/body";
import { groupBy, remembered } from "../maps";
import type { Pattern, Trigger } from "../shop/rules";
import { sizeOf } from "./solids";

export type Roles = ReadonlyMap<LispSymbol, FeatureNode>;

/** A report's "cornerRadius" is the grammar's corner-radius. */
const LABELS = new Map<string, LispSymbol>();

const valueOfAttribute = (value: AttributeValue): Value =>
  Array.isArray(value) ? value.map(valueOfAttribute) : toValue(value);

/** A node of the feature tree as plans see it: a feature, or at the root a body. */
export class FeatureNode extends Structure {
  readonly children: FeatureNode[] = [];
  readonly parts: FeatureNode[] = [];
  /** Its volume, if the report has volumes. */
  removes: readonly Solid[] = [];
  private readonly fields = new Map<LispSymbol, Value>();

  constructor(
    /** Null at the root. */
    readonly id: string | null,
    /** Its sort and then its supersorts, the nearest first. */
    readonly sorts: readonly string[],
    readonly label: string,
    readonly faces: readonly number[],
    readonly parent?: FeatureNode,
  ) {
    super();
    parent?.children.push(this);
    const workpiece = parent?.field(symbol("workpiece")) ?? this;
    this.set({
      this: this,
      sort: symbol(sorts[0]),
      label,
      faces,
      children: this.children,
      parts: this.parts,
      workpiece,
    });
    if (parent) this.set({ parent });
  }

  set(fields: Readonly<Record<string, Value>>): this {
    for (const name in fields) this.fields.set(symbol(name), fields[name]);
    return this;
  }

  setAttribute(name: string, value: AttributeValue): void {
    const label = remembered(LABELS, name, () => symbol(name.replace(/[A-Z]/g, "-$&")));
    if (!this.fields.has(label)) this.fields.set(label, valueOfAttribute(value));
  }

  field(name: LispSymbol): Value {
    return this.fields.get(name) ?? NIL;
  }

  describe(): string {
    return this.label;
  }

  isA(sort: string): boolean {
    return this.sorts.includes(sort);
  }
}

function fill(node: FeatureNode, { sort, role, below }: Pattern, roles: Roles): Roles | undefined {
  if (!node.isA(sort)) return undefined;
  let filled: Roles = role ? new Map([...roles, [role, node]]) : roles;
  const taken = new Set<FeatureNode>();
  for (const pattern of below) {
    const child = node.children
      .concat(node.parts)
      .find((candidate) => !taken.has(candidate) && fill(candidate, pattern, filled));
    if (!child) return undefined;
    taken.add(child);
    filled = fill(child, pattern, filled) ?? filled;
  }
  return filled;
}

export const NO_ROLES: Roles = new Map();

/** The named nodes of the trigger's partial tree, if that matches at `node`. Each takes the first child that fits. */
export function match(node: FeatureNode, { pattern, within }: Trigger): Roles | undefined {
  return within && !node.parent?.isA(within) ? undefined : fill(node, pattern, NO_ROLES);
}

export const withDescendants = (node: FeatureNode): FeatureNode[] => [node, ...node.children.flatMap(withDescendants)];

export const withParts = (node: FeatureNode): FeatureNode[] => [node, ...node.parts.flatMap(withParts)];

/** Hangs each feature below the one that it is cut into, stands on or is a part of. */
function grow(root: FeatureNode, features: readonly FeatureReport[], branches: readonly TreeNode[]): void {
  const byId = new Map(features.map((feature) => [feature.id, feature]));
  const nodes = new Map<string, FeatureNode>();
  const nodeOf = (id: string | null | undefined): FeatureNode => {
    const feature = byId.get(id ?? "");
    if (!feature) return root;
    return remembered(nodes, feature.id, () => {
      const { sort, is, label, faces, attributes, parent, removes = [] } = feature;
      const node = new FeatureNode(feature.id, [sort, ...is, "FEATURE"], label, faces, nodeOf(parent));
      for (const name in attributes) node.setAttribute(name, attributes[name]);
      node.removes = removes;
      return node.set({ waste: sizeOf(removes) });
    });
  };
  // A pattern's members are its parts, though each has the parent that it is cut into.
  const findParts = (whole: FeatureNode, below: readonly TreeNode[]): void => {
    for (const { feature, role, children } of below) {
      if (role !== "features") whole.parts.push(nodeOf(feature));
      findParts(nodeOf(feature), children);
    }
  };
  findParts(root, branches);
  for (const { id } of features) nodeOf(id);
}

/** The feature tree of each body. */
export function featureTrees(report: Report, bodies: readonly Body[]): FeatureNode[] {
  const featuresOf = groupBy(report.features, ({ body }) => body);
  const statusOf = new Map(report.faces.map(({ id, status }) => [id, status]));
  const branchesOf = new Map(report.tree.children.map(({ body, children }) => [body, children]));
  const blankOf = new Map(report.bodies.map(({ id, blank }) => [id, blank]));
  return bodies.map(({ id, faces: all, blank: { bar } }) => {
    const faces = all.map((face) => face.id);
    const having = (status: string) => faces.filter((face) => statusOf.get(face) === status);
    const root = new FeatureNode(null, ["WORKPIECE"], `Body ${id}`, faces).set({
      shape: symbol(bar ? "bar" : "block"),
      size: blankOf.get(id)?.size ?? NIL,
      stock: having("stock"),
      unexplained: having("unexplained"),
      axis: bar?.axis ?? NIL,
      position: bar?.origin ?? NIL,
    });
    grow(root, featuresOf.get(id) ?? [], branchesOf.get(id) ?? report.tree.children);
    return root;
  });
}
