import { EXACT, type KeyStyle, valueKey } from "../lisp/equality";
import type { Machine } from "../lisp/machine";
import { isNil } from "../lisp/values";
import { compareSets, hashSet } from "./node-set";
import { Patch } from "./patch";

/** Tells patches apart by what they are, never by when they were built. */
export class PatchComparer {
  private readonly keys = new Map<Patch, string>();
  /** Maps a hash of sort and cover to the one patch that has it. Keys are built only once a second patch shares it. */
  private readonly entries = new Map<number, Patch | Set<string>>();
  private readonly style: KeyStyle = {
    number: (value) => String(Math.round(value * 1e6)),
    object: (value) => (value instanceof Patch ? `[${this.buildKey(value)}]` : EXACT.object(value)),
  };

  constructor(private readonly machine: Machine) {}

  /** Whether no patch with the same sort, cover and attributes was seen before. Packing keeps only the first. */
  isFirst(patch: Patch): boolean {
    const hash = hashSet(patch.nodes, patch.sort.index);
    const entry = this.entries.get(hash);
    if (!entry) {
      this.entries.set(hash, patch);
      return true;
    }
    const keys = entry instanceof Patch ? new Set([this.key(entry)]) : entry;
    this.entries.set(hash, keys);
    const { size } = keys;
    return keys.add(this.key(patch)).size > size;
  }

  /** The order in which collections take candidates: larger cover first, then lowest node id. */
  readonly compare = (a: Patch, b: Patch): number => {
    if (a === b) return 0;
    const coarse = compareSets(a.nodes, b.nodes) || a.sort.index - b.sort.index;
    if (coarse !== 0) return coarse;
    const [keyA, keyB] = [this.key(a), this.key(b)];
    if (keyA !== keyB) return keyA < keyB ? -1 : 1;
    const [castA, castB] = [a.cast, b.cast];
    let order = a.depth - b.depth || (a.rule?.index ?? -1) - (b.rule?.index ?? -1) || castA.length - castB.length;
    for (let index = 0; order === 0 && index < castA.length; index++) order = this.compare(castA[index], castB[index]);
    return order;
  };

  private key(patch: Patch): string {
    return patch.rule ? this.machine.evaluate(patch.rule, () => this.buildKey(patch), undefined) : this.buildKey(patch);
  }

  private buildKey(patch: Patch): string {
    if (patch.node) return `node ${patch.node.id}`;
    let key = this.keys.get(patch);
    if (key === undefined) {
      const attributes = Object.entries(patch.attributes)
        .filter(([, value]) => !isNil(value))
        .map(([label, value]) => `${label.toUpperCase()} ${valueKey(value, this.machine, this.style)}`);
      key = `${patch.sort.name} ${patch.nodes.join()} ${attributes.sort().join(" ")}`;
      if (patch.id !== 0) this.keys.set(patch, key);
    }
    return key;
  }
}
