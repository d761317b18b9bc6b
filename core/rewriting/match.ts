import type { Budget } from "./language/budget";
import type { Frame, Variable } from "./language/compile-expression";
import type { Edge, Graph, Item, Node } from "./language/graph";
import type { Condition, Element, Link, Pattern } from "./language/rule";

/** A search plan is a list of these. Each binds or tests something, and goes on to the next for each way to do so. */
type Step =
  | { kind: "look-up"; element: Element; rivals: Element[] }
  | { kind: "follow"; element: Element; rivals: Element[]; node: Element; sides: ("outgoing" | "incoming")[] }
  | { kind: "ends"; link: Link; ends: End[] }
  | { kind: "distinct"; element: Element; rivals: Element[] }
  | { kind: "condition"; condition: Condition }
  | { kind: "negative"; pattern: Pattern; steps: Step[] };

interface End {
  side: "from" | "to";
  element: Element;
  /** Missing if the node is bound already, and only compared. */
  rivals?: Element[];
}

const plans = new WeakMap<Pattern, Map<string, Step[]>>();

/** Goes along edges wherever it can, and tests as early as it can. Tests that need an unknown value are left out. */
function plan(pattern: Pattern, known: Set<Variable>): Step[] {
  const bound = new Set(known);
  const steps: Step[] = [];
  const boundRivals = (element: Variable) => (pattern.rivals.get(element) ?? []).filter((rival) => bound.has(rival));
  const bind = (element: Element) => {
    bound.add(element);
    return { element, rivals: boundRivals(element) };
  };
  for (const element of pattern.rivals.keys()) {
    if (bound.has(element)) steps.push({ kind: "distinct", element: element as Element, rivals: boundRivals(element) });
  }
  const links = new Set(pattern.links);
  const tests = new Set([...pattern.conditions, ...pattern.negatives]);
  for (;;) {
    for (const test of tests) {
      if (!test.needs.every((variable) => bound.has(variable))) continue;
      tests.delete(test);
      steps.push(
        "run" in test
          ? { kind: "condition", condition: test }
          : { kind: "negative", pattern: test, steps: plan(test, bound) },
      );
    }
    const boundEnds = ({ from, to }: Link) => [from, to].filter((end) => end && bound.has(end)).length;
    const promise = (link: Link) => (bound.has(link.edge) ? 3 : boundEnds(link));
    const [link] = [...links].filter(promise).sort((a, b) => promise(b) - promise(a));
    if (!link) {
      const element = pattern.elements.find((candidate) => !bound.has(candidate));
      if (!element) return steps;
      steps.push({ kind: "look-up", ...bind(element) });
      continue;
    }
    links.delete(link);
    if (!bound.has(link.edge)) {
      const node = (link.from && bound.has(link.from) ? link.from : link.to) as Element;
      const side = node === link.from ? "outgoing" : "incoming";
      steps.push({
        kind: "follow",
        ...bind(link.edge),
        node,
        sides: link.eitherWay ? ["outgoing", "incoming"] : [side],
      });
    }
    const ends = (["from", "to"] as const).flatMap((side): End[] => {
      const element = link[side];
      return element ? [{ side, ...(bound.has(element) ? { element } : bind(element)) }] : [];
    });
    steps.push({ kind: "ends", link, ends });
  }
}

function planFor(pattern: Pattern, known: Variable[]): Step[] {
  const byKnown = plans.get(pattern) ?? new Map<string, Step[]>();
  const key = known.map(({ slot }) => slot).join();
  const steps = byKnown.get(key) ?? plan(pattern, new Set(known));
  plans.set(pattern, byKnown.set(key, steps));
  return steps;
}

export const atFirst = (): boolean => true;

export interface Search {
  graph: Graph;
  budget: Budget;
  /** Holds the values of `known`, and each match in turn. */
  frame: Frame;
  known: Variable[];
  /** Hears of each condition or negative that rules a candidate out. */
  onRefusal?(test: Condition | Pattern): void;
}

/** Calls `found` at each match, until that returns true. The graph must not change meanwhile. */
export function search(
  pattern: Pattern,
  { graph, budget, frame, known, onRefusal }: Search,
  found: () => boolean,
): boolean {
  function take({ type, slot }: Element, rivals: Element[], item: Item): boolean {
    budget.spend(pattern.at);
    if (!item.type.lineage.has(type.name)) return false;
    for (const rival of rivals) if (frame[rival.slot] === item) return false;
    frame[slot] = item;
    return true;
  }

  function takeEnds(ends: End[], from: Node, to: Node): boolean {
    for (const { side, element, rivals } of ends) {
      const node = side === "from" ? from : to;
      if (!(rivals ? take(element, rivals, node) : frame[element.slot] === node)) return false;
    }
    return true;
  }

  function run(steps: Step[], at: number, done: () => boolean): boolean {
    if (at === steps.length) return done();
    const step = steps[at];
    switch (step.kind) {
      case "look-up":
        for (const item of graph.all(step.element.type)) {
          if (take(step.element, step.rivals, item) && run(steps, at + 1, done)) return true;
        }
        return false;
      case "follow":
        for (const side of step.sides) {
          for (const edge of (frame[step.node.slot] as Node)[side]) {
            const isSeen = side !== step.sides[0] && edge.from === edge.to;
            if (!isSeen && take(step.element, step.rivals, edge) && run(steps, at + 1, done)) return true;
          }
        }
        return false;
      case "ends": {
        const { from, to } = frame[step.link.edge.slot] as Edge;
        if (takeEnds(step.ends, from, to) && run(steps, at + 1, done)) return true;
        return step.link.eitherWay === true && from !== to && takeEnds(step.ends, to, from) && run(steps, at + 1, done);
      }
      case "distinct": {
        const item = frame[step.element.slot] as Item;
        return !item.isDeleted && take(step.element, step.rivals, item) && run(steps, at + 1, done);
      }
      default: {
        const isCondition = step.kind === "condition";
        budget.spend(pattern.at);
        if (isCondition ? step.condition.run(frame, budget) : !run(step.steps, 0, atFirst))
          return run(steps, at + 1, done);
        onRefusal?.(isCondition ? step.condition : step.pattern);
        return false;
      }
    }
  }

  return run(planFor(pattern, known), 0, found);
}

export function allMatches(pattern: Pattern, where: Search, most = Infinity): Frame[] {
  const matches: Frame[] = [];
  search(pattern, where, () => {
    where.budget.spend(pattern.at, where.frame.length);
    return matches.push([...where.frame]) >= most;
  });
  return matches;
}
