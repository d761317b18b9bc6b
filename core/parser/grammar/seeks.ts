import type { LispSymbol } from "../../lisp/values";
import type { Seek } from "../model";
import type { Sort } from "../sorts";

/** Hands out one `Seek` for each distinct way of looking for a filler. */
export class Seeks {
  private readonly byKey = new Map<string, Seek>();

  get(sort: Sort, path: readonly LispSymbol[], by: Seek["by"], mayOverlap = false): Seek {
    const key = [by, mayOverlap, sort.name, ...path.map((label) => label.name)].join(" ");
    const seek = this.byKey.get(key) ?? { index: this.byKey.size, sort, path, by, mayOverlap };
    this.byKey.set(key, seek);
    return seek;
  }

  get all(): Seek[] {
    return [...this.byKey.values()];
  }
}
