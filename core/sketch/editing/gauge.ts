import type { Vec2 } from "../../geometry/vector";
import { bearing, distance2D, lerp2D, polar } from "../../geometry/vector-2d";
import { footOn, lineLocus, meetings, positive, wrapped } from "../plane";
import {
  type Arc,
  type Circle,
  type Constraint,
  type Element,
  elementsById,
  operandOf,
  positionOf,
  type Sketch,
} from "../sketch";
import { TOUCH } from "./refs";

/** Where on the geometry a dimension measures. Angles are in radians. A `ring` is the outer of two concentric circles, between which it may lie anywhere. */
export type Gauge =
  | { kind: "linear"; from: Vec2; to: Vec2; heading: number; ring?: Circle | Arc }
  | { kind: "round"; element: Circle | Arc }
  | { kind: "angular"; vertex: Vec2; start: number; sweep: number; legs: Segment[] };

type Segment = [Vec2, Vec2];
type Measured = Pick<Constraint, "type" | "refs" | "label">;

const locusOf = ([start, end]: Segment) => lineLocus(...start, ...polar([0, 0], 1, bearing(start, end)));
const linear = (from: Vec2, to: Vec2, heading = bearing(from, to)): Gauge => ({ kind: "linear", from, to, heading });
const rimTowards = (round: Circle | Arc, place: Vec2): Vec2 =>
  polar(
    [round.x, round.y],
    round.r,
    distance2D([round.x, round.y], place) < TOUCH ? 1 : bearing([round.x, round.y], place),
  );

function operandsOf({ refs }: Measured, elements: Map<string, Element>) {
  const [points, lines, rounds]: [Vec2[], Segment[], (Circle | Arc)[]] = [[], [], []];
  for (const { element: id, dock } of refs) {
    const element = elements.get(id) as Element;
    if (operandOf(element, dock) === "p") points.push(positionOf(element, dock));
    else if ("r" in element) rounds.push(element);
    else lines.push([positionOf(element, "start"), positionOf(element, "end")]);
  }
  return { points, lines, rounds };
}

export function gaugeOf(dimension: Measured, elements: Map<string, Element>): Gauge {
  const operands = operandsOf(dimension, elements);
  const { points, lines, rounds } = operands;
  const [a, b, c] = points.concat(...lines);
  switch (dimension.type) {
    case "radius":
    case "diameter":
      return { kind: "round", element: rounds[0] };
    case "distance":
      return distanceGauge(operands, dimension.label);
    case "distance-x":
      return linear(a, b, 0);
    case "distance-y":
      return linear(a, b, Math.PI / 2);
    case "direction":
      return {
        kind: "angular",
        vertex: a,
        start: 0,
        sweep: wrapped(bearing(a, b)),
        legs: [
          [a, a],
          [a, b],
        ],
      };
    case "angle":
      return lines.length > 0 ? angleGauge(lines[0], lines[1]) : angleGauge([b, a], [b, c]);
    default:
      return linear(a, b);
  }
}

function distanceGauge(
  { points, lines: [line, other], rounds: [a, b] }: ReturnType<typeof operandsOf>,
  label?: Vec2,
): Gauge {
  if (line) {
    const place: Vec2 = other ? lerp2D(...other, 0.5) : a ? [a.x, a.y] : points[0];
    const from = a ? rimTowards(a, footOn(locusOf(line), place)) : place;
    const foot = footOn(locusOf(line), from);
    const isOnLine = distance2D(line[0], foot) + distance2D(foot, line[1]) < distance2D(...line) + TOUCH;
    const nearestEnd = distance2D(line[0], foot) < distance2D(line[1], foot) ? line[0] : line[1];
    return linear(from, isOnLine ? foot : nearestEnd, bearing(...line) + Math.PI / 2);
  }
  if (!a) return linear(points[0], points[1]);
  if (!b) return linear(points[0], rimTowards(a, points[0]));
  const [centreA, centreB] = [positionOf(a, "centre"), positionOf(b, "centre")];
  if (distance2D(centreA, centreB) >= Math.max(a.r, b.r)) return linear(rimTowards(a, centreB), rimTowards(b, centreA));
  // One within the other: their radii differ by this, which shows square to the line of their centres.
  const isRing = distance2D(centreA, centreB) < TOUCH;
  const heading = isRing ? bearing(centreA, label ?? centreA) : bearing(centreA, centreB) + Math.PI / 2;
  const ring = isRing ? (a.r > b.r ? a : b) : undefined;
  return { kind: "linear", from: polar(centreA, a.r, heading), to: polar(centreB, b.r, heading), heading, ring };
}

/** As the solver reads it: lines with a common end point away from it, and others run as they were drawn. */
function angleGauge(first: Segment, second: Segment): Gauge {
  const corner = first.find((end) => second.some((other) => distance2D(end, other) < TOUCH));
  const legs = [first, second].map(
    ([start, end]): Segment => (corner && distance2D(end, corner) < TOUCH ? [end, start] : [start, end]),
  );
  const vertex = corner ?? meetings(locusOf(first), locusOf(second), TOUCH)[0] ?? first[0];
  const start = bearing(...legs[0]);
  const pointsBack = legs.every(([from, to]) => distance2D(vertex, to) < distance2D(vertex, from));
  const sweep = wrapped(bearing(...legs[1]) - start);
  return { kind: "angular", vertex, start: positive(start + (pointsBack ? Math.PI : 0)), sweep, legs };
}

export function anchorOf(gauge: Gauge): Vec2 {
  if (gauge.kind === "linear") return lerp2D(gauge.from, gauge.to, 0.5);
  return gauge.kind === "round" ? positionOf(gauge.element, "centre") : gauge.vertex;
}

/** Moves the texts of the dimensions along with what they measure. The two sketches differ only in coordinates. */
export function carryLabels(before: Sketch, after: Sketch): Sketch {
  const [old, now] = [elementsById(before), elementsById(after)];
  const constraints = after.constraints.map((dimension) => {
    const { label } = dimension;
    if (!label) return dimension;
    const [from, to] = [gaugeOf(dimension, old), gaugeOf(dimension, now)];
    const [start, end] = [anchorOf(from), anchorOf(to)];
    const growth = from.kind === "round" && to.kind === "round" ? to.element.r - from.element.r : 0;
    if (distance2D(start, end) + Math.abs(growth) < TOUCH) return dimension;
    const reach = distance2D(start, label);
    return { ...dimension, label: polar(end, Math.max(reach + growth, reach / 10), bearing(start, label)) };
  });
  return { ...after, constraints };
}
