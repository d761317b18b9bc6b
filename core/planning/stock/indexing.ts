import { boundsOf } from "../../geometry/loop";
import { dot, negate, type Vec3 } from "../../geometry/vector";
import { parallel, perpendicular } from "../../recognition/shape/measure";
import { blankLevels } from "../../recognition/volume/blank-solid";
import { solidsExtent } from "../../recognition/volume/volume";
import { groupBy } from "../maps";
import type { FeatureNode } from "../refining/feature-node";
import { sameDirection } from "../refining/refinement";
import type { Move } from "../refining/sequence";
import type { Equipment } from "../shop/equipment";
import { edgesOf } from "./bought";
import type { Sequence, Workplace } from "./workplace";

/** The levels along `down` between which a move cuts. */
function levelsOf({ step }: Move, down: Vec3, { state: { access }, sweeps }: Workplace) {
  const own = access.sight(down).extent(step.node.id === null ? [] : access.sheetsOf(step.faces));
  const solids = sweeps.get(step)?.solids ?? [];
  const { low, high } = solids.length > 0 ? solidsExtent(solids, down) : own;
  return { low: Math.min(low, own.low), high: Math.max(high, own.high) };
}

/** How near the moves come to jaws that lie along `down`. A hole that is drilled that way passes between them. */
export function deepestOf(moves: readonly Move[], down: Vec3, work: Workplace): number {
  const outer = moves.filter(({ step, way }) => !(step.node.isA("HOLE") && parallel(way.direction, down)));
  return outer.reduce((most, move) => Math.max(most, levelsOf(move, down, work).high), -Infinity);
}

const sparesJaws = (moves: readonly Move[], down: Vec3, { grip }: Equipment, work: Workplace): boolean =>
  deepestOf(moves, down, work) <= blankLevels(work.state.access.body, down).high - grip;

/** Whether the moves have to wait for any of the others: those of their own feature, of one above it or of one in their way. */
function waitsFor(moves: readonly Move[], others: readonly Move[]): boolean {
  const pending = new Set(others.map(({ step }) => step.node));
  const isPending = (node?: FeatureNode): boolean =>
    !!node && node.id !== null && (pending.has(node) || isPending(node.parent));
  return moves.some(({ step, way }) => isPending(step.node) || way.openers?.some((opener) => pending.has(opener)));
}

/** Whether one of the others has yet to turn the bar down where the moves come in from the side. */
function liesUnder(moves: readonly Move[], others: readonly Move[], work: Workplace): boolean {
  if (!work.turning) return false;
  const { origin, axis } = work.turning.blank;
  const across = moves.filter(({ way }) => !parallel(way.direction, axis)).map((move) => levelsOf(move, axis, work));
  return others.some(({ step }) => {
    const area = work.sweeps.get(step)?.area ?? [];
    const [, from, , to] = area.length > 0 ? boundsOf(area).map((level) => level + dot(origin, axis)) : [];
    return across.some(({ low, high }) => low < to - 0.01 && high > from + 0.01);
  });
}

/** Gives the work of a setup on the mill to the lathe's setups before it, if those can take all of it. */
function drive(sequences: Sequence[], index: number, equipment: Equipment, work: Workplace): boolean {
  const { direction, machine: mill, moves } = sequences[index];
  const hosts = new Map<FeatureNode, number>();
  for (const [node, own] of groupBy(moves, ({ step }) => step.node)) {
    const turn = sequences.findIndex((host, at) => {
      if (at >= index || host.machine.id !== "lathe") return false;
      if (!sameDirection(host.direction, direction) && !perpendicular(host.direction, direction)) return false;
      const later = [
        ...sequences.slice(at + 1, index).flatMap((each) => each.moves),
        ...moves.filter(({ step }) => (hosts.get(step.node) ?? -1) > at),
      ];
      // The first setup gets a blank that is as long as it needs.
      return (
        (at === 0 || sparesJaws(own, host.direction, equipment, work)) &&
        !waitsFor(own, later) &&
        !liesUnder(own, later, work)
      );
    });
    if (turn < 0) return false;
    hosts.set(node, turn);
  }
  const machine = { ...mill, rpm: equipment.rpm ?? mill.rpm, power: equipment.power ?? mill.power };
  for (const move of moves) {
    const host = sequences[hosts.get(move.step.node) ?? 0];
    const way = { ...move.way, machine };
    host.moves.push({ ...move, way, estimate: work.estimator.of({ ...move.step }, move.tool, way) });
    host.equipment = equipment;
  }
  return true;
}

/** The setups, from the first on, that the equipment does in one with its jaws along `down`. */
function servedBy(equipment: Equipment, down: Vec3, sequences: readonly Sequence[], work: Workplace): Sequence[] {
  const { bar } = work.state.access.body.blank;
  const isTilting = equipment.kind === "tilting";
  const serves = ({ machine, direction, moves }: Sequence): boolean => {
    if (machine.id !== "mill" || !(isTilting ? dot(direction, down) > -1e-3 : perpendicular(direction, down)))
      return false;
    // A block on a tilting table stands on spare stock or on parallels.
    return (isTilting && !bar) || sparesJaws(moves, down, equipment, work);
  };
  const [served, skipped]: [Sequence[], Move[]] = [[], []];
  for (const sequence of serves(sequences[0]) ? sequences : []) {
    if (serves(sequence) && !waitsFor(sequence.moves, skipped)) served.push(sequence);
    else skipped.push(...sequence.moves);
  }
  return served;
}

/** Joins the setups that a machine which turns the part does in one. Each move keeps its own direction. */
export function joinSetups(sequences: Sequence[], available: readonly Equipment[], work: Workplace): void {
  const { body, directions } = work.state.access;
  const { bar } = body.blank;
  const driven = available.find(({ kind }) => kind === "driven");
  for (let i = 0; driven && i < sequences.length; i++)
    if (sequences[i].machine.id === "mill" && drive(sequences, i, driven, work)) sequences.splice(i--, 1);

  const mills = available.filter(({ kind }) => kind !== "driven").sort((a, b) => a.surcharge - b.surcharge);
  for (let i = 0; i < sequences.length; i++) {
    const { machine, direction } = sequences[i];
    const options = mills.flatMap((equipment) => {
      // A block lies flat on a table, and along the axis of an indexing head.
      const axes = bar ? [bar.axis] : equipment.kind === "tilting" ? edgesOf(body).reverse() : edgesOf(body);
      const downs = axes.flatMap((axis) => (dot(axis, direction) < 0 ? [negate(axis), axis] : [axis, negate(axis)]));
      return downs.map((down) => ({ equipment, down, served: servedBy(equipment, down, sequences.slice(i), work) }));
    });
    const [best] = options.sort((a, b) => b.served.length - a.served.length);
    const isAskew = bar
      ? !parallel(direction, bar.axis) && !perpendicular(direction, bar.axis)
      : !directions.some((side) => sameDirection(side, direction));
    if (!best || best.served.length < (isAskew ? 1 : 2)) continue;
    const { equipment, down, served } = best;
    const moves = served.flatMap((each) => each.moves);
    const joined = { machine, direction: equipment.kind === "tilting" ? down : direction, down, equipment, moves };
    sequences.splice(i, Infinity, joined, ...sequences.slice(i).filter((each) => !served.includes(each)));
  }
}
