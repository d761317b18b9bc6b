import { readParameters } from "../lisp/compiler/functions";
import { bind } from "../lisp/compiler/scope";
import { printValue } from "../lisp/print";
import type { Datum, ListDatum } from "../lisp/reader";
import { headOf } from "../lisp/syntax";
import { isList, isNil, LispFunction, NIL, type Value } from "../lisp/values";
import type { Grammar } from "../parser/model";
import { Patch } from "../parser/patch";
import { formText } from "./source-text";

/** A form that gave nil, with the values of its arguments. Each next one is a cause of one before it. */
export interface FailedForm {
  form: string;
  file: string;
  line: number;
  values: { form: string; value: string }[];
  /** What the grammar's author has to say of it, with `insist`. */
  sentence?: string;
}

type Variables = ReadonlyMap<string, Value>;

/** Where a form stands. A rule has paths, but no variables that could be added to. */
export interface Setting {
  evaluate(form: Datum): Value;
  variables?: Variables;
}

const MAX_CALLS = 4;
const MAX_SENTENCE = 300;
const MAX_ITEMS = 6;
const MAX_ALTERNATIVES = 3;

/** A value for a person: short, with numbers rounded and patches named by their faces. */
export function valueText(value: Value, depth = 0): string {
  if (typeof value === "number") return String(Number(value.toFixed(3)));
  if (value instanceof Patch) {
    const faces = `${value.nodes.slice(0, MAX_ITEMS).join(", ")}${value.nodes.length > MAX_ITEMS ? ", …" : ""}`;
    if (value.nodes.length === 0) return `${value.sort.name} ${value.node?.id ?? ""}`.trim();
    return `${value.rule ? `${value.sort.name} of ` : ""}face${value.nodes.length > 1 ? "s" : ""} ${faces}`;
  }
  if (typeof value === "string") return printValue(value);
  if (!isList(value) || isNil(value) || depth > 2) {
    return printValue(value, 90)
      .replace(/(\.\d{3})\d+(?![\de])/g, "$1")
      .toLowerCase();
  }
  const items = value.slice(0, MAX_ITEMS).map((item) => valueText(item, depth + 1));
  return `(${items.join(" ")}${value.length > MAX_ITEMS ? " …" : ""})`;
}

/** Follows a form that gives nil through `and`, `if`, `let` and the grammar's functions, down to the test that fails. */
export class FormExplainer {
  constructor(private readonly grammar: Grammar) {}

  /** Empty if every form holds. They are run in order, as the parser runs them. */
  firstFailure(forms: readonly Datum[], setting: Setting): { passed: number; failed: FailedForm[] } {
    const passed = forms.findIndex((form) => isNil(setting.evaluate(form)));
    return passed < 0 ? { passed: forms.length, failed: [] } : { passed, failed: this.explain(forms[passed], setting) };
  }

  explain(form: Datum, setting: Setting, calls = 0): FailedForm[] {
    if (form.kind === "list" && headOf(form) === "INSIST" && form.items.length === 3) {
      const [own, ...causes] = this.explain(form.items[1], setting, calls);
      return [{ ...own, sentence: printValue(setting.evaluate(form.items[2]), MAX_SENTENCE, false) }, ...causes];
    }
    const causes = form.kind === "list" ? this.causes(form, setting, calls) : [];
    const isPlumbing = this.isSpecial(form) && causes.length > 0 && headOf(form) !== "OR";
    if (isPlumbing) return causes;
    const own = this.described(form, setting);
    // A whole record says little where a cause goes on to name the field at fault.
    const values = own.values.filter(({ value }) => causes.length === 0 || !value.includes("(record "));
    return [{ ...own, values }, ...causes];
  }

  private isSpecial(form: Datum): boolean {
    return /^(:=|ASSIGN-ALL|LINK)$/.test(headOf(form) ?? "") || !!this.grammar.program.special(headOf(form) ?? "");
  }

