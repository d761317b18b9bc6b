import type { Solid } from "../../geometry/solid";
import type { Vec3 } from "../../geometry/vector";
import type { Box } from "../../recognition/shape/box-tree";
import { solidHolds } from "../../recognition/volume/chords";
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

  private holds(point: Vec3, cuts: readonly Cut[]): boolean {
    const spot = { low: point, high: point };
    return solidHolds(this.blank, point) && !cuts.some((cut) => meet(cut, spot) && solidHolds(cut.solid, point));
  }
}
