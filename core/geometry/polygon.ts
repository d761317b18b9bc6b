import { add, cross, distance, dot, mean, move, norm, radians, scale, subtract, unit, type Vec3 } from "./vector";

/** The most that an arc turns from one point of a loop to the next. */
export const ARC_STEP = radians(15);

/** Square to a closed polyline by the right-hand rule, and as long as the area that it encloses. */
export function vectorArea(loop: readonly Vec3[]): Vec3 {
  let sum: Vec3 = [0, 0, 0];
  for (let i = 2; i < loop.length; i++) {
    sum = add(sum, cross(subtract(loop[i - 1], loop[0]), subtract(loop[i], loop[0])));
  }
  return scale(sum, 0.5);
}

/** The length of the diagonal of the points' bounding box. */
export function diagonal(points: Iterable<Vec3>): number {
  const low: [number, number, number] = [Infinity, Infinity, Infinity];
  const high: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (let i = 0; i < 3; i++) {
      low[i] = Math.min(low[i], point[i]);
      high[i] = Math.max(high[i], point[i]);
    }
  }
  return low[0] > high[0] ? 0 : distance(low, high);
}

/** The sides are in the loop's order, so `first` × `second` points the way of its vector area. */
export interface Rectangle {
  corner: Vec3;
  first: Vec3;
  second: Vec3;
}

/** The rectangle that a loop runs round, if it does. Its sides may be split. */
export function rectangleOf(loop: readonly Vec3[]): Rectangle | undefined {
  const directions = loop.map((point, i) => unit(subtract(loop[(i + 1) % loop.length], point)));
  const corners: Vec3[] = [];
  for (const [i, direction] of directions.entries()) {
    const turn = dot(direction, directions[(i + loop.length - 1) % loop.length]);
    if (Math.abs(turn) < 1e-4) corners.push(loop[i]);
    else if (turn < 1 - 1e-8) return undefined;
  }
  if (corners.length !== 4) return undefined;
  return { corner: corners[0], first: subtract(corners[1], corners[0]), second: subtract(corners[3], corners[0]) };
}

export interface Circle {
  centre: Vec3;
  radius: number;
}

/** The circle that a flat loop runs round in steps of at most `ARC_STEP`, if it does. */
export function circleOf(loop: readonly Vec3[]): Circle | undefined {
  if (loop.length < (2 * Math.PI) / ARC_STEP - 0.5) return undefined;
  const [a, b, c] = [0, 1, 2].map((third) => loop[Math.floor((third * loop.length) / 3)]);
  const { centre, radius } = circleThrough(a, b, c);
  const fits = (point: Vec3, i: number) =>
    Math.abs(distance(point, centre) - radius) < 1e-3 * radius &&
    distance(point, loop[(i + 1) % loop.length]) < 1.05 * ARC_STEP * radius;
  return loop.every(fits) ? { centre, radius } : undefined;
}

export function circleThrough(a: Vec3, b: Vec3, c: Vec3): Circle {
  const [ab, ac] = [subtract(b, a), subtract(c, a)];
  const normal = cross(ab, ac);
  const offset = add(scale(cross(normal, ab), dot(ac, ac)), scale(cross(ac, normal), dot(ab, ab)));
  const centre = move(a, offset, 0.5 / dot(normal, normal));
  return { centre, radius: distance(centre, a) };
}

/** The volume between a face and `origin`, taking the face as a fan from the mean of its points. Exact for planes. */
export function fanVolume(loops: readonly Vec3[][], origin: Vec3): number {
  const hub = mean(loops.flat());
  const volumes = loops.map((loop) => dot(vectorArea(loop), subtract(hub, origin)) / 3);
  return volumes.reduce((sum, volume) => sum + volume, 0);
}

export const isConcentric = (a: Circle, b: Circle): boolean =>
  norm(subtract(a.centre, b.centre)) < 1e-3 * Math.min(a.radius, b.radius);

/** A straight piece of a loop, in the loop's sense. */
export interface Segment {
  start: Vec3;
  end: Vec3;
}

export const segmentsOf = (loop: readonly Vec3[]): Segment[] =>
  loop.map((start, i) => ({ start, end: loop[(i + 1) % loop.length] }));

export const lengthOf = ({ start, end }: Segment): number => distance(start, end);

export function distanceToSegment(point: Vec3, { start, end }: Segment): number {
  const along = subtract(end, start);
  const share = dot(subtract(point, start), along) / dot(along, along) || 0;
  return distance(point, move(start, along, Math.min(1, Math.max(0, share))));
}

/** Three indexes into `points` for each triangle, counter-clockwise seen from outside. */
export interface Triangulation {
  points: Vec3[];
  triangles: number[];
}

/**
 * One number for all the points that agree to 10 nm. The odd offset keeps round coordinates away from the places where
 * rounding flips, and the irrational weights keep the keys of different points apart.
 */
export const pointKey = (point: Vec3): number =>
  Math.round(point[0] * 1e5 + 0.137) * Math.SQRT1_2 +
  Math.round(point[1] * 1e5 + 0.137) * Math.LN2 +
  Math.round(point[2] * 1e5 + 0.137) * Math.LOG10E;
