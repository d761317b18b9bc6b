import { basisAround, cross, dot, mean, reject, subtract, unit } from "../../geometry/vector";
import { axisOf, type Line, revolvesAbout, sweepAbout } from "./measure";
import { normalsOf, type WholeFace } from "./whole-face";
import { flooded, liesWithin, type Zone, zoneOf } from "./zone";

/** Faces that repeat evenly round a line and join up into a ring, directly or over round faces on that line. */
export interface Ring extends Zone {
  line: Line;
  /** How many times they repeat in a turn. */
  count: number;
  wholes: WholeFace[];
  /** Whether they look away from the line on the whole, rather than toward it. */
  outward: boolean;
}

/** What a turn about the line leaves as it is, and the face's bearing in turns. */
interface Placed extends Zone {
  whole: WholeFace;
  bearing: number;
  /** The shares of its mean normal that point away from the line, and round it. */
  radial: number;
  tangential: number;
}

/** With fewer repeats than this, the sides of any block would be a ring. */
const LEAST_COUNT = 5;
/** A screw hole or a mark may have changed some of the repeats. */
const LEAST_SHARE = 0.75;
/** Like faces are not sampled alike, so their sizes and bearings agree only within these shares of a size or a pitch. */
const SIZE_SLACK = 0.02;
const PITCH_SLACK = 0.06;
const NORMAL_SLACK = 0.15;

/** Sorts the items by a value, parts them wherever it jumps by more than `slack`, and keeps the large enough sets. */
function alikeIn<T>(items: T[], value: (item: T) => number, slack: (item: T) => number): T[][] {
  const sets: T[][] = [];
  items
    .sort((a, b) => value(a) - value(b))
    .forEach((item, i) => {
      if (i === 0 || value(item) - value(items[i - 1]) > slack(item)) sets.push([]);
      sets[sets.length - 1].push(item);
    });
  return sets.filter((set) => set.length >= LEAST_COUNT - 1);
}

function isWholeRound(whole: WholeFace): boolean {
  const line = axisOf(whole.surface);
  return line !== undefined && sweepAbout([whole], line) > 359;
}

/** The sets of faces of like area that might repeat round some line. Holes and pins never join up. */
export const likeFaces = (wholes: readonly WholeFace[]): WholeFace[][] =>
  alikeIn(
    [...wholes],
    ({ area }) => area,
    ({ area }) => SIZE_SLACK * area,
  )
    .map((set) => set.filter((whole) => whole.borders.length > 2 && !isWholeRound(whole)))
    .filter((set) => set.length >= LEAST_COUNT - 1);

export function ringsAbout(line: Line, likes: readonly WholeFace[][], tolerance: number): Ring[] {
  const slack = ({ whole }: Placed): number => 10 * tolerance + SIZE_SLACK * Math.sqrt(whole.area);
  const measures: [(placed: Placed) => number, (placed: Placed) => number][] = [
    [({ radii }) => radii.high, slack],
    [({ radii }) => radii.low, slack],
    [({ levels }) => levels.low, slack],
    [({ levels }) => levels.high, slack],
    [({ tangential }) => tangential, () => NORMAL_SLACK],
  ];
  const orbits = measures.reduce(
    (sets, [value, within]) => sets.flatMap((set) => alikeIn(set, value, within)),
    likes.map((set) => set.map((whole) => placed(whole, line))),
  );
  const repeats = new Map<WholeFace, { count: number; radial: number }>();
  for (const orbit of orbits) {
    const count = countOf(orbit.map(({ bearing }) => bearing));
    if (count >= LEAST_COUNT) for (const { whole, radial } of orbit) repeats.set(whole, { count, radial });
  }

  const isLink = ({ surface }: WholeFace): boolean =>
    surface.kind !== "plane" && revolvesAbout(surface, line, 2 * tolerance);
  const rings: Ring[] = [];
  const seen = new Set<WholeFace>();
  for (const [first, { count }] of repeats) {
    if (seen.has(first)) continue;
    const isMember = (whole: WholeFace): boolean => repeats.get(whole)?.count === count;
    const own = zoneOf(flooded([first], isMember), line);
    const isLevel = (whole: WholeFace): boolean => {
      const { low, high } = zoneOf([whole], line).levels;
      return low < own.levels.high - tolerance && high > own.levels.low + tolerance;
    };
    const members = flooded([first], (whole) => (isMember(whole) || isLink(whole)) && isLevel(whole)).filter(isMember);
    for (const whole of members) seen.add(whole);
    const zone = zoneOf(members, line);
    if (!goesRound(members, line, count)) continue;
    const largest = members.reduce((most, { area }) => Math.max(most, area), 0);
    const wholes = flooded(members, (whole) => {
      if (whole.area > 1.5 * largest || isWholeRound(whole) || whole.borders.length > 2 * count + 2) return false;
      const { radii, levels } = zoneOf([whole], line);
      const isAcross = whole.surface.kind === "plane" && revolvesAbout(whole.surface, line, tolerance);
      const fits = liesWithin(radii, zone.radii, 10 * tolerance) && liesWithin(levels, zone.levels, 10 * tolerance);
      return fits && (isMember(whole) || !isAcross);
    });
    const facing = members.reduce((sum, whole) => sum + whole.area * (repeats.get(whole)?.radial ?? 0), 0);
    rings.push({ line, count, wholes, outward: facing > 0, ...zone });
  }
  return rings;
}

function placed(whole: WholeFace, line: Line): Placed {
  const [x, y] = basisAround(line.axis);
  const away = unit(reject(subtract(mean(whole.points), line.origin), line.axis));
  const normal = mean(normalsOf(whole));
  return {
    whole,
    ...zoneOf([whole], line),
    bearing: Math.atan2(dot(away, y), dot(away, x)) / (2 * Math.PI),
    radial: dot(normal, away),
    tangential: dot(normal, cross(line.axis, away)),
  };
}

function gapsBetween(bearings: number[]): number[] {
  bearings.sort((a, b) => a - b);
  return bearings.map((bearing, i) =>
    i === 0 ? bearing + 1 - bearings[bearings.length - 1] : bearing - bearings[i - 1],
  );
}

/** The number of even places in a turn that the bearings stand on, or 0. */
function countOf(bearings: number[]): number {
  const gaps = gapsBetween(bearings).sort((a, b) => a - b);
  const count = gaps.reduce((sum, gap) => sum + Math.round(gap / gaps[gaps.length >> 1]), 0);
  const isEven = gaps.every((gap) => Math.abs(gap * count - Math.max(1, Math.round(gap * count))) < PITCH_SLACK);
  return isEven && bearings.length >= LEAST_SHARE * count ? count : 0;
}

/** One window of a spoked wheel repeats too, but is not joined to the next. */
const goesRound = (members: WholeFace[], line: Line, count: number): boolean =>
  members.length >= LEAST_SHARE * count &&
  gapsBetween(members.map((whole) => placed(whole, line).bearing)).every((gap) => gap < 0.45);
