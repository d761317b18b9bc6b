import { asList } from "../../lisp/builtins/define";
import type { Program } from "../../lisp/compiler/program";
import { type Datum, errorAt, type SymbolDatum } from "../../lisp/reader";
import { headOf, itemsOf, optionsOf, symbolOf } from "../../lisp/syntax";
import { symbol } from "../../lisp/values";
import type { EachRole, Role, Rule } from "../model";
import type { Slot, Sort, SortTable } from "../sorts";
import { compileCollectionRole } from "./collection-role";
import { RuleForms } from "./rule-forms";
import type { Seeks } from "./seeks";
import { compileSingleRole } from "./single-role";

const RULE = "a rule (SORT (role…))";
const ROLE = "a role (SORT label (constraint…))";

/** A role as written. Only an `each` has no sort. */
interface RoleText {
  datum: Datum;
  kind: Role["kind"];
  sort?: SymbolDatum;
  label: SymbolDatum;
  rest: Datum[];
}

export function compileRule(datum: Datum, index: number, sorts: SortTable, program: Program, seeks: Seeks): Rule {
  const [head, list, extra] = itemsOf(datum, RULE);
  const name = symbolOf(head, RULE, datum);
  const sort = sorts.get(name.name);
  if (!sort) throw errorAt("unknown-sort", name, `the sort ${name.name} of this rule is not defined`);
  if (!sort.isDerived) {
    throw errorAt(
      "invalid-rule",
      name,
      `a rule builds a nonterminal or goal sort, but ${sort.name} is ${sort.metasort}`,
    );
  }
  if (extra) throw errorAt("syntax", extra, `expected ${RULE}: all the roles stand in one list`);
  const texts = (list ? itemsOf(list, RULE) : []).map((role) => readRole(role, sorts));
  if (texts.length === 0) throw errorAt("invalid-rule", datum, `the rule for ${sort.name} has no roles`);

  const { file, line, column } = datum;
  const rule: Rule = {
    index,
    sort,
    title: `the rule for ${sort.name}`,
    place: { file, line, column },
    roles: [],
    computesSubsort: false,
  };
  const searched = new Set<string>();
  for (const { label } of texts) {
    if (searched.has(label.name))
      throw errorAt("duplicate-role", label, `${rule.title} has the role ${label.text} twice`);
    searched.add(label.name);
  }
  const forms = new RuleForms(rule, sorts, program, searched);
  for (const text of texts) rule.roles.push(compileRole(text, forms, seeks));
  return rule;
}

function readRole(datum: Datum, sorts: SortTable): RoleText {
  const items = itemsOf(datum, ROLE);
  const head = headOf(datum);
  // A grammar may have sorts called COLLECT or EACH, and then has neither extension.
  const word = head && !sorts.get(head) ? head : undefined;
  if (word === "EACH")
    return { datum, kind: "each", label: symbolOf(items[1], "(each label form)", datum), rest: items.slice(2) };
  const collects = word === "COLLECT";
  const [sort, label, ...rest] = items.slice(collects ? 1 : 0);
  const shape = collects ? "(collect SORT label :option value…)" : ROLE;
  return {
    datum,
    kind: collects ? "collection" : "single",
    sort: symbolOf(sort, shape, datum),
    label: symbolOf(label, shape, datum),
    rest,
  };
}

function compileRole(text: RoleText, forms: RuleForms, seeks: Seeks): Role {
  if (!text.sort) return compileEachRole(text, forms);
  const { slot, sort } = resolveRole(text.sort, text.label, forms);
  if (text.kind === "collection") return compileCollectionRole(text.datum, sort, slot, text.rest, forms, seeks);
  if (![sort, ...sort.subsorts].some(fillsRoles)) {
    throw errorAt(
      "invalid-rule",
      text.sort,
      `the parser does not search for ${sort.metasort} nodes; assign ${slot.label} with ==`,
    );
  }
  if (text.rest.length > 1)
    throw errorAt("syntax", text.rest[1], `expected ${ROLE}: all the constraints stand in one list`);
  return compileSingleRole(text.datum, sort, slot, text.rest[0], forms, seeks);
}

const fillsRoles = (sort: Sort): boolean =>
  sort.isDerived || sort.metasort === "terminal" || sort.metasort === "preterminal";

function resolveRole(name: SymbolDatum, label: SymbolDatum, { rule, sorts }: RuleForms): { slot: Slot; sort: Sort } {
  const slot = rule.sort.slot(symbol(label.name));
  if (!slot?.sort) {
    const reason = `cannot determine the sort of role ${label.text} in ${rule.title}: its sort has no slot (${name.name} . ${label.text})`;
    throw errorAt("undetermined-role-sort", label, reason);
  }
  const sort = sorts.get(name.name);
  if (!sort?.isA(slot.sort)) {
    const reason = `role ${label.text} has the sort ${slot.sort.name} in the definition of ${rule.sort.name}, but ${sort ? "" : "the undefined sort "}${name.name} in this rule`;
    throw errorAt("role-sort-mismatch", name, reason);
  }
  return { slot, sort };
}

function compileEachRole({ datum, label, rest }: RoleText, forms: RuleForms): EachRole {
  if (forms.rule.roles.length === 0) throw errorAt("invalid-rule", datum, "each cannot be a rule's first role");
  const [source, ...items] = rest;
  if (!source) throw errorAt("syntax", datum, "expected (each label form)");
  const slot = forms.attribute(label);
  const list = forms.value(source, undefined, asList);
  forms.filled.set(slot, undefined);
  const predicates = forms.formsOf(optionsOf(items, ["then"]).then);
  return {
    kind: "each",
    place: datum,
    slot,
    list,
    listForm: source,
    predicates,
    accept: forms.constraints(predicates),
  };
}
