import TinyQueue from "tinyqueue";
import { strongComponents } from "./components";
import type { Equation, Values } from "./equation";
import { Echelon } from "./rank";
import type { System } from "./system";

/** One variable, or a cycle of several, with the equations that are directed into them. */
export interface Component {
  variables: number[];
  equations: Equation[];
}

export interface Orientation {
  /** In the order in which they can be worked out. */
  components: Component[];
  /** The degree of freedom that each equation takes. */
  slotOf: Map<Equation, number>;
}

/** Equations that the search for fewer cycles may look at. */
const SEARCH_BUDGET = 5000;

/** Which equation takes which slot. An equation can take only a slot that it reads: that tells x from y from radius. */
type Matching = Map<number, Equation>;

/**
 * Directs each of the independent equations into one variable, away from the `held` slots where it can be.
 * With none held, it works outward from the fix points.
 */
export function orient(system: System, equations: Equation[], values: Values, held: number[] = []): Orientation {
  return new Orienter(system, equations, values, new Set(held)).run();
}

class Orienter {
  /** By variable, those that are not yet directed. */
  private readonly equationsAt: Equation[][];
  /** Each variable's place in the breadth-first search. */
  private readonly rank: number[];
  private readonly order: number[] = [];

  constructor(
    private readonly system: System,
    private readonly equations: Equation[],
    private readonly values: Values,
    private readonly held: Set<number>,
  ) {
    this.equationsAt = system.variables.map(() => []);
    this.rank = system.variables.map(() => -1);
    for (const equation of equations)
      for (const at of system.variablesOf(equation)) this.equationsAt[at].push(equation);
  }

  run(): Orientation {
    this.searchOutward();
    const slotOf = new Map<Equation, number>();
    const core = this.peel(slotOf);
    for (const [slot, equation] of this.fewestCycles(core)) slotOf.set(equation, slot);
    const takers = new Array<Equation | undefined>(this.values.length).fill(undefined);
    for (const [equation, slot] of slotOf) takers[slot] = equation;
    return { components: this.componentsOf(slotOf.values(), (slot) => takers[slot]), slotOf };
  }

  private searchOutward(): void {
    const { system, order, rank } = this;
    const visit = (variable: number) => {
      if (rank[variable] < 0) rank[variable] = order.push(variable) - 1;
    };
    const anchored = this.equations.flatMap((equation) => {
      const variables = system.variablesOf(equation);
      return variables.length === 1 ? variables : [];
    });
    let next = 0;
    for (const slot of this.held) visit(system.variableOf[slot]);
    for (const root of [...order, ...anchored, ...system.variables.keys()]) {
      for (visit(root); next < order.length; next++) {
        for (const equation of this.equationsAt[order[next]]) system.variablesOf(equation).forEach(visit);
      }
    }
  }

  private isOpen(slot: number): boolean {
    return this.system.variableOf[slot] >= 0 && !this.held.has(slot);
  }

  /**
   * A variable that can take all its remaining equations is worked out last, the farthest first. That leaves no
   * equation over whenever an orientation without cycles exists.
   */
  private peel(slotOf: Orientation["slotOf"]): Equation[] {
    const isMeasured = (variable: number) => Number(this.system.variables[variable].dimension !== undefined);
    const waiting = new TinyQueue(
      [...this.order],
      (a, b) => isMeasured(b) - isMeasured(a) || this.rank[b] - this.rank[a],
    );
    for (let variable = waiting.pop(); variable !== undefined; variable = waiting.pop()) {
      for (const [slot, equation] of this.fit(variable) ?? []) {
        slotOf.set(equation, slot);
        for (const other of this.system.variablesOf(equation)) {
          this.equationsAt[other].splice(this.equationsAt[other].indexOf(equation), 1);
          if (other !== variable) waiting.push(other);
        }
      }
    }
    return this.equations.filter((equation) => !slotOf.has(equation));
  }

