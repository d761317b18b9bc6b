import { type Piece, PolygonClipper } from "../../geometry/clip";
import { boundsOf, type Loop } from "../../geometry/loop";
import type { Revolution } from "../../geometry/solid";
import { dot, type Vec2, type Vec3 } from "../../geometry/vector";
import type { Body } from "../../recognition/shape/body";
import { extentAlong, type Line, offAxis, type Range, rangeOf } from "../../recognition/shape/measure";
import type { WholeFace } from "../../recognition/shape/whole-face";
import { rectangle } from "../../recognition/volume/blank-solid";
import { spunOutline } from "../../recognition/volume/spun-outline";
import { narrowing } from "./boring";

const closed = (outline: Vec2[]): Loop => [[-1, outline[0][1]], ...outline, [-1, outline[outline.length - 1][1]]];

/**
 * A bar as a lathe sees it, in areas of `[radius, distance along the axis]`. Every area lies outside the smallest body
 * of revolution round the part, so a hexagon or a lug is never turned off.
 */
export class Turning {
  readonly clipper: PolygonClipper;
  /** All that the lathe may take from outside. */
  readonly waste: Loop[];
  readonly blank: Revolution;
  private readonly outline: Vec2[];
  /** The section of a supplied blank. */
  private readonly cast?: Loop[];
  private readonly ends: Range;
  private readonly sag: number;
  private readonly open = new Map<boolean, Loop[]>();

  constructor(
    body: Body,
    private readonly bar: Line & { radius: number; length: number },
    private readonly radius: number,
    length: number,
    skin?: number,
  ) {
    this.clipper = new PolygonClipper(2 * radius + length, body.fine.sag);
    this.sag = body.fine.sag;
    const spare = (length - bar.length) / 2;
    this.ends = { low: -spare, high: bar.length + spare };
    this.blank = this.solidOf(this.between(this.ends));
    this.outline = spunOutline(body, bar);
    if (skin !== undefined && this.outline.length > 0) this.cast = this.clipper.offset([closed(this.outline)], skin);
    this.waste = this.outside(this.outline);
  }

  solidOf(profile: Loop): Revolution {
    return { origin: this.bar.origin, axis: this.bar.axis, profile };
  }

  /** What the bar has beyond the smallest one round the part. */
  allowance(): Revolution[] {
    const { radius, length } = this.bar;
    return this.less([this.blank.profile], [rectangle(-1, 0, radius, length)]).map(([outer]) => this.solidOf(outer));
  }

  /** What a tool that feeds along `direction` gets to: nothing that lies behind something thicker. */
  openFrom(direction: Vec3): Loop[] {
    const isForward = this.isForward(direction);
    const known = this.open.get(isForward);
    if (known) return known;
    const flipped = (line: Vec2[]): Vec2[] => line.map(([r, z]) => [-r, z]);
    const met = isForward ? this.outline : [...this.outline].reverse();
    const rising = flipped(narrowing(flipped(met), 0));
    // The far end is held, and is turned from its own side.
    const far: Vec2[] = [[rising.at(-1)?.[0] ?? 0, isForward ? this.ends.high : this.ends.low]];
    const open = this.outside(isForward ? [...rising, ...far] : [...rising, ...far].reverse());
    this.open.set(isForward, open);
    return open;
  }

  /** The allowance on the end at which the tool comes in. */
  endOf(direction: Vec3): Loop[] {
    const { low, high } = this.ends;
    return this.ofBlank([this.between(this.isForward(direction) ? { low, high: 0 } : { low: this.bar.length, high })]);
  }

  /** What is open outside a radius, from the end as far as the faces go and the part lets a tool stay at that radius. */
  upTo(wholes: readonly WholeFace[], direction: Vec3, radius: number): Loop[] {
    const within = ({ low, high }: Range): Loop[] => {
      const stretch = this.isForward(direction) ? { low: this.ends.low, high } : { low, high: this.ends.high };
      return this.clipper.intersection(this.openFrom(direction), [this.between(stretch, radius)]).flat();
    };
    const area = within(this.levelsOf(wholes));
    if (area.length === 0) return area;
    const [inner] = boundsOf(area);
    const lowest = area.flat().filter(([r]) => r < inner + this.sag);
    return within(rangeOf(lowest, ([, z]) => z));
  }

  /** The part of an area that lies over the faces. */
  over(wholes: readonly WholeFace[], area: Loop[]): Loop[] {
    return this.clipper.intersection(area, [this.between(this.levelsOf(wholes))]).flat();
  }

  /** The smallest ring about the axis that holds the faces. */
  ringRound(wholes: readonly WholeFace[]): Revolution {
    const radii = rangeOf(
      wholes.flatMap(({ points }) => points),
      (point) => offAxis(point, this.bar),
    );
    const { low, high } = this.levelsOf(wholes);
    return this.solidOf(rectangle(Math.max(0, radii.low - this.sag), low, radii.high + this.sag, high));
  }

  less(area: Loop[], taken: Loop[]): Piece[] {
    return area.length > 0 ? this.clipper.difference(area, taken) : [];
  }

  private isForward(direction: Vec3): boolean {
    return dot(direction, this.bar.axis) > 0;
  }

  private levelsOf(wholes: readonly WholeFace[]): Range {
    const { low, high } = extentAlong(wholes, this.bar.axis);
    const start = dot(this.bar.origin, this.bar.axis);
    return { low: low - start, high: high - start };
  }

  private between({ low, high }: Range, radius = 0): Loop {
    return rectangle(Math.min(radius, this.radius), low, this.radius, high);
  }

  /** The bar less what lies within an outline that runs along the axis. */
  private outside(outline: Vec2[]): Loop[] {
    if (outline.length === 0) return [];
    return this.ofBlank(this.clipper.difference([this.between(this.ends)], [closed(outline)]).flat());
  }

  private ofBlank(area: Loop[]): Loop[] {
    return this.cast ? this.clipper.intersection(area, this.cast).flat() : area;
  }
}
