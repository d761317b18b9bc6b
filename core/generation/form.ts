import { subseed } from "../geometry/random";
import { InputError } from "../input/errors";
import type { Value } from "../lisp/values";
import { type DerivationNode, subtreeOf } from "./derivation";
import type { GeneratingGrammar, GrammarSymbol, Rule } from "./grammar";
import { MAX_SYMBOLS } from "./limits";

/** A node while the derivation is under way. */
export interface FormNode extends DerivationNode {
  parent?: FormNode;
  children: readonly FormNode[];
  /** Seeds this one application of its rule. */
  ruleSeed: number;
  /** The values of its rule's locals. */
  locals: (Value | undefined)[];
  /** Its neighbours in the form. A node that is rewritten keeps them, so that it can be put back. */
  previous?: FormNode;
  next?: FormNode;
}

const NONE: never[] = [];

function nodeOf(symbol: GrammarSymbol, seed: number, parent?: FormNode): FormNode {
  const values = symbol.attributes.map(() => undefined);
  return {
    id: 0,
    symbol,
    rule: undefined,
    parent,
    children: NONE,
    values,
    seed,
    ruleSeed: 0,
    locals: NONE,
    previous: undefined,
    next: undefined,
  };
}

function link(left: FormNode | undefined, right: FormNode | undefined): void {
  if (left) left.next = right;
  if (right) right.previous = left;
}

/** The sentential form and the tree above it. Rewritings are taken back in reverse order. */
export class Form {
  /** Stands above the start symbol. */
  readonly top: FormNode;
  /** The nodes of the tree. */
  size = 0;
  /** The nonterminals that are still to be rewritten. */
  open = 1;
  /** Stands before the first symbol. */
  private readonly edge: FormNode;

  constructor(private readonly grammar: GeneratingGrammar) {
    this.top = nodeOf(grammar.opening.head, 0);
    this.edge = nodeOf(grammar.opening.head, 0);
    link(this.edge, this.top);
  }

  get first(): FormNode | undefined {
    return this.edge.next;
  }

  /** Whether the rule's context stands round the node. */
  fits(node: FormNode, { left, right }: Rule): boolean {
    let neighbour: FormNode | undefined = node;
    for (let index = left.length - 1; index >= 0; index--) {
      neighbour = neighbour.previous;
      if (neighbour?.symbol !== left[index]) return false;
    }
    neighbour = node;
    for (const symbol of right) {
      neighbour = neighbour.next;
      if (neighbour?.symbol !== symbol) return false;
    }
    return true;
  }

  /** The symbol that stands `distance` left of where the node stood before it was rewritten, or else the first. */
  leftOf(node: FormNode, distance: number): FormNode | undefined {
    let before = node.previous;
    for (let step = 0; step < distance && before?.previous; step++) before = before.previous;
    return before?.next;
  }

  rewrite(node: FormNode, rule: Rule, seed: number): void {
    node.rule = rule;
    node.ruleSeed = seed;
    node.locals = rule.locals.length === 0 ? NONE : rule.locals.map(() => undefined);
    node.children = rule.body.map((symbol, index) => nodeOf(symbol, subseed(seed, index), node));
    let previous = node.previous;
    for (const child of node.children) {
      link(previous, child);
      previous = child;
    }
    link(previous, node.next);
    this.count(node, 1);
    if (this.size > MAX_SYMBOLS) throw this.endless(node);
  }

  restore(node: FormNode): void {
    this.count(node, -1);
    link(node.previous, node);
    link(node, node.next);
    node.rule = undefined;
    node.children = NONE;
  }

  /** The finished tree. The form cannot be used afterwards. */
  finish(): DerivationNode[] {
    const [root] = this.top.children;
    root.parent = undefined;
    const nodes = subtreeOf(root);
    nodes.forEach((node, id) => {
      node.id = id;
    });
    return nodes;
  }

  private count({ children }: FormNode, sign: number): void {
    this.size += sign * children.length;
    this.open -= sign;
    for (const { symbol } of children) if (!symbol.terminal) this.open += sign;
  }

  /** Blames the rule that is used most on the way down to the node. */
  private endless(node: FormNode): InputError {
    const uses = new Map<Rule, number>();
    for (let above: FormNode | undefined = node; above?.rule; above = above.parent) {
      uses.set(above.rule, (uses.get(above.rule) ?? 0) + 1);
    }
    const [[rule = this.grammar.opening]] = [...uses].sort((a, b) => b[1] - a[1]);
    const reason = `the derivation does not end within ${MAX_SYMBOLS.toLocaleString("en")} symbols: rule ${rule.name} goes on and on. Lower its probability, or give it a pre-condition`;
    return new InputError("endless", rule.place, reason);
  }
}
