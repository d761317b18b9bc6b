import type { Vec2, Vec3 } from "../geometry/vector";
import { type Frame, heightAbove, toPlane, toSpace } from "../kernel/modelling/frame";
import { encloses, flatten, segmentsOf } from "../kernel/modelling/outline";
import type { Prism } from "../kernel/modelling/sweep";

type Region = (point: Vec3) => boolean;

const PROBE_STEP = 0.25;

function regionOf({ frame, outline, islands = [], ends }: Prism): Region {
  const segments = [outline, ...islands].flatMap((loop) => segmentsOf(flatten(loop)));
  return (point) => {
    const height = heightAbove(frame, point);
    return (height - ends[0].height) * (height - ends[1].height) < 0 && encloses(segments, toPlane(frame, point));
  };
}

/** Says roughly, and without the kernel, where a block still has material. */
export class Material {
  private constructor(readonly contains: Region) {}

  static of(block: Prism): Material {
    return new Material(regionOf(block));
  }

  less(cut: Prism): Material {
    const removed = regionOf(cut);
    return new Material((point) => this.contains(point) && !removed(point));
  }

  /** How far the material reaches below a point of the frame's plane. */
  thickness(frame: Frame, point: Vec2): number {
    let depth = 0;
    while (this.contains(toSpace(frame, point, -depth - PROBE_STEP))) depth += PROBE_STEP;
    return depth;
  }
}
