import { type Datum, errorAt, type ListDatum } from "../../lisp/reader";
import { forEachForm, headOf, symbolOf, unquoted } from "../../lisp/syntax";
import { symbol } from "../../lisp/values";
import type { PathConstraint, SingleRole } from "../model";
import type { Slot, Sort } from "../sorts";
import { checkSteps, pathLabels } from "./paths";
import type { RuleForms } from "./rule-forms";
import type { Seeks } from "./seeks";

const KINDS = new Map<string | undefined, PathConstraint["kind"]>([
  ["NR", "nr"],
  ["LINK", "nr"],
  ["NO-NR", "no-nr"],
  ["OV", "ov"],
]);

/** Compiles `(SORT label (constraint…))`. Path constraints at the top level go to the parser, the rest to Lisp. */
export function compileSingleRole(
  place: Datum,
  sort: Sort,
  slot: Slot,
  list: Datum | undefined,
  forms: RuleForms,
  seeks: Seeks,
): SingleRole {
  const { rule } = forms;
  const constraints: PathConstraint[] = [];
  const predicates: Datum[] = [];
  for (const form of forms.formsOf(list)) {
    const head = headOf(form);
    const kind = head === "LINK" && !forms.hasLink ? undefined : KINDS.get(head);
    if (!kind || form.kind !== "list") {
      predicates.push(form);
      continue;
    }
    const constraint = readConstraint(form, kind, sort, slot, forms);
    if (!constraint) {
      const reason = `invalid ${head?.toLowerCase()} constraint in role ${slot.label} of ${rule.title}: one path must lead into this role and the other into an earlier one`;
      throw errorAt("invalid-path-constraint", form, reason);
    }
    constraints.push(constraint);
  }

  const overlaps = constraints.filter(({ kind }) => kind === "ov");
  forEachForm(predicates, (form, head) => {
    const nested = head === "OV" && readConstraint(form, "ov", sort, slot, forms);
    if (nested) overlaps.push(nested);
  });

  const leads = constraints
    .filter(({ kind }) => kind !== "no-nr")
    .map((constraint) => ({
      constraint,
      seek: seeks.get(sort, constraint.own, constraint.kind === "ov" ? "patch" : "node", overlaps.length > 0),
    }));
  if (leads.length === 0 && rule.roles.length > 0) {
    const reason = `the right-hand side of ${rule.title} is not connected: role ${slot.label} has neither an nr nor an ov constraint with an earlier role`;
    throw errorAt("disconnected-rule", place, reason);
  }
  forms.filled.set(slot, sort);
  return {
    kind: "single",
    place,
    sort,
    slot,
    constraints,
    leads,
    overlaps,
    predicates,
    accept: forms.constraints(predicates),
  };
}

function readConstraint(
  form: ListDatum,
  kind: PathConstraint["kind"],
  sort: Sort,
  slot: Slot,
  forms: RuleForms,
): PathConstraint | undefined {
  const isLink = headOf(form) === "LINK";
  const operands = form.items.slice(isLink ? 2 : 1);
  const [first, second] = operands.map(pathLabels);
  if (operands.length !== 2 || !first || !second) return undefined;
  const [own, other] = first[0].name === slot.symbol.name ? [first, second] : [second, first];
  const root = forms.rule.sort.slot(symbol(other[0].name));
  if (own[0].name !== slot.symbol.name || !root || !forms.filled.has(root)) return undefined;
  const rootSort = forms.filled.get(root);
  const { sorts } = forms;
  return {
    kind,
    form,
    edgeSort: isLink
      ? sorts.requireEdge(symbolOf(unquoted(form.items[1]), "the name of an edge sort", form))
      : undefined,
    own: checkSteps([sort], own.slice(1), sorts),
    other: [root.symbol, ...checkSteps(rootSort && [rootSort], other.slice(1), sorts)],
  };
}
