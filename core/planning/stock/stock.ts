import type { Solid } from "../../geometry/solid";
import type { Vec2, Vec3 } from "../../geometry/vector";
import type { Box } from "../../recognition/shape/box-tree";
import { chordsThrough, solidHolds } from "../../recognition/volume/chords";
import { without } from "../../recognition/volume/waste";
import { boxOfSolid, samplesOf, sizeOf } from "../refining/solids";

/** The points that one measurement spends. The volume that it gives is right to about a twentieth. */
const SAMPLES = 160;
const LEAST_SAMPLES = 6;

interface Cut extends Box {
  solid: Solid;
}

const meet = (a: Box, { low, high }: { low: ArrayLike<number>; high: ArrayLike<number> }): boolean =>
  a.low[0] <= high[0] &&
  a.high[0] >= low[0] &&
  a.low[1] <= high[1] &&
  a.high[1] >= low[1] &&
  a.low[2] <= high[2] &&
  a.high[2] >= low[2];

function isPierced({ low, high }: Box, point: Vec3, direction: Vec3): boolean {
  let [from, to] = [-Infinity, Infinity];
  for (let i = 0; i < 3; i++) {
    const [a, b] = [low[i], high[i]].map((level) => (level - point[i]) / (direction[i] || 1e-12));
    [from, to] = [Math.max(from, Math.min(a, b)), Math.min(to, Math.max(a, b))];
  }
  return from <= to;
}

/** The material at one moment of a plan: the blank, less all that has been cut from it so far. */
export class Stock {
  private readonly cuts: Cut[] = [];

  constructor(private readonly blank: Solid) {}

  cut(solids: readonly Solid[]): void {
    for (const solid of solids) this.cuts.push({ ...boxOfSolid(solid), solid });
  }

  /** The cubic millimetres of material that are still there in solids that do not overlap each other. */
  within(solids: readonly Solid[], samples = SAMPLES): number {
    const whole = sizeOf(solids);
    let found = 0;
    for (const solid of solids) {
      const box = boxOfSolid(solid);
      const near = this.cuts.filter((cut) => meet(cut, box));
      const count = Math.max(LEAST_SAMPLES, Math.ceil((samples * sizeOf([solid])) / whole) || 0);
      for (const { point, size } of samplesOf(solid, count)) if (this.holds(point, near)) found += size;
    }
    return found;
  }

  /** The stretches of a line that were material after the first `count` solids had been cut, but for slivers. */
  chords(point: Vec3, direction: Vec3, sliver: number, count: number): Vec2[] {
    const joined: Vec2[] = [];
    for (const [from, to] of chordsThrough(this.blank, point, direction)) {
      const last = joined.at(-1);
      if (last && from - last[1] < sliver) joined[joined.length - 1] = [last[0], to];
      else joined.push([from, to]);
    }
    return this.less(joined, point, direction, sliver, 0, count);
  }

  /** The stretches of a line less the solids that were cut from the `start`th on, and before the `end`th. */
  less(stretches: Vec2[], point: Vec3, direction: Vec3, sliver: number, start: number, end: number): Vec2[] {
    let left = stretches;
    for (let i = start; i < end && left.length > 0; i++) {
      if (!isPierced(this.cuts[i], point, direction)) continue;
      for (const chord of chordsThrough(this.cuts[i].solid, point, direction)) left = without(left, chord, sliver);
    }
    return left;
  }

  private holds(point: Vec3, cuts: readonly Cut[]): boolean {
    const spot = { low: point, high: point };
    return solidHolds(this.blank, point) && !cuts.some((cut) => meet(cut, spot) && solidHolds(cut.solid, point));
  }
}
