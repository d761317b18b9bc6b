// Finds the operation that a change was made to, in a plan that has been made again since.
import { groupBy } from "../maps";
import type { Operation, Plan, Setup } from "../plan";
import type { Turn } from "../revision";

/** A body's setups in the order in which they run. */
const setupsOf = ({ blanks, setups }: Plan, body: number): Setup[] => [
  ...(blanks.find((blank) => blank.body === body)?.preparation ?? []),
  ...setups.filter((setup) => setup.body === body),
];

export const operationsOf = (plan: Plan, body: number): Operation[] =>
  setupsOf(plan, body).flatMap(({ operations }) => operations);

export const kindOf = ({ feature, operation }: Pick<Operation, "feature" | "operation">): string =>
  `${feature} ${operation}`;

export function turnsOf(operations: readonly Operation[]): Map<Operation, Turn> {
  const turns = new Map<Operation, Turn>();
  for (const kin of groupBy(operations, kindOf).values()) {
    const byTool = groupBy(kin, ({ tool }) => tool.name);
    for (const [nth, operation] of kin.entries()) {
      const tool = operation.tool.name;
      const isShared = (byTool.get(tool)?.length ?? 0) > 1;
      turns.set(operation, { nth, of: kin.length, tool, ...(isShared && { twin: true }) });
    }
  }
  return turns;
}

/** `kin` are a feature's operations of one kind. Where their number has changed, only the tool tells which is meant. */
export function operationAt({ nth, of, tool, twin }: Turn, kin: readonly Operation[]): Operation | undefined {
  const withTool = kin.filter((operation) => operation.tool.name === tool);
  if (kin.length === of && (withTool.length === 0 || withTool.includes(kin[nth]))) return kin[nth];
  return withTool.length === 1 && !twin ? withTool[0] : undefined;
}

/** Gives each operation of a plan its place in the same plan with other tools, which may have more or fewer of a kind. */
export function counterparts(before: readonly Operation[], after: readonly Operation[]): Map<Operation, Operation> {
  const kinds = groupBy(after, kindOf);
  const pairs = new Map<Operation, Operation>();
  for (const [kind, kin] of groupBy(before, kindOf)) {
    const left = [...(kinds.get(kind) ?? [])];
    const isAsMany = left.length === kin.length;
    for (const operation of kin) {
      const at = isAsMany ? 0 : left.findIndex(({ tool }) => tool.name === operation.tool.name);
      if (at >= 0) pairs.set(operation, left.splice(at, 1)[0]);
    }
  }
  return pairs;
}
