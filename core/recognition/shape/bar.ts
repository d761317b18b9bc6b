import { basisAround, dot, lerp, move, negate, norm, reject, subtract, unit, type Vec3 } from "../../geometry/vector";
import { sharedAxes } from "./axes";
import {
  extentAlong,
  isHollow,
  type Line,
  offAxis,
  parallel,
  rangeAlong,
  rangeOf,
  revolvesAbout,
  span,
  sweepAbout,
} from "./measure";
import { likeFaces, type Ring, ringsAbout } from "./rings";
import type { WholeFace } from "./whole-face";

/** The origin lies in an end face, and the axis points inward. */
export interface Bar extends Line {
  radius: number;
  length: number;
}

const CANDIDATES = 3;
/** The share of its area that a body needs round the axis; more when a head or a lug sticks out beyond all that. */
const TURNED_SHARE = 0.4;
const TURNED_SHARE_WITH_HEAD = 0.55;
const WIDEST_HEAD = 2.5;
/** A bar may hold this many times the block's material, unless the part is as slender as bar work is. */
const LOOSEST_BAR = 1.25;
const SLENDER = 1.5;
const MOST_POLYGON_SIDES = 8;
const LEVELS = 10;
const CENTRED_LEVELS = 6;

/** The bar round a body that is mostly one of revolution, if a shop would make it from one. */
export function findBar(wholes: WholeFace[], blockVolume: number, tolerance: number): Bar | undefined {
  const bulging = wholes.filter(({ surface }) => !isHollow(surface));
  const lines = sharedAxes(bulging, tolerance).slice(0, CANDIDATES);
  const [main] = sharedAxes(wholes, tolerance);
  const likes = main ? likeFaces(wholes) : [];
  // A gear with pointed or flat tips has no round face but its bore.
  const isToothed = (ring: Ring): boolean => ring.outward && ring.count > MOST_POLYGON_SIDES;
  if (main?.wholes.every(({ surface }) => isHollow(surface)) && ringsAbout(main.line, likes, tolerance).some(isToothed))
    lines.push(main);
  const bars = lines.flatMap(({ line }) => barAbout(line, wholes, likes, blockVolume, tolerance) ?? []);
  // An eccentric shaft is turned about the journals at its ends, though a thinner bar would fit round the eccentric.
  return bars.sort((a, b) => Number(b.ends === 2) - Number(a.ends === 2) || a.bar.radius - b.bar.radius)[0]?.bar;
}

/** `ends` counts the ends of the bar that the turned faces reach. */
function barAbout(
  line: Line,
  wholes: WholeFace[],
  likes: WholeFace[][],
  blockVolume: number,
  tolerance: number,
): { bar: Bar; ends: number } | undefined {
  const revolved = wholes.filter(({ surface }) => revolvesAbout(surface, line, tolerance));
  const jacket = revolved.filter(({ surface }) => surface.kind !== "plane" && !isHollow(surface));
  // Hexagons, teeth and eccentrics are cut from a turned shape, and speak for one as much as it does.
  const rings = ringsAbout(line, likes, tolerance);
  const eccentrics = wholes.filter((whole) => isEccentric(whole, line, tolerance));
  const outside = [...jacket, ...eccentrics, ...rings.flatMap((ring) => (ring.outward ? ring.wholes : []))];
  const reach = (whole: WholeFace): number => reachOf(whole, line);
  const turnedRadius = rangeOf(outside, reach).high;
  const turned = new Set([...revolved, ...outside, ...rings.flatMap((ring) => ring.wholes)]);
  const areaOf = (some: WholeFace[]): number => some.reduce((sum, { area }) => sum + area, 0);
  const share = areaOf([...turned].filter((whole) => reach(whole) < turnedRadius + tolerance)) / areaOf(wholes);
  if (share <= TURNED_SHARE) return undefined;

  const radius = rangeOf(wholes, reach).high;
  const [range, round] = [wholes, jacket].map((some) => extentAlong(some, line.axis));
  const length = span(range);
  const ends = [round.low - range.low, range.high - round.high].filter((gap) => gap < 0.02 * length).length;
  const bar = { origin: move(reject(line.origin, line.axis), line.axis, range.low), axis: line.axis, radius, length };
  const isSensible = (): boolean =>
    share > TURNED_SHARE_WITH_HEAD &&
    radius < WIDEST_HEAD * turnedRadius &&
    (Math.PI * radius ** 2 * length < LOOSEST_BAR * blockVolume || (ends > 0 && length > SLENDER * 2 * radius)) &&
    centredLevels(bar, wholes, [...jacket, ...eccentrics]) >= CENTRED_LEVELS;
  const points = outside.flatMap((whole) => whole.points);
  return (radius < turnedRadius + tolerance ? surrounds(points, line) : isSensible()) ? { bar, ends } : undefined;
}

/** A whole cylinder beside the line that still has the line inside it. */
function isEccentric(whole: WholeFace, line: Line, tolerance: number): boolean {
  const { surface } = whole;
  if (surface.kind !== "cylinder" || surface.hollow || !parallel(surface.axis, line.axis)) return false;
  const offset = offAxis(surface.origin, line);
  return offset > tolerance && offset < surface.radius && sweepAbout([whole], surface) > 359;
}

/** How far a face gets from the line. Round faces may bulge out between the points that the graph has of them. */
function reachOf(whole: WholeFace, line: Line): number {
  const { surface, points } = whole;
  const furthest = rangeOf(points, (point) => offAxis(point, line)).high;
  if (surface.kind === "plane" || surface.kind === "freeform" || surface.kind === "cone" || surface.hollow)
    return furthest;
  if (surface.kind === "cylinder" && !parallel(surface.axis, line.axis)) return furthest;
  const offset = reject(subtract(surface.origin, line.origin), line.axis);
  const ways = norm(offset) > 1e-6 ? [unit(offset)] : basisAround(line.axis).flatMap((way) => [way, negate(way)]);
  return Math.max(furthest, ...ways.map((way) => extentAlong([whole], way).high - dot(line.origin, way)));
}

/** A sector or a half-round plate has a large convex cylinder too, but only on one side of its axis. */
function surrounds(points: readonly Vec3[], line: Line): boolean {
  return basisAround(line.axis).every((direction) => {
    const { low, high } = rangeAlong(points, direction);
    const centre = dot(line.origin, direction);
    return Math.min(high - centre, centre - low) > 0.25 * (high - low);
  });
}

/** At how many of some even levels the body is round, or at least lies all about the axis. A bracket's arm does not. */
function centredLevels(bar: Bar, wholes: WholeFace[], rounds: WholeFace[]): number {
  const ranges = rounds.filter((whole) => surrounds(whole.points, bar)).map((whole) => extentAlong([whole], bar.axis));
  const loops = wholes.flatMap(({ faces }) => faces.flatMap((face) => face.loops));
  const levels = Array.from(
    { length: LEVELS },
    (_, i) => dot(bar.origin, bar.axis) + (bar.length * (i + 0.5)) / LEVELS,
  );
  return levels.filter((level) => {
    if (ranges.some(({ low, high }) => low <= level && level <= high)) return true;
    const crossings = loops.flatMap((loop) =>
      loop.flatMap((from, i) => {
        const to = loop[(i + 1) % loop.length];
        const [a, b] = [dot(from, bar.axis) - level, dot(to, bar.axis) - level];
        return a < 0 === b < 0 ? [] : [lerp(from, to, a / (a - b))];
      }),
    );
    return surrounds(crossings, bar);
  }).length;
}
