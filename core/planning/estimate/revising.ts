// Puts the estimator's times into a finished plan, takes dropped operations out, and adds up again.

import { groupBy } from "../maps";
import type { Blank, Minutes, Operation, Plan, Setup } from "../plan";
import { sum } from "../planner/setup-report";
import { sizeOf } from "../refining/solids";
import type { AddedWork, Changed, Turn } from "../revision";
import type { Machine } from "../shop/definitions";
import { Stock } from "../stock/stock";
import { rounded } from "../wording";

/** What becomes of one operation. */
export interface Fate {
  turn?: Turn;
  changed?: Changed;
  minutes?: number;
  isDropped?: boolean;
}

const toolChangesIn = (operations: readonly Operation[]): number =>
  operations.filter(({ tool }, i) => tool.number !== operations[i - 1]?.tool.number).length;

/** Only the differences are applied, so that whatever else a setup's cost holds stays in it. */
function revisedSetup(setup: Setup, fates: readonly Fate[], { rate = 0, change = 0 }: Partial<Machine>): Setup[] {
  const operations = setup.operations.flatMap((operation, i): Operation[] => {
    const { isDropped, minutes = operation.minutes, ...marks } = fates[i];
    return isDropped ? [] : [{ ...operation, ...marks, minutes }];
  });
  if (operations.length === 0 && setup.operations.length > 0) return [];
  const [cutting, before] = [operations, setup.operations].map((list) => sum(list, ({ minutes }) => minutes));
  const changes = toolChangesIn(operations) - toolChangesIn(setup.operations);
  const changing = Math.max(changes * change, -setup.minutes.toolChanges);
  const more = cutting - before + changing;
  const { minutes, costs } = setup;
  return [
    {
      ...setup,
      operations,
      toolChanges: Math.max(0, setup.toolChanges + changes),
      minutes: {
        ...minutes,
        cutting: rounded(minutes.cutting + cutting - before),
        toolChanges: rounded(minutes.toolChanges + changing),
        total: rounded(minutes.total + more),
      },
      cost: rounded(setup.cost + (more * rate) / 60, 2),
      costs: { ...costs, piece: rounded(costs.piece + (more * rate) / 60) },
    },
  ];
}

/** The blank with what the dropped operations would have found in it counted as left. */
function withWasteLeft(blank: Blank, operations: readonly Operation[], fates: readonly Fate[]): Blank {
  if (blank.removed === null || !operations.some(({ removes }, i) => removes && fates[i].isDropped)) return blank;
  const stock = blank.volume && new Stock(blank.volume);
  const found = operations.map(({ removes = [] }, i) => {
    const volume = stock ? stock.within(removes) : sizeOf(removes);
    stock?.cut(removes);
    return { volume, isDropped: fates[i].isDropped };
  });
  const left = sum(found, ({ volume, isDropped }) => (isDropped ? volume : 0));
  const share = left / (sum(found, ({ volume }) => volume) || 1);
  const removed = Math.floor(1e3 * blank.removed * (1 - share) + 1e-6) / 1e3;
  return { ...blank, removed, left: rounded(blank.left + left, 1) };
}

/** `fates` has a list for each body that is no repeat, in the order of its operations. Repeats fare as their first. */
export function revised(
  plan: Plan,
  fates: ReadonlyMap<number, readonly Fate[]>,
  added: readonly AddedWork[],
  machines: readonly Machine[],
): Plan {
  const byBody = groupBy(plan.setups, ({ body }) => body);
  const waste = new Map<number, Pick<Blank, "removed" | "left">>();
  const bodies = plan.blanks.map((blank) => {
    const first = blank.repeats ?? blank.body;
    const [own, setups] = [fates.get(first) ?? [], byBody.get(blank.body) ?? []];
    let done = 0;
    const revise = (setup: Setup): Setup[] => {
      done += setup.operations.length;
      const machine = machines.find(({ id }) => id === setup.machine);
      return revisedSetup(setup, own.slice(done - setup.operations.length, done), machine ?? {});
    };
    const operations = [...blank.preparation, ...setups].flatMap((setup) => setup.operations);
    const { removed, left } = waste.get(first) ?? withWasteLeft(blank, operations, own);
    waste.set(first, { removed, left });
    const pieces = plan.quantity * (plan.blanks.find(({ body }) => body === first)?.count ?? 1);
    return {
      blank: { ...blank, removed, left, preparation: blank.preparation.flatMap(revise) },
      setups: setups.flatMap(revise),
      work: added.flatMap((work) =>
        work.body === first ? { ...work, cost: work.costs.piece + work.costs.batch / pieces } : [],
      ),
    };
  });
  const [blanks, setups] = [bodies.map(({ blank }) => blank), bodies.flatMap((body) => body.setups)];
  const [all, work] = [[...blanks.flatMap(({ preparation }) => preparation), ...setups], bodies.flatMap((b) => b.work)];
  const minutesOf = (kind: keyof Minutes, withWork = false): number =>
    rounded(sum(all, ({ minutes }) => minutes[kind]) + (withWork ? sum(work, ({ minutes }) => minutes) : 0));
  const machining = rounded(sum(all, ({ cost }) => cost) + sum(work, ({ cost }) => cost), 2);
  const material = sum(blanks, ({ cost }) => cost);
  const made = new Set(setups.flatMap(({ operations }) => operations.map(({ feature }) => feature)));
  const planned = new Set(plan.setups.flatMap(({ operations }) => operations.flatMap(({ feature }) => feature ?? [])));
  const unmade = [...planned].filter((feature) => !made.has(feature));
  return {
    ...plan,
    blanks,
    setups,
    unplanned: [...plan.unplanned, ...unmade.map((feature) => ({ feature, reason: "Its operations were dropped." }))],
    minutes: {
      cutting: minutesOf("cutting"),
      toolChanges: minutesOf("toolChanges"),
      handling: minutesOf("handling", true),
      total: minutesOf("total", true),
    },
    cost: { material, machining, total: rounded(material + machining, 2) },
  };
}
