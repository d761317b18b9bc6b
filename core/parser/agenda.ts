import TinyQueue from "tinyqueue";
import { asNumber } from "../lisp/builtins/define";
import { errorAt } from "../lisp/reader";
import type { Grammar } from "./model";
import type { Patch } from "./patch";

/** "breadth", "depth", "random", the name of a function of the grammar, or a function that gives a priority. */
export type Strategy = string | ((patch: Patch) => number);

/** The patches that wait for their turn. */
export interface Agenda {
  add(patch: Patch): void;
  take(): Patch | undefined;
}

export function createAgenda(strategy: Strategy, { program, place }: Grammar): Agenda {
  if (typeof strategy === "function") return byPriority(strategy);
  const { machine } = program;
  switch (strategy.toLowerCase()) {
    case "breadth":
      return queue();
    case "depth": {
      const stack: Patch[] = [];
      return { add: (patch) => stack.push(patch), take: () => stack.pop() };
    }
    case "random":
      // As in Mauss 1992, the input nodes go first.
      return byPriority((patch) => (patch.rule ? machine.random.next() : 1));
  }
  const heuristic = program.definedFunction(strategy);
  if (!heuristic) {
    const reason = `unknown strategy ${strategy}: use breadth, depth, random or the name of a function of this grammar`;
    throw errorAt("unknown-strategy", { file: place.file }, reason);
  }
  const { owner, value } = heuristic;
  if (value.minArguments > 1 || value.maxArguments < 1) {
    throw errorAt(
      "unknown-strategy",
      owner.place,
      `a heuristic takes one argument, the patch, but ${owner.title} does not`,
    );
  }
  const priority = (patch: Patch): number => asNumber(value.call([patch]));
  return byPriority((patch) => machine.evaluate(owner, priority, patch));
}

function queue(): Agenda {
  const patches: Patch[] = [];
  let head = 0;
  return { add: (patch) => patches.push(patch), take: () => (head < patches.length ? patches[head++] : undefined) };
}

/** The highest priority first, and among equals the oldest patch. */
function byPriority(priorityOf: (patch: Patch) => number): Agenda {
  const heap = new TinyQueue<{ patch: Patch; priority: number }>(
    [],
    (a, b) => b.priority - a.priority || a.patch.id - b.patch.id,
  );
  return { add: (patch) => heap.push({ patch, priority: priorityOf(patch) }), take: () => heap.pop()?.patch };
}
