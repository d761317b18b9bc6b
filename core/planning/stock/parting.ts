import { boundsOf } from "../../geometry/loop";
import { dot, negate } from "../../geometry/vector";
import { isNil, symbol } from "../../lisp/values";
import { span } from "../../recognition/shape/measure";
import { blankLevels } from "../../recognition/volume/blank-solid";
import { argumentOf } from "../refining/actions";
import { outerDiameter } from "../refining/purchase";
import { type Place, type Step, sameDirection } from "../refining/refinement";
import type { Move } from "../refining/sequence";
import type { Bought } from "./bought";
import { deepestOf } from "./indexing";
import { moveOf, type Sequence, type Workplace } from "./workplace";

const otherEndOf = ([first, ...rest]: readonly Sequence[]): Sequence | undefined =>
  rest.find(({ machine, direction }) => machine === first.machine && sameDirection(direction, negate(first.direction)));

/** Whether the move does no more than face the end, to no special finish or size. */
function onlyFaces({ step, way }: Move, { state: { access } }: Workplace): boolean {
  if (["finish", "tolerances"].some((name) => !isNil(step.node.field(symbol(name))))) return false;
  if (argumentOf(step, "stock") !== undefined) return true;
  const sight = access.sight(way.direction);
  const isMilled = way.machine.id !== "lathe";
  return (
    !isMilled &&
    step.node.id !== null &&
    sight.extent(access.sheetsOf(step.faces)).high < sight.top + access.body.tolerance
  );
}

/** What the plan for a bar needs to know of its setups: how much of the far end the first leaves raw, and whether that end is plain. */
export function endsOf(
  sequences: readonly Sequence[],
  work: Workplace,
): { "raw-end": number; "plain-end": boolean } | undefined {
  const [first] = sequences;
  const { turning, sweeps, state } = work;
  if (first?.machine.id !== "lathe" || !turning) return undefined;
  const { origin, axis, profile } = turning.blank;
  const sign = Math.sign(dot(axis, first.direction));
  const farthest = (levels: number[]) => dot(origin, first.direction) + Math.max(sign * levels[1], sign * levels[3]);
  const turned = first.moves.flatMap(({ step }) => {
    const area = sweeps.get(step)?.area ?? [];
    return area.length > 0 ? farthest(boundsOf(area)) : [];
  });
  const milled = first.moves.filter(({ way }) => way.machine.id !== "lathe");
  const cut = Math.max(
    blankLevels(state.access.body, first.direction).low,
    deepestOf(milled, first.direction, work),
    ...turned,
  );
  return {
    "raw-end": Math.max(0, farthest(boundsOf([profile])) - cut),
    "plain-end": otherEndOf(sequences)?.moves.every((move) => onlyFaces(move, work)) ?? false,
  };
}

/**
 * Takes off the length by which a bar was held in its first setup: that setup parts it off, or the one at the other end
 * faces it off. Parting leaves a plain end finished, and the moves that this makes needless are returned with it.
 */
export function releaseBar(
  sequences: Sequence[],
  bought: Bought,
  work: Workplace,
): { by: Move; spared: Move[] } | undefined {
  const [first] = sequences;
  const { state, root, sweeps } = work;
  const { grip = 0, kerf, bore = 0 } = bought.purchase;
  if (first?.machine.id !== "lathe" || (grip === 0 && !kerf)) return undefined;
  const { machine, direction } = first;
  const { high } = bought.levels(direction);
  const diameter = outerDiameter(bought.purchase);
  const cutting = (step: Step, place: Place, low: number): Move => {
    sweeps.set(step, { solids: [bought.slice(direction, { low, high })] });
    return moveOf(step, place, work);
  };
  const other = otherEndOf(sequences);
  const [parting] = kerf ? state.stepsFor(root, "part-off", first, [diameter, bore, kerf]) : [];
  if (!parting) {
    const place = { machine, direction: negate(direction) };
    const [facing] = state.stepsFor(root, "face-stock", place, [diameter, grip]);
    const moves = facing ? [cutting({ ...facing, faces: [] }, place, high - grip)] : [];
    if (other) other.moves.unshift(...moves);
    else sequences.splice(1, 0, { ...place, moves });
    return undefined;
  }
  const spared = other && endsOf(sequences, work)?.["plain-end"] ? other.moves : [];
  const isEnd = ({ step }: Move) =>
    step.node.id !== null && span(state.access.sight(direction).extent(state.access.sheetsOf(step.faces))) < 1e-3;
  const { node = root, faces = [] } = spared.findLast(isEnd)?.step ?? {};
  const low = spared.length > 0 ? blankLevels(state.access.body, direction).high : high - grip;
  const by = cutting({ ...parting, node, faces }, first, low);
  first.moves.push(by);
  first.isOnBar = true;
  if (other && spared.length > 0) sequences.splice(sequences.indexOf(other), 1);
  return { by, spared };
}
