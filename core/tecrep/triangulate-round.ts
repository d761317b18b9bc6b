import { ARC_STEP, pointKey, type Triangulation, vectorArea } from "../geometry/polygon";
import { alongAt, type Border, firstAtLeast, Region, shareAt } from "../geometry/region";
import { type RoundSurface, type UVMap, unwrap, uvMapOf } from "../geometry/uv-map";
import { distance, lerp, norm, unit, type Vec2, type Vec3 } from "../geometry/vector";

/** Coordinates nearer than this are the same. */
const SAME = 1e-6;

/** A point on a cut. */
interface Station {
  along: number;
  point: Vec3;
}

function unrolled(surface: RoundSurface, loops: Vec3[][]) {
  const pole = vectorArea(loops[0] ?? []);
  const uvMap = uvMapOf(surface, norm(pole) > 0 ? unit(pole) : undefined);
  const outlines = loops.map((loop) => uvLoop(uvMap, loop));
  const paths = outlines.map((outline) =>
    unwrap(
      outline.map(({ uv }) => uv),
      uvMap.periods,
    ),
  );
  const region = new Region(paths, uvMap.periods, uvMap.domain);
  return { uvMap, outlines, region };
}

const unrolledLoops = new WeakMap<Vec3[][], ReturnType<typeof unrolled>>();

/** Whether a point of the surface lies within the loops. */
export function roundFaceHolds(surface: RoundSurface, loops: Vec3[][], point: Vec3): boolean {
  const known = unrolledLoops.get(loops) ?? unrolled(surface, loops);
  unrolledLoops.set(loops, known);
  const { uvMap, region } = known;
  const uv = uvMap.toUV(point);
  const from = (start: number, coordinate: number): number => {
    const period = uvMap.periods[coordinate];
    return uv[coordinate] - period * (period && Math.floor((uv[coordinate] - start + SAME) / period));
  };
  const [first, last] = region.bounds[region.fixed];
  const line = from(first, region.fixed) + SAME;
  if (line < first || line > last) return false;
  return region.spans([line])[0].some(([start, end]) => {
    const along = from(alongAt(start, line), 1 - region.fixed);
    return along >= alongAt(start, line) - SAME && along <= alongAt(end, line) + SAME;
  });
}

/**
 * Cuts the face into narrow strips, with a cut through every point of its loops, and fills each strip. Points on the
 * boundary stay on the loops' polylines, so no gap opens to the next face.
 */
export function triangulateRound(surface: RoundSurface, loops: Vec3[][], sag = Infinity): Triangulation {
  const { uvMap, outlines, region } = unrolled(surface, loops);
  const { fixed } = region;
  // A cut between two points of a loop would make a corner that the next face lacks.
  if (outlines.length > 0) region.startAt(outlines[0][0].uv[fixed]);
  const [period, lap] = [uvMap.periods[fixed], uvMap.periods[1 - fixed]];
  const [first, last] = region.bounds[fixed];
  const pointAt = (line: number, along: number) => uvMap.toPoint(fixed === 0 ? [line, along] : [along, line]);
  const lineOf = (uv: Vec2) => uv[fixed] - period * (period && Math.floor((uv[fixed] - first + SAME) / period));

  const isRuled = surface.kind === "cylinder" || surface.kind === "cone";
  const arcStep = isRuled ? ARC_STEP : Math.min(ARC_STEP, Math.sqrt((8 * sag) / surface.radius));
  const cuts = cutsThrough([first, last, ...outlines.flat().map(({ uv }) => lineOf(uv))], arcStep);
  const stations = cuts.map((): Station[] => []);
  if (last - first > period - SAME && period > 0) stations[cuts.length - 1] = stations[0];
  for (const { uv, point } of outlines.flat()) {
    stations[firstAtLeast(cuts, lineOf(uv) - SAME)]?.push({ along: uv[1 - fixed], point });
  }
  const corner = (border: Border, cut: number): Station => {
    const along = alongAt(border, cuts[cut]);
    const [path, segment] = border.source ?? [];
    const ends =
      path === undefined || segment === undefined
        ? []
        : [0, 1].map((i) => outlines[path][(segment + i) % outlines[path].length].point);
    const station = {
      along,
      point: ends.length > 0 ? lerp(ends[0], ends[1], shareAt(border, cuts[cut])) : pointAt(cuts[cut], along),
    };
    stations[cut].push(station);
    return station;
  };
  const strips = region
    .spans(cuts.slice(1).map((cut, i) => (cuts[i] + cut) / 2))
    .flatMap((spans, i) =>
      spans.map((span) => [i, i + 1].map((cut) => ({ cut, ends: span.map((border) => corner(border, cut)) }))),
    );

  const step = isRuled ? Infinity : arcStep;
  const mesh = new Zipper(fixed === 1);
  for (const sides of strips) {
    const [left, right] = sides.map(({ cut, ends }) =>
      chain(ends, stations[cut], lap, step, (along) => pointAt(cuts[cut], along)),
    );
    mesh.zip(left, right);
  }
  return { points: mesh.points, triangles: mesh.triangles };
}

