// The stretches of an outline that turn only inward, and the air that each holds.
import type { Loop } from "../../geometry/loop";
import type { Vec2 } from "../../geometry/vector";
import { bearing, cross2D, distance2D, dot2D, lerp2D, subtract2D } from "../../geometry/vector-2d";
import { TOLERANCE } from "../../sheet/flat/fitting";
import type { Traced } from "../../sheet/flat/tracing";
import type { Stroke } from "../../sheet/flat-pattern";
import { distanceToStroke, headingOf, polygonOf, strokeLength } from "../../sheet/strokes";
import { endsOf, SMOOTH_TURN, turnOf, type WholeSide } from "./sides";

export interface Bay {
  sides: WholeSide[];
  /** The places of its first and last side in the contour. */
  first: number;
  last: number;
  /** Its sides as far as they bound its air, and then the lines across its mouth. */
  strokes: Stroke[];
  region: Loop;
  /** The pieces of its sides that bound that air from end to end. */
  pieces: Traced[];
  /** The angle of the way out of it, in radians. */
  outward: number;
}

/** A bay that turns further has two sides that face each other. */
const FACING_TURN = 135;
/** Two sides, a floor and its two corners. */
const MOST_U_SIDES = 5;

const line = (start: Vec2, end: Vec2): Stroke => ({ kind: "line", start, end });

/** The point of a straight side that is nearest to another point. */
function footOn({ start, end }: Stroke, point: Vec2): Vec2 {
  const along = subtract2D(end, start);
  return lerp2D(start, end, Math.max(0, Math.min(1, dot2D(subtract2D(point, start), along) / dot2D(along, along))));
}

/** One side may go on far beyond the other, as the edge of a flange does from its relief. It is cut off at the mouth. */
function cutToMouth(strokes: Stroke[]): Stroke[] {
  const [first, last] = [strokes[0], strokes[strokes.length - 1]];
  if (strokes.length === 1) return strokes;
  const start = first.kind === "line" ? footOn(first, last.end) : first.start;
  const end = last.kind === "line" ? footOn(last, first.start) : last.end;
  return distance2D(start, last.end) < distance2D(first.start, end)
    ? [{ ...first, start }, ...strokes.slice(1)]
    : [...strokes.slice(0, -1), { ...last, end }];
}

function bayOf(sides: WholeSide[], first: number, last: number): Bay {
  const all = sides.map(({ stroke }) => stroke);
  const isFacing = -turnOf(sides) > FACING_TURN;
  const own = (isFacing ? cutToMouth(all) : all).filter((stroke) => strokeLength(stroke) > TOLERANCE / 10);
  const kept = own.length > 0 ? own : all;
  const [start, end] = [kept[0].start, kept[kept.length - 1].end];
  const strokes = [...kept, line(end, start)];
  const isOn = (point: Vec2): boolean => kept.some((stroke) => distanceToStroke(point, stroke) < TOLERANCE);
  const pieces = sides.flatMap((side) => side.pieces).filter(({ stroke }) => isOn(stroke.start) && isOn(stroke.end));
  const [into, out] = [headingOf(all[0], 0), headingOf(all[all.length - 1], 1)];
  const isStraight = all[0].kind === "line" && all[all.length - 1].kind === "line";
  const outward = isStraight ? bearing(into, out) : bearing(...endsOf(sides)) - Math.PI / 2;
  return { sides, first, last, strokes, region: polygonOf(strokes, TOLERANCE).reverse(), pieces, outward };
}

/** Slots may start from inside corners, and the whole then turns further than a U. The narrowest Us in it are the bays. */
function innermost(run: readonly WholeSide[]): { from: number; to: number }[] {
  const whole = [{ from: 0, to: run.length - 1 }];
  if (-turnOf(run) < 360 - FACING_TURN) return whole;
  const slots: { from: number; to: number; width: number }[] = [];
  for (const [from, { stroke }] of run.entries()) {
    for (let to = from + 2; stroke.kind === "line" && to < Math.min(run.length, from + MOST_U_SIDES); to++) {
      const other = run[to].stroke;
      const isU = other.kind === "line" && Math.abs(turnOf(run.slice(from, to + 1)) + 180) < SMOOTH_TURN;
      const width = Math.abs(cross2D(headingOf(stroke, 0), subtract2D(other.start, stroke.start)));
      if (isU) slots.push({ from, to, width });
    }
  }
  const least = Math.min(...slots.map(({ width }) => width));
  return slots.length > 0 ? slots.filter(({ width }) => width < least + TOLERANCE) : whole;
}

export function baysOf(sides: readonly WholeSide[]): Bay[] {
  const count = sides.length;
  const bulges = (i: number): boolean => sides[i % count].turn > 0;
  const endsAfter = (i: number): boolean => bulges(i) || bulges(i + 1) || sides[i % count].corner > SMOOTH_TURN;
  const start = sides.findIndex((_, i) => endsAfter(i)) + 1;
  const bays: Bay[] = [];
  let run: WholeSide[] = [];
  for (let i = start; start > 0 && i < start + count; i++) {
    run.push(sides[i % count]);
    if (!endsAfter(i)) continue;
    const first = i + 1 - run.length;
    for (const { from, to } of turnOf(run) < -SMOOTH_TURN ? innermost(run) : [])
      bays.push(bayOf(run.slice(from, to + 1), (first + from) % count, (first + to) % count));
    run = [];
  }
  return bays;
}
