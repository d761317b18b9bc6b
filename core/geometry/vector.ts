export type Vec2 = readonly [number, number];
export type Vec3 = readonly [number, number, number];

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, factor: number): Vec3 => [a[0] * factor, a[1] * factor, a[2] * factor];
export const negate = (a: Vec3): Vec3 => [-a[0], -a[1], -a[2]];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Vec3): number => Math.sqrt(dot(a, a));
export const distance = (a: Vec3, b: Vec3): number => norm(subtract(a, b));
export const degrees = (angle: number): number => (angle * 180) / Math.PI;
export const radians = (angle: number): number => (angle * Math.PI) / 180;

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The point `steps` times `direction` away from `point`. */
export function move(point: Vec3, direction: Vec3, steps: number): Vec3 {
  return [point[0] + direction[0] * steps, point[1] + direction[1] * steps, point[2] + direction[2] * steps];
}

export const lerp = (a: Vec3, b: Vec3, share: number): Vec3 => move(a, subtract(b, a), share);

/** The zero vector stays zero. */
export function unit(a: Vec3): Vec3 {
  const length = norm(a);
  return length > 0 ? scale(a, 1 / length) : a;
}

/** The part of `a` that is square to the unit vector `axis`. */
export const reject = (a: Vec3, axis: Vec3): Vec3 => move(a, axis, -dot(a, axis));

/** In radians, and exact for nearly parallel vectors too. */
export const angleBetween = (a: Vec3, b: Vec3): number => Math.atan2(norm(cross(a, b)), dot(a, b));

/** Two unit vectors that make a right-handed frame with the unit vector `axis` as its third. */
export function basisAround(axis: Vec3): [Vec3, Vec3] {
  const x = unit(reject(Math.abs(axis[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0], axis));
  return [x, cross(axis, x)];
}

export function mean(points: readonly Vec3[]): Vec3 {
  return scale(points.reduce(add, [0, 0, 0]), 1 / points.length);
}
