import type { Solid } from "../../geometry/solid";
import { groupBy } from "../maps";
import type { ToolRecord } from "../shop/tools";
import type { Estimate, Estimator } from "./estimator";
import type { FeatureNode } from "./feature-node";
import type { Step, Way } from "./refinement";
import type { Clamping } from "./setups";

/** A step with its tool. */
export interface Move {
  step: Step;
  way: Way;
  tool: ToolRecord;
  estimate: Estimate;
  /** Known once it has been run on the stock. */
  removes?: Solid[];
  /** The step with what was measured on the stock, if anything was. */
  timed?: Step;
  /** Whether it takes a side of a block to size, and whether the block is taken out and turned over for that. */
  squares?: boolean;
  isTurnedOver?: boolean;
}

/**
 * Within a stage, drops each tool whose steps the other tools also fit, if they lose less time at them than a tool
 * change takes. Tools with little to do are tried first.
 */
function shareTools(moves: Move[], change: number, estimator: Estimator): void {
  for (const stage of groupBy(moves, ({ step }) => step.type.stage).values()) {
    const users = groupBy(stage, ({ tool }) => tool);
    for (const [tool, own] of [...users].sort(([, a], [, b]) => a.length - b.length)) {
      const others = own.map(({ step }) => step.tools.find((other) => other !== tool && users.has(other)));
      if (others.includes(undefined)) continue;
      const instead = own.map(({ step, way }, i) => {
        const other = others[i] ?? tool;
        return { tool: other, estimate: estimator.of(step, other, way) };
      });
      const loss = own.reduce((sum, move, i) => sum + instead[i].estimate.minutes - move.estimate.minutes, 0);
      if (loss > change) continue;
      users.delete(tool);
      for (const [i, move] of own.entries()) users.get(Object.assign(move, instead[i]).tool)?.push(move);
    }
  }
}

/** The tool to load next: for the earliest stage, and if possible one that will not be needed again in it. */
function nextTool(ready: readonly Move[], left: ReadonlySet<Move>, current?: ToolRecord): Move {
  const stage = ready.reduce((least, { step }) => Math.min(least, step.type.stage), Infinity);
  const due = ready.filter(({ step }) => step.type.stage === stage);
  const isReady = new Set(due);
  const again = new Set<ToolRecord>();
  const later = new Set<ToolRecord>();
  for (const move of left) if (!isReady.has(move)) (move.step.type.stage === stage ? again : later).add(move.tool);
  // A tool that a later stage needs too goes last, and may then stay in the spindle.
  const rank = ({ tool }: Move) => (tool === current ? -1 : 2 * Number(again.has(tool)) + Number(later.has(tool)));
  return due.reduce((a, b) => ((rank(b) - rank(a) || a.tool.tool.diameter - b.tool.tool.diameter) < 0 ? b : a));
}

/**
 * Merges the jobs of one setup into one list. A feature's steps run by stage, and after all those of the features
 * above it, and wait for the features that open their way. Within that, stages run in order, and a tool does all that it can before it is changed.
 */
export function sequenceOf({ machine, work }: Clamping, estimator: Estimator): Move[] {
  const moves = work.flatMap(({ way }) =>
    way.steps.map(
      (step): Move => ({ step, way, tool: step.tools[0], estimate: estimator.of(step, step.tools[0], way) }),
    ),
  );
  shareTools(moves, machine.change, estimator);

  const chains = groupBy(moves, ({ step }) => step.node);
  const lastOf = (node?: FeatureNode): Move | undefined => node && (chains.get(node)?.at(-1) ?? lastOf(node.parent));
  for (const chain of chains.values()) chain.sort((a, b) => a.step.type.stage - b.step.type.stage);
  // Only a feature that stands earlier in the work is waited for, so no two wait for each other.
  const earlier = new Set<FeatureNode>();
  const waits: { move: Move; before: Move }[] = [];
  for (const [node, chain] of chains) {
    for (const [i, move] of chain.entries()) {
      const opening = (move.way.openers ?? [])
        .filter((opener) => earlier.has(opener))
        .map((opener) => chains.get(opener)?.findLast(({ step }) => step.type.stage <= move.step.type.stage));
      for (const before of new Set([i > 0 ? chain[i - 1] : lastOf(node.parent), ...opening]))
        if (before) waits.push({ move, before });
    }
    earlier.add(node);
  }
  const [followers, waitsOf] = [groupBy(waits, ({ before }) => before), groupBy(waits, ({ move }) => move)];

  const sequence: Move[] = [];
  const left = new Set(moves);
  let ready = moves.filter((move) => !waitsOf.has(move));
  while (ready.length > 0) {
    const { tool, step } = nextTool(ready, left, sequence.at(-1)?.tool);
    const fits = (move: Move) => move.tool === tool && move.step.type.stage === step.type.stage;
    const batch = ready.filter(fits).sort((a, b) => a.estimate.order - b.estimate.order);
    for (const move of batch) {
      sequence.push(move);
      left.delete(move);
    }
    const next = new Set(batch.flatMap((done) => (followers.get(done) ?? []).map(({ move }) => move)));
    const isFree = (move: Move) => waitsOf.get(move)?.every(({ before }) => !left.has(before));
    ready = [...ready.filter((move) => !fits(move)), ...[...next].filter(isFree)];
  }
  return sequence;
}
