import { printValue } from "../../lisp/print";
import { NIL, record, symbol } from "../../lisp/values";
import type { Finding } from "../plan";
import { asFaces } from "../refining/arguments";
import type { FeatureNode } from "../refining/feature-node";
import type { Outcome, Refinement } from "../refining/refinement";
import type { Move } from "../refining/sequence";
import type { FindingRule } from "../shop/rules";
import type { Sequence } from "../stock/workplace";

/** Lets the rules see how each feature is going to be made, or why it is not. */
export function noteResults(outcomes: ReadonlyMap<FeatureNode, Outcome>, sequences: readonly Sequence[]): void {
  const moves = sequences.flatMap((sequence) => sequence.moves);
  const indexed = new Set(sequences.flatMap((sequence) => (sequence.equipment ? sequence.moves : [])));
  const operations = new Map([...outcomes.keys()].map((node) => [node, [] as Move[]]));
  for (const move of moves) operations.get(move.step.node)?.push(move);
  for (const [node, { failure }] of outcomes) {
    node.set({
      unplanned: failure?.reason ?? NIL,
      hidden: failure?.hidden ?? NIL,
      operations: (operations.get(node) ?? []).map((move) => {
        const { step, tool, way } = move;
        const [name, machine] = [step.type.id, way.machine.id].map((id) => symbol(id));
        return record({ name, tool, faces: step.faces, way: way.direction, machine, indexed: indexed.has(move) });
      }),
    });
  }
}

function apply(rule: FindingRule, node: FeatureNode, state: Refinement): Finding[] {
  if (!state.triggers(rule)) return [];
  const { name, severity, title } = rule;
  const faces = [...new Set(rule.faces ? asFaces(rule.faces([])) : node.faces)];
  state.access.sheetsOf(faces);
  const message = printValue(rule.message([]), 500, false);
  return [{ rule: name, severity, title, message, body: state.access.body.id, feature: node.id, faces }];
}

export function findingsOf(node: FeatureNode, state: Refinement): Finding[] {
  const findings: Finding[] = [];
  for (const rule of state.shop.findings) {
    try {
      if (node.isA(rule.pattern.sort)) findings.push(...state.ask(node, rule, () => apply(rule, node, state)));
    } catch (error) {
      if (!state.isOddFeature(error)) throw error;
    }
  }
  return findings;
}
