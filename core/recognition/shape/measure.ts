import { normalAt, type Surface } from "../../geometry/surface";
import { basisAround, cross, degrees, dot, norm, radians, reject, subtract, type Vec3 } from "../../geometry/vector";
import type { Sheet } from "./sheet";

export interface Line {
  origin: Vec3;
  axis: Vec3;
}

export interface Range {
  low: number;
  high: number;
}

/** Directions closer than this, in radians, are the same. */
export const ANGLE_TOLERANCE = radians(0.05);

export const parallel = (a: Vec3, b: Vec3): boolean => norm(cross(a, b)) < ANGLE_TOLERANCE;
export const perpendicular = (a: Vec3, b: Vec3): boolean => Math.abs(dot(a, b)) < ANGLE_TOLERANCE;
export const offAxis = (point: Vec3, line: Line): number => norm(reject(subtract(point, line.origin), line.axis));

export function rangeOf<T>(items: Iterable<T>, value: (item: T) => number): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const item of items) {
    const x = value(item);
    if (x < low) low = x;
    if (x > high) high = x;
  }
  return { low, high };
}

export const span = (range: Range): number => range.high - range.low;

/** How far the sheets reach along a direction, the bulge of cylinders and spheres included. */
export function extentAlong(sheets: readonly Sheet[], direction: Vec3): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const sheet of sheets) {
    const range = rangeOf(sheet.points, (point) => dot(point, direction));
    const { surface } = sheet;
    if ((surface.kind === "cylinder" && perpendicular(surface.axis, direction)) || surface.kind === "sphere") {
      // A crest between two boundary points lies at most one chord's sag beyond them.
      const centre = dot(surface.origin, direction);
      const near = surface.radius * (surface.kind === "sphere" && isDome(sheet) ? -1 : Math.cos(radians(7.6)));
      if (range.high - centre >= near && crests(sheet, direction, 1)) range.high = centre + surface.radius;
      if (centre - range.low >= near && crests(sheet, direction, -1)) range.low = centre - surface.radius;
    }
    low = Math.min(low, range.low);
    high = Math.max(high, range.high);
  }
  return { low, high };
}

const isDome = ({ surface, area }: Sheet): boolean =>
  surface.kind === "sphere" && area > 1.9 * Math.PI * surface.radius ** 2;

function crests(sheet: Sheet, direction: Vec3, sign: number): boolean {
  const { surface } = sheet;
  if (surface.kind !== "cylinder") {
    // A dome bulges away from the side that its boundary is on, unless it is half a ball or less.
    const centre = surface.kind === "sphere" ? dot(surface.origin, direction) : 0;
    return (
      !isDome(sheet) || sheet.points.every((point) => sign * (dot(point, direction) - centre) < 0.7 * radiusOf(surface))
    );
  }
  const sideways = cross(surface.axis, direction);
  const side = rangeOf(
    sheet.points.filter((point) => sign * dot(subtract(point, surface.origin), direction) > 0.9 * surface.radius),
    (point) => dot(subtract(point, surface.origin), sideways),
  );
  return side.low <= 0 && side.high >= 0;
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

/** Whether a round sheet looks toward its own axis, as in a bore, rather than away from it, as on a shaft. */
export function facesAxis({ surface, points }: Sheet): boolean {
  const line = axisOf(surface);
  if (!line || surface.kind === "cylinder" || surface.kind === "cone") return isHollow(surface);
  const outward = (point: Vec3): number =>
    dot(normalAt(surface, point), reject(subtract(point, line.origin), line.axis));
  return points.reduce((sum, point) => sum + outward(point), 0) < 0;
}

/** Whether turning about the line leaves the surface as it is. */
export function revolvesAbout(surface: Surface, line: Line, tolerance: number): boolean {
  if (surface.kind === "plane") return parallel(surface.normal, line.axis);
  if (surface.kind === "sphere") return offAxis(surface.origin, line) < tolerance;
  const own = axisOf(surface);
  return own !== undefined && parallel(own.axis, line.axis) && offAxis(own.origin, line) < tolerance;
}

/** The degrees round the line that the sheets cover between them. */
export function sweepAbout(sheets: readonly Sheet[], line: Line): number {
  const [x, y] = basisAround(line.axis);
  const arcs: [number, number][] = [];
  for (const loop of sheets.flatMap((sheet) => sheet.faces.flatMap((face) => face.loops))) {
    const angles = loop
      .map((point) => subtract(point, line.origin))
      .filter((offset) => Math.abs(dot(offset, x)) + Math.abs(dot(offset, y)) > 1e-6)
      .map((offset) => degrees(Math.atan2(dot(offset, y), dot(offset, x))));
    angles.forEach((a, i) => {
      const b = angles[(i + 1) % angles.length];
      const [low, high] = a < b ? [a, b] : [b, a];
      if (high - low <= 180) arcs.push([low, high]);
      else arcs.push([-180, low], [high, 180]);
    });
  }
  let [covered, reached] = [0, -180];
  for (const [low, high] of arcs.sort((a, b) => a[0] - b[0])) {
    covered += Math.max(0, high - Math.max(low, reached));
    reached = Math.max(reached, high);
  }
  return covered;
}

/** The range of the degrees by which the sheet leans back from a tool going in along `axis`: 0 upright, 90 a floor. */
export function leanOf({ surface, points }: Sheet, axis: Vec3): Range {
  const lean = (normal: Vec3): number => degrees(Math.asin(Math.max(-1, Math.min(1, -dot(normal, axis)))));
  if (surface.kind === "plane") return rangeOf([surface.normal], lean);
  if (surface.kind === "cylinder" && parallel(surface.axis, axis)) return { low: 0, high: 0 };
  if (surface.kind === "freeform") return rangeOf(surface.samples, (sample) => lean(sample.normal));
  return rangeOf(points, (point) => lean(normalAt(surface, point)));
}