  private causes(form: ListDatum, setting: Setting, calls: number): FailedForm[] {
    const args = form.items.slice(1);
    const holds = (test: Datum): boolean => !isNil(setting.evaluate(test));
    const into = (inner: Datum | undefined, within = setting): FailedForm[] =>
      inner?.kind === "list" ? this.explain(inner, within, calls) : [];
    switch (headOf(form)) {
      case "AND": {
        const failing = args.find((test) => !holds(test));
        return failing ? this.explain(failing, setting, calls) : [];
      }
      case "OR":
        // No one alternative is at fault, so none has its say.
        return args
          .slice(0, MAX_ALTERNATIVES)
          .flatMap((test) => into(test).slice(-1))
          .map(({ sentence: _, ...failed }) => failed);
      case "IF":
        return into(args[holds(args[0]) ? 1 : 2]);
      case "WHEN":
        return into(holds(args[0]) ? (args.length === 2 ? args[1] : undefined) : args[0]);
      case "COND": {
        const clause = args.find((each) => each.kind === "list" && holds(each.items[0]));
        return into(clause?.kind === "list" && clause.items.length === 2 ? clause.items[1] : undefined);
      }
      case "LET":
      case "LET*":
        return args.length === 2 && setting.variables ? into(args[1], this.withBindings(form, setting.variables)) : [];
    }
    const called = this.grammar.program.sourceOf({ name: headOf(form) ?? "", file: form.file }, args.length);
    if (called?.items.length !== 4 || calls >= MAX_CALLS) return [];
    const inside = this.entered(called, args.map(setting.evaluate));
    return called.items[3].kind === "list" ? this.explain(called.items[3], inside, calls + 1) : [];
  }

  private described(form: Datum, { evaluate }: Setting): FailedForm {
    const isNegation = headOf(form) === "NOT" && form.kind === "list";
    const call = isNegation ? form.items[1] : form;
    const args = call.kind === "list" && !this.isSpecial(call) ? call.items.slice(1) : [];
    const shown = [...(isNegation ? [call] : []), ...args].filter(
      (arg) => (arg.kind === "list" || arg.kind === "symbol") && !/^['#:]|^\(lambda |^(t|nil)$/i.test(formText(arg)),
    );
    const values = shown.map((arg) => ({ form: formText(arg), value: valueText(evaluate(arg)) }));
    if (/^(EVERY|NOTANY)$/.test(headOf(form) ?? "") && args.length === 2) {
      const [test, items] = args.map(evaluate);
      const isCulprit = (item: Value) =>
        test instanceof LispFunction && isNil(test.call([item])) === (headOf(form) === "EVERY");
      const culprit = isList(items) ? items.find(isCulprit) : undefined;
      if (culprit !== undefined) values.push({ form: "fails for", value: valueText(culprit) });
    }
    return { form: formText(form), file: form.file, line: form.line, values };
  }

  private entered(definition: ListDatum, args: Value[]): Setting {
    const { list, max } = readParameters(definition.items[2]);
    const variables = new Map<string, Value>();
    list.forEach(({ name, fallback }, index) => {
      const given = max === Infinity && index === list.length - 1 ? args.slice(index) : args[index];
      variables.set(name.name, given ?? (fallback ? this.among(variables).evaluate(fallback) : NIL));
    });
    return this.among(variables);
  }

  private withBindings(form: ListDatum, outer: Variables): Setting {
    const variables = new Map(outer);
    const seen = this.among(headOf(form) === "LET*" ? variables : outer);
    for (const binding of form.items[1].kind === "list" ? form.items[1].items : []) {
      const [name, source] = binding.kind === "list" ? binding.items : [binding];
      if (name.kind === "symbol") variables.set(name.name, source ? seen.evaluate(source) : NIL);
    }
    return this.among(variables);
  }

  private among(variables: Variables): Setting {
    const { program } = this.grammar;
    const evaluate = (form: Datum): Value => {
      const owner = { title: formText(form), place: form };
      const scope = program.scopeFor(owner, [form], {});
      const declared = [...variables].map(([name, value]) => ({ variable: scope.declare(name), value }));
      const code = scope.compile(form);
      const frame = new Array<Value>(scope.layout.size);
      for (const { variable, value } of declared) bind(variable, frame, value);
      return program.machine.evaluate(owner, code, frame);
    };
    return { evaluate, variables };
  }
}
