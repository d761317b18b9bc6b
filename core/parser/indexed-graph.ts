import type { InputError } from "../input/errors";
import { MAX_NESTING } from "../input/limits";
import { printValue } from "../lisp/print";
import { errorAt } from "../lisp/reader";
import { isList, isNil, symbol, toValue, type Value } from "../lisp/values";
import { Adjacency, inOrder, type Tiepoint } from "./adjacency";
import type { InputGraph, InputNode } from "./input-graph";
import type { Grammar } from "./model";
import type { NodeSet } from "./node-set";
import { componentsOf, Patch } from "./patch";
import type { Sort } from "./sorts";

/** An input graph, checked against a grammar and turned into patches. */
export class IndexedGraph {
  /** What the agenda starts with, by node id. */
  readonly inputs: Patch[];
  readonly terminalCount: number;
  private readonly file: string;
  private readonly byId = new Map<number, Patch>();
  private readonly globals = new Map<Sort, Patch>();
  private readonly ends: Tiepoint[] = [];
  private readonly adjacencies = new Map<Sort | undefined, Adjacency>();
  /** With :gather, the outermost preterminals over each terminal node that has some. */
  private readonly standIns = new Map<number, Patch[]>();

  /** Throws an `InputError` when the graph does not fit the grammar. */
  constructor(
    graph: InputGraph,
    private readonly grammar: Grammar,
  ) {
    this.file = graph.file;
    const patches = graph.nodes.map((node) => this.admit(node));
    const ofMetasort = (metasort: Sort["metasort"]): Patch[] =>
      patches.filter(({ sort }) => sort.metasort === metasort);
    const [terminals, preterminals] = [ofMetasort("terminal"), ofMetasort("preterminal")];
    for (const preterminal of preterminals) this.gatherParts(preterminal, []);
    const hidden = new Set(grammar.gather ? preterminals.flatMap((preterminal) => preterminal.cast) : []);
    this.inputs = inOrder([...terminals, ...preterminals].filter((patch) => !hidden.has(patch)));
    this.terminalCount = terminals.length;
    if (grammar.gather) for (const preterminal of preterminals) if (!hidden.has(preterminal)) this.standIn(preterminal);
    for (const edge of ofMetasort("edge")) this.addEdge(edge);
    for (const option of inOrder(ofMetasort("optional"))) this.addOption(option);
  }

  global(sort: Sort): Patch | undefined {
    return this.globals.get(sort) ?? [...this.globals.values()].find((patch) => patch.sort.isA(sort));
  }

  /** The edges of a sort and its subsorts; without a sort, all that are not auxiliary. */
  adjacency(sort?: Sort): Adjacency {
    let adjacency = this.adjacencies.get(sort);
    if (!adjacency) {
      adjacency = new Adjacency(this.ends.filter(({ edge }) => (sort ? edge.sort.isA(sort) : !edge.sort.auxiliary)));
      this.adjacencies.set(sort, adjacency);
    }
    return adjacency;
  }

  /** The patch that stands for a node: with :gather, the preterminal that gathers it. */
  patchOf(id: number): Patch | undefined {
    const patch = this.byId.get(id);
    return (patch && this.standIns.get(patch.nodes[0])?.[0]) ?? patch;
  }

  /** The input patches at the far ends of the edges that leave these nodes. */
  neighbours(sort: Sort, nodes: NodeSet): Patch[] {
    const tiepoints = this.adjacency(sort).tiepoints(nodes);
    return inOrder(tiepoints.flatMap(({ to }) => this.standIns.get(to) ?? this.byId.get(to) ?? []));
  }

  private refusal(code: string, node: InputNode | undefined, reason: string): InputError {
    return errorAt(code, node?.place ?? { file: this.file }, reason);
  }

  private admit(node: InputNode): Patch {
    const sort = this.grammar.sorts.get(node.sort);
    if (!sort || sort.isDerived) {
      const why = sort ? `it is a ${sort.metasort} sort` : `the grammar ${this.grammar.name} does not define it`;
      throw this.refusal("illegal-node-sort", node, `node ${node.id} may not have the sort ${node.sort}: ${why}`);
    }
    if (!Number.isSafeInteger(node.id) || node.id < 0) {
      throw this.refusal(
        "invalid-node",
        node,
        `invalid node structure: the id ${node.id} is not a whole number from 0`,
      );
    }
    if (this.byId.has(node.id)) throw this.refusal("duplicate-node", node, `two nodes have the id ${node.id}`);
    const patch = Patch.ofNode(node, sort, this.slotValues(node, sort));
    this.byId.set(node.id, patch);
    if (sort.metasort === "global") {
      if (this.globals.has(sort))
        throw this.refusal("duplicate-global", node, `a global ${sort.name} node already exists`);
      this.globals.set(sort, patch);
    }
    return patch;
  }

