import { subseed } from "../geometry/random";
import { InputError } from "../input/errors";
import { printValue } from "../lisp/print";
import { type Derivation, type DerivationNode, type DeriveOptions, subtreeOf } from "./derivation";
import type { GeneratingGrammar } from "./grammar";
import { MAX_SYMBOLS } from "./limits";
import { Processor } from "./processor";

const MOST_RESEEDS = 16;

/** The same grammar and options give the same tree. */
export function derive(grammar: GeneratingGrammar, options: DeriveOptions): Derivation {
  return { ...options, grammar, nodes: new Processor(grammar, options).run() };
}

/**
 * Takes back the subtree at a node, or at a terminal's parent, and derives it anew. The rest keeps its choices, unless
 * values from the new subtree break its conditions. Gives back the same derivation if no other subtree is found,
 * or if it was parsed: its word is given.
 */
export function deriveAnew(derivation: Derivation, nodeId: number): Derivation {
  const { grammar, nodes, reseeded = new Map<number, number>() } = derivation;
  const chosen = nodes[nodeId];
  if (!chosen) throw new InputError("unknown-node", { file: grammar.file }, `the derivation has no node ${nodeId}`);
  if (derivation.isParsed) return derivation;
  const node = chosen.symbol.terminal && chosen.parent ? chosen.parent : chosen;
  const before = fingerprint(node);
  const tries = Math.min(MOST_RESEEDS, Math.ceil(MAX_SYMBOLS / nodes.length) + 1);
  for (let attempt = 1; attempt <= tries; attempt++) {
    const seed = subseed(reseeded.get(node.seed) ?? node.seed, -attempt);
    const other = derive(grammar, { ...derivation, reseeded: new Map(reseeded).set(node.seed, seed) });
    // It is gone if a rule above it had to be taken back as well.
    const again = other.nodes.find((candidate) => candidate.seed === node.seed);
    if (again && fingerprint(again) !== before) return other;
  }
  return derivation;
}

const fingerprint = (root: DerivationNode) =>
  subtreeOf(root)
    .map(({ rule, values }) => `${rule?.name} ${values.map((value) => value === undefined || printValue(value, 400))}`)
    .join();
