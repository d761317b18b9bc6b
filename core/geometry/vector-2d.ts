// Vectors in a plane. Each function has the name of its counterpart in vector.ts, if it has one.
import type { Vec2 } from "./vector";

export const subtract2D = (a: Vec2, b: Vec2): Vec2 => [a[0] - b[0], a[1] - b[1]];
export const distance2D = (a: Vec2, b: Vec2): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
/** Positive if `b` points to the left of `a`. */
export const cross2D = (a: Vec2, b: Vec2): number => a[0] * b[1] - a[1] * b[0];
export const dot2D = (a: Vec2, b: Vec2): number => a[0] * b[0] + a[1] * b[1];
/** The angle of the line between two points, in radians from the x axis. */
export const bearing = (from: Vec2, to: Vec2): number => Math.atan2(to[1] - from[1], to[0] - from[0]);

export const lerp2D = (a: Vec2, b: Vec2, share: number): Vec2 => [
  a[0] + (b[0] - a[0]) * share,
  a[1] + (b[1] - a[1]) * share,
];

export const polar = ([x, y]: Vec2, radius: number, angle: number): Vec2 => [
  x + radius * Math.cos(angle),
  y + radius * Math.sin(angle),
];
