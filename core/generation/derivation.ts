import type { Value } from "../lisp/values";
import { type GeneratingGrammar, type GrammarSymbol, indexOfName, type Rule } from "./grammar";
import type { Strategy } from "./strategies";

export interface DerivationNode {
  /** Its place in the derivation's `nodes`. */
  id: number;
  symbol: GrammarSymbol;
  /** The rule that rewrote it. */
  rule?: Rule;
  parent?: DerivationNode;
  children: readonly DerivationNode[];
  /** The values of its attributes, in the order of `symbol.attributes`. */
  values: (Value | undefined)[];
  /** Seeds all that is chosen at and below it, so that no subtree's luck depends on another's. */
  seed: number;
}

export interface DeriveOptions {
  seed: number;
  /** The name of one of `STRATEGIES`, or a strategy of the caller's own. */
  strategy?: string | Strategy;
  /** Other values for the grammar's parameters. */
  parameters?: Readonly<Record<string, number>>;
  /** For each subtree that was derived anew, from the seed of its root to the seed that is used instead. */
  reseeded?: ReadonlyMap<number, number>;
}

export interface Derivation extends DeriveOptions {
  grammar: GeneratingGrammar;
  /** It was found for a word, and so no seed gives it. */
  isParsed?: boolean;
  /** Each before its children, from left to right. A list makes a tree as deep as it is long: never recurse. */
  nodes: DerivationNode[];
}

export const attributeOf = ({ symbol, values }: DerivationNode, name: string): Value | undefined =>
  values[indexOfName(symbol.attributes, name)];

export const wordOf = ({ nodes }: Derivation): DerivationNode[] => nodes.filter(({ symbol }) => symbol.terminal);

/** The node and all below it, each before its children. */
export function subtreeOf(root: DerivationNode): DerivationNode[] {
  const nodes: DerivationNode[] = [];
  const waiting = [root];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    nodes.push(node);
    for (let index = node.children.length - 1; index >= 0; index--) waiting.push(node.children[index]);
  }
  return nodes;
}
