import type { TreeView } from "../../core/workflow/generator/views";

type Links = Pick<TreeView, "parents" | "symbols">;

/** A derivation tree as it is shown: the links of a recursive list are left out, so that its items are siblings. */
export interface Hierarchy {
  /** One past the last node of each subtree. */
  ends: Int32Array;
  /** The node under which each is listed, or -1. */
  holders: Int32Array;
  /** 0 for a link, which has no row. */
  levels: Int32Array;
  /** Among its holder's rows, from 1. */
  positions: Int32Array;
  counts: Int32Array;
}

function endsOf(parents: Int32Array): Int32Array {
  const ends = parents.map((_, id) => id + 1);
  for (let id = parents.length - 1; id > 0; id--) ends[parents[id]] = Math.max(ends[parents[id]], ends[id]);
  return ends;
}

/** A link is an only child of its symbol that repeats its parent's symbol, or one on the way of last children above. */
function linksOf({ parents, symbols }: Links, ends: Int32Array): Uint8Array {
  const symbolCount = symbols.reduce((most, symbol) => Math.max(most, symbol), 0) + 1;
  const alike = new Map<number, number>();
  const keyOf = (node: number, id: number) => node * symbolCount + symbols[id];
  for (const [id, parent] of parents.entries()) alike.set(keyOf(parent, id), (alike.get(keyOf(parent, id)) ?? 0) + 1);
  const chains = new Int32Array(parents.length);
  const seen = new Set<number>();
  return Uint8Array.from(parents, (parent, id) => {
    chains[id] = ends[id] === ends[parent] ? chains[parent] : id;
    const repeats = symbols[id] === symbols[parent] || seen.has(keyOf(chains[id], id));
    seen.add(keyOf(chains[id], id));
    return Number(repeats && alike.get(keyOf(parent, id)) === 1);
  });
}

const known = new WeakMap<Links, Hierarchy>();

export function hierarchyOf(tree: Links): Hierarchy {
  const found = known.get(tree);
  if (found) return found;
  const ends = endsOf(tree.parents);
  const isLink = linksOf(tree, ends);
  const [holders, levels, positions, counts] = [0, 1, 2, 3].map(() => new Int32Array(ends.length));
  for (const [id, parent] of tree.parents.entries()) {
    const holder = isLink[parent] ? holders[parent] : parent;
    holders[id] = holder;
    if (isLink[id]) continue;
    levels[id] = holder < 0 ? 1 : levels[holder] + 1;
    positions[id] = holder < 0 ? 1 : ++counts[holder];
  }
  const hierarchy = { ends, holders, levels, positions, counts };
  known.set(tree, hierarchy);
  return hierarchy;
}

export function visibleRows({ ends, levels }: Hierarchy, isOpen: (id: number) => boolean): number[] {
  const rows: number[] = [];
  for (let id = 0; id < ends.length; id = levels[id] === 0 || isOpen(id) ? id + 1 : ends[id]) {
    if (levels[id] > 0) rows.push(id);
  }
  return rows;
}

/** The rows that a node is listed under, nearest first. */
export function holdersOf({ holders }: Hierarchy, node: number): number[] {
  const above: number[] = [];
  for (let id = holders[node]; id >= 0; id = holders[id]) above.push(id);
  return above;
}

/** The faces that show a node: those of its subtree, or else those of the ancestor that stands in for it. */
export function facesOf(tree: Links, faces: readonly { node: number }[], node: number | undefined): number[] {
  if (node === undefined) return [];
  const { ends } = hierarchyOf(tree);
  const where = (holds: (other: number) => boolean) => faces.flatMap((face, id) => (holds(face.node) ? id : []));
  const own = where((other) => other >= node && other < ends[node]);
  return own.length > 0 ? own : where((other) => other < node && node < ends[other]);
}
