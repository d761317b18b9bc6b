import type { Piece } from "../../geometry/clip";
import { areaOfLoops, boundsOf, type Loop, perimeter } from "../../geometry/loop";
import { negate } from "../../geometry/vector";
import { actionOf, argumentOf } from "../refining/actions";
import { type Place, type Step, sameDirection } from "../refining/refinement";
import { rounded } from "../wording";
import { moveOf, type Sequence, type Workplace } from "./workplace";

/** A finishing tool takes up to this mean thickness by itself, as it does a chamfer. */
const FINISHING_CUT = 1;

const thicknessOf = (piece: Piece): number => (2 * areaOfLoops(piece)) / perimeter(piece[0]);

/** The diameters between which an area lies, and the length of a rectangle between them that is as large. */
export function turnedSizes(area: Loop[]): { from: number; to: number; length: number } {
  const [inner, , outer] = boundsOf(area);
  const length = areaOfLoops(area) / (outer - inner);
  return { from: rounded(2 * outer, 2), to: rounded(2 * inner, 2), length: rounded(length, 2) };
}

/** Whether the step turns the outside of a bar, and is timed as a single pass over it. */
const finishes = (step: Step, { machine }: Place): boolean =>
  actionOf(step, machine) === "turns" && (argumentOf(step, "to") ?? argumentOf(step, "stock")) === undefined;

/** Adds the steps, and if need be the setups, that turn a bar down to the part's spun outline where no feature does. */
export function turnRest(sequences: Sequence[], work: Workplace): void {
  const { turning, state, root, sweeps, material } = work;
  const machine = state.shop.machines.find(({ id }) => id === "lathe");
  if (!turning || !machine) return;
  const areas = (isFinishing: boolean): Loop[] =>
    sequences.flatMap((place) =>
      place.moves.flatMap(({ step }) => (finishes(step, place) === isFinishing && sweeps.get(step)?.area) || []),
    );
  const finished = areas(true);
  let rest = turning.less(turning.waste, areas(false)).flat();
  const needsRoughing = (piece: Piece): boolean =>
    thicknessOf(piece) > FINISHING_CUT ||
    turning.less(piece, finished).some((left) => thicknessOf(left) > 2 * material.sag);

  const add = (goal: string, place: Place, args: number[], area: Loop[]): void => {
    const [step] = state.stepsFor(root, goal, place, args);
    if (!step) return;
    let sequence = sequences.find((each) => each.machine === machine && sameDirection(each.direction, place.direction));
    if (!sequence) {
      sequence = { ...place, moves: [] };
      sequences.splice(sequences.findLastIndex((each) => each.machine === machine) + 1, 0, sequence);
    }
    const { moves } = sequence;
    const later = moves.findIndex((move) => move.step.type.stage > step.type.stage);
    moves.splice(later < 0 ? moves.length : later, 0, moveOf(step, place, work));
    sweeps.set(step, { solids: [], area });
    rest = turning.less(rest, area).flat();
  };
  const piecesIn = (area: Loop[]): Piece[] =>
    rest.length > 0 ? turning.clipper.intersection(rest, area).filter(needsRoughing) : [];

  const first = sequences.find((each) => each.machine === machine)?.direction ?? turning.blank.axis;
  for (const direction of [first, negate(first)]) {
    const place = { machine, direction };
    for (const piece of piecesIn(turning.endOf(direction))) {
      const { from, length } = turnedSizes(piece);
      add("face-stock", place, [from, length], piece);
    }
    for (const piece of piecesIn(turning.less(turning.openFrom(direction), turning.endOf(negate(direction))).flat())) {
      const { from, to, length } = turnedSizes(piece);
      add("turn-stock", place, [from, to, length], piece);
    }
  }
  // What neither end shows is plunged, once both have been turned.
  const place = sequences.findLast((each) => each.machine === machine) ?? { machine, direction: first };
  for (const piece of piecesIn(turning.waste)) {
    const { from, to, length } = turnedSizes(piece);
    add("plunge-stock", place, [to, length, (from - to) / 2], piece);
  }
}
