// Areas in a plane that are bounded by true lines and arcs.
import { type Bounds, boundsOf } from "../../geometry/loop";
import type { Vec2 } from "../../geometry/vector";
import { bearing, distance2D, lerp2D, polar } from "../../geometry/vector-2d";

export interface Stretch {
  from: Vec2;
  to: Vec2;
  /** `sweep` is in radians, and positive counter-clockwise. A whole circle is the only stretch of its loop. */
  arc?: { centre: Vec2; radius: number; sweep: number };
  /** It lies out in the air, and only closes the loop. */
  open?: boolean;
}

/** The area lies to the left of its loops, of which the first is the outer one. */
export interface Area {
  loops: Stretch[][];
  bounds: Bounds;
}

export function pointAlong({ from, to, arc }: Stretch, share: number): Vec2 {
  return arc ? polar(arc.centre, arc.radius, bearing(arc.centre, from) + share * arc.sweep) : lerp2D(from, to, share);
}

/** The angle in which the stretch runs, at a share of its way. */
export function headingAlong({ from, to, arc }: Stretch, share: number): number {
  return arc ? bearing(arc.centre, from) + share * arc.sweep + (Math.sign(arc.sweep) * Math.PI) / 2 : bearing(from, to);
}

export const lengthOf = ({ from, to, arc }: Stretch): number =>
  arc ? Math.abs(arc.sweep) * arc.radius : distance2D(from, to);

export function areaOf(loops: Stretch[][]): Area {
  const reach = loops[0].map(({ from, arc }): Vec2[] =>
    arc ? [-1, 1].map((side) => [arc.centre[0] + side * arc.radius, arc.centre[1] + side * arc.radius]) : [from],
  );
  return { loops, bounds: boundsOf(reach) };
}

export const polygonArea = (corners: Vec2[]): Area =>
  areaOf([corners.map((from, at) => ({ from, to: corners[(at + 1) % corners.length] }))]);

export const cornersOf = ([left, bottom, right, top]: Bounds): Vec2[] => [
  [left, bottom],
  [right, bottom],
  [right, top],
  [left, top],
];

/** Exact: the polygon of the chords, and then the segment between each arc and its chord. */
export function covers({ loops, bounds }: Area, [x, y]: Vec2): boolean {
  if (x < bounds[0] || y < bounds[1] || x > bounds[2] || y > bounds[3]) return false;
  let inside = false;
  for (const loop of loops) {
    for (const { from, to, arc } of loop) {
      const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
      const side = dx * (y - from[1]) - dy * (x - from[0]) || -dy || dx;
      if (from[1] > y !== to[1] > y && side * dy > 0) inside = !inside;
      if (!arc || (x - arc.centre[0]) ** 2 + (y - arc.centre[1]) ** 2 >= arc.radius ** 2) continue;
      if (loop.length === 1 || side * arc.sweep < 0) inside = !inside;
    }
  }
  return inside;
}
