import type { Equation } from "./equation";
import type { System } from "./system";

/** Which equations read which variables. All the variables' lists lie end to end in one, which is cheap to collect. */
export class Incidence {
  /** For each equation that reads only one variable, that one. */
  readonly anchored: number[] = [];
  private readonly list: Equation[];
  /** By variable, where its equations start in the list, and how many are left. */
  private readonly starts: Int32Array;
  private readonly counts: Int32Array;

  constructor(
    private readonly system: System,
    equations: Equation[],
  ) {
    const starts = new Int32Array(system.variables.length + 1);
    const counts = new Int32Array(system.variables.length);
    let last = -1;
    const tally = (variable: number) => {
      starts[variable + 1]++;
      last = variable;
    };
    for (const equation of equations) if (this.forVariablesOf(equation, tally) === 1) this.anchored.push(last);
    for (let variable = 0; variable < counts.length; variable++) starts[variable + 1] += starts[variable];
    const list = new Array<Equation>(starts[counts.length]);
    for (const equation of equations) {
      this.forVariablesOf(equation, (variable) => {
        list[starts[variable] + counts[variable]++] = equation;
      });
    }
    [this.list, this.starts, this.counts] = [list, starts, counts];
  }

  /** Visits each of the equation's variables once, and gives their number. */
  forVariablesOf({ slots }: Equation, visit: (variable: number) => void): number {
    const { variableOf } = this.system;
    let count = 0;
    for (let at = 0; at < slots.length; at++) {
      const variable = variableOf[slots[at]];
      let first = 0;
      while (variableOf[slots[first]] !== variable) first++;
      if (variable < 0 || first < at) continue;
      visit(variable);
      count++;
    }
    return count;
  }

  countAt(variable: number): number {
    return this.counts[variable];
  }

  equationsAt(variable: number): Equation[] {
    return this.list.slice(this.starts[variable], this.starts[variable] + this.counts[variable]);
  }

  remove(variable: number, equation: Equation): void {
    const end = this.starts[variable] + --this.counts[variable];
    for (let at = this.list.indexOf(equation, this.starts[variable]); at < end; at++) this.list[at] = this.list[at + 1];
  }
}
