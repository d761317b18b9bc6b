import { pointKey, type Triangulation } from "../geometry/polygon";
import { alongAt, type Border, firstAtLeast, Region, shareAt } from "../geometry/region";
import { type UVMap, unwrap } from "../geometry/uv-map";
import { lerp, type Vec2, type Vec3 } from "../geometry/vector";

/** Coordinates nearer than this are the same. */
export const SAME = 1e-6;

/** A point on a cut. */
interface Station {
  along: number;
  point: Vec3;
}

/** A point of a loop, with its coordinates on the surface. */
export interface Mapped {
  point: Vec3;
  uv: Vec2;
}

export function regionOf(outlines: Mapped[][], { periods, domain }: Pick<UVMap, "periods" | "domain">): Region {
  const paths = outlines.map((outline) =>
    unwrap(
      outline.map(({ uv }) => uv),
      periods,
    ),
  );
  return new Region(paths, periods, domain);
}

/**
 * Cuts the face into narrow strips, with a cut through every point of its loops, and fills each strip. Points on the
 * boundary stay on the loops' polylines, so no gap opens to the next face. `steps` are the widest gaps in u and v.
 */
export function fillStrips(
  outlines: Mapped[][],
  uvMap: Omit<UVMap, "toUV">,
  steps: Vec2,
): Triangulation & { uvs: Vec2[] } {
  const region = regionOf(outlines, uvMap);
  const { fixed } = region;
  // A cut between two points of a loop would make a corner that the next face lacks.
  if (outlines.length > 0) region.startAt(outlines[0][0].uv[fixed]);
  const [period, lap] = [uvMap.periods[fixed], uvMap.periods[1 - fixed]];
  const [first, last] = region.bounds[fixed];
  const pointAt = (line: number, along: number) => uvMap.toPoint(fixed === 0 ? [line, along] : [along, line]);
  const lineOf = (uv: Vec2) => uv[fixed] - period * (period && Math.floor((uv[fixed] - first + SAME) / period));

  const cuts = cutsThrough([first, last, ...outlines.flat().map(({ uv }) => lineOf(uv))], steps[fixed]);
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

  const mesh = new Zipper(fixed === 1);
  for (const sides of strips) {
    const [left, right] = sides.map(({ cut, ends }) =>
      chain(ends, stations[cut], lap, steps[1 - fixed], (along) => pointAt(cuts[cut], along)),
    );
    mesh.zip(left, right, [cuts[sides[0].cut], cuts[sides[1].cut]]);
  }
  return { points: mesh.points, triangles: mesh.triangles, uvs: mesh.uvs };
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
  readonly uvs: Vec2[] = [];
  readonly triangles: number[] = [];
  private readonly indexes = new Map<number, number>();

  constructor(private readonly mirrored: boolean) {}

  zip(left: Station[], right: Station[], lines: Vec2): void {
    const [lefts, rights] = [left, right].map((side, i) => side.map((station) => this.indexOf(station, lines[i])));
    let [i, k] = [0, 0];
    while (i < left.length - 1 || k < right.length - 1) {
      const [a, b] = [lefts[i], rights[k]];
      const takesLeft = k === right.length - 1 || (i < left.length - 1 && left[i + 1].along < right[k + 1].along);
      const c = takesLeft ? lefts[++i] : rights[++k];
      if (a !== b && b !== c && c !== a) this.triangles.push(...(this.mirrored ? [a, c, b] : [a, b, c]));
    }
  }

  private indexOf({ point, along }: Station, line: number): number {
    const key = pointKey(point);
    const index = this.indexes.get(key) ?? this.points.push(point) - 1;
    this.indexes.set(key, index);
    this.uvs[index] ??= this.mirrored ? [along, line] : [line, along];
    return index;
  }
}
