import { InputError } from "../../input/errors";
import { expected } from "../../lisp/builtins/define";
import { readField } from "../../lisp/builtins/objects";
import type { Program } from "../../lisp/compiler/program";
import { reading, type Scope, type SpecialForm } from "../../lisp/compiler/scope";
import { type Code, type Frame, LispError } from "../../lisp/machine";
import { type Datum, errorAt, type ListDatum, type SymbolDatum } from "../../lisp/reader";
import { argumentsOf, itemsOf, symbolOf, unquoted } from "../../lisp/syntax";
import { isList, isNil, LispSymbol, NIL, Structure, symbol, type Value } from "../../lisp/values";
import type { Rule, RuleCode, Search } from "../model";
import { Patch } from "../patch";
import type { Slot, Sort, SortTable } from "../sorts";
import { checkSteps, pathLabels } from "./paths";

interface Setting {
  mayAssign: boolean;
  search?: Search;
}

// The hidden variables of a rule's code, in the order of RuleCode's parameters. No symbol can have these names.
const HIDDEN = ["(patch)", "(this)", "(last)", "(edge)", "(members)"] as const;

function hidden(name: (typeof HIDDEN)[number], scope: Scope): Code {
  const variable = scope.lookup(name);
  if (!variable) throw new Error(`${name} is not in scope`);
  return reading(variable);
}

/** Compiles the Lisp forms of one rule, role by role. */
export class RuleForms {
  /** The slots that have a value by now, with the sort of a role's fillers. */
  readonly filled = new Map<Slot, Sort | undefined>();

  /** `searched` names the roles that the parser fills in this rule. */
  constructor(
    readonly rule: Rule,
    readonly sorts: SortTable,
    private readonly program: Program,
    private readonly searched: ReadonlySet<string>,
  ) {}

  /** For compiling forms of a rule again, after all its roles are known. */
  static ofFinished(rule: Rule, sorts: SortTable, program: Program): RuleForms {
    const forms = new RuleForms(rule, sorts, program, new Set());
    for (const role of rule.roles) forms.filled.set(role.slot, role.kind === "each" ? undefined : role.sort);
    return forms;
  }

  /** Whether a `link` form is the path constraint. A grammar may have a function of that name instead. */
  get hasLink(): boolean {
    return !this.program.definedFunction("link");
  }

  /** The forms of a `(form…)` list. */
  formsOf(datum: Datum | undefined): Datum[] {
    const forms = datum ? itemsOf(datum, "a list of forms ((…) (…))") : [];
    const first = forms[0];
    if (first?.kind === "symbol" && first.name !== "T" && first.name !== "NIL" && !this.program.constant(first)) {
      throw errorAt(
        "syntax",
        datum ?? first,
        `expected a list of forms; even one form needs its own brackets: ((${first.text} …))`,
      );
    }
    return forms;
  }

  /** Predicates, assignments and subsort declarations. */
  constraints(forms: Datum[]): RuleCode<boolean> | undefined {
    return this.allOf(forms, { mayAssign: true });
  }

  filter(forms: Datum[], search: Search): RuleCode<boolean> | undefined {
    return this.allOf(forms, { mayAssign: false, search });
  }

  /** `check` may refuse the value by throwing. */
  value(form: Datum, search?: Search, check?: (value: Value) => Value): RuleCode<Value> {
    const scope = this.scope([form], { mayAssign: false, search });
    const code = scope.compile(form);
    return this.entry(scope, check ? scope.located(form, (frame) => check(code(frame))) : code, NIL);
  }

  /** Any one form of the rule, or a part of one. */
  single(form: Datum, search?: Search): RuleCode<Value> {
    const scope = this.scope([form], { mayAssign: !search, search });
    return this.entry(scope, scope.compile(form), NIL);
  }

  private allOf(forms: Datum[], setting: Setting): RuleCode<boolean> | undefined {
    if (forms.length === 0) return undefined;
    const scope = this.scope(forms, setting);
    const tests = forms.map((form) => scope.compile(form));
    return this.entry(
      scope,
      (frame) => {
        for (const test of tests) if (isNil(test(frame))) return false;
        return true;
      },
      false,
    );
  }

