/** Ids of terminal nodes, ascending and without repeats. */
export type NodeSet = readonly number[];

/** The first position whose id is not below `id`. `ids` ascend, and may repeat. */
export function lowerBound(ids: ArrayLike<number>, id: number): number {
  let low = 0;
  let high = ids.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ids[middle] < id) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function contains(set: NodeSet, id: number): boolean {
  const position = lowerBound(set, id);
  return position < set.length && set[position] === id;
}

export function intersects(a: NodeSet, b: NodeSet): boolean {
  if (a.length > b.length) return intersects(b, a);
  for (const id of a) if (contains(b, id)) return true;
  return false;
}

export function unite(sets: readonly NodeSet[]): NodeSet {
  if (sets.length <= 1) return sets[0] ?? [];
  if (sets.length === 2) return merge(sets[0], sets[1]);
  const half = sets.length >> 1;
  return merge(unite(sets.slice(0, half)), unite(sets.slice(half)));
}

function merge(a: NodeSet, b: NodeSet): NodeSet {
  const merged: number[] = [];
  let i = 0;
  let j = 0;
  while (i < a.length && j < b.length) {
    const least = Math.min(a[i], b[j]);
    merged.push(least);
    if (a[i] === least) i++;
    if (b[j] === least) j++;
  }
  while (i < a.length) merged.push(a[i++]);
  while (j < b.length) merged.push(b[j++]);
  return merged;
}

export function hashSet(set: NodeSet, seed = 0): number {
  let hash = seed;
  for (const id of set) hash = (Math.imul(hash + 1, 0x01000193) + id) & 0x3fffffff;
  return hash;
}

/** Larger sets first, then by the lowest ids. */
export function compareSets(a: NodeSet, b: NodeSet): number {
  if (a.length !== b.length) return b.length - a.length;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return a[index] - b[index];
  return 0;
}