  private slotValues(node: InputNode, sort: Sort): (Value | undefined)[] {
    const values = sort.slots.map(({ kind }): Value | undefined => (kind === "node" ? node.id : undefined));
    const undeclared: string[] = [];
    for (const label in node.attributes) {
      const value = node.attributes[label];
      if (value === undefined) continue;
      const slot = sort.slot(symbol(label));
      if (!slot || slot.kind === "role") undeclared.push(label);
      else if (slot.kind !== "node") values[slot.index] = toValue(value);
    }
    if (undeclared.length > 0) {
      const reason = `too many slots in node ${node.id}: the sort ${sort.name} does not declare ${undeclared.join(", ")}`;
      throw this.refusal("undeclared-slot", node, reason);
    }
    return values;
  }

  /** The terminal and preterminal nodes that the ref slots of a node name. */
  private referents({ node, sort, values }: Patch): Patch[] {
    const found: Patch[] = [];
    for (const { kind, index, label } of sort.slots) {
      const value = values[index];
      if (value === undefined || !kind.startsWith("ref") || isNil(value)) continue;
      for (const id of kind === "ref-list" && isList(value) ? value : [value]) {
        const target = typeof id === "number" ? this.byId.get(id) : undefined;
        if (target?.sort.metasort === "terminal" || target?.sort.metasort === "preterminal") {
          found.push(target);
          continue;
        }
        const why = target ? `is ${target.sort.metasort}, not terminal or preterminal` : "does not exist";
        throw this.refusal(
          "invalid-reference",
          node,
          `${label} of ${sort.name} ${node?.id} names node ${printValue(id)}, which ${why}`,
        );
      }
    }
    if (found.length === 0) throw this.refusal("invalid-reference", node, `${sort.name} ${node?.id} refers to no node`);
    return found;
  }

  private gatherParts(patch: Patch, above: Patch[]): void {
    if (patch.sort.metasort !== "preterminal" || patch.cast.length > 0) return;
    if (above.includes(patch) || above.length > MAX_NESTING) {
      const fault = above.includes(patch) ? "gathers itself" : `lies deeper than ${MAX_NESTING} preterminals`;
      throw this.refusal("invalid-reference", patch.node, `${patch.sort.name} ${patch.node?.id} ${fault}`);
    }
    const parts = [...new Set(this.referents(patch))];
    const chain = [...above, patch];
    for (const part of parts) this.gatherParts(part, chain);
    patch.gather(parts);
  }

  private standIn(preterminal: Patch): void {
    for (const id of preterminal.nodes) this.standIns.set(id, [...(this.standIns.get(id) ?? []), preterminal]);
  }

  private addEdge(edge: Patch): void {
    const { sort, node } = edge;
    const referents = this.referents(edge);
    if (referents.length !== 2) {
      const labels = sort.slots.filter(({ kind }) => kind === "ref-1" || kind === "ref-2").map(({ label }) => label);
      throw this.refusal(
        "invalid-reference",
        node,
        `the edge ${sort.name} ${node?.id} must name two nodes, as ${labels.join(" and ")}`,
      );
    }
    // With :gather a preterminal is never split, so one of its nodes can carry the edge for it.
    const [sources, targets] = referents.map(({ nodes }) =>
      this.grammar.gather && nodes.length > 1 ? [nodes[0]] : nodes,
    );
    for (const from of sources) {
      const inside = this.standIns.get(from);
      for (const to of targets) {
        const internal = inside?.some((standIn) => this.standIns.get(to)?.includes(standIn));
        if (from !== to && !internal) this.ends.push({ from, to, edge });
      }
    }
  }

  private addOption(option: Patch): void {
    for (const target of this.referents(option)) {
      target.attach(option);
      for (const standIn of this.standIns.get(target.nodes[0]) ?? []) {
        if (componentsOf([standIn]).has(target)) standIn.attach(option);
      }
    }
  }
}
