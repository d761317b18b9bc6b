import { EigenvalueDecomposition, LuDecomposition, Matrix } from "ml-matrix";

type Rows = readonly (readonly number[])[];

/** AᵀA, for the matrix A of these rows. */
function gram(rows: Rows): number[][] {
  const sums = rows[0].map(() => rows[0].map(() => 0));
  for (const row of rows) {
    for (let i = 0; i < row.length; i++) for (let j = 0; j < row.length; j++) sums[i][j] += row[i] * row[j];
  }
  return sums;
}

/**
 * The x for which each row's last number is most nearly the product of its other numbers with x. A little damping
 * keeps at zero what the rows leave open. Rows that are not finite give NaN.
 */
export function solveRows(rows: Rows): number[] {
  const sums = gram(rows).slice(0, -1);
  const wanted = sums.map((row) => row.splice(-1));
  const floor = 1e-18 * Math.max(...sums.map((row, i) => row[i]));
  for (const [i, row] of sums.entries()) row[i] += 1e-13 * row[i] + floor;
  const factors = new LuDecomposition(new Matrix(sums));
  return factors.isSingular() ? sums.map(() => Number.NaN) : factors.solve(new Matrix(wanted)).to1DArray();
}

/** The unit vector that is most nearly square to all the rows. */
export function leastDirection(rows: Rows): number[] {
  const sums = gram(rows);
  if (!sums.flat().every(Number.isFinite)) return sums.map(() => Number.NaN);
  return new EigenvalueDecomposition(new Matrix(sums), { assumeSymmetric: true }).eigenvectorMatrix.getColumn(0);
}

/** One Gauss-Newton step: the changes to `count` parameters that bring the residuals nearest to zero. */
export function improvement(count: number, residuals: (changes: number[]) => number[]): number[] {
  const step = 1e-6;
  const none = new Array<number>(count).fill(0);
  const nudged = none.map((_, i) => residuals(none.map((_, j) => (i === j ? step : 0))));
  return solveRows(residuals(none).map((now, k) => [...nudged.map((then) => (then[k] - now) / step), -now]));
}
