import { normalAt, type Torus } from "../../geometry/surface";
import { degrees, dot, subtract } from "../../geometry/vector";
import { facesAxis, isHollow, type Line, offAxis, type Range, radiusOf, rangeOf, sweepAbout } from "./measure";
import { sameSurface, sideBySide } from "./splits";
import { probesOf, type WholeFace } from "./whole-face";

/** One surface of revolution, as a stretch of the line that a lathe tool would follow. */
export interface Section {
  wholes: WholeFace[];
  kind: string;
  /** Along the axis, from its origin. */
  start: number;
  end: number;
  smallest: number;
  largest: number;
  /** 1 when it faces back along the axis, -1 when it faces ahead, 0 for a cylinder. */
  slope: number;
  /** A cone's included angle. */
  angle: number;
  radius: number;
  sweep: number;
  hollow: boolean;
}

/** The faces' surfaces in their order along the line. `smallest` and `largest` are diameters. */
export function sectionsOf(wholes: readonly WholeFace[], line: Line, tolerance: number): Section[] {
  const sets: WholeFace[][] = [];
  for (const whole of wholes) {
    const joins = (other: WholeFace): boolean =>
      sameSurface(other, whole, tolerance) &&
      (whole.surface.kind !== "cylinder" || sideBySide(other, whole, line.axis));
    sets.find((set) => set.some(joins))?.push(whole) ?? sets.push([whole]);
  }
  return sets.map((set) => sectionOf(set, line, tolerance)).sort((a, b) => a.start + a.end - b.start - b.end);
}

function sectionOf(wholes: WholeFace[], line: Line, tolerance: number): Section {
  const { surface } = wholes[0];
  const points = wholes.length === 1 ? wholes[0].points : wholes.flatMap((whole) => whole.points);
  const sweep = sweepAbout(wholes, line);
  const radii = rangeOf(points, (point) => offAxis(point, line));
  const heights = rangeOf(points, (point) => dot(subtract(point, line.origin), line.axis));
  const sample =
    surface.kind === "plane" || surface.kind === "cylinder" || surface.kind === "cone" ? points.slice(0, 1) : points;
  const facing = sample.reduce((sum, point) => sum - dot(normalAt(surface, point), line.axis), 0) / sample.length;
  const slope = Math.abs(facing) < 2e-3 ? 0 : Math.sign(facing);
  if (surface.kind === "cylinder") [radii.low, radii.high] = [surface.radius, surface.radius];
  if (surface.kind === "torus") widenByTube(radii, surface, heights, line, facesAxis(wholes[0]));
  if (surface.kind === "plane") radii.low = innerRadius(wholes, line, tolerance);
  if ((surface.kind === "cone" || surface.kind === "sphere") && reachesAxis(wholes, sweep)) {
    const centre = dot(subtract(surface.origin, line.origin), line.axis);
    const tips = surface.kind === "cone" ? [centre] : [centre - surface.radius, centre + surface.radius];
    const tip = surface.kind === "cone" ? centre : tips[Number(isAhead(wholes[0], line, heights.high))];
    [heights.low, heights.high, radii.low] = [Math.min(heights.low, tip), Math.max(heights.high, tip), 0];
    if (surface.kind === "sphere" && heights.low < centre && centre < heights.high) radii.high = surface.radius;
  }
  return {
    wholes,
    kind: surface.kind,
    start: heights.low,
    end: heights.high,
    smallest: 2 * radii.low,
    largest: 2 * radii.high,
    slope: surface.kind === "cylinder" ? 0 : slope,
    angle: surface.kind === "cone" ? 2 * degrees(surface.halfAngle) : 0,
    radius: radiusOf(surface),
    sweep,
    hollow: isHollow(surface),
  };
}

/** A tube that runs on both sides of its middle plane is narrowest or widest there, not at its edges. */
function widenByTube(radii: Range, torus: Torus, heights: Range, line: Line, inward: boolean): void {
  const middle = dot(subtract(torus.origin, line.origin), line.axis);
  if (middle <= heights.low || middle >= heights.high) return;
  if (inward === torus.hollow) radii.high = torus.majorRadius + torus.radius;
  else radii.low = torus.majorRadius - torus.radius;
}

/** A cap closes over the axis when it goes all round and has but one neighbour's rim. */
function reachesAxis(wholes: WholeFace[], sweep: number): boolean {
  const neighbours = new Set(wholes.flatMap((whole) => whole.borders.map((border) => border.other)));
  return sweep > 359 && neighbours.size <= 1;
}

/** Whether a ball's cap lies ahead of its rim, which is at that level. */
function isAhead(cap: WholeFace, { origin, axis }: Line, rim: number): boolean {
  return probesOf(cap).some(({ point }) => dot(subtract(point, origin), axis) > rim);
}

/** The radius of the round hole that a plane has on the axis, or 0. */
function innerRadius(wholes: WholeFace[], line: Line, tolerance: number): number {
  for (const loop of wholes.flatMap((whole) => whole.faces.flatMap((face) => face.loops.slice(1)))) {
    const radius = offAxis(loop[0], line);
    if (loop.every((point) => Math.abs(offAxis(point, line) - radius) < 10 * tolerance)) return radius;
  }
  return 0;
}
