import { dot } from "../../geometry/vector";
import { type Line, offAxis, type Range, rangeAlong, rangeOf } from "./measure";
import type { WholeFace } from "./whole-face";

/** The tube round a line that some faces lie in. Levels count from the line's origin. */
export interface Zone {
  radii: Range;
  levels: Range;
}

export function zoneOf(wholes: readonly WholeFace[], line: Line): Zone {
  const points = wholes.length === 1 ? wholes[0].points : wholes.flatMap((whole) => whole.points);
  const { low, high } = rangeAlong(points, line.axis);
  const start = dot(line.origin, line.axis);
  return { radii: rangeOf(points, (point) => offAxis(point, line)), levels: { low: low - start, high: high - start } };
}

export const liesWithin = (inner: Range, outer: Range, slack: number): boolean =>
  inner.low > outer.low - slack && inner.high < outer.high + slack;

/** The faces, and all that can be got to from them over faces that pass the test. */
export function flooded(wholes: Iterable<WholeFace>, passes: (whole: WholeFace) => boolean): WholeFace[] {
  const found = new Set(wholes);
  const refused = new Set<WholeFace>();
  for (const { borders } of found)
    for (const { other } of borders)
      if (!found.has(other) && !refused.has(other)) (passes(other) ? found : refused).add(other);
  return [...found];
}
