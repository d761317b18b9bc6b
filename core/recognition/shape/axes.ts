import { dot, reject, subtract } from "../../geometry/vector";
import { axisOf, type Line, revolvesAbout, SKEW } from "./measure";
import type { WholeFace } from "./whole-face";

/** A line, with the round faces that have it for their axis. */
export interface SharedAxis {
  line: Line;
  wholes: WholeFace[];
  area: number;
}

/** The axes of the round faces, the one with the most area first. Each has the line of its largest face. */
export function sharedAxes(wholes: readonly WholeFace[], tolerance: number): SharedAxis[] {
  const keyed = wholes.flatMap((whole) => {
    const line = axisOf(whole.surface);
    // Faces on one axis have nearly the same key, so only neighbours in its order need be compared.
    return line ? [{ whole, line, key: dot(reject(subtract(line.origin, wholes[0].points[0]), line.axis), SKEW) }] : [];
  });
  const axes: (SharedAxis & { key: number; largest: number })[] = [];
  for (const { whole, line, key } of keyed.sort((a, b) => a.key - b.key)) {
    let i = axes.length - 1;
    const isNear = (): boolean => i >= 0 && key - axes[i].key < 10 * tolerance;
    while (isNear() && !revolvesAbout(whole.surface, axes[i].line, 2 * tolerance)) i--;
    if (!isNear()) i = axes.push({ line, wholes: [], area: 0, key, largest: 0 }) - 1;
    const axis = axes[i];
    axis.wholes.push(whole);
    axis.area += whole.area;
    if (whole.area > axis.largest) [axis.line, axis.largest] = [line, whole.area];
  }
  return axes.sort((a, b) => b.area - a.area);
}
