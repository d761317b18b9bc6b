import type { Budget } from "./language/budget";
import type { Frame } from "./language/compile-expression";
import type { Edge, Graph, Item, Node } from "./language/graph";
import type { Action, Element, Rule } from "./language/rule";
import { errorAt } from "./language/tokens";
import { allMatches } from "./match";

const MOST_ITEMS = 500_000;
/** Setting up a search costs about as much as trying so many candidates. */
const STEPS_OF_A_SEARCH = 20;

/** Applies rules to a graph by the single pushout. */
export class Rewriter {
  /** How many times a rule has been applied. */
  rewrites = 0;

  /** `idFor` names each new node and edge. */
  constructor(
    private readonly graph: Graph,
    private readonly budget: Budget,
    private readonly idFor: (element: Element) => string,
  ) {}

  /** Whether the sequence succeeds. */
  run(action: Action, frame: Frame = []): boolean {
    switch (action.kind) {
      case "constant":
        return action.value;
      case "not":
        return !this.run(action.body, frame);
      case "rule": {
        const values = action.inputs.map((input) => input.run(frame, this.budget));
        return this.budget.call(action.at, () => this.call(action.rule, values, action.everywhere));
      }
      case "repeat": {
        let count = 0;
        for (; count < action.most && this.run(action.body, frame); count++) this.budget.spend(action.at);
        return count >= action.least;
      }
      case "chain": {
        const succeeds = (part: Action) => this.run(part, frame);
        if (action.operator === "&&") return action.parts.every(succeeds);
        if (action.operator === "||") return action.parts.some(succeeds);
        const results = action.parts.map(succeeds);
        if (action.operator === ";>") return results[results.length - 1];
        return action.operator === "|" ? results.includes(true) : !results.includes(false);
      }
    }
  }

  /** Makes, redirects, evaluates, deletes and then runs the rule's own sequences. The frame gets what is new. */
  apply({ at, rewrite }: Rule, frame: Frame): void {
    if (!rewrite) return;
    const { graph, budget } = this;
    const made = rewrite.newNodes.length + rewrite.newEdges.length;
    const node = ({ slot }: Element) => frame[slot] as Node;
    budget.spend(at, made + rewrite.statements.length);
    if (graph.size + made > MOST_ITEMS) {
      throw errorAt(at, `a graph may have at most ${MOST_ITEMS} nodes and edges`, "too-large");
    }
    this.rewrites++;
    for (const element of rewrite.newNodes) frame[element.slot] = graph.addNode(this.idFor(element), element.type);
    for (const { edge, from, to } of rewrite.newEdges) {
      frame[edge.slot] = graph.addEdge(this.idFor(edge), edge.type, node(from), node(to));
    }
    for (const { edge, from, to } of rewrite.redirections) {
      const moved = frame[edge.slot] as Edge;
      graph.redirect(moved, from ? node(from) : moved.from, to ? node(to) : moved.to);
    }
    for (const statement of rewrite.statements) statement.run(frame, budget);
    for (const { slot } of rewrite.deleted) graph.delete(frame[slot] as Item);
    for (const sequence of rewrite.sequences) this.run(sequence, frame);
  }

  private call(rule: Rule, frame: Frame, everywhere: boolean): boolean {
    const { graph, budget } = this;
    budget.spend(rule.at, STEPS_OF_A_SEARCH);
    const matches = allMatches(
      rule.pattern,
      { graph, budget, frame, known: rule.parameters },
      everywhere ? Infinity : 1,
    );
    const members = [...rule.pattern.rivals.keys()];
    for (const match of matches) {
      // An earlier rewrite may have deleted a part of this match.
      if (!members.some(({ slot }) => (match[slot] as Item).isDeleted)) this.apply(rule, match);
    }
    return matches.length > 0;
  }
}
