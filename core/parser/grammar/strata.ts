import { errorAt } from "../../lisp/reader";
import type { CollectionRole, Role, Rule } from "../model";
import type { SortTable } from "../sorts";

/** By sort index: the rules that can build a patch which counts as that sort. */
export function producersBySort(rules: readonly Rule[], sorts: SortTable): Rule[][] {
  const producers = sorts.all.map((): Rule[] => []);
  for (const rule of rules) {
    for (const built of rule.computesSubsort ? [rule.sort, ...rule.sort.subsorts] : [rule.sort]) {
      for (const { index } of [built, ...built.supersorts]) {
        if (producers[index].at(-1) !== rule) producers[index].push(rule);
      }
    }
  }
  return producers;
}

/**
 * Gives each collection role a stratum above that of everything which its members can depend on.
 * Returns the stratum of the :chosen roles, which lies above all that is independent of them.
 */
export function assignStrata(rules: readonly Rule[], producers: readonly Rule[][]): number {
  // Chosen members, and those of a computed list, exist before the role is reached.
  const suppliers = (role: Role): readonly Rule[] =>
    role.kind === "each" || (role.kind === "collection" && (role.chosen || role.source.kind === "in"))
      ? []
      : producers[role.sort.index];
  for (const rule of rules) {
    for (const role of rule.roles) if (role.kind === "collection") refuseCycle(rule, role, suppliers);
  }

  const choiceStratum = rules.length + 1;
  const levels = rules.map(() => 0);
  for (let changed = true; changed; ) {
    changed = false;
    for (const rule of rules) {
      for (const role of rule.roles) {
        let level = suppliers(role).reduce((highest, { index }) => Math.max(highest, levels[index]), 0);
        if (role.kind === "collection") {
          level = role.chosen ? choiceStratum : role.source.kind === "in" ? 0 : level + 1;
          role.stratum = level;
        }
        changed ||= level > levels[rule.index];
        levels[rule.index] = Math.max(level, levels[rule.index]);
      }
    }
  }
  return choiceStratum;
}

function refuseCycle(rule: Rule, role: CollectionRole, suppliers: (role: Role) => readonly Rule[]): void {
  const neededBy = new Map<Rule, Rule | undefined>(suppliers(role).map((supplier) => [supplier, undefined]));
  for (const reached of neededBy.keys()) {
    for (const each of reached.roles) {
      for (const supplier of suppliers(each)) if (!neededBy.has(supplier)) neededBy.set(supplier, reached);
    }
  }
  if (!neededBy.has(rule)) return;
  const chain: string[] = [];
  for (let link: Rule | undefined = rule; link; link = neededBy.get(link)) chain.unshift(link.sort.name);
  const reason = `the collection ${role.slot.label} can never be closed: its members, of sort ${role.sort.name}, depend on the rule's own sort (${chain.join(" is built from ")})`;
  throw errorAt("collection-cycle", role.place, reason);
}
