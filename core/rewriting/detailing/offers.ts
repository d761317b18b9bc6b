import { distance2D } from "../../geometry/vector-2d";
import { InputError } from "../../input/errors";
import { GraphError } from "../../sketch/exchange/typed-graph";
import { elementsById, operandOf, pointRefs, positionOf, type Ref } from "../../sketch/sketch";
import { Budget } from "../language/budget";
import type { Frame } from "../language/compile-expression";
import type { Graph, Item } from "../language/graph";
import type { Rule } from "../language/rule";
import type { RuleSet } from "../language/rule-set";
import { atFirst, search } from "../match";
import { graphOf, type Host, nodesOf, STEPS_IN_A_SKETCH } from "./apply";
import type { Arguments, Level } from "./details";
import { familyOf, firstOf } from "./families";

/** A rule that matches at the selection. */
export interface Offer {
  set: RuleSet;
  rule: Rule;
  /** The ways in which it matches, the likeliest first. */
  places: Level["match"][];
}

const MOST_PLACES = 50;

/** A point stands for all elements that have a point there, and an element for its whole family. */
function candidatesOf({ solution: { sketch }, families }: Host, { element: id, dock }: Ref): string[] {
  const element = elementsById(sketch).get(id);
  if (!element || operandOf(element, dock) !== "p") return familyOf(families, firstOf(families, id));
  const place = positionOf(element, dock);
  const there = sketch.elements.filter((other) =>
    pointRefs(other).some((ref) => distance2D(positionOf(other, ref.dock), place) < 1e-6),
  );
  return there.map((other) => other.id);
}

/** Conditions on the rule's parameters wait until those are filled in. */
function matchesOf(rule: Rule, graph: Graph, wanted: string[][]): string[][] {
  const nodes = nodesOf(rule);
  const [budget, frame]: [Budget, Frame] = [new Budget(STEPS_IN_A_SKETCH), []];
  if (wanted.length === 0)
    return nodes.length === 0 && search(rule.pattern, { graph, budget, frame, known: [] }, atFirst) ? [[]] : [];
  const matches: string[][] = [];
  const keep = () => {
    const ids = nodes.map(({ slot }) => (frame[slot] as Item).id);
    return wanted.every((group) => group.some((id) => ids.includes(id))) && matches.push(ids) >= MOST_PLACES;
  };
  for (const node of nodes) {
    for (const id of wanted[0]) {
      frame[node.slot] = graph.find(id) ?? false;
      if (frame[node.slot]) search(rule.pattern, { graph, budget, frame, known: [node] }, keep);
    }
  }
  // At a selected corner, a match of both its lines beats one of either.
  const hits = (ids: string[]) => ids.filter((id) => wanted.some((group) => group.includes(id))).length;
  const most = Math.max(...matches.map(hits));
  return matches.filter((ids) => hits(ids) === most);
}

/** Tests, and rules that take nodes or edges, are only for other rules and scripts to call. */
export const isForSketches = ({ rewrite, parameters }: Rule): boolean =>
  rewrite !== undefined && parameters.every(({ type }) => typeof type === "string");

/** The rules whose match has all that is selected; with no selection, those that need nothing. */
export function offersAt(host: Host, sets: RuleSet[], selection: Ref[]): { offers: Offer[]; faults: string[] } {
  const [offers, faults]: [Offer[], string[]] = [[], []];
  const isInReach = (rule: Rule) => isForSketches(rule) && selection.length <= 2 * nodesOf(rule).length;
  const attempt = (work: () => void) => {
    try {
      work();
    } catch (error) {
      if (!(error instanceof InputError || error instanceof GraphError)) throw error;
      faults.push(error.message);
    }
  };
  for (const set of sets) {
    let graph: Graph | undefined;
    for (const rule of [...set.rules.values()].filter(isInReach)) {
      attempt(() => {
        graph ??= graphOf(host.solution, set.model);
        const matches = matchesOf(
          rule,
          graph,
          selection.map((ref) => candidatesOf(host, ref)),
        );
        const named = matches.map((ids) =>
          nodesOf(rule).map(({ name }, at) => [name, firstOf(host.families, ids[at])]),
        );
        const places = [...new Map(named.map((entries) => [String(entries), Object.fromEntries(entries)])).values()];
        if (places.length > 0) offers.push({ set, rule, places });
      });
    }
  }
  return { offers, faults: [...new Set(faults)] };
}

/** From the `initial` annotations. Without one, a number is 1, and a string is the name of what is selected. */
export function initialArguments({ parameters }: Rule, selectedName = ""): Arguments {
  const [values, options]: [Arguments["values"], NonNullable<Arguments["options"]>] = [{}, {}];
  for (const { name, type, annotations } of parameters) {
    const initial = annotations.get("initial");
    if (type === "string") options[name] = String(initial ?? selectedName);
    else if (type === "boolean") options[name] = initial === true;
    else values[name] = typeof initial === "number" ? initial : 1;
  }
  return Object.keys(options).length > 0 ? { values, options } : { values };
}
