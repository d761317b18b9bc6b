import type { Equation, Values } from "./equation";

/** What an iteration needs of an equation. */
export type Row = Pick<Equation, "slots" | "residual" | "gradient">;

const MOST_ROUNDS = 80;
/** A start that needs more full steps than this was not near, and they may lead to another branch. */
const MOST_CORRECTIONS = 8;
const LEAST_DAMPING = 1e-13;
const MOST_DAMPING = 1e4;
/** Multiplications that one solve may spend on factoring, so that a dense system gives up in seconds. */
const MOST_WORK = 4e9;
/** A slope takes about as long as this many multiplications. */
const WORK_OF_SLOPE = 50;

interface Column {
  slot: number;
  ease: number;
  /** The rows that use the slot, and where each keeps its slope. */
  rows: number[];
  places: number[];
}

/**
 * Solves equations together by damped Gauss-Newton steps, each the smallest that will do. J·Jᵀ is kept as a
 * skyline, which is narrow once the rows are in breadth-first order.
 */
export class Iteration {
  /** About how many multiplications all its solves have taken. */
  spent = 0;
  private readonly workOfRound: number;
  private readonly equations: Row[];
  private readonly columns: Column[];
  private readonly firstSlope: number[] = [];
  /** Row i of the skyline holds the columns first[i] to i, and column j is at base[i] + j. */
  private readonly first: number[];
  private readonly base: number[] = [];
  private readonly rounds: number;
  private readonly matrix: Float64Array;
  private readonly slopes: Float64Array;
  private readonly residuals: Float64Array;
  private readonly before: Float64Array;

  /** `easeOf` says how readily a slot moves; 0 for one that must stay. */
  constructor(equations: Row[], easeOf: (slot: number) => number) {
    this.equations = breadthFirst(equations, easeOf);
    const columns = new Map<number, Column>();
    let place = 0;
    this.first = this.equations.map(({ slots }, row) => {
      this.firstSlope.push(place);
      let first = row;
      for (const slot of slots) {
        const ease = easeOf(slot);
        if (ease > 0) {
          const column = columns.get(slot) ?? { slot, ease, rows: [], places: [] };
          columns.set(slot, column);
          column.rows.push(row);
          column.places.push(place);
          first = Math.min(first, column.rows[0]);
        }
        place++;
      }
      return first;
    });
    let [size, work] = [0, 1];
    for (const [row, first] of this.first.entries()) {
      this.base.push(size - first);
      size += row - first + 1;
      work += (row - first) ** 2 / 2;
    }
    this.rounds = Math.min(MOST_ROUNDS, Math.floor(MOST_WORK / work));
    this.workOfRound = work + WORK_OF_SLOPE * place;
    this.columns = [...columns.values()];
    this.matrix = new Float64Array(this.rounds > 0 ? size : 0);
    this.slopes = new Float64Array(place);
    this.residuals = new Float64Array(equations.length);
    this.before = new Float64Array(columns.size);
  }

  /** If it fails, the values are left where the residuals were least. */
  solve(values: Values, tolerance: number): boolean {
    const { columns, before } = this;
    const isWithin = (error: number) => error <= tolerance ** 2;
    let error = this.error(values);
    let damping = LEAST_DAMPING;
    for (let round = 0; round < this.rounds && !isWithin(100 * error) && damping < MOST_DAMPING; round++) {
      for (let at = 0; at < columns.length; at++) before[at] = values[columns[at].slot];
      this.step(values, damping);
      const next = this.error(values);
      if (next < error) {
        if (next > error * (1 - 1e-5)) return isWithin(next);
        error = next;
        damping = Math.max(LEAST_DAMPING, damping / 10);
      } else {
        for (let at = 0; at < columns.length; at++) values[columns[at].slot] = before[at];
        if (isWithin(this.error(values))) return true;
        damping = Math.max(damping * 10, 1e-7);
      }
    }
    return isWithin(error);
  }

  /**
   * Full Newton steps, for a start that is near a solution. The direction of a very short line swings so much that a
   * good step can raise the residuals, which `solve` would take back. If it fails, the values are of no use.
   */
  correct(values: Values, tolerance: number): boolean {
    for (let round = 0; round < Math.min(this.rounds, MOST_CORRECTIONS); round++) {
      if (this.error(values) <= tolerance ** 2) return true;
      this.step(values, LEAST_DAMPING);
    }
    return this.error(values) <= tolerance ** 2;
  }

  private error(values: Values): number {
    let sum = 0;
    for (let row = 0; row < this.equations.length; row++) {
      this.residuals[row] = this.equations[row].residual(values);
      sum += this.residuals[row] ** 2;
    }
    return sum;
  }

  private step(values: Values, damping: number): void {
    const { equations, matrix, base, slopes, residuals } = this;
    for (let row = 0; row < equations.length; row++) equations[row].gradient(values, slopes, this.firstSlope[row]);
    this.spent += this.workOfRound;
    matrix.fill(0);
    for (const { rows, places, ease } of this.columns) {
      for (let a = 0; a < rows.length; a++) {
        for (let b = 0; b < rows.length && rows[b] <= rows[a]; b++) {
          matrix[base[rows[a]] + rows[b]] += ease * slopes[places[a]] * slopes[places[b]];
        }
      }
    }
    this.divideResiduals(damping);
    for (const { slot, rows, places, ease } of this.columns) {
      for (let a = 0; a < rows.length; a++) values[slot] -= ease * slopes[places[a]] * residuals[rows[a]];
    }
  }

  /** By Cholesky's factors, in place. */
  private divideResiduals(damping: number): void {
    const { matrix, base, first, residuals } = this;
    for (let i = 0; i < first.length; i++) {
      for (let j = first[i]; j <= i; j++) {
        let sum = matrix[base[i] + j];
        for (let k = Math.max(first[i], first[j]); k < j; k++) sum -= matrix[base[i] + k] * matrix[base[j] + k];
        matrix[base[i] + j] = j < i ? sum / matrix[base[j] + j] : Math.sqrt(Math.max(sum, 0) + damping);
      }
      for (let k = first[i]; k < i; k++) residuals[i] -= matrix[base[i] + k] * residuals[k];
      residuals[i] /= matrix[base[i] + i];
    }
    for (let i = first.length - 1; i >= 0; i--) {
      residuals[i] /= matrix[base[i] + i];
      for (let k = first[i]; k < i; k++) residuals[k] -= matrix[base[i] + k] * residuals[i];
    }
  }
}

function breadthFirst(equations: Row[], easeOf: (slot: number) => number): Row[] {
  const users = new Map<number, Row[]>();
  for (const equation of equations) {
    for (const slot of equation.slots) {
      if (easeOf(slot) > 0 && !users.get(slot)?.push(equation)) users.set(slot, [equation]);
    }
  }
  const seen = new Set<Row>();
  const order: Row[] = [];
  const visit = (equation: Row) => {
    if (!seen.has(equation)) order.push(equation);
    seen.add(equation);
  };
  let next = 0;
  for (const root of equations) {
    for (visit(root); next < order.length; next++) {
      for (const slot of order[next].slots) {
        users.get(slot)?.forEach(visit);
        users.delete(slot);
      }
    }
  }
  // Reversed, a hub's many rows come before the few that join them.
  return order.reverse();
}
