import { winding } from "./uv-map";
import type { Vec2 } from "./vector";

/** Where a span starts or ends. Its points are (line, along), shifted by whole periods to lie at the span. */
export interface Border {
  from: Vec2;
  to: Vec2;
  /** The path and the segment of it; none at the end of the surface. */
  source?: [number, number];
}

export const shareAt = ({ from, to }: Border, line: number): number => (line - from[0]) / (to[0] - from[0]);
export const alongAt = (border: Border, line: number): number =>
  border.from[1] + (border.to[1] - border.from[1]) * shareAt(border, line);

/** The index of the first of some ascending numbers that is at least `value`. */
export function firstAtLeast(ascending: readonly number[], value: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** What lies to the left of some unwrapped loops in a surface's coordinates, cut up along lines. It needs no seams. */
export class Region {
  /** The coordinate that is constant on a line, chosen so that lines cross the loops. */
  readonly fixed: 0 | 1;
  /** The lowest and highest u, and the same of v. */
  readonly bounds: Vec2[];
  /** Whether this is a closed surface with nothing but holes in it. */
  private readonly isWhole: boolean;

  constructor(
    private readonly paths: Vec2[][],
    private readonly periods: Vec2,
    domain: Vec2[],
  ) {
    const windings = [0, 1].map((coordinate) => paths.map((path) => winding(path, periods, coordinate)));
    const [roundU, roundV] = windings.map((turns) => turns.some((turn) => turn !== 0));
    const strips = paths.flatMap((path) => path.slice(1).map(([u, v], i) => (path[i][0] - u) * (path[i][1] + v)));
    const isClosed = periods.some((period) => period > 0);
    this.isWhole = paths.length === 0 || (isClosed && !roundU && !roundV && strips.reduce((a, b) => a + b) < 0);
    this.fixed = roundV && !roundU ? 1 : 0;
    this.bounds = domain.map(([low, high], coordinate) => {
      const values = paths.flat().map((uv) => uv[coordinate]);
      const least = values.reduce((a, b) => Math.min(a, b), Infinity);
      const most = values.reduce((a, b) => Math.max(a, b), -Infinity);
      // A single loop round the surface leaves a cap, which reaches to the end of the domain.
      const isCapped = windings[1 - coordinate].reduce((a, b) => a + b, 0) !== 0;
      if (isCapped || this.isWhole || [roundU, roundV][coordinate]) {
        return [Number.isFinite(low) ? low : least, Number.isFinite(high) ? high : most];
      }
      return [least, Math.min(most, least + (periods[coordinate] || Infinity))];
    });
  }

  /** Where the lines go all round the surface, they can start anywhere. */
  startAt(line: number): void {
    const [[low, high], period] = [this.bounds[this.fixed], this.periods[this.fixed]];
    if (period > 0 && high - low >= period) this.bounds[this.fixed] = [line, line + period];
  }

  /** For each of some ascending lines within the bounds, the stretches of it that lie in the region. */
  spans(lines: readonly number[]): [Border, Border][][] {
    const lap = this.periods[1 - this.fixed];
    const [low, high] = this.bounds[1 - this.fixed].map((at): Border => ({ from: [0, at], to: [1, at] }));
    const enters = ({ from, to }: Border) => to[0] > from[0] === (this.fixed === 0);
    return this.crossings(lines).map((borders, index) => {
      if (borders.length === 0) return this.isWhole ? [[low, high]] : [];
      borders.sort((a, b) => alongAt(a, lines[index]) - alongAt(b, lines[index]));
      const end = lap > 0 ? shifted(borders[0], 0, lap) : high;
      const spans = borders.flatMap((border, i): [Border, Border][] =>
        enters(border) ? [[border, borders[i + 1] ?? end]] : [],
      );
      return lap > 0 || enters(borders[0]) ? spans : [[low, borders[0]], ...spans];
    });
  }

  private crossings(lines: readonly number[]): Border[][] {
    const { fixed } = this;
    const [period, lap] = [this.periods[fixed], this.periods[1 - fixed]];
    const [start, floor] = [this.bounds[fixed][0], this.bounds[1 - fixed][0]];
    const found = lines.map((): Border[] => []);
    for (const [index, path] of this.paths.entries()) {
      for (let i = 1; i < path.length; i++) {
        const [from, to] = [path[i - 1], path[i]].map((uv): Vec2 => [uv[fixed], uv[1 - fixed]]);
        const [least, most] = from[0] < to[0] ? [from[0], to[0]] : [to[0], from[0]];
        const turns = period > 0 ? period * Math.floor((least - start) / period) : 0;
        for (const shift of period > 0 ? [turns, turns + period] : [0]) {
          const border = shifted({ from, to, source: [index, i - 1] }, -shift, 0);
          for (let k = firstAtLeast(lines, least - shift); lines[k] < most - shift; k++) {
            const laps = lap > 0 ? Math.floor((alongAt(border, lines[k]) - floor) / lap + 1e-9) : 0;
            found[k].push(laps === 0 ? border : shifted(border, 0, -laps * lap));
          }
        }
      }
    }
    return found;
  }
}

function shifted({ from, to, source }: Border, line: number, along: number): Border {
  return { from: [from[0] + line, from[1] + along], to: [to[0] + line, to[1] + along], source };
}
