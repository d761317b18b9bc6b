/** Tarjan's strong components, without recursion. Each comes after all that it needs. */
export function strongComponents(nodes: number[], needs: (node: number) => number[]): number[][] {
  const components: number[][] = [];
  const order = new Map<number, number>();
  const open: number[] = [];
  const path: { node: number; low: number; depth: number; rest: number[] }[] = [];
  const enter = (node: number) => {
    path.push({ node, low: order.size, depth: open.length, rest: needs(node) });
    order.set(node, order.size);
    open.push(node);
  };
  for (const root of nodes) {
    if (!order.has(root)) enter(root);
    while (path.length > 0) {
      const top = path[path.length - 1];
      const next = top.rest.pop();
      if (next !== undefined) {
        const seen = order.get(next);
        if (seen === undefined) enter(next);
        else top.low = Math.min(top.low, seen);
        continue;
      }
      path.pop();
      if (top.low < (order.get(top.node) ?? 0)) {
        const parent = path[path.length - 1];
        parent.low = Math.min(parent.low, top.low);
        continue;
      }
      const component = open.splice(top.depth);
      for (const node of component) order.set(node, Infinity);
      components.push(component);
    }
  }
  return components;
}
