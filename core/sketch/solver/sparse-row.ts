/**
 * The row that is being eliminated: its entries in the order in which they came. One is used again and again, since a
 * Map for each row of a large sketch keeps the collector busier than the arithmetic.
 */
export class SparseRow {
  /** How many places are in use. A deleted entry keeps its place, with the slot -1 and the value 0. */
  size = 0;
  readonly slots: number[] = [];
  readonly entries: number[] = [];
  /** For each slot its place, counted from 1; 0 if the row has no entry there. */
  private places = new Int32Array(0);

  /** Empties the row, for slots below `width`. */
  clear(width: number): void {
    for (let place = 0; place < this.size; place++) if (this.slots[place] >= 0) this.delete(place);
    this.size = 0;
    if (this.places.length < width) this.places = new Int32Array(width);
  }

  /** -1 if the row has no entry there. */
  placeOf(slot: number): number {
    return this.places[slot] - 1;
  }

  add(slot: number, entry: number): void {
    this.slots[this.size] = slot;
    this.entries[this.size] = entry;
    this.places[slot] = ++this.size;
  }

  delete(place: number): void {
    this.places[this.slots[place]] = 0;
    this.slots[place] = -1;
    this.entries[place] = 0;
  }
}
