import { negate, type Vec3 } from "../../geometry/vector";
import { solidReport } from "../../recognition/body-report";
import { remembered } from "../maps";
import type { PlanOptions } from "../options";
import type { Operation, Setup } from "../plan";
import { type Refinement, sameDirection } from "../refining/refinement";
import type { ToolRecord } from "../shop/tools";
import type { Sequence } from "../stock/workplace";
import { directionInWords, rounded } from "../wording";
import { choicesOf } from "./retooling";

export const sum = <Item>(items: readonly Item[], value: (item: Item) => number): number =>
  rounded(items.reduce((total, item) => total + value(item), 0));

const roundedWay = ([x, y, z]: Vec3): Vec3 => [rounded(x, 6), rounded(y, 6), rounded(z, 6)];

function operationsOf(
  { moves, direction }: Sequence,
  { shop }: Refinement,
  { volumes, choices }: PlanOptions,
): Operation[] {
  const tools = new Map<ToolRecord, Operation["tool"]>();
  return moves.map((move) => {
    const { step, way, tool, estimate, removes } = move;
    const { node, type, faces, plan } = step;
    const { file, line = 1 } = plan.owner.place;
    const listed = remembered(tools, tool, () => ({ ...tool.tool, number: tools.size + 1 }));
    return {
      feature: node.id,
      operation: type.id,
      name: type.name,
      note: estimate.note,
      faces: [...faces],
      tool: way.machine.id === "lathe" ? { ...listed, rotates: false } : listed,
      ...(choices && { choices: choicesOf(move, shop).map(({ tool: { name, reach } }) => ({ name, reach })) }),
      ...(!sameDirection(way.direction, direction) && { direction: roundedWay(way.direction) }),
      rpm: Math.round(estimate.rpm),
      feed: Math.round(estimate.feed),
      minutes: Math.max(0.001, rounded(estimate.minutes)),
      plan: { name: plan.name, file, line },
      ...(volumes && removes?.length && { removes: removes.map(solidReport) }),
    };
  });
}

/** A setup as the plan gives it, with its times and costs. */
export function setupOf(sequence: Sequence, state: Refinement, options: PlanOptions): Setup {
  const { machine, moves, equipment, holding } = sequence;
  const operations = operationsOf(sequence, state, options);
  const toolChanges = moves.filter(({ tool }, i) => tool !== moves[i - 1]?.tool).length;
  const ways = moves.flatMap(({ way, isTurnedOver }) => (isTurnedOver ? [] : [way.direction]));
  const turns = ways.filter((way, i) => i > 0 && !sameDirection(way, ways[i - 1])).length;
  const rate = machine.rate + (equipment?.surcharge ?? 0);
  const prepare = machine.prepare + (equipment?.prepare ?? 0) + (holding?.minutes ?? 0);
  const load = machine.load + turns * (equipment?.index ?? 0);
  const times = {
    cutting: sum(operations, ({ minutes }) => minutes),
    toolChanges: rounded(toolChanges * machine.change),
    handling: rounded(load + prepare / (options.quantity ?? 1)),
  };
  const total = sum(Object.values(times), Number);
  const direction = roundedWay(sequence.direction);
  return {
    body: state.access.body.id,
    machine: (equipment ?? machine).id,
    name: `${(equipment ?? machine).name}, from ${directionInWords(negate(direction))}`,
    direction,
    ...(holding && { holding: { kind: holding.kind, text: holding.text } }),
    operations,
    toolChanges,
    minutes: { ...times, total },
    cost: rounded((total * rate) / 60, 2),
    costs: {
      batch: rounded((prepare * rate) / 60),
      piece: rounded(((times.cutting + times.toolChanges + load) * rate) / 60),
    },
  };
}