  /** `failed` is the result of code that ends in an error, where the caller of the parser tolerates that. */
  private entry<Result>(scope: Scope, code: (frame: Frame) => Result, failed: Result): RuleCode<Result> {
    const { rule } = this;
    const { machine, layout } = scope;
    return (patch, candidate, last, edge, members) => {
      const frame = new Array<Value>(layout.size);
      frame[0] = patch;
      frame[1] = candidate ?? NIL;
      frame[2] = last ?? NIL;
      frame[3] = edge ?? NIL;
      frame[4] = members ?? NIL;
      try {
        return machine.evaluate(rule, code, frame);
      } catch (error) {
        if (!machine.onFault || !(error instanceof InputError) || error.code !== "evaluation") throw error;
        machine.onFault(error, rule);
        return failed;
      }
    };
  }

  private scope(forms: Datum[], setting: Setting): Scope {
    const special = (name: string): SpecialForm | undefined => {
      if (name === "%") return (form, inner) => this.path(form, inner, setting.search);
      if (name === ":=" || name === "==") return (form, inner) => this.assignment(form, inner, setting);
      if (name === "ASSIGN-ALL") return (form, inner) => this.assignAll(form, inner, setting);
      if (name === "SUBSORT") return (form, inner) => this.subsort(form, inner, setting);
      return name === "LINK" && this.hasLink ? (form, inner) => this.link(form, inner) : undefined;
    };
    const scope = this.program.scopeFor(this.rule, forms, { special });
    for (const name of HIDDEN) scope.declare(name);
    return scope;
  }

  private path(form: ListDatum, scope: Scope, search: Search | undefined): Code {
    const [root, ...labels] = pathLabels(form) ?? [];
    const { code, sorts } = this.searchRoot(root, scope, search) ?? this.slotRoot(root, scope);
    const steps = checkSteps(sorts, labels, this.sorts);
    if (steps.length === 0) return code;
    const { machine } = scope;
    return scope.located(form, (frame) => {
      let value = code(frame);
      for (const step of steps) value = readField(value, step, machine);
      return value;
    });
  }

  private searchRoot(
    root: SymbolDatum,
    scope: Scope,
    search: Search | undefined,
  ): { code: Code; sorts?: Sort[] } | undefined {
    if (!search) return undefined;
    if (root.name === "THIS") return { code: hidden("(this)", scope), sorts: [search.memberSort] };
    if (root.name === search.slot.symbol.name) {
      search.readsMembers = true;
      return { code: hidden("(members)", scope), sorts: [search.memberSort] };
    }
    if (!search.via) return undefined;
    if (root.name === "LAST") return { code: hidden("(last)", scope) };
    const sorts = search.via.every((sort) => sort !== undefined) ? search.via : undefined;
    return root.name === "EDGE" ? { code: hidden("(edge)", scope), sorts } : undefined;
  }

  private slotRoot(root: SymbolDatum, scope: Scope): { code: Code; sorts?: Sort[] } {
    const { sort, title } = this.rule;
    const patch = hidden("(patch)", scope);
    const slot = sort.slot(symbol(root.name));
    if (!slot && root.name === "SORT") return { code: (frame) => (patch(frame) as Patch).sort.symbol };
    if (!slot) {
      const hint = /^(THIS|LAST|EDGE)$/.test(root.name)
        ? "; (% this) exists in :where, :seed and :by, (% last) and (% edge) in the :where of a search along edges"
        : "";
      throw errorAt("unknown-slot", root, `${sort.name} has no role or attribute ${root.text}${hint}`);
    }
    if (this.searched.has(root.name) && !this.filled.has(slot)) {
      throw errorAt("unknown-slot", root, `the role ${root.text} is not filled yet at this point of ${title}`);
    }
    const fillerSort = this.filled.get(slot) ?? slot.sort;
    const { index } = slot;
    return { code: (frame) => (patch(frame) as Patch).values[index] ?? NIL, sorts: fillerSort && [fillerSort] };
  }

