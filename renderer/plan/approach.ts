import { create } from "zustand";
import { dot, mean, move, negate, reject, unit, type Vec2, type Vec3 } from "../../core/geometry/vector";
import type { Target } from "../state/selection";
import { HOME_DIRECTION, spanAlong, type View } from "../viewer/camera";

/** How the tool comes to the faces of a row of the plan. It is shown while `target` is the selection. */
export interface Approach {
  row: string;
  target: Target;
  direction?: Vec3;
  label?: string;
  /** Each gets an arrow of its own. */
  spots?: number[][];
  /** For the inspector. */
  facts?: [string, string][];
}

export const useApproach = create<{ approach?: Approach }>(() => ({}));

const ARROW_PIXELS = 64;

/** From where to look at what a tool does: from the tool's side, a little askew and from above. */
export function viewpointFor(direction: Vec3): Vec3 {
  const side = reject(HOME_DIRECTION, direction);
  return unit(move(negate(direction), dot(side, side) > 0.1 ? unit(side) : [1, 0, 0], 1.05));
}

/** Where the tool first gets level with the points, over their middle. */
export function entryOf(points: readonly Vec3[], direction: Vec3): Vec3 {
  const middle = mean(points);
  return move(middle, direction, spanAlong(points, direction)[0] - dot(middle, direction));
}

/** An arrow that ends at `entry`, as an SVG path. Seen end on, it is a ring. */
export function arrowTo(entry: Vec3, direction: Vec3, view: View, scale = 1): { path: string; tail: Vec2 } {
  const [x, y] = view.project(move(entry, direction, -4 * scale * view.pixel));
  const tail = view.project(move(entry, direction, -ARROW_PIXELS * scale * view.pixel));
  const length = Math.hypot(tail[0] - x, tail[1] - y) / scale;
  if (length < 18) {
    const ring = (r: number, turn: number) => `M${x - r},${y}a${r},${r} 0 1 ${turn} 0,-0.01z`;
    return { path: ring(10 * scale, 0) + ring(6 * scale, 1), tail: [x, y - 10 * scale] };
  }
  const [dx, dy] = [(tail[0] - x) / length, (tail[1] - y) / length];
  const corners = [
    [15, 8],
    [15, 2.5],
    [length, 2.5],
    [length, -2.5],
    [15, -2.5],
    [15, -8],
  ].map(([back, aside]) => `L${x + dx * back - dy * aside},${y + dy * back + dx * aside}`);
  return { path: `M${x},${y}${corners.join("")}z`, tail };
}
