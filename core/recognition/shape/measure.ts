import { type Cylinder, normalAt, type Sphere, type Surface, type Torus } from "../../geometry/surface";
import { nearest } from "../../geometry/uv-map";
import {
  basisAround,
  cross,
  degrees,
  dot,
  move,
  negate,
  radians,
  reject,
  subtract,
  unit,
  type Vec3,
} from "../../geometry/vector";
import { roundFaceHolds } from "../../tecrep/triangulate-round";
import { normalsOf, probesOf, type WholeFace } from "./whole-face";

export interface Line {
  origin: Vec3;
  axis: Vec3;
}

export interface Range {
  low: number;
  high: number;
}

/** Directions closer than this, in radians, are the same. */
const ANGLE_TOLERANCE = radians(0.05);

/** A direction that no designer uses: it tells surfaces apart, and breaks ties. */
export const SKEW: Vec3 = [0.7806, 0.5377, 0.3188];

export const parallel = (a: Vec3, b: Vec3): boolean => dot(a, a) * dot(b, b) - dot(a, b) ** 2 < ANGLE_TOLERANCE ** 2;
export const perpendicular = (a: Vec3, b: Vec3): boolean => Math.abs(dot(a, b)) < ANGLE_TOLERANCE;

export function offAxis(point: Vec3, { origin, axis }: Line): number {
  const x = point[0] - origin[0];
  const y = point[1] - origin[1];
  const z = point[2] - origin[2];
  const along = x * axis[0] + y * axis[1] + z * axis[2];
  return Math.sqrt((x - along * axis[0]) ** 2 + (y - along * axis[1]) ** 2 + (z - along * axis[2]) ** 2);
}

export function rangeOf<T>(items: readonly T[], value: (item: T) => number): Range {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < items.length; i++) {
    const x = value(items[i]);
    if (x < low) low = x;
    if (x > high) high = x;
  }
  return { low, high };
}

/** `rangeOf` for the commonest case, which is worth a loop of its own. */
export function rangeAlong(points: readonly Vec3[], direction: Vec3): Range {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < points.length; i++) {
    const x = dot(points[i], direction);
    if (x < low) low = x;
    if (x > high) high = x;
  }
  return { low, high };
}

export const span = (range: Range): number => range.high - range.low;

/** How far the faces reach along a direction, the bulge of cylinders, spheres and tori included. */
export function extentAlong(wholes: readonly WholeFace[], direction: Vec3): Range {
  let low = Infinity;
  let high = -Infinity;
  for (const whole of wholes) {
    const range = rangeAlong(whole.points, direction);
    const { surface } = whole;
    if (surface.kind === "cylinder" && perpendicular(surface.axis, direction)) {
      // A crest between two boundary points lies at most one chord's sag beyond them.
      const centre = dot(surface.origin, direction);
      const near = surface.radius * Math.cos(radians(7.6));
      if (range.high - centre >= near && crests(whole, surface, direction, 1)) range.high = centre + surface.radius;
      if (centre - range.low >= near && crests(whole, surface, direction, -1)) range.low = centre - surface.radius;
    }
    if (surface.kind === "sphere" || surface.kind === "torus") {
      for (const crest of [...crestsOf(surface, direction), ...crestsOf(surface, negate(direction))]) {
        const level = dot(crest, direction);
        const isBeyond = level > range.high + 1e-9 || level < range.low - 1e-9;
        if (!isBeyond || !whole.faces.some((face) => roundFaceHolds(surface, face.loops, crest))) continue;
        range.low = Math.min(range.low, level);
        range.high = Math.max(range.high, level);
      }
    }
    if (surface.kind === "cone" && comesToAPoint(whole, surface)) {
      low = Math.min(low, dot(surface.origin, direction));
      high = Math.max(high, dot(surface.origin, direction));
    }
    low = Math.min(low, range.low);
    high = Math.max(high, range.high);
  }
  return { low, high };
}

/** A cone in one piece has no boundary at its apex. */
const comesToAPoint = (whole: WholeFace, line: Line): boolean =>
  whole.faces.length === 1 && whole.faces[0].loops.length === 1 && sweepAbout([whole], line) > 359;

/** The points of the whole surface that lie furthest along a direction. Along a torus's axis, a ring of them does. */
function crestsOf(surface: Sphere | Torus, direction: Vec3): Vec3[] {
  const top = move(surface.origin, direction, surface.radius);
  if (surface.kind === "sphere") return [top];
  if (!parallel(surface.axis, direction))
    return [move(top, unit(reject(direction, surface.axis)), surface.majorRadius)];
  return basisAround(surface.axis).flatMap((side) =>
    [1, -1].map((sign) => move(top, side, sign * surface.majorRadius)),
  );
}

