import type { Place } from "../input/errors";
import { type Datum, errorAt, readAll } from "../lisp/reader";
import { datumValue, type LooseValue } from "../lisp/values";
import type { Grammar } from "./model";

/** Edges, preterminals, optional and global nodes are nodes too. Sorts and attribute names ignore case. */
export interface InputNode {
  sort: string;
  /** A whole number from 0, unique in its graph. */
  id: number;
  /** An undefined one counts as not given. */
  attributes: Readonly<Record<string, LooseValue>>;
  place?: Place;
}

export interface InputGraph {
  file: string;
  nodes: readonly InputNode[];
}

/** Reads the text form: `(SORT id (attribute value)…)` for each node. */
export function readGraph(text: string, file: string): InputGraph {
  const nodes = readAll(text, file).map(readNode);
  if (nodes.length === 0) throw errorAt("empty-graph", { file }, "the graph has no nodes");
  return { file, nodes };
}

function readNode(datum: Datum): InputNode {
  const [sort, id, ...pairs] = datum.kind === "list" && !datum.tail ? datum.items : [];
  if (sort?.kind !== "symbol" || id?.kind !== "number") {
    throw errorAt("invalid-node", datum, "invalid node structure: expected (SORT id (attribute value)…)");
  }
  const attributes = new Map<string, LooseValue>();
  for (const pair of pairs) {
    const [label, value, extra] = pair.kind === "list" && !pair.tail ? pair.items : [];
    if (label?.kind !== "symbol" || !value || extra) {
      throw errorAt("invalid-node", pair, `invalid structure of node ${id.value}: expected (attribute value)`);
    }
    const name = label.name.toLowerCase();
    if (attributes.has(name))
      throw errorAt("invalid-node", pair, `node ${id.value} has the attribute ${label.text} twice`);
    attributes.set(name, datumValue(value));
  }
  const { file, line, column } = datum;
  return { sort: sort.name, id: id.value, attributes: Object.fromEntries(attributes), place: { file, line, column } };
}

/**
 * What a grammar can see of a richer graph: without undeclared attributes, undeclared nodes and auxiliary edges.
 * A node of one of `terminalSorts` (in upper case) always stays, since no parse is true without it. An attribute goes
 * to the slot whose label, in lower case, has the same `spelling`.
 */
export function projectGraph(
  graph: InputGraph,
  grammar: Grammar,
  terminalSorts: ReadonlySet<string>,
  spelling = (label: string): string => label,
): InputGraph {
  const plain = (label: string): string => spelling(label.toLowerCase());
  const labels = grammar.sorts.all.map(({ slots }) => new Map(slots.map(({ label }) => [plain(label), label])));
  const nodes = graph.nodes.flatMap((node) => {
    const sort = grammar.sorts.get(node.sort);
    if (!sort) return terminalSorts.has(node.sort.toUpperCase()) ? node : [];
    if (sort.auxiliary) return [];
    const declared = Object.entries(node.attributes).flatMap(([given, value]) => {
      const label = labels[sort.index].get(plain(given));
      return label ? [[label, value]] : [];
    });
    return { ...node, attributes: Object.fromEntries(declared) };
  });
  return { file: graph.file, nodes };
}