  private assignment(form: ListDatum, scope: Scope, setting: Setting): Code {
    const toRole = symbolOf(form.items[0], "an assignment", form).name === "==";
    const [first, source] = argumentsOf(form, 2, 2, toRole ? "(== role form)" : "(:= attribute form)");
    const label = symbolOf(first, "the label of a slot", form);
    const slot = toRole ? this.assignableRole(label) : this.attribute(label);
    const code = this.changing(form, scope, setting, source, (patch, value) => {
      if (slot.sort) checkFillers(value, slot.sort);
      patch.values[slot.index] = value;
    });
    if (!this.filled.has(slot)) this.filled.set(slot, slot.sort);
    return code;
  }

  private assignAll(form: ListDatum, scope: Scope, setting: Setting): Code {
    const [source] = argumentsOf(form, 1, 1, "(assign-all form)");
    const slots = this.rule.sort.slots.filter(({ kind }) => kind === "attr" || kind === "temp");
    const code = this.changing(form, scope, setting, source, (patch, fields) => {
      if (isNil(fields)) return;
      if (!(fields instanceof Structure)) throw expected("a record or a patch", fields);
      for (const slot of slots) {
        const value = fields.field(slot.symbol);
        if (!isNil(value)) patch.values[slot.index] = value;
      }
    });
    for (const slot of slots) if (!this.searched.has(slot.symbol.name)) this.filled.set(slot, undefined);
    return code;
  }

  /** The attribute slot that a label names. */
  attribute(label: SymbolDatum): Slot {
    const { sort } = this.rule;
    const slot = sort.slot(symbol(label.name));
    if (slot && slot.kind !== "role") return slot;
    const hint = slot ? "it is a role, which == assigns" : `declare (attr . ${label.text}) in that sort`;
    throw errorAt("unknown-attribute", label, `unknown attribute ${label.text} of ${sort.name}: ${hint}`);
  }

  private assignableRole(label: SymbolDatum): Slot {
    const { sort } = this.rule;
    const slot = sort.slot(symbol(label.name));
    if (slot?.kind !== "role") throw errorAt("unknown-role", label, `unknown role ${label.text} of ${sort.name}`);
    if (this.searched.has(label.name)) {
      throw errorAt("duplicate-role", label, `the role ${label.text} is filled by the parser and cannot be assigned`);
    }
    return slot;
  }

  private subsort(form: ListDatum, scope: Scope, setting: Setting): Code {
    if (form.items.length !== 2) return scope.compileCall(form, symbolOf(form.items[0], "subsort", form));
    const { rule, sorts } = this;
    rule.computesSubsort = true;
    return this.changing(form, scope, setting, form.items[1], (patch, value) => {
      if (isNil(value)) return;
      const sort = value instanceof LispSymbol ? sorts.get(value) : undefined;
      if (!sort?.isA(rule.sort)) throw expected(`${rule.sort.name} or one of its subsorts`, value);
      patch.sort = sort;
    });
  }

  /** A form that changes the new patch with the value of `source`, and always holds. */
  private changing(
    form: ListDatum,
    scope: Scope,
    setting: Setting,
    source: Datum,
    change: (patch: Patch, value: Value) => void,
  ): Code {
    if (!setting.mayAssign) throw errorAt("syntax", form, "assignments and subsort declarations belong in :then");
    const [target, code] = [hidden("(patch)", scope), scope.compile(source)];
    return scope.located(form, (frame) => {
      const patch = target(frame) as Patch;
      if (patch.id !== 0) throw new LispError("a finished patch cannot be changed");
      change(patch, code(frame));
      return true;
    });
  }

  /** In a rule the edge sort needs no quote. */
  private link(form: ListDatum, scope: Scope): Code {
    const [given, ...ends] = argumentsOf(form, 3, 3, "(link EDGE-SORT path path)");
    const name = symbolOf(unquoted(given), "the name of an edge sort", form);
    this.sorts.requireEdge(name);
    const quoted: Datum = { ...form, items: [{ ...name, name: "QUOTE" }, name] };
    return scope.compileCall(
      { ...form, items: [form.items[0], quoted, ...ends] },
      symbolOf(form.items[0], "link", form),
    );
  }
}

function checkFillers(value: Value, sort: Sort): void {
  for (const filler of isList(value) ? value : [value]) {
    if (!(filler instanceof Patch && filler.sort.isA(sort))) throw expected(`a patch of sort ${sort.name}`, filler);
  }
}
