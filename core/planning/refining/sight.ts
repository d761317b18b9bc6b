import { basisAround, cross, dot, move, negate, reject, scale, unit, type Vec3 } from "../../geometry/vector";
import type { Body } from "../../recognition/shape/body";
import { extentAlong, leanOf, type Range } from "../../recognition/shape/measure";
import type { WholeFace } from "../../recognition/shape/whole-face";
import { remembered } from "../maps";

/** In degrees: a face that overhangs by less is taken for upright. */
const UNDERCUT = 1;
/** A freeform face is known only by samples, whose normals stray a little beyond its edges. */
const FREEFORM_UNDERCUT = 5;

/** A point of a face, its normal, and a point in the air just off it. */
export interface Spot {
  point: Vec3;
  normal: Vec3;
  lookout: Vec3;
}

function topOfBlank({ blank: { axes, ranges, bar } }: Body, way: Vec3): number {
  if (!bar) {
    const nearest = (share: number, { low, high }: Range) => Math.min(share * low, share * high);
    return axes.reduce((sum, axis, i) => sum + nearest(dot(axis, way), ranges[i]), 0);
  }
  const along = dot(bar.axis, way);
  return dot(bar.origin, way) + Math.min(0, along * bar.length) - bar.radius * Math.sqrt(Math.max(0, 1 - along ** 2));
}

/** A body as a tool meets it that goes in along `way`. Levels are measured along that, and so grow downward. */
export class Sight {
  /** The level at which the blank begins. */
  readonly top: number;
  private readonly back: Vec3;
  private readonly leans = new Map<WholeFace, Range>();
  private readonly levels = new Map<WholeFace, Range>();
  private readonly seen = new Map<WholeFace, boolean>();

  constructor(
    private readonly body: Body,
    readonly way: Vec3,
    private readonly spotsOf: (whole: WholeFace) => Spot[],
  ) {
    this.top = topOfBlank(body, way);
    this.back = negate(way);
  }

  lean(whole: WholeFace): Range {
    return remembered(this.leans, whole, () => leanOf(whole, this.way));
  }

  extent(wholes: readonly WholeFace[]): Range {
    let [low, high] = [Infinity, -Infinity];
    for (const whole of wholes) {
      const range = remembered(this.levels, whole, () => extentAlong([whole], this.way));
      low = Math.min(low, range.low);
      high = Math.max(high, range.high);
    }
    return { low, high };
  }

  /** How far a tool has come into the blank when it gets to the faces. */
  belowTop(wholes: readonly WholeFace[]): number {
    return Math.max(0, this.extent(wholes).low - this.top);
  }

  /** Whether none of the faces overhangs, and no material lies over any. */
  sees(wholes: readonly WholeFace[]): boolean {
    const overhangs = (whole: WholeFace) =>
      this.lean(whole).low < -(whole.surface.kind === "freeform" ? FREEFORM_UNDERCUT : UNDERCUT);
    return !wholes.some(overhangs) && wholes.every((whole) => remembered(this.seen, whole, () => this.isBare(whole)));
  }

  seesSpot({ normal, lookout }: Spot): boolean {
    return dot(normal, this.way) < 0.05 && this.isOpen(lookout);
  }

  /** Whether a tool of this radius gets to `point`. */
  isClear(point: Vec3, radius: number): boolean {
    const [x, y] = basisAround(this.way);
    return [x, y].every((side) => [0.9, -0.9].every((share) => this.isOpen(move(point, side, share * radius))));
  }

  /** How far the material within `margin` of the faces stands above them: that much more the tool must stick out. */
  overhead(wholes: readonly WholeFace[], margin: number, sightAlong: (way: Vec3) => Sight): number {
    const { body, way } = this;
    const height = this.belowTop(wholes);
    if (height < 0.01 || wholes.length === 0) return 0;
    const x = unit(reject(body.blank.axes.find((axis) => Math.abs(dot(axis, way)) < 0.7) ?? way, way));
    const y = cross(way, x);
    const [across, along] = [sightAlong(x).extent(wholes), sightAlong(y).extent(wholes)];
    const [u, v] = [(across.low + across.high) / 2, (along.low + along.high) / 2];
    const riseAt = (a: number, b: number): number => {
      const start = move(move(scale(way, this.top - 1), x, a), y, b);
      return height + 1 - (body.rays.firstHit(start, way, height + 1)?.distance ?? height + 1);
    };
    return Math.max(
      riseAt(across.low - margin, v),
      riseAt(across.high + margin, v),
      riseAt(u, along.low - margin),
      riseAt(u, along.high + margin),
    );
  }

  private isBare(whole: WholeFace): boolean {
    // One lookout of several may have landed beyond the edge of a face of awkward shape.
    const spots = this.spotsOf(whole);
    let spare = spots.length > 3 ? 1 : 0;
    return spots.every(({ lookout }) => this.isOpen(lookout) || spare-- > 0);
  }

  private isOpen(point: Vec3): boolean {
    const below = dot(point, this.way) - this.top;
    return below < this.body.tolerance || this.body.rays.isClear(point, this.back, below + 1);
  }
}
