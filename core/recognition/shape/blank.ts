import { convexHull } from "../../geometry/loop";
import {
  basisAround,
  cross,
  dot,
  mean,
  move,
  norm,
  scale,
  subtract,
  unit,
  type Vec2,
  type Vec3,
} from "../../geometry/vector";
import { type Bar, findBar } from "./bar";
import type { FineFaces } from "./fine-faces";
import { axisOf, extentAlong, parallel, perpendicular, type Range, rangeAlong, rangeOf, span } from "./measure";
import type { WholeFace } from "./whole-face";

/** The smallest block round a body, in the frame that its faces suggest. */
export interface Blank {
  axes: Vec3[];
  ranges: Range[];
  /** The directions that count as square: its axes, and those that the faces suggest if a skew block is much smaller. */
  square: Vec3[];
  /** Set when the body is mostly one of revolution. */
  bar?: Bar;
}

const FRAME_DIRECTIONS = 8;
/** A block that lies skew to the faces is taken if it is smaller than this share of the one that is square to them. */
const TIGHTER = 0.9;

export function findBlank(wholes: WholeFace[], tolerance: number, fine: FineFaces): Blank {
  const directions = mainDirections(wholes);
  const ranges = new Map<Vec3, Range>();
  const rangeOfAxis = (axis: Vec3): Range => {
    const range = ranges.get(axis) ?? extentAlong(wholes, axis);
    ranges.set(axis, range);
    return range;
  };
  const boxOf = (axes: Vec3[]): Blank => ({ axes, ranges: axes.map(rangeOfAxis), square: axes });
  // Each frame is tried once: a third direction that is among the main ones must come after the other two.
  const frames = (a: Vec3, b: Vec3): Vec3[][] => {
    const third = directions.find((c) => perpendicular(c, a) && perpendicular(c, b));
    return third && directions.indexOf(third) < directions.indexOf(b) ? [] : [[a, b, unit(cross(a, b))]];
  };
  const boxes = directions.flatMap((a, i) =>
    directions.slice(i + 1).flatMap((b) => (perpendicular(a, b) ? frames(a, b).map(boxOf) : [])),
  );
  if (boxes.length === 0) boxes.push(boxOf(frameAround(directions[0], wholes)));
  // A block shows in how many of its six sides are there; a large chamfer may have more area than some of them.
  const merit = (box: Blank): number => {
    const lying = wholes.filter((whole) => sideOf(whole, box, tolerance) >= 0);
    const area = lying.reduce((sum, whole) => sum + whole.area, 0);
    return area * new Set(lying.map((whole) => sideOf(whole, box, tolerance))).size ** 2;
  };
  const rated = boxes.map((box) => ({ box, merit: merit(box), size: box.ranges.map(span).reduce((a, b) => a * b) }));
  const { box, size } = rated.reduce((a, b) => {
    const isTie = Math.abs(a.merit - b.merit) <= 1e-6 * a.merit;
    return (isTie ? b.size < a.size * (1 - 1e-6) : b.merit > a.merit) ? b : a;
  });
  return {
    ...withBulges(tightened(box, wholes, tolerance, boxOf), wholes, fine),
    bar: findBar(wholes, size, tolerance),
  };
}

