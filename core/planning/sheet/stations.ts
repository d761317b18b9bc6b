// Puts a sheet's operations in order: machine by machine, and on the brake as the part clears the tools.
import { asNumber } from "../../lisp/builtins/define";
import { Structure, symbol } from "../../lisp/values";
import type { FlatPattern } from "../../sheet/flat-pattern";
import { groupBy } from "../maps";
import { argumentOf } from "../refining/actions";
import type { Estimator } from "../refining/estimator";
import type { FeatureNode } from "../refining/feature-node";
import type { Job, Step } from "../refining/refinement";
import type { Move } from "../refining/sequence";
import type { Machine } from "../shop/definitions";
import { ToolRecord } from "../shop/tools";
import type { Sequence } from "../stock/workplace";
import { type Bending, bendOrder } from "./bend-order";

const parameterOf = ({ type, args }: Step, parameter: string) => args[type.parameters.indexOf(parameter)];

/** The place in the pattern's list of the bend that the step works on. */
function bendOf(step: Step): number | undefined {
  const bend = parameterOf(step, "bend");
  return bend instanceof Structure ? asNumber(bend.field(symbol("index"))) : undefined;
}

function bendingOf(step: Step, { bends }: FlatPattern): Bending | undefined {
  const [bend, die] = [bendOf(step), parameterOf(step, "die")];
  if (bend === undefined || !bends[bend] || !(die instanceof ToolRecord)) return undefined;
  const [angle = bends[bend].angle, beam = 0, overhang = 0] = ["angle", "beam", "overhang"].map((name) =>
    argumentOf(step, name),
  );
  return { bend, angle, beam, overhang, die: die.tool, punches: step.tools.map(({ tool }) => tool) };
}

/** The moves on bends come last, in an order that can be made. Those of a bend that is blocked are left out. */
function withBendsInOrder(
  moves: Move[],
  pattern: FlatPattern,
  estimator: Estimator,
  blocked: Set<FeatureNode>,
): Move[] {
  const strokes = new Map(
    moves.flatMap((move) => [bendingOf(move.step, pattern) ?? []].flat().map((each) => [each, move])),
  );
  const turns = bendOrder(pattern, [...strokes.keys()]);
  const onBend = groupBy(moves, ({ step }) => bendOf(step));
  const ordered = new Set(turns.flatMap(({ bending }) => onBend.get(bending.bend) ?? []));
  const inUse = new Set<ToolRecord>();
  const bent = turns.flatMap(({ bending, punches }): Move[] => {
    const stroke = strokes.get(bending);
    if (!stroke) return [];
    const { step, way } = stroke;
    const tools = step.tools.filter(({ tool }) => punches.includes(tool));
    // A punch that is on the brake already will do, if it is as round as the best.
    const tool = tools.find((each) => inUse.has(each) && each.tool.radius === tools[0].tool.radius) ?? tools.at(0);
    if (!tool) {
      blocked.add(step.node);
      return [];
    }
    inUse.add(tool);
    const made = { step: { ...step, tools }, way, tool, estimate: estimator.of(step, tool, way) };
    return [made, ...(onBend.get(bending.bend) ?? []).filter((move) => bendingOf(move.step, pattern) === undefined)];
  });
  return [...moves.filter((move) => !ordered.has(move)), ...bent];
}

/** One setup on each machine that has work, in the shop's order of machines, and the features that no order frees. */
export function stationsOf(
  jobs: readonly Job[],
  machines: readonly Machine[],
  pattern: FlatPattern,
  estimator: Estimator,
): { sequences: Sequence[]; blocked: Set<FeatureNode> } {
  const all = jobs.flatMap(({ ways: [way] }) =>
    way.steps.map(
      (step): Move => ({ step, way, tool: step.tools[0], estimate: estimator.of(step, step.tools[0], way) }),
    ),
  );
  all.sort(
    (a, b) =>
      a.step.type.stage - b.step.type.stage ||
      a.tool.tool.diameter - b.tool.tool.diameter ||
      a.estimate.order - b.estimate.order,
  );
  const [byMachine, blocked] = [groupBy(all, ({ way }) => way.machine), new Set<FeatureNode>()];
  const sequences = machines.flatMap((machine): Sequence[] => {
    const moves = withBendsInOrder(byMachine.get(machine) ?? [], pattern, estimator, blocked);
    const kept = moves.filter(({ step }) => bendOf(step) === undefined || !blocked.has(step.node));
    return kept.length > 0 ? [{ machine, direction: kept[0].way.direction, moves: kept }] : [];
  });
  return { sequences, blocked };
}
