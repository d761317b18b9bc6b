// A contour of the flat as a draughtsman sees it: whole lines and arcs, and the turns between them.
import { degrees, type Vec2 } from "../../geometry/vector";
import { turnBetween } from "../../sheet/flat/fitting";
import type { Traced } from "../../sheet/flat/tracing";
import type { Stroke } from "../../sheet/flat-pattern";
import { headingOf, joinedUp } from "../../sheet/strokes";

/** Turns are in degrees: positive round a corner of the material, and negative round one of the air. */
export interface WholeSide {
  stroke: Stroke;
  /** It may run along several faces, and over several flanges and bends. */
  pieces: Traced[];
  turn: number;
  /** The turn from its end into the next side. */
  corner: number;
}

/** Sides that meet at less than this many degrees run on smoothly. */
export const SMOOTH_TURN = 1;

export function wholeSidesOf(loop: readonly Traced[]): WholeSide[] {
  const joined = joinedUp(loop.map(({ stroke }, first) => ({ ...stroke, first })));
  return joined.map((stroke, i) => {
    const next = joined[(i + 1) % joined.length];
    const count = (next.first - stroke.first + loop.length) % loop.length || loop.length;
    const pieces = Array.from({ length: count }, (_, k) => loop[(stroke.first + k) % loop.length]);
    const corner = degrees(turnBetween(headingOf(stroke, 1), headingOf(next, 0)));
    return { stroke, pieces, turn: stroke.kind === "arc" ? stroke.sweep : 0, corner };
  });
}

export const endsOf = (sides: readonly WholeSide[]): [Vec2, Vec2] => [
  sides[0].stroke.start,
  sides[sides.length - 1].stroke.end,
];

/** From the start of the first side to the end of the last. */
export const turnOf = (sides: readonly WholeSide[]): number =>
  sides.reduce((sum, { turn, corner }, i) => sum + turn + (i + 1 < sides.length ? corner : 0), 0);
