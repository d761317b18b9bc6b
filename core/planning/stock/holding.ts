import { dot, move, negate, reject, unit, type Vec2, type Vec3 } from "../../geometry/vector";
import { NIL, record, symbol } from "../../lisp/values";
import type { Body } from "../../recognition/shape/body";
import { parallel, span } from "../../recognition/shape/measure";
import { blankLevels } from "../../recognition/volume/blank-solid";
import { solidsExtent } from "../../recognition/volume/volume";
import { Jaws, type Sounding } from "../refining/jaws";
import { type Held, sameDirection } from "../refining/refinement";
import type { Move } from "../refining/sequence";
import type { Bought } from "./bought";
import type { Stock } from "./stock";
import type { Sequence, Workplace } from "./workplace";

const NOTHING: Held = { kind: "none", text: "Nothing was found to hold it by", minutes: 0 };

const solidsOf = (moves: readonly Move[]) => moves.flatMap(({ removes = [] }) => removes);

/** From the first of the part's faces that a line meets to the last. */
function chordOfPart({ rays, size, blank }: Body, point: Vec3, direction: Vec3): Vec2[] {
  const middle = blank.axes.reduce(
    (sum, axis, i) => sum + (dot(axis, direction) * (blank.ranges[i].low + blank.ranges[i].high)) / 2,
    0,
  );
  const [from, to] = [-1, 1].map((sign) => {
    const start = middle - dot(point, direction) + sign * size;
    const hit = rays.firstHit(move(point, direction, start), sign < 0 ? direction : negate(direction), 2 * size);
    return hit && start - sign * hit.distance;
  });
  return from === undefined || to === undefined ? [] : [[from, to]];
}

/** Finds out how the part is held, from the stock as each setup gets it and as it leaves it. */
export class Holder {
  private readonly all: Move[];

  constructor(
    private readonly sequences: readonly Sequence[],
    private readonly stock: Stock,
    private readonly bought: Bought,
    private readonly work: Workplace,
  ) {
    this.all = sequences.flatMap(({ moves }) => moves);
  }

  /** Gives each setup its holding, and returns those that have none. */
  hold(): Sequence[] {
    for (const sequence of this.sequences) {
      const { moves, direction, down = direction } = sequence;
      const own = moves.filter(({ isTurnedOver }) => !isTurnedOver);
      const last = moves[moves.length - 1];
      const held = own.length > 0 ? this.heldFor(own, down, sequence) : this.heldFor([last], last.way.direction);
      const again = own.length > 0 && last.isTurnedOver ? this.heldFor([last], last.way.direction) : undefined;
      sequence.holding = again
        ? {
            kind: again.kind === NOTHING.kind ? again.kind : held.kind,
            text: `${held.text}. Turned over: ${again.text.replace(/^./, (letter) => letter.toLowerCase())}`,
            minutes: held.minutes + again.minutes,
          }
        : held;
    }
    return this.sequences.filter(({ holding }) => holding?.kind === NOTHING.kind);
  }

  private heldFor(moves: readonly Move[], way: Vec3, sequence?: Sequence): Held {
    const { root, state } = this.work;
    const { body } = state.access;
    const { bar } = body.blank;
    const earlier = this.all.slice(0, this.all.indexOf(moves[0]));
    const down = this.squared(way);
    const own = blankLevels(body, down);
    const isFaced = earlier.some((each) => each.squares && sameDirection(each.way.direction, negate(down)));
    const bottom = bar || isFaced ? own.high : this.bought.levels(down).high;
    const stations = (): number[] => {
      if (!bar) return [];
      const turned = solidsOf([...earlier, ...moves]).filter(
        (solid) => "profile" in solid && parallel(solid.axis, bar.axis),
      );
      const ranges = [
        this.bought.levels(bar.axis),
        ...state.access.sheetsOf(root.faces).map((whole) => state.access.sight(bar.axis).extent([whole])),
        ...turned.map((solid) => solidsExtent([solid], bar.axis)),
      ];
      return [...new Set(ranges.flatMap(({ low, high }) => [low, high].map((level) => Math.round(100 * level) / 100)))];
    };
    const seat = state.access
      .sheetsOf(root.faces)
      .filter(
        ({ surface }) =>
          surface.kind === "plane" &&
          sameDirection(surface.normal, down) &&
          dot(surface.origin, down) > own.high - 0.01,
      );
    root.set({
      clamping: record({
        machine: symbol(sequence?.machine.id ?? "mill"),
        kind: sequence?.equipment ? symbol(sequence.equipment.kind) : NIL,
        "on-bar": sequence?.isOnBar,
        upright: bar && parallel(down, bar.axis),
        tilted: !sameDirection(down, way),
        height: span(own),
        spare: bottom - own.high,
        seat: seat.reduce((sum, { area }) => sum + area, 0),
      }),
    });
    state.jaws = new Jaws(body, this.sounding(earlier, moves), down, bottom, stations);
    const { held = NOTHING } = state.outcomeOf(root, "hold");
    state.jaws = undefined;
    return held;
  }

  /** Jaws hold a blank square to itself, and are tilted with it. */
  private squared(way: Vec3): Vec3 {
    const { body, directions } = this.work.state.access;
    const { bar } = body.blank;
    if (!bar) return directions.reduce((a, b) => (dot(b, way) > dot(a, way) ? b : a));
    const along = dot(way, bar.axis);
    return Math.abs(along) < Math.SQRT1_2 ? unit(reject(way, bar.axis)) : along > 0 ? bar.axis : negate(bar.axis);
  }

  private sounding(earlier: readonly Move[], moves: readonly Move[]): Sounding {
    const { body } = this.work.state.access;
    const slack = 0.02 + 4 * body.fine.sag;
    const start = solidsOf(earlier).length;
    const end = start + solidsOf(moves).length;
    // A finishing cut has no volume, but needs its faces bare all the same.
    const cut = new Set(moves.flatMap(({ step }) => (step.node.id === null ? [] : step.faces)));
    const isSupplied = this.bought.purchase.form === "supplied";
    return (point, direction) => {
      const before = isSupplied
        ? chordOfPart(body, point, direction)
        : this.stock.chords(point, direction, slack, start);
      const after = isSupplied ? before : this.stock.less(before, point, direction, slack, start, end);
      return before.flatMap((chord) =>
        chord.map((at, side) => ({
          at,
          get isKept() {
            if (!after.some((other) => Math.abs(other[side] - at) < slack)) return false;
            const inward = side === 0 ? direction : negate(direction);
            const hit = body.rays.firstHit(move(move(point, direction, at), inward, -slack), inward, 2 * slack);
            return !hit || !cut.has(hit.face.id);
          },
        })),
      );
    };
  }
}
