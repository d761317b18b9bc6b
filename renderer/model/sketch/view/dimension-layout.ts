import { degrees, type Vec2 } from "../../../../core/geometry/vector";
import { bearing, cross2D, distance2D, dot2D, lerp2D, polar, subtract2D } from "../../../../core/geometry/vector-2d";
import { curveOf, placeOf, pointAt } from "../../../../core/sketch/curve";
import { anchorOf, type Gauge } from "../../../../core/sketch/editing/gauge";
import { TURN, wrapped } from "../../../../core/sketch/plane";

/** A dimension's lines, in the sketch's plane. */
export interface DimensionDrawing {
  lines: Vec2[][];
  /** Each tip, with the direction in which it points. */
  arrows: [tip: Vec2, heading: number][];
  /** What it measures as drawn, in millimetres or degrees. */
  size: number;
}

type Of<Kind> = Extract<Gauge, { kind: Kind }>;

// In pixels.
const CLEARANCE = 4;
const OVERSHOOT = 5;
const CRAMPED = 26;

const arc = (centre: Vec2, radius: number, from: number, to: number): Vec2[] =>
  Array.from({ length: 33 }, (_, index) => polar(centre, radius, from + ((to - from) * index) / 32));

/** An extension line stands clear of the geometry, and runs a little past the dimension line. */
function extension(from: Vec2, to: Vec2, pixel: number): Vec2[] {
  if (distance2D(from, to) <= CLEARANCE * pixel) return [];
  return [polar(from, CLEARANCE * pixel, bearing(from, to)), polar(to, OVERSHOOT * pixel, bearing(from, to))];
}

function linear({ from, to, heading }: Of<"linear">, label: Vec2, pixel: number): DimensionDrawing {
  const along = (place: Vec2) => dot2D(subtract2D(place, label), polar([0, 0], 1, heading));
  const at = (length: number) => polar(label, length, heading);
  const [low, high] = [along(from), along(to)].sort((a, b) => a - b);
  // Where there is no room between the extension lines, the arrows stand outside.
  const tail = high - low < CRAMPED * pixel ? 16 * pixel : 0;
  const outwards = tail ? heading + Math.PI : heading;
  return {
    lines: [
      [at(Math.min(0, low - tail)), at(Math.max(0, high + tail))],
      ...[from, to].map((end) => extension(end, at(along(end)), pixel)),
    ],
    arrows: [
      [at(low), outwards + Math.PI],
      [at(high), outwards],
    ],
    size: high - low,
  };
}

function round({ element }: Of<"round">, label: Vec2, isDiameter: boolean): DimensionDrawing {
  const centre: Vec2 = [element.x, element.y];
  const heading = bearing(centre, label);
  const [rim, opposite] = [polar(centre, element.r, heading), polar(centre, -element.r, heading)];
  const curve = curveOf(element);
  const nearest = curve ? bearing(centre, pointAt(curve, placeOf(curve, rim))) : heading;
  const beyond = arc(centre, element.r, nearest, nearest + wrapped(heading - nearest));
  const size = element.r * (isDiameter ? 2 : 1);
  if (distance2D(centre, label) > element.r)
    return { lines: [[rim, label], beyond], arrows: [[rim, heading + Math.PI]], size };
  const far: DimensionDrawing["arrows"] = isDiameter ? [[opposite, heading + Math.PI]] : [];
  return { lines: [[isDiameter ? opposite : centre, rim], beyond], arrows: [[rim, heading], ...far], size };
}

function angular({ vertex, start, sweep, legs }: Of<"angular">, label: Vec2, pixel: number): DimensionDrawing {
  const radius = distance2D(vertex, label);
  const middle = start + sweep / 2;
  const toLabel = middle + wrapped(bearing(vertex, label) - middle);
  const ends = [start, start + sweep];
  const extensions = legs.map((leg, index) => {
    const reaches = leg.map((end) => dot2D(subtract2D(end, vertex), polar([0, 0], 1, ends[index])));
    const nearest = Math.max(Math.min(...reaches), Math.min(Math.max(...reaches), radius));
    return extension(polar(vertex, nearest, ends[index]), polar(vertex, radius, ends[index]), pixel);
  });
  const quarter = (Math.sign(sweep) * TURN) / 4;
  return {
    lines: [arc(vertex, radius, Math.min(...ends, toLabel), Math.max(...ends, toLabel)), ...extensions],
    arrows: ends.map((end, index) => [polar(vertex, radius, end), index ? end + quarter : end - quarter]),
    size: Math.abs(degrees(sweep)),
  };
}

/** `pixel` is the length of one on the screen. */
export function drawDimension(gauge: Gauge, label: Vec2, pixel: number, isDiameter = false): DimensionDrawing {
  if (gauge.kind === "linear") return linear(gauge, label, pixel);
  return gauge.kind === "round" ? round(gauge, label, isDiameter) : angular(gauge, label, pixel);
}

/** Whether two linear dimensions with their texts at these places would share a stretch of line. */
export function runTogether(a: Gauge, placeA: Vec2, b: Gauge, placeB: Vec2, pixel: number): boolean {
  if (a.kind !== "linear" || b.kind !== "linear" || Math.abs(Math.sin(a.heading - b.heading)) > 0.01) return false;
  const way = polar([0, 0], 1, a.heading);
  const [first, second] = [a, b].map(({ from, to }) => [dot2D(from, way), dot2D(to, way)].sort((p, q) => p - q));
  const shared = Math.min(first[1], second[1]) - Math.max(first[0], second[0]);
  return shared > pixel && Math.abs(cross2D(way, subtract2D(placeA, placeB))) < 12 * pixel;
}

/** Places for a text that the user has not put anywhere, the best first: near, and away from the sketch's middle. */
export function placesFor(gauge: Gauge, middle: Vec2, pixel: number): Vec2[] {
  if (gauge.kind === "linear" && gauge.ring) return placesFor({ kind: "round", element: gauge.ring }, middle, pixel);
  const anchor = anchorOf(gauge);
  return [32, 58, 84, 110].flatMap((pixels): Vec2[] => {
    const away = pixels * pixel;
    if (gauge.kind === "angular") return [polar(anchor, away * 1.4, gauge.start + gauge.sweep / 2)];
    if (gauge.kind === "round") {
      const curve = curveOf(gauge.element);
      const shares = curve?.isClosed ? [0.125, 0.375, 0.875, 0.625] : [0.35, 0.65];
      const headings = curve ? shares.map((share) => bearing(anchor, pointAt(curve, curve.length * share))) : [0];
      return headings.map((heading) => polar(anchor, gauge.element.r + away, heading));
    }
    const across = gauge.heading + TURN / 4;
    const half = Math.abs(dot2D(subtract2D(gauge.from, lerp2D(gauge.from, gauge.to, 0.5)), polar([0, 0], 1, across)));
    const sides = [1, -1].map((side) => polar(anchor, side * (half + away), across));
    return sides.sort((a, b) => distance2D(b, middle) - distance2D(a, middle));
  });
}
