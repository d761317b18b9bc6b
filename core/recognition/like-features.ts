import type { FeatureReport, TreeNode } from "./report";

/** Whether an attribute says where a feature is, and not what it is like. */
export const isPlacement = (name: string): boolean => /(axis|direction|normal|positions?|cent(re|er)s?)$/i.test(name);

function likenessOf({ sort, proven, attributes }: FeatureReport): string {
  const sizes = Object.entries(attributes).filter(([name, value]) => !isPlacement(name) || typeof value === "string");
  return JSON.stringify([sort, proven, sizes], (_, value) => (typeof value === "number" ? value.toFixed(3) : value));
}

/**
 * Sibling nodes in groups, each in the place of its first member. Features that differ only in where they are share a
 * group, unless they hold others or are the parts of a whole, which have an order.
 */
export function groupsOfLike(nodes: readonly TreeNode[], features: ReadonlyMap<string, FeatureReport>): TreeNode[][] {
  const groups = new Map<string | TreeNode, TreeNode[]>();
  for (const node of nodes) {
    const feature = features.get(node.feature ?? "");
    const key = feature && node.role === "features" && node.children.length === 0 ? likenessOf(feature) : node;
    groups.get(key)?.push(node) ?? groups.set(key, [node]);
  }
  return [...groups.values()];
}
