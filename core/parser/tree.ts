import { isList, LispFunction, LispRecord, LispSymbol, type Value } from "../lisp/values";
import type { Patch } from "./patch";

/** A symbol is its name, a record an object, and a patch a short description. */
export type PlainValue = number | string | true | PlainValue[] | { [field: string]: PlainValue };

export interface PatchTree {
  /** The role that it fills in its parent. */
  role?: string;
  sort: string;
  /** A patch that stands twice in a tree is an overlap. Left out for a node that a preterminal stands for. */
  patch?: number;
  /** For an input node, its id in the graph. */
  node?: number;
  attributes: Record<string, PlainValue>;
  children: PatchTree[];
  /** Set where a limit kept the children out. */
  cut?: true;
}

const MAX_DEPTH = 500;
const MAX_ITEMS = 2_000_000;

/**
 * The patches as plain trees. Shared components make a tree far larger than its chart, so all the trees together hold
 * a limited number of nodes and values, and there may be fewer trees than patches.
 */
export function patchTrees(patches: readonly Patch[], maxItems = MAX_ITEMS): PatchTree[] {
  let left = maxItems;
  const plain = (value: Value, depth: number): PlainValue => {
    if (--left < 0 || depth > MAX_DEPTH) return "…";
    if (typeof value !== "object") return value;
    if (value instanceof LispSymbol) return value.name;
    if (value instanceof LispFunction) return `#<function ${value.name}>`;
    if (isList(value)) return value.map((item) => plain(item, depth + 1));
    if (!(value instanceof LispRecord)) return value.describe();
    return Object.fromEntries(
      value.names.map(({ name }, index) => [name.toLowerCase(), plain(value.values[index], depth + 1)]),
    );
  };
  const tree = (patch: Patch, role: string | undefined, depth: number): PatchTree => {
    const attributes = Object.fromEntries(
      Object.entries(patch.attributes).map(([label, value]) => [label, plain(value, 0)]),
    );
    const root: PatchTree = {
      role,
      sort: patch.sort.name,
      patch: patch.id || undefined,
      node: patch.node?.id,
      attributes,
      children: [],
    };
    if ((--left < 0 || depth >= MAX_DEPTH) && patch.cast.length > 0) return { ...root, cut: true };
    const roles = patch.rule
      ? patch.roles.filter(({ assigned }) => !assigned)
      : [{ label: undefined, fillers: patch.cast }];
    root.children = roles.flatMap(({ label, fillers }) => fillers.map((filler) => tree(filler, label, depth + 1)));
    return root;
  };
  const trees: PatchTree[] = [];
  for (const patch of patches) if (left > 0) trees.push(tree(patch, undefined, 0));
  return trees;
}
