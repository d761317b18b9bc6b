import type { Bounds } from "../../core/geometry/loop";
import type { Vec2 } from "../../core/geometry/vector";

/** Where the flat lies in its view: the point in the middle, and the pixels to a millimetre. */
export interface Framing {
  centre: Vec2;
  scale: number;
}

/** In pixels, for the overall sizes and the buttons. */
const MARGINS: Vec2 = [46, 34];

/** A framing in a view of some size. The flat's y points up. */
export class Paper {
  constructor(
    readonly framing: Framing,
    readonly size: Vec2,
  ) {}

  static fitting([left, bottom, right, top]: Bounds, size: Vec2, room = 1): Framing {
    const scales = [right - left, top - bottom].map(
      (extent, axis) => Math.max(20, size[axis] - 2 * MARGINS[axis]) / Math.max(extent * room, 1e-3),
    );
    return { centre: [(left + right) / 2, (bottom + top) / 2], scale: Math.min(...scales) };
  }

  get transform(): string {
    const { scale } = this.framing;
    return `translate(${this.project([0, 0])}) scale(${scale} ${-scale})`;
  }

  project([x, y]: Vec2): Vec2 {
    const { centre, scale } = this.framing;
    return [this.size[0] / 2 + (x - centre[0]) * scale, this.size[1] / 2 - (y - centre[1]) * scale];
  }

  shows(point: Vec2): boolean {
    return this.project(point).every((pixel, axis) => pixel >= 0 && pixel <= this.size[axis]);
  }

  panned([right, down]: Vec2): Framing {
    const { centre, scale } = this.framing;
    return { centre: [centre[0] - right / scale, centre[1] + down / scale], scale };
  }

  /** What lies under `pixel` stays there. */
  zoomedTo(scale: number, pixel: Vec2 = [this.size[0] / 2, this.size[1] / 2]): Framing {
    const kept = 1 - this.framing.scale / scale;
    return { ...this.panned([kept * (this.size[0] / 2 - pixel[0]), kept * (this.size[1] / 2 - pixel[1])]), scale };
  }
}
