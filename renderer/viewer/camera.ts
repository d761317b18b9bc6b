import { cross, dot, lerp, move, negate, subtract, unit, type Vec2, type Vec3 } from "../../core/geometry/vector";

/** A turntable camera with Z up. */
export interface Pose {
  target: Vec3;
  /** Radians round Z, from +X, of the direction towards the eye. */
  azimuth: number;
  elevation: number;
  /** Half the height that is seen at the target. */
  reach: number;
}

export const FIELD_OF_VIEW = 0.5;
export const HOME_DIRECTION: Vec3 = [0.7, -1, 0.85];
const FIT_MARGIN = 1.28;

export function axesOf({ azimuth, elevation }: Pose): { right: Vec3; up: Vec3; back: Vec3 } {
  const level = Math.cos(elevation);
  const back: Vec3 = [Math.cos(azimuth) * level, Math.sin(azimuth) * level, Math.sin(elevation)];
  const right: Vec3 = [-Math.sin(azimuth), Math.cos(azimuth), 0];
  return { right, up: cross(back, right), back };
}

/** Seen from straight above or below, X points to the right. */
export function facing(pose: Pose, towardsEye: Vec3): Pose {
  const [x, y, z] = towardsEye;
  const level = Math.hypot(x, y);
  return { ...pose, azimuth: level < 1e-6 ? -Math.PI / 2 : Math.atan2(y, x), elevation: Math.atan2(z, level) };
}

export function blend(from: Pose, to: Pose, share: number): Pose {
  const turn = to.azimuth - from.azimuth;
  return {
    target: lerp(from.target, to.target, share),
    azimuth: from.azimuth + Math.atan2(Math.sin(turn), Math.cos(turn)) * share,
    elevation: from.elevation + (to.elevation - from.elevation) * share,
    reach: from.reach * (to.reach / from.reach) ** share,
  };
}

/** The least and greatest coordinate of `points` along a unit vector. */
export function spanAlong(points: readonly Vec3[], direction: Vec3): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const point of points) {
    const along = dot(point, direction);
    [low, high] = [Math.min(low, along), Math.max(high, along)];
  }
  return [low, high];
}

/** A pose in a viewport: converts between the model and CSS pixels, and works out where a gesture leads. */
export class View {
  readonly right: Vec3;
  readonly up: Vec3;
  readonly back: Vec3;
  readonly eyeDistance: number;
  /** Millimetres to a pixel at the target. */
  readonly pixel: number;

  constructor(
    readonly pose: Pose,
    readonly width: number,
    readonly height: number,
    readonly perspective: boolean,
  ) {
    ({ right: this.right, up: this.up, back: this.back } = axesOf(pose));
    this.eyeDistance = pose.reach / Math.tan(FIELD_OF_VIEW / 2);
    this.pixel = (2 * pose.reach) / height;
  }

  get eye(): Vec3 {
    return move(this.pose.target, this.back, this.eyeDistance);
  }

  project(point: Vec3): Vec2 {
    const offset = subtract(point, this.pose.target);
    const shrink = this.perspective ? Math.max(1e-3, 1 - dot(offset, this.back) / this.eyeDistance) : 1;
    const size = this.pixel * shrink;
    return [this.width / 2 + dot(offset, this.right) / size, this.height / 2 - dot(offset, this.up) / size];
  }

  /** The point under a pixel, as deep as the target. */
  private under([x, y]: Vec2): Vec3 {
    const across = move(this.pose.target, this.right, (x - this.width / 2) * this.pixel);
    return move(across, this.up, (this.height / 2 - y) * this.pixel);
  }

  /** An orthographic ray starts `clearance` in front of the target. */
  ray(pixel: Vec2, clearance: number): { origin: Vec3; direction: Vec3 } {
    const point = this.under(pixel);
    return this.perspective
      ? { origin: this.eye, direction: unit(subtract(point, this.eye)) }
      : { origin: move(point, this.back, clearance), direction: negate(this.back) };
  }

  panned([dx, dy]: Vec2): Pose {
    return { ...this.pose, target: this.under([this.width / 2 - dx, this.height / 2 - dy]) };
  }

  /** What lies under `pixel` stays there. Given that point of the model, the eye nears it and never passes it. */
  zoomed(factor: number, pixel: Vec2, anchor = this.under(pixel)): Pose {
    return { ...this.pose, target: lerp(anchor, this.pose.target, factor), reach: this.pose.reach * factor };
  }

  /** `pivot` keeps its place on the screen. */
  orbited([dx, dy]: Vec2, pivot: Vec3): Pose {
    const elevation = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, this.pose.elevation + dy * 0.008));
    const turned = { ...this.pose, azimuth: this.pose.azimuth - dx * 0.008, elevation };
    const offset = subtract(this.pose.target, pivot);
    const axes = axesOf(turned);
    const names = ["right", "up", "back"] as const;
    return {
      ...turned,
      target: names.reduce((point, name) => move(point, axes[name], dot(offset, this[name])), pivot),
    };
  }

  fitted(points: readonly Vec3[], margin = FIT_MARGIN): Pose {
    if (points.length === 0) return this.pose;
    const axes = [this.right, this.up, this.back];
    const spans = axes.map((axis) => spanAlong(points, axis));
    const target = spans.reduce<Vec3>((sum, [low, high], i) => move(sum, axes[i], (low + high) / 2), [0, 0, 0]);
    // Overlays lie along the top and bottom, so the sides need less of the margin.
    const sideways = (0.92 * this.height) / this.width;
    const looming = this.perspective ? Math.tan(FIELD_OF_VIEW / 2) : 0;
    const reach = points.reduce((most, point) => {
      const [x, y, z] = axes.map((axis) => dot(subtract(point, target), axis));
      return Math.max(most, Math.max(Math.abs(x) * sideways, Math.abs(y)) * margin + z * looming * 1.05);
    }, 1e-3);
    return { ...this.pose, target, reach };
  }
}