/** A point on the axis has no angle of its own, so it stands twice, with the angles of its neighbours. */
function uvLoop(uvMap: UVMap, loop: Vec3[]): { point: Vec3; uv: Vec2 }[] {
  const uvs = loop.map(uvMap.toUV);
  return loop.flatMap((point, i) => {
    const [before, after] = [loop.length - 1, 1].map((ahead) => (i + ahead) % loop.length);
    const [u, v] = uvs[i];
    const reach = Math.min(distance(point, loop[before]), distance(point, loop[after]));
    const isOnAxis = distance(point, uvMap.toPoint([u + Math.PI, v])) < 0.01 * reach;
    return (isOnAxis ? [uvs[before][0], uvs[after][0]] : [u]).map((angle) => ({ point, uv: [angle, v] as const }));
  });
}

/** The evenly spaced values that leave no gap wider than `step` between `from` and `to`. */
function between(from: number, to: number, step: number): number[] {
  const count = Math.ceil((to - from) / step - 0.05);
  return Array.from({ length: Math.max(0, count - 1) }, (_, i) => from + ((to - from) * (i + 1)) / count);
}

function cutsThrough(lines: number[], step: number): number[] {
  const cuts: number[] = [];
  for (const line of lines.sort((a, b) => a - b)) {
    const last = cuts.at(-1);
    if (last === undefined || line - last > SAME) cuts.push(...between(last ?? line, line, step), line);
  }
  return cuts;
}

/** One side of a strip. It holds every station between its ends, as the strip across the cut does. */
function chain(
  [low, high]: Station[],
  all: Station[],
  lap: number,
  step: number,
  pointAt: (along: number) => Vec3,
): Station[] {
  const inner = all
    .map(({ along, point }) => ({ along: along - lap * (lap && Math.floor((along - low.along) / lap)), point }))
    .filter(({ along }) => along > low.along + SAME && along < high.along - SAME)
    .sort((a, b) => a.along - b.along);
  const side = [low];
  for (const station of [...inner, high]) {
    const last = side[side.length - 1].along;
    if (station.along - last <= SAME) continue;
    side.push(...between(last, station.along, step).map((along) => ({ along, point: pointAt(along) })), station);
  }
  return side;
}

/** Gathers the strips' triangles. Points at one place become one, so that only the face's edges stay open. */
class Zipper {
  readonly points: Vec3[] = [];
  readonly triangles: number[] = [];
  private readonly indexes = new Map<number, number>();

  constructor(private readonly mirrored: boolean) {}

  zip(left: Station[], right: Station[]): void {
    const [lefts, rights] = [left, right].map((side) => side.map(({ point }) => this.indexOf(point)));
    let [i, k] = [0, 0];
    while (i < left.length - 1 || k < right.length - 1) {
      const [a, b] = [lefts[i], rights[k]];
      const takesLeft = k === right.length - 1 || (i < left.length - 1 && left[i + 1].along < right[k + 1].along);
      const c = takesLeft ? lefts[++i] : rights[++k];
      if (a !== b && b !== c && c !== a) this.triangles.push(...(this.mirrored ? [a, c, b] : [a, b, c]));
    }
  }

  private indexOf(point: Vec3): number {
    const key = pointKey(point);
    const index = this.indexes.get(key) ?? this.points.push(point) - 1;
    this.indexes.set(key, index);
    return index;
  }
}