function crests(whole: WholeFace, surface: Cylinder, direction: Vec3, sign: number): boolean {
  const sideways = cross(surface.axis, direction);
  const least = sign * dot(surface.origin, direction) + 0.9 * surface.radius;
  const side = rangeAlong(
    whole.points.filter((point) => sign * dot(point, direction) > least),
    sideways,
  );
  const centre = dot(surface.origin, sideways);
  return side.low <= centre && side.high >= centre;
}

/** Of a cylinder, a sphere, a torus's tube or a ball that rolls along a freeform blend; otherwise 0. */
export function radiusOf(surface: Surface): number {
  if (surface.kind === "freeform") return surface.ball?.radius ?? 0;
  return "radius" in surface ? surface.radius : 0;
}

export function isHollow(surface: Surface): boolean {
  if (surface.kind === "freeform") return surface.ball?.hollow ?? false;
  return surface.kind !== "plane" && surface.hollow;
}

export function axisOf(surface: Surface): Line | undefined {
  if (surface.kind === "freeform") return surface.revolution;
  return "axis" in surface ? { origin: surface.origin, axis: surface.axis } : undefined;
}

/** Whether a round face looks toward its own axis, as in a bore, rather than away from it, as on a shaft. */
export function facesAxis(whole: WholeFace): boolean {
  const { surface } = whole;
  const line = axisOf(surface);
  if (!line || surface.kind === "cylinder" || surface.kind === "cone") return isHollow(surface);
  const outward = (point: Vec3): number =>
    dot(normalAt(surface, point), reject(subtract(point, line.origin), line.axis));
  return probesOf(whole).reduce((sum, { point }) => sum + outward(point), 0) < 0;
}

/** Whether turning about the line leaves the surface as it is. */
export function revolvesAbout(surface: Surface, line: Line, tolerance: number): boolean {
  if (surface.kind === "plane") return parallel(surface.normal, line.axis);
  if (surface.kind === "sphere") return offAxis(surface.origin, line) < tolerance;
  const own = axisOf(surface);
  return own !== undefined && parallel(own.axis, line.axis) && offAxis(own.origin, line) < tolerance;
}

/** The degrees round the line that the faces cover between them. They must revolve about it. */
export function sweepAbout(wholes: readonly WholeFace[], line: Line): number {
  const [first] = wholes;
  if (wholes.length > 1 || !axisOf(first.surface)) return measureSweep(wholes, line);
  first.sweep ??= measureSweep(wholes, line);
  return first.sweep;
}

function measureSweep(wholes: readonly WholeFace[], { origin, axis }: Line): number {
  const [x, y] = basisAround(axis);
  const [originX, originY] = [dot(origin, x), dot(origin, y)];
  const arcs: Range[] = [];
  for (const { surface, loops } of wholes.flatMap((whole) => whole.faces)) {
    for (const loop of surface.kind === "plane" ? loops.slice(0, 1) : loops) {
      // Following the loop without jumps, the angles that it visits are one range.
      let [first, angle, low, high] = [Number.NaN, Number.NaN, Infinity, -Infinity];
      for (const point of loop) {
        const u = dot(point, x) - originX;
        const v = dot(point, y) - originY;
        if (Math.abs(u) + Math.abs(v) < 1e-6) continue;
        const bearing = degrees(Math.atan2(v, u));
        if (Number.isNaN(first)) first = angle = bearing;
        angle = nearest(bearing, angle, 360);
        low = Math.min(low, angle);
        high = Math.max(high, angle);
      }
      if (Math.abs(nearest(first, angle, 360) - first) > 180) return 360;
      if (low < high) for (const turn of [-360, 0, 360]) arcs.push({ low: low + turn, high: high + turn });
    }
  }
  let [covered, reached] = [0, -180];
  for (const { low, high } of arcs.sort((a, b) => a.low - b.low)) {
    covered += Math.max(0, Math.min(high, 180) - Math.max(low, reached));
    reached = Math.max(reached, high);
  }
  return covered;
}

/** The range of the degrees by which the face leans back from a tool going in along `axis`: 0 upright, 90 a floor. */
export function leanOf(whole: WholeFace, axis: Vec3): Range {
  const { surface } = whole;
  const lean = (sine: number): number => degrees(Math.asin(Math.max(-1, Math.min(1, -sine))));
  if (surface.kind === "plane") {
    const angle = lean(dot(surface.normal, axis));
    return { low: angle, high: angle };
  }
  if (surface.kind === "cylinder" && parallel(surface.axis, axis)) return { low: 0, high: 0 };
  const { low, high } = rangeAlong(normalsOf(whole), axis);
  return { low: lean(high), high: lean(low) };
}
