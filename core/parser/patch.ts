import { isList, type LispSymbol, type List, NIL, Structure, symbol, type Value } from "../lisp/values";
import type { InputNode } from "./input-graph";
import type { Role, Rule } from "./model";
import { type NodeSet, unite } from "./node-set";
import type { Sort } from "./sorts";

const SORT = symbol("sort");
const NONE: readonly never[] = [];

export interface FilledRole {
  label: string;
  fillers: readonly Patch[];
  /** Set by `==`: another name for patches that the role does not add to the cover. */
  assigned: boolean;
}

/** A node of the input graph, or a partial or complete instance of a rule. */
export class Patch extends Structure {
  /** From 1, in the order of creation. It is 0 for what never enters the agenda, such as an edge. */
  id = 0;
  /** The sort of `layout`, or the subsort that the rule computed. */
  sort: Sort;
  /** How many of the rule's roles are filled. */
  filled = 0;
  /** The height of its tree; 0 for an input node. */
  depth = 0;
  /** The fillers of its searched roles, or the input nodes that a preterminal gathers. */
  private parts: readonly Patch[] = NONE;
  /** The patch that this one extends by `parts`. */
  private previous: Patch | undefined = undefined;
  private cover: NodeSet | undefined = undefined;
  private options: Map<LispSymbol, Patch[]> | undefined = undefined;
  /** Scratch space for whoever must tell the patches that it has seen from the others. */
  mark = 0;

  /** `values` are those of `layout.slots`. Only the forms of the rule that is building the patch may change them. */
  private constructor(
    readonly layout: Sort,
    readonly values: (Value | undefined)[],
    readonly rule: Rule | undefined,
    readonly node: InputNode | undefined,
  ) {
    super();
    this.sort = layout;
  }

  static ofNode(node: InputNode, sort: Sort, values: (Value | undefined)[]): Patch {
    const patch = new Patch(sort, values, undefined, node);
    if (sort.metasort === "terminal") patch.cover = [node.id];
    return patch;
  }

  /** The instance of a rule with no role filled. */
  static start(rule: Rule): Patch {
    return new Patch(
      rule.sort,
      rule.sort.slots.map(() => undefined),
      rule,
      undefined,
    );
  }

  /** A new patch with `role`, the next one, set to `value`. `parts` are the patches that it thereby comes to cover. */
  extend(role: Role, value: Value, parts: readonly Patch[]): Patch {
    const next = new Patch(this.layout, this.values.slice(), this.rule, undefined);
    next.values[role.slot.index] = value;
    next.sort = this.sort;
    next.filled = this.filled + 1;
    next.parts = parts;
    next.depth = this.depth;
    for (const part of parts) next.depth = Math.max(next.depth, part.depth + 1);
    if (this.filled > 0) next.previous = this;
    // Sharing the cover at once keeps a long chain of one-role rules from recursing later.
    else if (parts.length === 1) next.cover = parts[0].nodes;
    return next;
  }

  /** Makes a preterminal stand for these input nodes. */
  gather(parts: readonly Patch[]): void {
    this.parts = parts;
    this.cover = unite(parts.map((part) => part.nodes));
  }

  /** Lets a path reach an optional node by its sort or any supersort. */
  attach(option: Patch): void {
    this.options ??= new Map();
    for (const { symbol } of [option.sort, ...option.sort.supersorts]) {
      const present = this.options.get(symbol);
      if (!present) this.options.set(symbol, [option]);
      else if (present.at(-1) !== option) present.push(option);
    }
  }

  optionsOf(sort: LispSymbol): readonly Patch[] {
    return this.options?.get(sort) ?? NONE;
  }

  get nextRole(): Role | undefined {
    return this.rule?.roles[this.filled];
  }

  get isComplete(): boolean {
    return !this.rule || this.filled === this.rule.roles.length;
  }

  /** The ids of the terminal nodes that it covers, ascending. */
  get nodes(): NodeSet {
    if (!this.cover) {
      const sets = this.parts.map((part) => part.nodes);
      if (this.previous) sets.push(this.previous.nodes);
      this.cover = unite(sets);
    }
    return this.cover;
  }

  /** Its direct components, in the order of the roles. */
  get cast(): readonly Patch[] {
    return this.previous ? this.previous.cast.concat(this.parts) : this.parts;
  }

  /** The searched roles in the rule's order, then those assigned with `==`. */
  get roles(): FilledRole[] {
    const searched = (this.rule?.roles ?? []).map((role) => role.slot);
    return [...new Set([...searched, ...this.layout.slots])].flatMap((slot) => {
      const value = slot.kind === "role" ? this.values[slot.index] : undefined;
      return value === undefined
        ? []
        : { label: slot.label, fillers: patchesIn(value), assigned: !searched.includes(slot) };
    });
  }

  /** The attributes that have been given a value, by their labels as declared. `temp` slots are left out. */
  get attributes(): Record<string, Value> {
    return Object.fromEntries(
      this.layout.slots.flatMap(({ kind, label, index }) => {
        const value = this.values[index];
        return kind === "role" || kind === "temp" || value === undefined ? [] : [[label, value]];
      }),
    );
  }

  field(name: LispSymbol): Value {
    const slot = this.layout.slot(name);
    if (slot) return this.values[slot.index] ?? NIL;
    return name === SORT ? this.sort.symbol : this.optionsOf(name);
  }

  /** Any slot by its label, in any case; nil when it is empty or missing. */
  get(label: string): Value {
    return this.field(symbol(label));
  }

  describe(): string {
    return `#<${this.sort.name} ${this.node ? `node ${this.node.id}` : `patch ${this.id}`}>`;
  }
}

const isPatch = (value: Value): value is Patch => value instanceof Patch;

/** The patches in a value: itself, or the members of a list and of the lists in that. */
export function patchesIn(value: Value): readonly Patch[] {
  if (value instanceof Patch) return [value];
  if (!isList(value)) return NONE;
  return value.every(isPatch) ? value : structuresIn(value).filter(isPatch);
}

/** The patches that a path leads to. Through a list it leads on from every member. */
export function patchesAt(patch: Patch, path: readonly LispSymbol[]): readonly Patch[] {
  let value: Value = patch;
  for (const label of path) {
    value = value instanceof Structure ? value.field(label) : structuresIn(value).map((item) => item.field(label));
  }
  return patchesIn(value);
}

function structuresIn(value: Value): Structure[] {
  // A set visits a list once, however often it is shared, and needs no recursion.
  const items = new Set([value]);
  for (const item of items) if (isList(item)) for (const inner of item) items.add(inner);
  return [...items].filter((item) => item instanceof Structure);
}

const listCovers = new WeakMap<List, NodeSet>();

/** The nodes that the patches in a value cover. */
export function coverOf(value: Value): NodeSet {
  if (value instanceof Patch) return value.nodes;
  if (!isList(value)) return NONE;
  const cover = listCovers.get(value) ?? unite(patchesIn(value).map((patch) => patch.nodes));
  // A long list is mostly a role's value, and is asked about again for each candidate.
  if (value.length > 8) listCovers.set(value, cover);
  return cover;
}

export function commonPatches(a: readonly Patch[], b: readonly Patch[]): Patch[] {
  if (a.length === 1 || b.length === 1) return a.filter((patch) => b.includes(patch));
  const inB = new Set(b);
  return a.filter((patch) => inB.has(patch));
}

/** The patches with all their components, at any depth. */
export function componentsOf(patches: readonly Patch[]): Set<Patch> {
  const components = new Set(patches);
  for (const component of components) for (const part of component.cast) components.add(part);
  return components;
}
