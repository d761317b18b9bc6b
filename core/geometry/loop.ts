// Closed polygons in a plane. One that runs counter-clockwise has a positive area.
import type { Vec2 } from "./vector";

export type Loop = Vec2[];

/** The lowest x and y, then the highest. */
export type Bounds = [number, number, number, number];

export function loopArea(loop: readonly Vec2[]): number {
  let twice = 0;
  for (let i = 0, j = loop.length - 1; i < loop.length; j = i++)
    twice += (loop[j][0] - loop[i][0]) * (loop[j][1] + loop[i][1]);
  return twice / 2;
}

export const areaOfLoops = (loops: readonly Loop[]): number => loops.reduce((sum, loop) => sum + loopArea(loop), 0);

export function perimeter(loop: readonly Vec2[]): number {
  let length = 0;
  for (let i = 0, j = loop.length - 1; i < loop.length; j = i++)
    length += Math.sqrt((loop[j][0] - loop[i][0]) ** 2 + (loop[j][1] - loop[i][1]) ** 2);
  return length;
}

export function boundsOf(loops: readonly (readonly Vec2[])[]): Bounds {
  const bounds: Bounds = [Infinity, Infinity, -Infinity, -Infinity];
  for (const loop of loops) {
    for (const point of loop) {
      if (point[0] < bounds[0]) bounds[0] = point[0];
      if (point[1] < bounds[1]) bounds[1] = point[1];
      if (point[0] > bounds[2]) bounds[2] = point[0];
      if (point[1] > bounds[3]) bounds[3] = point[1];
    }
  }
  return bounds;
}

export const overlap = (a: Bounds, b: Bounds): boolean => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

/** Whether the point lies inside an odd number of the loops. */
export function encloses(loops: readonly (readonly Vec2[])[], x: number, y: number): boolean {
  let inside = false;
  for (const loop of loops) {
    for (let i = 0, j = loop.length - 1; i < loop.length; j = i++) {
      const a = loop[i];
      const b = loop[j];
      if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
    }
  }
  return inside;
}

export function distanceToLoops(loops: readonly (readonly Vec2[])[], x: number, y: number): number {
  let least = Infinity;
  for (const loop of loops) {
    for (let i = 0, j = loop.length - 1; i < loop.length; j = i++) {
      const dx = loop[i][0] - loop[j][0];
      const dy = loop[i][1] - loop[j][1];
      const px = x - loop[j][0];
      const py = y - loop[j][1];
      const share = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
      least = Math.min(least, (px - share * dx) ** 2 + (py - share * dy) ** 2);
    }
  }
  return Math.sqrt(least);
}

const turn = (a: Vec2, b: Vec2, c: Vec2): number => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** The smallest convex loop round the points, counter-clockwise. */
export function convexHull(points: readonly Vec2[]): Loop {
  const sorted = [...points].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const half = (): Loop => {
    const chain: Loop = [];
    for (const point of sorted) {
      while (chain.length > 1 && turn(chain[chain.length - 2], chain[chain.length - 1], point) <= 0) chain.pop();
      chain.push(point);
    }
    sorted.reverse();
    return chain.slice(0, -1);
  };
  return half().concat(half());
}

/**
 * The part of a loop where `side`, a linear function of its points, is not negative. Where that part is in pieces they
 * stay joined by edges that enclose nothing, so every point keeps its winding number.
 */
export function cutLoop(loop: readonly Vec2[], side: (point: Vec2, index: number) => number): Loop {
  const kept: Loop = [];
  for (let i = 0, j = loop.length - 1; i < loop.length; j = i++) {
    const [from, to] = [side(loop[j], j), side(loop[i], i)];
    if (from < 0 !== to < 0) {
      const share = from / (from - to);
      kept.push([loop[j][0] + share * (loop[i][0] - loop[j][0]), loop[j][1] + share * (loop[i][1] - loop[j][1])]);
    }
    if (to >= 0) kept.push(loop[i]);
  }
  return kept;
}

/** The loop without its spikes narrower than `width`, and without the points that lie on its straight stretches. */
export function withoutSpikes(loop: readonly Vec2[], width: number): Loop {
  const isNeedless = (a: Vec2, b: Vec2, c: Vec2): boolean => {
    const [ux, uy, vx, vy] = [b[0] - a[0], b[1] - a[1], c[0] - b[0], c[1] - b[1]];
    const longest = Math.sqrt(Math.max(ux * ux + uy * uy, vx * vx + vy * vy));
    return Math.abs(ux * vy - uy * vx) <= longest * (ux * vx + uy * vy < 0 ? width : width / 1000);
  };
  const kept: Loop = [];
  for (const point of loop) {
    while (kept.length > 1 && isNeedless(kept[kept.length - 2], kept[kept.length - 1], point)) kept.pop();
    kept.push(point);
  }
  while (kept.length > 2) {
    if (isNeedless(kept[kept.length - 2], kept[kept.length - 1], kept[0])) kept.pop();
    else if (isNeedless(kept[kept.length - 1], kept[0], kept[1])) kept.shift();
    else break;
  }
  return kept;
}
