import TinyQueue from "tinyqueue";
import { Random } from "../../geometry/random";
import type { Equation, Values } from "./equation";

/** What is left of a row, as a share of its largest slope, when it counts as dependent. */
const DEPENDENT = 1e-7;
/** A sum this much smaller than its parts is rounding. */
const CANCELLED = 1e-11;
const LEAST_PIVOT = 0.1;

// Both are flat lists of pairs. A large sketch keeps so many that their size sets its speed.
/** A row's index, then its multiple. */
type Steps = number[];
/** A slot, then its entry. */
type Entries = number[];

interface Row {
  equation: Equation;
  pivot: number;
  pivotEntry: number;
  entries: Entries;
  /** The earlier rows that were taken from it. */
  steps: Steps;
}

type SlotTable = Pick<DenseTable, "get" | "set">;

const UNSET = -(2 ** 31);

/** In place of a Map, for whole numbers at most of the slots: it stays in the cache, and gives the collector no work. */
class DenseTable {
  private readonly cells: Int32Array;

  constructor(size: number) {
    this.cells = new Int32Array(size).fill(UNSET);
  }

  get(slot: number): number | undefined {
    return this.cells[slot] === UNSET ? undefined : this.cells[slot];
  }

  set(slot: number, value: number): void {
    this.cells[slot] = value;
  }
}

/** The Jacobian in echelon form, built row by row, so that an equation can depend only on earlier ones. */
export class Echelon {
  private readonly rows: Row[] = [];
  private readonly rowOfPivot: SlotTable;
  private readonly usesLeft: SlotTable;
  private readonly dependencies = new Map<Equation, Steps>();

  constructor(
    equations: Equation[],
    private readonly values: Values,
    private readonly isUnknown: (slot: number) => boolean,
  ) {
    const isDense = equations.length * 16 > values.length;
    this.rowOfPivot = isDense ? new DenseTable(values.length) : new Map();
    this.usesLeft = isDense ? new DenseTable(values.length) : new Map();
    for (const { slots } of equations) for (const slot of slots) this.countUse(slot, 1);
    for (const equation of equations) this.add(equation);
  }

  get independent(): Equation[] {
    return this.rows.map(({ equation }) => equation);
  }

  get dependent(): Equation[] {
    return [...this.dependencies.keys()];
  }

  /** Whether the equation is independent of those before it. */
  add(equation: Equation): boolean {
    for (const slot of equation.slots) this.countUse(slot, -1);
    const entries = equation.row(this.values, this.isUnknown);
    const steps = this.reduce(entries);
    const largest = largestOf(entries);
    if (!(largest > DEPENDENT)) {
      this.dependencies.set(equation, steps);
      return false;
    }
    // The slot that later rows use least keeps them sparse.
    let [pivot, least] = [-1, Infinity];
    for (const [slot, entry] of entries) {
      const share = Math.abs(entry) / largest;
      const cost = (this.usesLeft.get(slot) ?? 0) - share / 2;
      if (share >= LEAST_PIVOT && cost < least) [pivot, least] = [slot, cost];
    }
    this.rowOfPivot.set(pivot, this.rows.length);
    this.rows.push({ equation, pivot, pivotEntry: entries.get(pivot) ?? 1, entries: flattened(entries), steps });
    return true;
  }

  /** The independent equations of which a dependent one is a combination. */
  causesOf(equation: Equation): Equation[] {
    const shares = new Float64Array(this.rows.length);
    const own = this.dependencies.get(equation) ?? [];
    for (let at = 0; at < own.length; at += 2) shares[own[at]] = own[at + 1];
    const causes: Equation[] = [];
    for (let index = shares.length - 1; index >= 0; index--) {
      if (Math.abs(shares[index]) < DEPENDENT) continue;
      causes.push(this.rows[index].equation);
      const { steps } = this.rows[index];
      for (let at = 0; at < steps.length; at += 2) shares[steps[at]] -= shares[index] * steps[at + 1];
    }
    return causes.reverse();
  }

  /** For each slot, whether it takes part in a random one of the motions that the equations allow. */
  movable(): boolean[] {
    const random = new Random(1);
    const motion = this.values.map((_, slot) => (this.isUnknown(slot) ? random.between(1, 2) : 0));
    for (const { pivot, pivotEntry, entries } of this.rows.slice().reverse()) {
      let [sum, bulk] = [0, 0];
      for (let at = 0; at < entries.length; at += 2) {
        const [slot, entry] = [entries[at], entries[at + 1]];
        if (slot === pivot) continue;
        sum += entry * motion[slot];
        bulk += Math.abs(entry * motion[slot]);
      }
      motion[pivot] = Math.abs(sum) <= DEPENDENT * bulk ? 0 : -sum / pivotEntry;
    }
    return Array.from(motion, (speed) => !(Math.abs(speed) < DEPENDENT));
  }

  private countUse(slot: number, change: number): void {
    this.usesLeft.set(slot, (this.usesLeft.get(slot) ?? 0) + change);
  }

  private reduce(entries: Map<number, number>): Steps {
    const steps: Steps = [];
    const waiting = new TinyQueue<number>();
    const note = (slot: number) => {
      const index = this.rowOfPivot.get(slot);
      if (index !== undefined) waiting.push(index);
    };
    for (const slot of entries.keys()) note(slot);
    for (let index = waiting.pop(); index !== undefined; index = waiting.pop()) {
      const row = this.rows[index];
      const multiple = (entries.get(row.pivot) ?? 0) / row.pivotEntry;
      if (multiple === 0) continue;
      steps.push(index, multiple);
      for (let at = 0; at < row.entries.length; at += 2) {
        const [slot, entry] = [row.entries[at], row.entries[at + 1]];
        const before = entries.get(slot);
        const after = (before ?? 0) - multiple * entry;
        if (Math.abs(after) <= CANCELLED * Math.abs(before ?? 1e-4)) entries.delete(slot);
        else {
          entries.set(slot, after);
          if (before === undefined) note(slot);
        }
      }
    }
    return steps.slice();
  }
}

function flattened(entries: Map<number, number>): Entries {
  const flat: Entries = [];
  for (const [slot, entry] of entries) flat.push(slot, entry);
  // A copy has no room to grow.
  return flat.slice();
}

function largestOf(entries: Map<number, number>): number {
  let largest = 0;
  for (const entry of entries.values()) largest = Math.max(largest, Math.abs(entry));
  return largest;
}
