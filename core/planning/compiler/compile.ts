import { Program } from "../../lisp/compiler/program";
import { errorAt } from "../../lisp/reader";
import type { SourceFile } from "../../parser/grammar/sources";
import { readDefinitions } from "../shop/definitions";
import { plainName } from "../shop/own-names";
import type { SkeletalPlan } from "../shop/rules";
import { compileFinding, compileOperation, compilePlan, goalOf, type Pattern, parametersOf } from "../shop/rules";
import type { Shop } from "../shop/shop";
import { toolsOf } from "../shop/tools";
import { actionForms } from "./actions";
import { planningFunctions } from "./functions";

const sizeOf = ({ below }: Pattern): number => below.reduce((sum, pattern) => sum + sizeOf(pattern), 1);
const detailOf = ({ pattern, within }: SkeletalPlan): number => sizeOf(pattern) + (within ? 1 : 0);

/** The shipped knowledge, overridden by a shop's own file. Throws an `InputError` for a fault in either. */
export function compileShop(shipped: readonly SourceFile[], own?: SourceFile): Shop {
  const definitions = readDefinitions(shipped, own);
  const goals = new Map<string, number>();
  for (const rule of definitions.plan.values()) {
    const { goal, parameters } = goalOf(rule);
    const count = goals.get(goal) ?? parameters.items.length;
    if (count !== parameters.items.length)
      throw errorAt("argument-count", parameters, `the other plans for the goal ${goal} have ${count} parameters`);
    goals.set(goal, count);
  }
  const operationArity = [...definitions.operation.values()].map(
    (rule) => [rule.name, parametersOf(rule).length] as const,
  );
  const program = new Program(definitions.lisp, {
    isApart: definitions.isApart,
    functions: planningFunctions,
    specialForms: actionForms({ goals, operations: new Map(operationArity), machines: definitions.machines }),
  });

  const plans = new Map<string, Map<string, SkeletalPlan[]>>();
  const compiled = [...definitions.plan.values()].map((rule) => compilePlan(rule, program));
  for (const plan of compiled.sort((a, b) => b.layer - a.layer || detailOf(b) - detailOf(a))) {
    const bySort = plans.get(plan.goal) ?? new Map<string, SkeletalPlan[]>();
    plans.set(plan.goal, bySort.set(plan.pattern.sort, [...(bySort.get(plan.pattern.sort) ?? []), plan]));
  }
  const toolTables = [...definitions.tools.values()];
  return {
    name: definitions.name,
    currency: definitions.currency,
    pricing: definitions.pricing,
    bending: definitions.bending,
    ownFile: own?.file,
    materials: [...definitions.materials.values()],
    machines: [...definitions.machines.values()],
    equipment: [...definitions.equipment.values()],
    toolTables: toolTables.filter(({ type }) => type === plainName(type)),
    tools: new Map(toolTables.map((table) => [table.type, toolsOf({ ...table, type: plainName(table.type) })])),
    plans,
    findings: [...definitions.finding.values()].map((rule) => compileFinding(rule, program)),
    operations: new Map([...definitions.operation].map(([id, rule]) => [id, compileOperation(rule, program)])),
    lisp: program.machine,
  };
}
