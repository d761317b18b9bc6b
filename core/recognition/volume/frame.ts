import type { Loop } from "../../geometry/loop";
import type { Prism } from "../../geometry/solid";
import { basisAround, dot, move, scale, type Vec2, type Vec3 } from "../../geometry/vector";

/** The view of a tool that goes in along `axis`. A point's level grows with its depth. */
export class Frame {
  readonly x: Vec3;
  readonly y: Vec3;

  constructor(readonly axis: Vec3) {
    [this.x, this.y] = basisAround(axis);
  }

  project(point: Vec3): Vec2 {
    return [dot(point, this.x), dot(point, this.y)];
  }

  level(point: Vec3): number {
    return dot(point, this.axis);
  }

  place([u, v]: Vec2, level: number): Vec3 {
    return move(move(scale(this.axis, level), this.x, u), this.y, v);
  }

  prism(loops: Loop[], top: number, bottom: number): Prism {
    return { origin: scale(this.axis, top), axis: this.axis, xAxis: this.x, depth: bottom - top, loops };
  }
}
