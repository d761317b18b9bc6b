import type { Place } from "../../input/errors";
import { errorAt } from "./tokens";

const MOST_STEPS = 20_000_000;
const DEEPEST_CALL = 200;

/** Bounds the work of rules from a stranger. A step is a candidate tried, a call or an element made. */
export class Budget {
  private spent = 0;
  private depth = 0;

  constructor(private readonly steps = MOST_STEPS) {}

  spend(place: Place, steps = 1): void {
    this.spent += steps;
    if (this.spent > this.steps) throw errorAt(place, `the budget of ${this.steps} steps is used up here`, "budget");
  }

  /** Runs a call of a rule or a function. */
  call<T>(place: Place, work: () => T): T {
    const tooDeep = () => errorAt(place, `calls may be nested at most ${DEEPEST_CALL} deep`, "too-deep");
    this.spend(place);
    if (this.depth >= DEEPEST_CALL) throw tooDeep();
    this.depth++;
    try {
      return work();
    } catch (error) {
      // Long expressions in deep calls can fill the stack first.
      throw error instanceof RangeError ? tooDeep() : error;
    } finally {
      this.depth--;
    }
  }
}
