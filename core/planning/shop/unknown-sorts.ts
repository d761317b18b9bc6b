import { errorAt } from "../../lisp/reader";
import type { Grammar } from "../../parser/model";
import type { Pattern } from "./rules";
import type { Shop } from "./shop";

/** The planner gives these itself. */
const OWN_SORTS = ["WORKPIECE", "FEATURE"];

const sortsIn = ({ sort, below }: Pattern): string[] => [sort, ...below.flatMap(sortsIn)];

/** A warning for each plan or finding of the shop's own file that waits for a sort that none of the grammars has. */
export function unknownSorts({ plans, findings }: Shop, grammars: Grammar[]): string[] {
  const isKnown = (sort: string) => OWN_SORTS.includes(sort) || grammars.some(({ sorts }) => sorts.get(sort));
  const triggers = [...[...plans.values()].flatMap((bySort) => [...bySort.values()].flat()), ...findings];
  return triggers
    .filter(({ layer }) => layer > 0)
    .flatMap(({ pattern, within, owner }) => {
      const sort = sortsIn(pattern)
        .concat(within ?? [])
        .find((each) => !isKnown(each));
      const reason = `${owner.title} will never apply, as the grammar has no sort ${sort}`;
      return sort ? errorAt("unknown-sort", owner.place, reason).message : [];
    });
}
