import TinyQueue from "tinyqueue";
import { Random } from "../../geometry/random";
import type { Equation, Values } from "./equation";
import { SparseRow } from "./sparse-row";

/** What is left of a row, as a share of its largest slope, when it counts as dependent. */
const DEPENDENT = 1e-7;
/** A sum this much smaller than its parts is rounding. */
const CANCELLED = 1e-11;
const LEAST_PIVOT = 0.1;

// Adding a row is never interrupted, so all echelons share these.
const work = new SparseRow();
/** The earlier rows that are still to be taken from the work row. */
const waiting = new TinyQueue<number>();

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
  // The rows lie end to end in a few long lists. As small objects, those of a large sketch would be copied by each collection.
  private readonly rows: Equation[] = [];
  private readonly pivots: number[] = [];
  private readonly pivotEntries: number[] = [];
  /** Pairs of a slot and its entry. Those of row n lie from `entryStarts[n]` to the next start. */
  private readonly entries: number[] = [];
  private readonly entryStarts = [0];
  /** In the same way, pairs of an earlier row's index and the multiple of it that was taken away. */
  private readonly steps: number[] = [];
  private readonly stepStarts = [0];
  private readonly rowOfPivot: SlotTable;
  private readonly usesLeft: SlotTable;
  private readonly dependencies = new Map<Equation, number[]>();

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
    return [...this.rows];
  }

  get dependent(): Equation[] {
    return [...this.dependencies.keys()];
  }

  /** Whether the equation is independent of those before it. */
  add(equation: Equation): boolean {
    for (const slot of equation.slots) this.countUse(slot, -1);
    work.clear(this.values.length);
    equation.writeRow(this.values, this.isUnknown, work);
    this.reduce();
    const { slots, entries, size } = work;
    let largest = 0;
    for (let place = 0; place < size; place++) largest = Math.max(largest, Math.abs(entries[place]));
    if (!(largest > DEPENDENT)) {
      this.dependencies.set(equation, this.steps.splice(this.stepStarts[this.rows.length]));
      return false;
    }
    // The slot that later rows use least keeps them sparse.
    let pivot = 0;
    let least = Infinity;
    for (let place = 0; place < size; place++) {
      if (slots[place] < 0) continue;
      this.entries.push(slots[place], entries[place]);
      const share = Math.abs(entries[place]) / largest;
      const cost = (this.usesLeft.get(slots[place]) ?? 0) - share / 2;
      if (!(share >= LEAST_PIVOT && cost < least)) continue;
      pivot = place;
      least = cost;
    }
    this.rowOfPivot.set(slots[pivot], this.rows.length);
    this.rows.push(equation);
    this.pivots.push(slots[pivot]);
    this.pivotEntries.push(entries[pivot]);
    this.entryStarts.push(this.entries.length);
    this.stepStarts.push(this.steps.length);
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
      causes.push(this.rows[index]);
      const { steps, stepStarts } = this;
      for (let at = stepStarts[index]; at < stepStarts[index + 1]; at += 2)
        shares[steps[at]] -= shares[index] * steps[at + 1];
    }
    return causes.reverse();
  }

  /** For each slot, whether it takes part in a random one of the motions that the equations allow. */
  movable(): boolean[] {
    const random = new Random(1);
    const motion = this.values.map((_, slot) => (this.isUnknown(slot) ? random.between(1, 2) : 0));
    const { entries, entryStarts, pivots } = this;
    for (let index = pivots.length - 1; index >= 0; index--) {
      let sum = 0;
      let bulk = 0;
      for (let at = entryStarts[index]; at < entryStarts[index + 1]; at += 2) {
        const part = entries[at] === pivots[index] ? 0 : entries[at + 1] * motion[entries[at]];
        sum += part;
        bulk += Math.abs(part);
      }
      motion[pivots[index]] = Math.abs(sum) <= DEPENDENT * bulk ? 0 : -sum / this.pivotEntries[index];
    }
    return Array.from(motion, (speed) => !(Math.abs(speed) < DEPENDENT));
  }

  private countUse(slot: number, change: number): void {
    this.usesLeft.set(slot, (this.usesLeft.get(slot) ?? 0) + change);
  }

  private wait(slot: number): void {
    const index = this.rowOfPivot.get(slot);
    if (index !== undefined) waiting.push(index);
  }

  /** Takes multiples of the earlier rows from the work row, and notes them in `steps`. */
  private reduce(): void {
    const { entries } = this;
    for (let place = 0; place < work.size; place++) this.wait(work.slots[place]);
    for (let index = waiting.pop(); index !== undefined; index = waiting.pop()) {
      const pivot = work.placeOf(this.pivots[index]);
      const multiple = pivot < 0 ? 0 : work.entries[pivot] / this.pivotEntries[index];
      if (multiple === 0) continue;
      this.steps.push(index, multiple);
      for (let at = this.entryStarts[index]; at < this.entryStarts[index + 1]; at += 2) {
        const slot = entries[at];
        const place = work.placeOf(slot);
        const before = place < 0 ? 0 : work.entries[place];
        const after = before - multiple * entries[at + 1];
        const isCancelled = Math.abs(after) <= CANCELLED * (place < 0 ? 1e-4 : Math.abs(before));
        if (place >= 0 && isCancelled) work.delete(place);
        else if (place >= 0) work.entries[place] = after;
        else if (!isCancelled) {
          work.add(slot, after);
          this.wait(slot);
        }
      }
    }
  }
}
