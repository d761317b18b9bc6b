import type { Grammar } from "../grammar/model";
import { asNumber } from "../lisp/builtins/define";
import { errorAt } from "../lisp/reader";
import type { Patch } from "./patch";

/** "breadth", "depth", "random", the name of a function of the grammar, or a function that gives a priority. */
export type Strategy = string | ((patch: Patch) => number);

/** The patches that wait for their turn. */
export interface Agenda {
  add(patch: Patch): void;
  take(): Patch | undefined;
}

export function createAgenda(strategy: Strategy, { program, place }: Grammar): Agenda {
  if (typeof strategy === "function") return new PriorityAgenda(strategy);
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
      return new PriorityAgenda((patch) => (patch.rule ? machine.random() : 1));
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
  return new PriorityAgenda((patch) => machine.evaluate(owner, priority, patch));
}

function queue(): Agenda {
  const patches: Patch[] = [];
  let head = 0;
  return { add: (patch) => patches.push(patch), take: () => (head < patches.length ? patches[head++] : undefined) };
}

interface Entry {
  patch: Patch;
  priority: number;
}

const precedes = (a: Entry, b: Entry): boolean =>
  a.priority > b.priority || (a.priority === b.priority && a.patch.id < b.patch.id);

/** A binary heap: the highest priority first, and among equals the oldest patch. */
class PriorityAgenda implements Agenda {
  private readonly heap: Entry[] = [];

  constructor(private readonly priority: (patch: Patch) => number) {}

  add(patch: Patch): void {
    const { heap } = this;
    const entry = { patch, priority: this.priority(patch) };
    let at = heap.length;
    while (at > 0 && precedes(entry, heap[(at - 1) >> 1])) {
      heap[at] = heap[(at - 1) >> 1];
      at = (at - 1) >> 1;
    }
    heap[at] = entry;
  }

  take(): Patch | undefined {
    const { heap } = this;
    const last = heap.pop();
    if (!last || heap.length === 0) return last?.patch;
    const best = heap[0];
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], last)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    return best.patch;
  }
}
