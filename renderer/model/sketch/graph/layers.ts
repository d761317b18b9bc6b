import type { ConstraintGraph } from "../../../../core/sketch/solver/constraint-graph";

/** Columns in the order of solving: every arrow runs to the right, but for those that close a cycle. */
export function layersOf({ nodes, edges, cycles }: ConstraintGraph): string[][] {
  const lists = () => new Map(nodes.map(({ id }) => [id, [] as string[]]));
  const [before, after] = [lists(), lists()];
  for (const { from, to } of edges) {
    before.get(to)?.push(from);
    after.get(from)?.push(to);
  }
  const columnOf = new Map<string, number>();
  const waitsFor = (id: string) => (before.get(id) ?? []).filter((other) => !columnOf.has(other)).length;
  const isOpen = (id: string) => !columnOf.has(id);
  const layers: string[][] = [];
  let ready = nodes.map(({ id }) => id).filter((id) => waitsFor(id) === 0);
  while (columnOf.size < nodes.length) {
    // A cycle is entered where it waits for least.
    const stuck = () => cycles.find((cycle) => cycle.some(isOpen)) ?? nodes.map(({ id }) => id);
    const layer =
      ready.length > 0
        ? ready
        : stuck()
            .filter(isOpen)
            .sort((a, b) => waitsFor(a) - waitsFor(b))
            .slice(0, 1);
    for (const id of layer) columnOf.set(id, layers.length);
    layers.push(layer);
    ready = [...new Set(layer.flatMap((id) => after.get(id) ?? []))].filter((id) => isOpen(id) && waitsFor(id) === 0);
  }
  // What waits for nothing stands just before its first use, and each node near those that lead to it.
  for (const id of [...(layers[0] ?? [])]) {
    const column = Math.min(...(after.get(id) ?? []).map((next) => columnOf.get(next) ?? 0)) - 1;
    if (column > 0 && column < layers.length && before.get(id)?.length === 0)
      layers[column].push(...layers[0].splice(layers[0].indexOf(id), 1));
  }
  const rowOf = new Map<string, number>();
  for (const layer of layers) {
    const pull = (id: string) => (before.get(id) ?? []).reduce((sum, other) => sum + (rowOf.get(other) ?? 0), 0);
    layer.sort((a, b) => pull(a) - pull(b));
    for (const [row, id] of layer.entries()) rowOf.set(id, row - (layer.length - 1) / 2);
  }
  return layers;
}
