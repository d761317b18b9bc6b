// Lines and arcs through the points of an edge.
import { ARC_STEP, circleThrough } from "../../geometry/polygon";
import { degrees, type Vec2 } from "../../geometry/vector";
import { cross2D, distance2D, dot2D, lerp2D, subtract2D } from "../../geometry/vector-2d";
import type { Arc, Stroke } from "../flat-pattern";
import { distanceToStroke } from "../strokes";

/** The most that a contour strays from an edge that is neither a line nor an arc. */
export const TOLERANCE = 0.02;

/** Points this close to a line or an arc lie on it. */
const EXACT = 0.002;
/** A curve is fitted to its points within this, which leaves the rest of the tolerance to the stretches between them. */
const FIT = TOLERANCE / 4;
/** The graph's points on one curve turn by less, and their chords differ in length by a smaller factor. */
const [LEAST_CORNER, MOST_CHORD_RATIO] = [2 * ARC_STEP, 9];
const PIECES = 4;
/** An arc that is flatter is taken as lines, since a machine's control loses digits on it. */
const LARGEST_RADIUS = 1e5;

export const turnBetween = (a: Vec2, b: Vec2): number => Math.atan2(cross2D(a, b), dot2D(a, b));
const turnAt = (a: Vec2, b: Vec2, c: Vec2): number => turnBetween(subtract2D(b, a), subtract2D(c, b));

/** The arc from the first point to the last, if they lie on one. They may close up. */
function arcThrough(points: readonly Vec2[]): Arc | undefined {
  const last = points.length - 1;
  const isClosed = distance2D(points[0], points[last]) < distance2D(points[0], points[last >> 1]) / 2;
  const picks = isClosed ? [0, Math.round(last / 3), Math.round((2 * last) / 3)] : [0, last >> 1, last];
  const [a, b, c] = picks.map((i) => [points[i][0], points[i][1], 0] as const);
  const {
    centre: [x, y],
    radius,
  } = circleThrough(a, b, c);
  if (!(radius < LARGEST_RADIUS)) return undefined;
  const centre: Vec2 = [x, y];
  let sweep = 0;
  for (let i = 0; i < last; i++) {
    const turn = turnBetween(subtract2D(points[i], centre), subtract2D(points[i + 1], centre));
    if (Math.abs(turn) > LEAST_CORNER) return undefined;
    sweep += turn;
  }
  return { kind: "arc", start: points[0], end: points[last], centre, radius, sweep: degrees(sweep) };
}

/** The one line or arc that passes all the points within `slack`. */
function strokeThrough(points: readonly Vec2[], slack = EXACT): Stroke | undefined {
  const line: Stroke = { kind: "line", start: points[0], end: points[points.length - 1] };
  if (points.every((point) => distanceToStroke(point, line) <= slack)) return line;
  const arc = arcThrough(points);
  return arc && points.every((point) => Math.abs(distance2D(point, arc.centre) - arc.radius) <= slack)
    ? arc
    : undefined;
}

/** More points on the smooth curve through these, whose curvature changes evenly from each to the next. */
function filledIn(points: readonly Vec2[]): Vec2[] {
  const curvatures = points.map((point, i) => {
    const [before, after] = [points[i - 1], points[i + 1]];
    if (!before || !after) return undefined;
    const [turn, ratio] = [turnAt(before, point, after), distance2D(before, point) / distance2D(point, after)];
    const isCorner = Math.abs(turn) > LEAST_CORNER || Math.max(ratio, 1 / ratio) > MOST_CHORD_RATIO;
    return isCorner ? undefined : (2 * Math.sin(turn)) / distance2D(before, after);
  });
  return points.flatMap((from, i) => {
    const to = points[i + 1];
    if (!to) return [from];
    const [first, second] = [curvatures[i] ?? curvatures[i + 1] ?? 0, curvatures[i + 1] ?? curvatures[i] ?? 0];
    const [[dx, dy], length] = [subtract2D(to, from), distance2D(from, to)];
    return Array.from({ length: PIECES }, (_, piece): Vec2 => {
      const share = piece / PIECES;
      const curvature = (first * (2 - share) + second * (1 + share)) / 3;
      // The last factor makes a circle's arc of the parabola.
      const bulge = ((curvature * length * share * (1 - share)) / 2) * (1 + (curvature * length) ** 2 / 16);
      const [x, y] = lerp2D(from, to, share);
      return [x + bulge * dy, y - bulge * dx];
    });
  });
}

/** As few lines and arcs as follow the points, which stand close enough for their chords to stand for the curve. */
function strokesAlong(points: readonly Vec2[], slack = FIT): Stroke[] {
  const strokes: Stroke[] = [];
  const through = (from: number, to: number): Stroke | undefined => {
    const some = points.slice(from, to + 1);
    const stroke = strokeThrough(some, slack);
    const follows = (point: Vec2, i: number): boolean =>
      i === 0 ||
      !stroke ||
      distanceToStroke(lerp2D(some[i - 1], point, 0.5), stroke) < TOLERANCE + distance2D(some[i - 1], point) / 100;
    return stroke?.kind === "line" || some.every(follows) ? stroke : undefined;
  };
  for (let from = 0; from < points.length - 1; ) {
    let best: Stroke = { kind: "line", start: points[from], end: points[from + 1] };
    let to = from + 1;
    // The stride doubles while the points fit, and then halves.
    for (let stride = 1, grows = true; stride >= 1; stride = grows ? 2 * stride : stride / 2) {
      const longer = to + stride < points.length ? through(from, to + stride) : undefined;
      if (longer) [best, to] = [longer, to + stride];
      else grows = false;
    }
    strokes.push(best);
    from = to;
  }
  return strokes;
}

/** The strokes of an edge, from the graph's points on it. `isRound` says that it is known to be an arc. */
export function strokesOfEdge(points: readonly Vec2[], isRound: boolean): Stroke[] {
  const stroke = strokeThrough(points, isRound ? FIT : EXACT);
  return stroke ? [stroke] : strokesAlong(filledIn(points));
}