  private fit(variable: number): Matching | undefined {
    const slots = this.system.variables[variable].slots.filter((slot) => this.isOpen(slot));
    const equations = this.equationsAt[variable];
    if (equations.length === 0 || equations.length > slots.length) return undefined;
    const matching: Matching = new Map();
    const choices = (equation: Equation) => slots.filter((slot) => equation.slots.includes(slot));
    const fits = equations.every((equation) => augment(matching, equation, choices));
    return fits && this.isRegular(equations, new Set(slots)) ? matching : undefined;
  }

  /** Counting is not enough: two parallel lines or concentric circles do not place a point. */
  private isRegular(equations: Equation[], slots: Set<number>): boolean {
    return new Echelon(equations, this.values, (slot) => slots.has(slot)).dependent.length === 0;
  }

  /** Matches what peeling left, then frees one slot after another for as long as that takes nodes off cycles. */
  private fewestCycles(core: Equation[]): Matching {
    const rankOf = (slot: number) => this.rank[this.system.variableOf[slot]];
    const outwardFirst = (slots: number[]) =>
      slots.filter((slot) => this.isOpen(slot)).sort((a, b) => rankOf(b) - rankOf(a));
    const preferred = new Map(core.map((equation) => [equation, outwardFirst(equation.slots)]));
    const choices = (equation: Equation) => preferred.get(equation) ?? [];
    let best: Matching = new Map();
    for (const equation of core) augment(best, equation, choices);
    if (new Set([...preferred.values()].flat()).size === best.size) return best;
    let least = this.costOf(best);
    const untried = [...best.keys()];
    for (let budget = SEARCH_BUDGET; budget > 0 && least > 0 && untried.length > 0; budget -= core.length) {
      const freed = untried.pop() as number;
      const trial = new Map(best);
      trial.delete(freed);
      const others = (equation: Equation) => choices(equation).filter((slot) => slot !== freed);
      const cost = augment(trial, best.get(freed) as Equation, others) ? this.costOf(trial) : least;
      if (cost >= least) continue;
      [best, least] = [trial, cost];
      untried.splice(0, untried.length, ...best.keys());
    }
    return best;
  }

  /** The variables on cycles. A component that its equations cannot place costs more than any cycle. */
  private costOf(matching: Matching): number {
    return this.componentsOf(matching.keys(), (slot) => matching.get(slot)).reduce((cost, { variables, equations }) => {
      const slots = variables.flatMap((at) => this.system.variables[at].slots).filter((slot) => this.isOpen(slot));
      const penalty = this.isRegular(equations, new Set(slots)) ? 0 : this.order.length + 1;
      return cost + penalty + (variables.length > 1 ? variables.length : 0);
    }, 0);
  }

  private componentsOf(taken: Iterable<number>, takerOf: (slot: number) => Equation | undefined): Component[] {
    const { system } = this;
    const into = (variable: number) =>
      system.variables[variable].slots.map(takerOf).filter((equation) => equation !== undefined);
    const targets = Array.from(taken, (slot) => system.variableOf[slot]);
    return strongComponents(targets, (variable) =>
      ([] as number[]).concat(...into(variable).map((equation) => system.variablesOf(equation))),
    )
      .map((variables) => ({
        variables,
        equations: variables.length > 1 ? variables.flatMap(into) : into(variables[0]),
      }))
      .filter(({ equations }) => equations.length > 0);
  }
}

/** Finds the equation a slot, and moves others along the shortest augmenting path if it must. */
function augment(matching: Matching, start: Equation, choices: (equation: Equation) => number[]): boolean {
  type Link = { equation: Equation; gives?: { slot: number; to: Link } };
  const queue: Link[] = [{ equation: start }];
  const seen = new Set<number>();
  for (const link of queue) {
    for (const slot of choices(link.equation)) {
      if (seen.has(slot)) continue;
      seen.add(slot);
      const holder = matching.get(slot);
      if (holder) queue.push({ equation: holder, gives: { slot, to: link } });
      else {
        for (let move: Link["gives"] = { slot, to: link }; move; move = move.to.gives) {
          matching.set(move.slot, move.to.equation);
        }
        return true;
      }
    }
  }
  return false;
}
