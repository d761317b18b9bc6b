import type { Loop } from "../../geometry/loop";
import type { Prism, Revolution, Solid } from "../../geometry/solid";
import { add, basisAround, cross, dot, move, norm, reject, scale, unit, type Vec3 } from "../../geometry/vector";
import type { Body } from "../../recognition/shape/body";
import { type Range, span } from "../../recognition/shape/measure";
import { blankLevels, blankSolid, rectangle } from "../../recognition/volume/blank-solid";
import { outerDiameter, type Purchase } from "../refining/purchase";

/** The block's axes in the order of its sizes, from the longest. */
export function edgesOf({ blank: { axes, ranges } }: Body): Vec3[] {
  return [0, 1, 2].sort((a, b) => span(ranges[b]) - span(ranges[a])).map((i) => axes[i]);
}

/** The block between levels along three axes, swept along the first. */
export function blockOf([axis, x]: Vec3[], [depths, across, along]: Range[]): Prism {
  return {
    origin: scale(axis, depths.low),
    axis,
    xAxis: x,
    depth: span(depths),
    loops: [rectangle(across.low, along.low, across.high, along.high)],
  };
}

/** The blank as it is bought, placed round the part. `first` is the way in of the first setup's tools. */
export class Bought {
  constructor(
    private readonly body: Body,
    readonly purchase: Purchase,
    private readonly first?: Vec3,
  ) {}

  /** Its levels along a bar's axis, or along one of a block's, either way. */
  levels(axis: Vec3): Range {
    const { body, first } = this;
    const { size, form, along = 0, grip = 0 } = this.purchase;
    const own = blankLevels(body, axis);
    if (form === "supplied" || (!form && !body.blank.bar)) return own;
    const edge = edgesOf(body).findIndex((each) => Math.abs(dot(each, axis)) > 0.5);
    const length = body.blank.bar ? size[1] : form === "round" ? size[Number(edge === along)] : size[edge];
    const shift = first ? (grip / 2) * Math.round(dot(first, axis)) : 0;
    const spare = Math.max(0, length - span(own)) / 2;
    return { low: own.low - spare + shift, high: own.high + spare + shift };
  }

  get solid(): Solid {
    const { body, purchase } = this;
    const { bar } = body.blank;
    const { form, size, along = 0 } = purchase;
    if (form === "supplied" || (!form && !bar)) return blankSolid(body.blank);
    if (form === "hexagon") return this.alongBar([this.hexagon()]);
    if (bar) return this.ring(purchase.bore ?? 0, Math.max(2 * bar.radius, size[0]));
    const edges = edgesOf(body);
    if (form !== "round") {
      const axes = [edges[2], edges[0], cross(edges[2], edges[0])];
      return blockOf(
        axes,
        axes.map((axis) => this.levels(axis)),
      );
    }
    const middles = edges.map((axis) => scale(axis, (this.levels(axis).low + this.levels(axis).high) / 2));
    return {
      origin: middles.reduce(add),
      axis: edges[along],
      profile: rectangle(0, -size[1] / 2, size[0] / 2, size[1] / 2),
    };
  }

  /** What a hexagon or a tube lacks of a round bar. */
  get hollows(): Solid[] {
    const { form, bore, size } = this.purchase;
    if (form === "hexagon")
      return [this.alongBar([rectangle(-size[0], -size[0], size[0], size[0]), this.hexagon().reverse()])];
    return bore ? [this.ring(0, bore)] : [];
  }

  /** A bar's whole section between two levels along a direction. */
  slice(direction: Vec3, { low, high }: Range): Revolution {
    const origin = reject(this.body.blank.bar?.origin ?? direction, direction);
    const { bore = 0 } = this.purchase;
    return { origin, axis: direction, profile: rectangle(bore / 2, low, outerDiameter(this.purchase) / 2, high) };
  }

  private get axis(): Vec3 {
    return this.body.blank.bar?.axis ?? edgesOf(this.body)[0];
  }

  private ring(inner: number, outer: number): Solid {
    const { low, high } = this.levels(this.axis);
    return { ...this.slice(this.axis, { low, high }), profile: rectangle(inner / 2, low, outer / 2, high) };
  }

  private hexagon(): Loop {
    const radius = outerDiameter(this.purchase) / 2;
    return [1, 3, 5, 7, 9, 11].map((k) => [radius * Math.cos((k * Math.PI) / 6), radius * Math.sin((k * Math.PI) / 6)]);
  }

  private alongBar(loops: Loop[]): Prism {
    const { axis } = this;
    const levels = this.levels(axis);
    const normal = reject(this.purchase.normal ?? axis, axis);
    const xAxis = norm(normal) > 1e-6 ? unit(normal) : basisAround(axis)[0];
    return { origin: move(this.slice(axis, levels).origin, axis, levels.low), axis, xAxis, depth: span(levels), loops };
  }
}
