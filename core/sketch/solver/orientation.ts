import TinyQueue from "tinyqueue";
import { strongComponents } from "./components";
import type { Equation, Values } from "./equation";
import { Incidence } from "./incidence";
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
  private readonly incidence: Incidence;
  /** Each variable's place in the breadth-first search. */
  private readonly rank: number[];
  private readonly order: number[] = [];

  constructor(
    private readonly system: System,
    private readonly equations: Equation[],
    private readonly values: Values,
    private readonly held: Set<number>,
  ) {
    this.incidence = new Incidence(system, equations);
    this.rank = system.variables.map(() => -1);
  }

  run(): Orientation {
    this.searchOutward();
    const slotOf = new Map<Equation, number>();
    const peeled = this.peel(slotOf);
    const core = slotOf.size < this.equations.length ? this.equations.filter((equation) => !slotOf.has(equation)) : [];
    const matching = this.fewestCycles(core);
    for (const [slot, equation] of matching) slotOf.set(equation, slot);
    // A peeled variable is read only by those that were peeled before it, so only the core needs sorting.
    return { components: this.componentsOf(matching).concat(peeled.reverse()), slotOf };
  }

  private searchOutward(): void {
    const { system, order, rank, incidence } = this;
    const visit = (variable: number) => {
      if (rank[variable] < 0) rank[variable] = order.push(variable) - 1;
    };
    let next = 0;
    for (const slot of this.held) visit(system.variableOf[slot]);
    for (const root of [...order, ...incidence.anchored, ...system.variables.keys()]) {
      for (visit(root); next < order.length; next++) {
        for (const equation of incidence.equationsAt(order[next])) incidence.forVariablesOf(equation, visit);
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
  private peel(slotOf: Orientation["slotOf"]): Component[] {
    const { incidence, system } = this;
    const isMeasured = (variable: number) => system.variables[variable].dimension !== undefined;
    const turns = this.order
      .filter((variable) => !isMeasured(variable))
      .concat(this.order.filter(isMeasured))
      .reverse();
    const turnOf = new Int32Array(turns.length);
    for (let turn = 0; turn < turns.length; turn++) turnOf[turns[turn]] = turn;
    // Only a variable whose turn is over waits in the queue, for a second one, so the queue stays short.
    const again = new TinyQueue<number>();
    const peeled: Component[] = [];
    let next = 0;
    while (again.length > 0 || next < turns.length) {
      const variable = turns[again.pop() ?? next++];
      const matching = this.fit(variable);
      if (!matching) continue;
      peeled.push({ variables: [variable], equations: this.equationsInto(variable, matching) });
      matching.forEach((equation, slot) => {
        slotOf.set(equation, slot);
        incidence.forVariablesOf(equation, (other) => {
          incidence.remove(other, equation);
          if (other !== variable && turnOf[other] < next) again.push(turnOf[other]);
        });
      });
    }
    return peeled;
  }

  private fit(variable: number): Matching | undefined {
    const count = this.incidence.countAt(variable);
    if (count === 0 || count > this.system.variables[variable].slots.length) return undefined;
    const slots = this.system.variables[variable].slots.filter((slot) => this.isOpen(slot));
    if (count > slots.length) return undefined;
    const equations = this.incidence.equationsAt(variable);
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
    return this.componentsOf(matching).reduce((cost, { variables, equations }) => {
      const slots = variables.flatMap((at) => this.system.variables[at].slots).filter((slot) => this.isOpen(slot));
      const penalty = this.isRegular(equations, new Set(slots)) ? 0 : this.order.length + 1;
      return cost + penalty + (variables.length > 1 ? variables.length : 0);
    }, 0);
  }

  /** A component keeps this list, so it is copied: a copy has no room to grow. */
  private equationsInto(variable: number, matching: Matching): Equation[] {
    const takers = this.system.variables[variable].slots.map((slot) => matching.get(slot));
    return takers.filter((equation) => equation !== undefined).slice();
  }

  private componentsOf(matching: Matching): Component[] {
    const { system } = this;
    const into = (variable: number) => this.equationsInto(variable, matching);
    const targets = Array.from(matching.keys(), (slot) => system.variableOf[slot]);
    return strongComponents(targets, (variable) => into(variable).flatMap((equation) => system.variablesOf(equation)))
      .map((variables) => ({ variables, equations: variables.flatMap(into) }))
      .filter(({ equations }) => equations.length > 0);
  }
}

/** Finds the equation a slot, and moves others along the shortest augmenting path if it must. */
function augment(matching: Matching, start: Equation, choices: (equation: Equation) => number[]): boolean {
  const vacant = choices(start).find((slot) => !matching.has(slot));
  if (vacant !== undefined) {
    matching.set(vacant, start);
    return true;
  }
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