/** A link or a lever has few flat sides to go by, and may fit a much smaller block that is turned about one axis. */
function tightened(box: Blank, wholes: WholeFace[], tolerance: number, boxOf: (axes: Vec3[]) => Blank): Blank {
  const areas = [0, 0, 0, 0, 0, 0];
  for (const whole of wholes) {
    const side = sideOf(whole, box, tolerance);
    if (side >= 0) areas[side] += whole.area;
  }
  if (areas.filter((area) => area > 0).length > 4) return box;
  const kept = [1, 2].reduce((a, b) => (areas[2 * b] + areas[2 * b + 1] > areas[2 * a] + areas[2 * a + 1] ? b : a), 0);
  const [x, y] = box.axes.filter((_, i) => i !== kept);
  const hull = convexHull(wholes.flatMap(({ points }) => points.map((point): Vec2 => [dot(point, x), dot(point, y)])));
  const corners = hull.map(([u, v]) => move(scale(x, u), y, v));
  const sides = corners.map((corner, i) => subtract(corners[(i + 1) % corners.length], corner));
  const frames = sides
    .filter((side) => norm(side) > tolerance)
    .map((side) => {
      const along = unit(side);
      const axes = [box.axes[kept], along, cross(box.axes[kept], along)];
      return { axes, area: span(rangeAlong(corners, axes[1])) * span(rangeAlong(corners, axes[2])) };
    });
  const [best] = frames.sort((a, b) => a.area - b.area);
  if (!(best?.area < TIGHTER * span(rangeAlong(corners, x)) * span(rangeAlong(corners, y)))) return box;
  return { ...boxOf(best.axes), square: [...box.axes, ...best.axes.slice(1)] };
}

/** A curved edge may bulge out between the points that the graph has of it. */
function withBulges({ axes, ranges, square }: Blank, wholes: WholeFace[], fine: FineFaces): Blank {
  const curved = wholes.flatMap(({ surface, faces }) => (surface.kind === "plane" ? [] : faces));
  const loops = curved.flatMap((face) => fine.loopsOf(face).filter((loop, i) => loop !== face.loops[i]));
  const widened = (range: Range, i: number): Range => {
    const reaches = loops.map((loop) => rangeAlong(loop, axes[i]));
    const [low, high] = [rangeOf(reaches, (reach) => reach.low).low, rangeOf(reaches, (reach) => reach.high).high];
    // The fine points are estimates, and must not lift the block off a flat side that an arc runs into.
    return {
      low: low < range.low - fine.sag ? low : range.low,
      high: high > range.high + fine.sag ? high : range.high,
    };
  };
  return { axes, ranges: ranges.map(widened), square };
}

/** Which of the block's six sides the face lies on, or -1. A bar has only its ends in common with the block. */
export function sideOf({ surface }: WholeFace, { axes, ranges, bar }: Blank, tolerance: number): number {
  if (surface.kind !== "plane" || (bar && !parallel(bar.axis, surface.normal))) return -1;
  const i = axes.findIndex((axis) => parallel(axis, surface.normal));
  if (i < 0) return -1;
  const high = dot(axes[i], surface.normal) > 0;
  const gap = dot(surface.origin, axes[i]) - (high ? ranges[i].high : ranges[i].low);
  return Math.abs(gap) < tolerance ? 2 * i + Number(high) : -1;
}

function mainDirections(wholes: WholeFace[]): Vec3[] {
  const found: { direction: Vec3; area: number }[] = [];
  for (const { surface, area } of [...wholes].sort((a, b) => b.area - a.area)) {
    const direction = surface.kind === "plane" ? surface.normal : axisOf(surface)?.axis;
    const known = direction && found.find((entry) => parallel(entry.direction, direction));
    if (known) known.area += area;
    else if (direction && found.length < 8 * FRAME_DIRECTIONS) found.push({ direction, area });
  }
  const largest = found.sort((a, b) => b.area - a.area).slice(0, FRAME_DIRECTIONS);
  return largest.length > 0 ? largest.map((entry) => entry.direction) : [[0, 0, 1]];
}

/** With no flat sides to go by, the frame lies along the direction in which the outline spreads most. */
function frameAround(axis: Vec3, wholes: WholeFace[]): Vec3[] {
  const [x, y] = basisAround(axis);
  const points = wholes.flatMap((whole) => whole.points);
  const centre = mean(points);
  let [difference, product] = [0, 0];
  for (const point of points) {
    const [u, v] = [x, y].map((direction) => dot(subtract(point, centre), direction));
    difference += u * u - v * v;
    product += 2 * u * v;
  }
  const angle = Math.atan2(product, difference) / 2;
  const along = move(scale(x, Math.cos(angle)), y, Math.sin(angle));
  return [axis, along, cross(axis, along)];
}
