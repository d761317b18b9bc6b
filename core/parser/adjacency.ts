import { contains, intersects, lowerBound, type NodeSet } from "./node-set";
import { coverOf, type Patch } from "./patch";

/** One end of an edge: it leaves the terminal node `from` for `to`. Its complement runs the other way. */
export interface Tiepoint {
  from: number;
  to: number;
  edge: Patch;
}

interface Fan {
  /** Ordered by `to`, which `targets` repeats for searching. */
  tiepoints: Tiepoint[];
  targets: number[];
}

const NO_FAN: Fan = { tiepoints: [], targets: [] };

/** Some of a graph's edges, by the nodes that they join. */
export class Adjacency {
  private readonly fans = new Map<number, Fan>();

  /** Takes one tiepoint of each edge, and adds its complement. */
  constructor(ends: readonly Tiepoint[]) {
    for (const end of ends) {
      this.add(end);
      this.add({ from: end.to, to: end.from, edge: end.edge });
    }
    for (const fan of this.fans.values()) fan.targets = fan.tiepoints.sort((a, b) => a.to - b.to).map(({ to }) => to);
  }

  /**
   * The ends of the edges that leave these nodes. This is the tiepoint set that the inheritance rule gives a patch
   * over them, so no patch needs to store one.
   */
  tiepoints(nodes: NodeSet): readonly Tiepoint[] {
    if (nodes.length === 1) return this.fan(nodes[0]).tiepoints;
    const leaving: Tiepoint[] = [];
    for (const node of nodes) {
      for (const tiepoint of this.fan(node).tiepoints) if (!contains(nodes, tiepoint.to)) leaving.push(tiepoint);
    }
    return leaving;
  }

  /** An upper bound on the work of listing their tiepoints. */
  degree(patches: readonly Patch[]): number {
    let sum = 0;
    for (const patch of patches) for (const node of patch.nodes) sum += this.fan(node).targets.length;
    return sum;
  }

  /** Whether some patch of `a` and some patch of `b` have a complementary pair of tiepoints. */
  connects(a: readonly Patch[], b: readonly Patch[]): boolean {
    if (a.length === 1 && b.length === 1) return this.joins(a[0].nodes, b[0].nodes);
    const [coverA, coverB] = [coverOf(a), coverOf(b)];
    if (!intersects(coverA, coverB)) return this.joins(coverA, coverB);
    return a.some((first) => b.some((second) => this.joins(first.nodes, second.nodes)));
  }

  edgesLeaving(nodes: NodeSet): Patch[] {
    return inOrder(this.tiepoints(nodes).map(({ edge }) => edge));
  }

  /** The edges with one end in each set. The sets may overlap. */
  edgesBetween(a: NodeSet, b: NodeSet): Patch[] {
    const edges: Patch[] = [];
    this.someBetween(a, b, ({ edge }) => {
      edges.push(edge);
      return false;
    });
    return inOrder(edges);
  }

  private joins(a: NodeSet, b: NodeSet): boolean {
    const [small, large] = a.length <= b.length ? [a, b] : [b, a];
    return this.someBetween(small, large, ({ from, to }) => !contains(small, to) && !contains(large, from));
  }

  /** Works from the smaller side at each step, so that a node with a thousand edges costs only a binary search. */
  private someBetween(a: NodeSet, b: NodeSet, holds: (tiepoint: Tiepoint) => boolean): boolean {
    if (a.length > b.length) return this.someBetween(b, a, holds);
    for (const node of a) {
      const { tiepoints, targets } = this.fan(node);
      if (targets.length <= b.length) {
        for (const tiepoint of tiepoints) if (contains(b, tiepoint.to) && holds(tiepoint)) return true;
        continue;
      }
      for (const other of b) {
        for (let at = lowerBound(targets, other); at < targets.length && targets[at] === other; at++) {
          if (holds(tiepoints[at])) return true;
        }
      }
    }
    return false;
  }

  private fan(node: number): Fan {
    return this.fans.get(node) ?? NO_FAN;
  }

  private add(tiepoint: Tiepoint): void {
    const fan = this.fans.get(tiepoint.from);
    if (fan) fan.tiepoints.push(tiepoint);
    else this.fans.set(tiepoint.from, { tiepoints: [tiepoint], targets: [] });
  }
}

/** Input nodes by their ids, each once. */
export function inOrder(patches: Patch[]): Patch[] {
  return patches.length < 2 ? patches : [...new Set(patches)].sort((a, b) => (a.node?.id ?? 0) - (b.node?.id ?? 0));
}
