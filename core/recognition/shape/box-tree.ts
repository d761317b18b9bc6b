import type { Vec3 } from "../../geometry/vector";

export interface Box {
  low: number[];
  high: number[];
}

interface Branch<T> extends Box {
  item?: T;
  children?: [Branch<T>, Branch<T>];
}

export function boxAround(points: readonly Vec3[], margin = 0): Box {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (const point of points) widen(low, high, point, point, margin);
  return { low, high };
}

function widen(low: number[], high: number[], from: ArrayLike<number>, to: ArrayLike<number>, margin: number): void {
  for (let i = 0; i < 3; i++) {
    if (from[i] - margin < low[i]) low[i] = from[i] - margin;
    if (to[i] + margin > high[i]) high[i] = to[i] + margin;
  }
}

/** A bounding-volume hierarchy, for finding what a ray may hit or a volume may hold. */
export class BoxTree<T> {
  private readonly root?: Branch<T>;

  constructor(items: T[], boxOf: (item: T) => Box) {
    if (items.length > 0) this.root = branch(items.map((item) => leafOf(item, boxOf(item))));
  }

  /** Whether `test` holds for an item whose box the ray meets within `reach`. */
  someAlong(origin: Vec3, direction: Vec3, reach: number, test: (item: T) => boolean): boolean {
    const stack = this.root ? [this.root] : [];
    for (let node = stack.pop(); node; node = stack.pop()) {
      if (!meets(node, origin, direction, reach)) continue;
      if (node.children) stack.push(node.children[0], node.children[1]);
      else if (node.item !== undefined && test(node.item)) return true;
    }
    return false;
  }

  /** The items whose boxes reach into each of the ranges, which lie along unit directions. */
  within(ranges: readonly { direction: Vec3; low: number; high: number }[]): T[] {
    const found: T[] = [];
    const stack = this.root ? [this.root] : [];
    search: for (let node = stack.pop(); node; node = stack.pop()) {
      for (const { direction, low, high } of ranges) {
        let least = 0;
        let most = 0;
        for (let i = 0; i < 3; i++) {
          least += direction[i] * (direction[i] > 0 ? node.low[i] : node.high[i]);
          most += direction[i] * (direction[i] > 0 ? node.high[i] : node.low[i]);
        }
        if (least > high || most < low) continue search;
      }
      if (node.children) stack.push(node.children[0], node.children[1]);
      else if (node.item !== undefined) found.push(node.item);
    }
    return found;
  }
}

const leafOf = <T>(item: T, { low, high }: Box): Branch<T> => ({ low, high, item, children: undefined });

function branch<T>(leaves: Branch<T>[]): Branch<T> {
  if (leaves.length === 1) return leaves[0];
  const { low, high } = boxAround([]);
  for (const leaf of leaves) widen(low, high, leaf.low, leaf.high, 0);
  const longest = [1, 2].reduce((a, b) => (high[b] - low[b] > high[a] - low[a] ? b : a), 0);
  leaves.sort((a, b) => a.low[longest] + a.high[longest] - b.low[longest] - b.high[longest]);
  const half = leaves.length >> 1;
  return { low, high, item: undefined, children: [branch(leaves.slice(0, half)), branch(leaves.slice(half))] };
}

function meets({ low, high }: Box, origin: Vec3, direction: Vec3, reach: number): boolean {
  let enter = 0;
  let leave = reach;
  for (let i = 0; i < 3; i++) {
    const a = (low[i] - origin[i]) / direction[i];
    const b = (high[i] - origin[i]) / direction[i];
    enter = Math.max(enter, Math.min(a, b));
    leave = Math.min(leave, Math.max(a, b));
  }
  return enter <= leave;
}
