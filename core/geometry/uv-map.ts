import type { Cone, Cylinder, Sphere, Torus } from "./surface";
import { basisAround, cross, dot, move, negate, subtract, unit, type Vec2, type Vec3 } from "./vector";

export const TURN = 2 * Math.PI;

export type RoundSurface = Cylinder | Cone | Sphere | Torus;

/**
 * Coordinates on a round surface: u is the angle round the axis, and v the height, the slant distance from the apex, the
 * latitude or the angle round the tube. Seen from outside, v increases to the left of u.
 */
export interface UVMap {
  /** After how much u and v repeat. A coordinate that does not repeat has the period zero. */
  periods: Vec2;
  /** The lowest and highest u, and the same of v. */
  domain: Vec2[];
  toUV(point: Vec3): Vec2;
  toPoint(uv: Vec2): Vec3;
}

export function uvMapOf(surface: RoundSurface, sphereAxis: Vec3 = [0, 0, 1]): UVMap {
  const axis = surface.kind === "sphere" ? sphereAxis : surface.axis;
  const meridian = meridianOf(surface);
  const [x, left] = basisAround(axis);
  const y = surface.hollow ? negate(left) : left;
  return {
    periods: [TURN, meridian.range[1] === Math.PI ? TURN : 0],
    domain: [[-Math.PI, Math.PI], meridian.range],
    toUV(point) {
      const offset = subtract(point, surface.origin);
      const [a, b] = [dot(offset, x), dot(offset, y)];
      return [Math.atan2(b, a), meridian.toV(Math.hypot(a, b), dot(offset, axis))];
    },
    toPoint([u, v]) {
      const [radius, height] = meridian.at(v);
      return move(move(move(surface.origin, axis, height), x, radius * Math.cos(u)), y, radius * Math.sin(u));
    },
  };
}

/** A curve in the half-plane of (distance from the axis, height along it). */
interface Meridian {
  range: Vec2;
  toV(radius: number, height: number): number;
  at(v: number): Vec2;
}

function meridianOf(surface: RoundSurface): Meridian {
  if (surface.kind === "cylinder") {
    return { range: [-Infinity, Infinity], toV: (_, height) => height, at: (v) => [surface.radius, v] };
  }
  if (surface.kind === "cone") {
    const [sine, cosine] = [Math.sin(surface.halfAngle), Math.cos(surface.halfAngle)];
    return {
      range: [0, Infinity],
      toV: (radius, height) => radius * sine + height * cosine,
      at: (v) => [v * sine, v * cosine],
    };
  }
  const major = surface.kind === "torus" ? surface.majorRadius : 0;
  const reach = Math.acos(Math.max(-1, -major / surface.radius));
  return {
    range: [-reach, reach],
    toV: (radius, height) => Math.atan2(height, radius - major),
    at: (v) => [major + surface.radius * Math.cos(v), surface.radius * Math.sin(v)],
  };
}

/** `value`, shifted by whole periods to lie nearest to `near`. */
export const nearest = (value: number, near: number, period: number): number =>
  period > 0 ? value - period * Math.round((value - near) / period) : value;

/** A loop without jumps. The first point comes again at the end, a period away if the loop goes round the surface. */
export function unwrap(loop: readonly Vec2[], periods: Vec2): Vec2[] {
  const path = [loop[0]];
  for (let i = 1; i <= loop.length; i++) {
    const [u, v] = loop[i % loop.length];
    path.push([nearest(u, path[i - 1][0], periods[0]), nearest(v, path[i - 1][1], periods[1])]);
  }
  return path;
}

/** How often an unwrapped loop goes round the surface in u (0) or in v (1). */
export function winding(path: readonly Vec2[], periods: Vec2, coordinate: number): number {
  const period = periods[coordinate];
  return period > 0 ? Math.round((path[path.length - 1][coordinate] - path[0][coordinate]) / period) : 0;
}

/** The area to the left of the loops. On a cylinder or cone it is negative when they run the wrong way. */
export function roundArea(surface: RoundSurface, loops: readonly Vec3[][]): number {
  if (surface.kind === "sphere") return sphereArea(surface, loops);
  const uvMap = uvMapOf(surface);
  const paths = loops.map((loop) => unwrap(loop.map(uvMap.toUV), uvMap.periods));
  // Green's theorem: each segment adds the strip between it and the line v = 0.
  const sum = (strip: (a: Vec2, b: Vec2) => number) =>
    paths.flatMap((path) => path.slice(1).map((b, i) => strip(path[i], b))).reduce((a, b) => a + b, 0);
  if (surface.kind === "cylinder") return sum((a, b) => ((a[0] - b[0]) * surface.radius * (a[1] + b[1])) / 2);
  if (surface.kind === "cone") return sum((a, b) => ((a[0] - b[0]) * a[1] * b[1] * Math.sin(surface.halfAngle)) / 2);
  const { radius, majorRadius: major } = surface;
  const below = (v: number) => radius * (major * v + radius * Math.sin(v));
  const top = below(uvMap.domain[1][1]);
  const area = paths.some((path) => winding(path, uvMap.periods, 1) !== 0)
    ? sum((a, b) => ((below(b[1]) - below(a[1])) * (a[0] + b[0])) / 2)
    : sum((a, b) => (a[0] - b[0]) * ((below(a[1]) + below(b[1])) / 2 - top));
  return withinWhole(area, 2 * top * TURN);
}

/** On a closed surface, loops give an area only up to the whole of it. */
const withinWhole = (area: number, whole: number): number => area - whole * Math.ceil(area / whole - 1);

/** Sums solid angles, fanning out from a direction that no loop of a real part is likely to pass opposite to. */
function sphereArea({ origin, radius, hollow }: Sphere, loops: readonly Vec3[][]): number {
  const hub = unit([0.31, 0.57, 0.76]);
  let angle = 0;
  for (const loop of loops) {
    const rays = loop.map((point) => unit(subtract(point, origin)));
    for (const [i, a] of rays.entries()) {
      const b = rays[(i + 1) % rays.length];
      angle += 2 * Math.atan2(dot(hub, cross(a, b)), 1 + dot(hub, a) + dot(a, b) + dot(b, hub));
    }
  }
  return withinWhole(hollow ? -angle : angle, 2 * TURN) * radius ** 2;
}
