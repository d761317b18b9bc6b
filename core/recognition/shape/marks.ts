import { lengthOf, segmentsOf, vectorArea } from "../../geometry/polygon";
import { distance, dot, mean, type Vec3 } from "../../geometry/vector";
import { extentAlong, rangeOf } from "./measure";
import type { WholeFace } from "./whole-face";

/** All that is sunk into a flat face, or stands on it, within one of its inner loops. */
export interface Mark {
  wholes: WholeFace[];
  /** How far it rises above the face; negative if it is sunk. */
  height: number;
  centre: Vec3;
  /** Twice the greatest distance of the loop from its centre. */
  size: number;
  /** The width of a stroke that has the loop's area and perimeter. */
  stroke: number;
}

/** The marks on a flat face that keep within `limit` of it, each all on one side. */
export function marksOn(host: WholeFace, limit: number, tolerance: number): Mark[] {
  const { surface } = host;
  if (surface.kind !== "plane") return [];
  const level = dot(host.points[0], surface.normal);
  const starts = new Map<Vec3[], WholeFace>();
  for (const { inner, edge, loop, other } of host.borders) {
    const face = inner ? host.faces.find(({ id }) => edge.faces.includes(id)) : undefined;
    if (face?.loops[loop]) starts.set(face.loops[loop], other);
  }
  return [...starts].flatMap(([loop, start]) => {
    const wholes = new Set([start]);
    let [low, high] = [0, 0];
    for (const whole of wholes) {
      const range = extentAlong([whole], surface.normal);
      [low, high] = [Math.min(low, range.low - level), Math.max(high, range.high - level)];
      const isOneSided = low > -tolerance || high < tolerance;
      if (high - low > limit || !isOneSided) return [];
      for (const { other, within } of whole.borders) {
        // Through a thin plate the search comes out on the far side, and finds the face again at its rim.
        if (other === host ? !within : within && other.area > host.area / 2) return [];
        if (other !== host) wholes.add(other);
      }
    }
    const centre = mean(loop);
    const perimeter = segmentsOf(loop).reduce((sum, segment) => sum + lengthOf(segment), 0);
    return {
      wholes: [...wholes],
      height: high + low,
      centre,
      size: 2 * rangeOf(loop, (point) => distance(point, centre)).high,
      stroke: (2 * Math.abs(dot(vectorArea(loop), surface.normal))) / perimeter,
    };
  });
}
