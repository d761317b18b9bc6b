import type { Vec2 } from "../geometry/vector";
import { dot2D } from "../geometry/vector-2d";

export const TURN = 2 * Math.PI;

/** The same angle, from -π to π. */
export const wrapped = (angle: number): number => angle - TURN * Math.round(angle / TURN);
/** The same angle, from 0 to 2π. */
export const positive = (angle: number): number => angle - TURN * Math.floor(angle / TURN);

/** A line through (x, y) along the unit vector (dx, dy) or, with a radius, a circle round (x, y). */
export interface Locus {
  x: number;
  y: number;
  dx: number;
  dy: number;
  radius: number | undefined;
}

export const lineLocus = (x: number, y: number, dx: number, dy: number): Locus => ({ x, y, dx, dy, radius: undefined });
export const circleLocus = (x: number, y: number, radius: number): Locus => ({ x, y, dx: 0, dy: 0, radius });

/** The locus that runs `left` to the left of this one. A circle runs counter-clockwise, and may shrink to nothing. */
export function beside({ x, y, dx, dy, radius }: Locus, left: number): Locus | undefined {
  if (radius === undefined) return lineLocus(x - dy * left, y + dx * left, dx, dy);
  return radius - left > 1e-6 ? circleLocus(x, y, radius - left) : undefined;
}

/** The point of the locus that is nearest. */
export function footOn({ x, y, dx, dy, radius }: Locus, [px, py]: Vec2): Vec2 {
  if (radius === undefined) {
    const along = (px - x) * dx + (py - y) * dy;
    return [x + along * dx, y + along * dy];
  }
  const length = Math.sqrt((px - x) ** 2 + (py - y) ** 2);
  return length === 0 ? [x + radius, y] : [x + ((px - x) * radius) / length, y + ((py - y) * radius) / length];
}

/** Where two loci meet. Those that miss or overlap by less than `touch` meet once. */
export function meetings(a: Locus, b: Locus, touch: number): Vec2[] {
  if (a.radius === undefined) {
    if (b.radius !== undefined) {
      const foot = footOn(a, [b.x, b.y]);
      const height = Math.abs((b.x - a.x) * a.dy - (b.y - a.y) * a.dx);
      return chord(foot, a.dx, a.dy, b.radius ** 2 - height ** 2, b.radius - height, touch);
    }
    const sine = a.dx * b.dy - a.dy * b.dx;
    const along = ((b.x - a.x) * b.dy - (b.y - a.y) * b.dx) / sine;
    return Math.abs(sine) < 1e-10 ? [] : [[a.x + along * a.dx, a.y + along * a.dy]];
  }
  if (b.radius === undefined) return meetings(b, a, touch);
  const apart = Math.sqrt((b.x - a.x) ** 2 + (b.y - a.y) ** 2);
  if (apart <= touch) return [];
  const ux = (b.x - a.x) / apart;
  const uy = (b.y - a.y) / apart;
  const along = (apart ** 2 + a.radius ** 2 - b.radius ** 2) / (2 * apart);
  const overlap = Math.min(a.radius + b.radius - apart, apart - Math.abs(a.radius - b.radius));
  return chord([a.x + along * ux, a.y + along * uy], -uy, ux, a.radius ** 2 - along ** 2, overlap, touch);
}

/** From 1 for a point on the side of the loci's first meeting to -1 on that of their second. */
export function sideOfMeeting(a: Locus, b: Locus, [x, y]: Vec2): number {
  if (a.radius !== undefined && b.radius === undefined) return sideOfMeeting(b, a, [x, y]);
  const along: Vec2 = a.radius === undefined ? [a.dx, a.dy] : [a.y - b.y, b.x - a.x];
  const from: Vec2 = [x - b.x, y - b.y];
  return dot2D(along, from) / Math.sqrt(dot2D(along, along) * dot2D(from, from)) || 0;
}

function chord(middle: Vec2, dx: number, dy: number, halfSquared: number, overlap: number, touch: number): Vec2[] {
  if (overlap <= touch) return overlap < -touch ? [] : [middle];
  const half = Math.sqrt(halfSquared);
  return [
    [middle[0] + half * dx, middle[1] + half * dy],
    [middle[0] - half * dx, middle[1] - half * dy],
  ];
}
