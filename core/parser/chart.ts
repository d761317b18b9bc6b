import type { IndexedGraph } from "./indexed-graph";
import type { Grammar, Seek, SingleRole } from "./model";
import { compareSets, contains, hashSet, intersects, type NodeSet } from "./node-set";
import { coverOf, type Patch, patchesAt } from "./patch";

/** A node id in a neighbourhood index, a patch in an overlap index. */
type Key = number | Patch;

/** Patches by their cover, one array for equal covers. Many derivations of one cover then share one overlap test. */
type Bucket = Map<NodeSet, Patch[]>;

class Index {
  private readonly tables: (Map<Key, Bucket> | undefined)[] = [];

  get(seek: Seek, key: Key): Bucket | undefined {
    return this.tables[seek.index]?.get(key);
  }

  add(seek: Seek, key: Key, cover: NodeSet, patch: Patch): void {
    const table = this.tables[seek.index] ?? new Map<Key, Bucket>();
    this.tables[seek.index] = table;
    let bucket = table.get(key);
    if (!bucket) {
      bucket = new Map();
      table.set(key, bucket);
    }
    const present = bucket.get(cover);
    if (!present) bucket.set(cover, [patch]);
    else if (present[present.length - 1] !== patch) present.push(patch);
  }
}

/**
 * The patches that have had their turn, under the four indexes of Klauck and Mauss 1992: complete and partial patches,
 * each by tiepoint and by overlap. A tiepoint is keyed by the node that it leads to, so that a patch over a node with
 * many edges takes one entry, not one for each edge.
 *
 * A pair of patches is offered exactly once: when the later of the two enters. So no patch is built twice.
 */
export class Chart {
  private readonly complete = { node: new Index(), patch: new Index() };
  private readonly partial = { node: new Index(), patch: new Index() };
  private readonly covers = new Map<number, NodeSet[]>();
  private stamp = 0;

  constructor(
    private readonly grammar: Grammar,
    private readonly graph: IndexedGraph,
  ) {}

  /** Enters a complete patch, and returns the partial ones that it may continue. */
  enterComplete(patch: Patch): Patch[] {
    const found: Patch[] = [];
    const seeks = this.grammar.seeks[patch.sort.index];
    if (seeks.length === 0) return found;
    const cover = this.sharedCover(patch.nodes);
    this.stamp++;
    for (const seek of seeks) {
      const reached = seek.path.length === 0 ? undefined : patchesAt(patch, seek.path);
      for (const key of seek.by === "node" ? coverOf(reached ?? patch) : (reached ?? [patch])) {
        this.complete[seek.by].add(seek, key, cover, patch);
        this.addUnseen(this.partial[seek.by].get(seek, key), seek, cover, found);
      }
    }
    return found;
  }

  /** Enters a partial patch, and returns the complete ones that may fill `role`. It waits for more only if `waits`. */
  enterPartial(patch: Patch, role: SingleRole, waits: boolean): Patch[] {
    const { seek, keys } = this.narrowestLead(patch, role);
    const found: Patch[] = [];
    const cover = waits ? this.sharedCover(patch.nodes) : patch.nodes;
    this.stamp++;
    for (const key of keys) {
      if (waits) this.partial[seek.by].add(seek, key, cover, patch);
      this.addUnseen(this.complete[seek.by].get(seek, key), seek, cover, found);
    }
    return found;
  }

  /** The complete patches of the seek's sort that cover a node, in groups. */
  covering(seek: Seek, node: number): Iterable<readonly Patch[]> {
    return this.complete.node.get(seek, node)?.values() ?? [];
  }

  /** Every filler meets all the role's constraints, so it is enough to look along the one with the fewest edges. */
  private narrowestLead(patch: Patch, { leads }: SingleRole): { seek: Seek; keys: readonly Key[] } {
    const widths = leads.map(({ constraint }) =>
      leads.length === 1 ? 0 : this.graph.adjacency(constraint.edgeSort).degree(patchesAt(patch, constraint.other)),
    );
    const { constraint, seek } = leads[widths.indexOf(Math.min(...widths))];
    const anchors = patchesAt(patch, constraint.other);
    if (seek.by === "patch") return { seek, keys: anchors };
    const adjacency = this.graph.adjacency(constraint.edgeSort);
    const mayReachInside = seek.mayOverlap || seek.path.length > 0;
    const keys: number[] = [];
    for (const anchor of anchors) {
      for (const { to } of adjacency.tiepoints(anchor.nodes))
        if (mayReachInside || !contains(patch.nodes, to)) keys.push(to);
    }
    return { seek, keys };
  }

  private addUnseen(bucket: Bucket | undefined, seek: Seek, cover: NodeSet, found: Patch[]): void {
    bucket?.forEach((patches, nodes) => {
      if (!seek.mayOverlap && intersects(cover, nodes)) return;
      for (const patch of patches) {
        if (patch.mark === this.stamp) continue;
        patch.mark = this.stamp;
        found.push(patch);
      }
    });
  }

  /** The one array that stands for all sets equal to `nodes`. */
  private sharedCover(nodes: NodeSet): NodeSet {
    const hash = hashSet(nodes);
    const known = this.covers.get(hash) ?? [];
    const shared = known.find((other) => compareSets(other, nodes) === 0);
    if (!shared) this.covers.set(hash, [...known, nodes]);
    return shared ?? nodes;
  }
}
