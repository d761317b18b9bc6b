import { cross, distance, dot, move, negate, scale, type Vec3 } from "./vector";

/** A motion, which may also mirror and scale. `x`, `y` and `z` are square unit vectors: where the axes go. */
export interface Placement {
  origin: Vec3;
  x: Vec3;
  y: Vec3;
  z: Vec3;
  scale: number;
}

export const IN_PLACE: Placement = { origin: [0, 0, 0], x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1], scale: 1 };

export function placeDirection({ x, y, z }: Placement, vector: Vec3): Vec3 {
  const a = vector[0];
  const b = vector[1];
  const c = vector[2];
  return [a * x[0] + b * y[0] + c * z[0], a * x[1] + b * y[1] + c * z[1], a * x[2] + b * y[2] + c * z[2]];
}

export const placePoint = (placement: Placement, point: Vec3): Vec3 =>
  move(placement.origin, placeDirection(placement, point), placement.scale);

export const mirrors = ({ x, y, z }: Placement): boolean => dot(cross(x, y), z) < 0;

export const isInPlace = (placement: Placement): boolean =>
  placement.scale === 1 &&
  (["origin", "x", "y", "z"] as const).every((key) => distance(placement[key], IN_PLACE[key]) === 0);

/** First `inner`, then `outer`. */
export function composed(outer: Placement, inner: Placement): Placement {
  return {
    origin: placePoint(outer, inner.origin),
    x: placeDirection(outer, inner.x),
    y: placeDirection(outer, inner.y),
    z: placeDirection(outer, inner.z),
    scale: outer.scale * inner.scale,
  };
}

export function inverted({ origin, x, y, z, scale: factor }: Placement): Placement {
  const back = (vector: Vec3): Vec3 => [dot(vector, x), dot(vector, y), dot(vector, z)];
  return {
    origin: scale(back(negate(origin)), 1 / factor),
    x: back(IN_PLACE.x),
    y: back(IN_PLACE.y),
    z: back(IN_PLACE.z),
    scale: 1 / factor,
  };
}
