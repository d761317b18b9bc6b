import type { Loop } from "../../geometry/loop";
import type { Solid } from "../../geometry/solid";
import { cross, dot, type Vec3 } from "../../geometry/vector";
import { type Range, rangeOf } from "../shape/measure";
import type { WholeFace } from "../shape/whole-face";
import type { Frame } from "./frame";

/** The most solids that one feature may remove. */
export const MAX_SOLIDS = 32;

/** Air that a cut takes away. It holds none of the part's material; the other fields say how well it fits its faces. */
export interface Volume {
  solids: Solid[];
  /** Those of the faces asked about that lie on its boundary. */
  faces: WholeFace[];
  /** Into how many separate pieces it falls. */
  pieces: number;
  /** How much of the convex shape round the faces it fills, islands included. Material that juts in lowers this. */
  fill: number;
  /** In cubic millimetres. */
  size: number;
  /** For a stack of prisms, whose steps fall short of a slope: its outline at the mouth, and the levels that it spans. */
  mouth?: { frame: Frame; loops: Loop[]; top: number; bottom: number };
}

export function volumeExtent({ solids, mouth }: Volume, direction: Vec3): Range {
  return solidsExtent(mouth ? [mouth.frame.prism(mouth.loops, mouth.top, mouth.bottom)] : solids, direction);
}

export function solidsExtent(solids: readonly Solid[], direction: Vec3): Range {
  const ranges = solids.map((solid): Range => {
    const [start, along] = [dot(solid.origin, direction), dot(solid.axis, direction)];
    if ("profile" in solid) {
      const across = Math.sqrt(Math.max(0, 1 - along * along));
      const reach = (sign: number): Range => rangeOf(solid.profile, ([r, z]) => start + z * along + sign * r * across);
      return { low: reach(-1).low, high: reach(1).high };
    }
    const [x, y] = [dot(solid.xAxis, direction), dot(cross(solid.axis, solid.xAxis), direction)];
    const { low, high } = rangeOf(solid.loops.flat(), ([u, v]) => start + u * x + v * y);
    return { low: low + Math.min(0, along * solid.depth), high: high + Math.max(0, along * solid.depth) };
  });
  return { low: rangeOf(ranges, ({ low }) => low).low, high: rangeOf(ranges, ({ high }) => high).high };
}
