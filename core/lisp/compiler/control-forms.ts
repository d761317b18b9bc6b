import { eql } from "../equality";
import type { Code } from "../machine";
import { errorAt } from "../reader";
import { argumentsOf, itemsOf } from "../syntax";
import { datumValue, isList, isNil, isTrue, NIL, type Value } from "../values";
import { constant, type SpecialForm } from "./scope";

function guarded(wanted: boolean, name: string): SpecialForm {
  return (form, scope) => {
    const [condition, ...forms] = argumentsOf(form, 1, Infinity, `(${name} test form…)`);
    const [test, body] = [scope.compile(condition), scope.compileBody(forms)];
    return (frame) => (isTrue(test(frame)) === wanted ? body(frame) : NIL);
  };
}

export const controlForms: Record<string, SpecialForm> = {
  QUOTE: (form) => constant(datumValue(argumentsOf(form, 1, 1, "(quote datum)")[0])),
  PROGN: (form, scope) => scope.compileBody(form.items.slice(1)),
  WHEN: guarded(true, "when"),
  UNLESS: guarded(false, "unless"),

  IF(form, scope) {
    const parts = argumentsOf(form, 2, 3, "(if test then [else])").map((part) => scope.compile(part));
    const [test, then, otherwise = constant(NIL)] = parts;
    return (frame) => (isTrue(test(frame)) ? then(frame) : otherwise(frame));
  },

  AND(form, scope) {
    const tests = form.items.slice(1).map((item) => scope.compile(item));
    return (frame) => {
      let result: Value = true;
      for (const test of tests) {
        result = test(frame);
        if (isNil(result)) break;
      }
      return result;
    };
  },

  OR(form, scope) {
    const tests = form.items.slice(1).map((item) => scope.compile(item));
    return (frame) => {
      for (const test of tests) {
        const result = test(frame);
        if (isTrue(result)) return result;
      }
      return NIL;
    };
  },

  COND(form, scope) {
    const clauses = form.items.slice(1).map((clause) => {
      const [test, ...forms] = itemsOf(clause, "a clause (test form…)");
      if (!test) throw errorAt("syntax", clause, "expected a clause (test form…)");
      return { test: scope.compile(test), body: forms.length > 0 ? scope.compileBody(forms) : undefined };
    });
    return (frame) => {
      for (const { test, body } of clauses) {
        const result = test(frame);
        if (isTrue(result)) return body ? body(frame) : result;
      }
      return NIL;
    };
  },

  CASE(form, scope) {
    const [subject, ...rest] = argumentsOf(form, 1, Infinity, "(case form (keys form…)…)");
    const select = scope.compile(subject);
    const clauses = rest.map((clause): { matches: (value: Value) => boolean; body: Code } => {
      const [keys, ...forms] = itemsOf(clause, "a clause (keys form…)");
      if (!keys) throw errorAt("syntax", clause, "expected a clause (keys form…)");
      const body = scope.compileBody(forms);
      if (keys.kind === "symbol" && (keys.name === "T" || keys.name === "OTHERWISE"))
        return { matches: () => true, body };
      const given = datumValue(keys);
      const list = isList(given) ? given : [given];
      return { matches: (value) => list.some((key) => eql(key, value)), body };
    });
    return (frame) => {
      const value = select(frame);
      return clauses.find(({ matches }) => matches(value))?.body(frame) ?? NIL;
    };
  },
};
