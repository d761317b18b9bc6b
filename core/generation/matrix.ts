import { radians, unit, type Vec3 } from "../geometry/vector";

/** A 4 × 4 homogeneous transformation, row by row. It acts on column vectors. */
export type Matrix = readonly number[];

const affine = (first: number[], second: number[], third: number[]): Matrix => [
  ...first,
  ...second,
  ...third,
  0,
  0,
  0,
  1,
];

export const scaling = ([x, y, z]: Vec3): Matrix => affine([x, 0, 0, 0], [0, y, 0, 0], [0, 0, z, 0]);
export const translation = ([x, y, z]: Vec3): Matrix => affine([1, 0, 0, x], [0, 1, 0, y], [0, 0, 1, z]);
export const IDENTITY = scaling([1, 1, 1]);

/** Counter-clockwise as seen from the axis's tip. Quarter turns are exact. */
export function rotation(axis: Vec3, degrees: number): Matrix {
  const [x, y, z] = unit(axis);
  const exact = (value: number) => (degrees % 90 === 0 ? Math.round(value) : value);
  const [cos, sin] = [exact(Math.cos(radians(degrees))), exact(Math.sin(radians(degrees)))];
  const rest = 1 - cos;
  return affine(
    [rest * x * x + cos, rest * x * y - sin * z, rest * x * z + sin * y, 0],
    [rest * x * y + sin * z, rest * y * y + cos, rest * y * z - sin * x, 0],
    [rest * x * z - sin * y, rest * y * z + sin * x, rest * z * z + cos, 0],
  );
}

/** `inner` acts first, in the coordinates of `outer`. */
export function multiply(outer: Matrix, inner: Matrix): Matrix {
  return outer.map((_, index) => {
    const [row, column] = [index & 12, index & 3];
    let sum = 0;
    for (let term = 0; term < 4; term++) sum += outer[row + term] * inner[4 * term + column];
    return sum;
  });
}

export function applyMatrix(matrix: Matrix, [x, y, z]: Vec3): Vec3 {
  const row = (at: number) => matrix[at] * x + matrix[at + 1] * y + matrix[at + 2] * z + matrix[at + 3];
  return [row(0), row(4), row(8)];
}

export const isMatrix = (value: unknown): value is Matrix =>
  Array.isArray(value) && value.length === 16 && value.every(Number.isFinite);
