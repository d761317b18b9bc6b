// The package's declarations name these types, so the import has its ending.
import type { Vec2, Vec3 } from "./vector.js";

/** Polygons in the plane of `xAxis` and `axis × xAxis`, swept `depth` along `axis`. A loop inside another is an island. */
export interface Prism {
  origin: Vec3;
  axis: Vec3;
  xAxis: Vec3;
  depth: number;
  loops: Vec2[][];
}

/** A polygon of `[radius, distance along the axis]`, turned about the axis. */
export interface Revolution {
  origin: Vec3;
  axis: Vec3;
  profile: Vec2[];
}

export type Solid = Prism | Revolution;
