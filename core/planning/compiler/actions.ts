import { arityFault, asList } from "../../lisp/builtins/define";
import { readField } from "../../lisp/builtins/objects";
import { asVector } from "../../lisp/builtins/vectors";
import { byUpperCaseName } from "../../lisp/compiler/program";
import type { Scope, SpecialForm } from "../../lisp/compiler/scope";
import { type Datum, errorAt, type ListDatum } from "../../lisp/reader";
import { argumentsOf, symbolOf } from "../../lisp/syntax";
import { NIL, symbol, type Value } from "../../lisp/values";
import { asFaces, asTools, refinementOf } from "../refining/arguments";
import type { Machine } from "../shop/definitions";

/** What the actions may name: goals and operations with their numbers of parameters, and machines. */
interface Names {
  goals: ReadonlyMap<string, number>;
  operations: ReadonlyMap<string, number>;
  machines: ReadonlyMap<string, Machine>;
}

function named<Entry>(datum: Datum, what: string, known: ReadonlyMap<string, Entry>): [string, Entry] {
  const { name, text } = symbolOf(datum, `the name of the ${what}`, datum);
  const entry = known.get(name.toLowerCase());
  if (entry === undefined) throw errorAt(`unknown-${what}`, datum, `there is no ${what} ${text}`);
  return [name.toLowerCase(), entry];
}

function compileArguments(form: ListDatum, name: string, count: number, args: Datum[], scope: Scope) {
  const fault = arityFault(name, count, count, args.length);
  if (fault) throw errorAt("argument-count", form, fault);
  const codes = args.map((argument) => scope.compile(argument));
  return (frame: Value[]) => codes.map((code) => code(frame));
}

/** The forms that plans are made of. What they name is checked when the shop is read. */
export function actionForms({ goals, operations, machines }: Names): Map<string, SpecialForm> {
  return byUpperCaseName<SpecialForm>({
    "%"(form, scope) {
      const labels = argumentsOf(form, 1, Infinity, "(% label…)");
      const [first, ...rest] = labels.map((label) => symbol(symbolOf(label, "a label", form).name));
      const { machine } = scope;
      return scope.located(form, () => {
        let value = refinementOf(machine.context).read(first);
        for (const label of rest) value = readField(value, label, machine);
        return value;
      });
    },
    achieve(form, scope) {
      const [name, ...rest] = argumentsOf(form, 1, Infinity, "(achieve goal argument…)");
      const [goal, count] = named(name, "goal", goals);
      const args = compileArguments(form, goal, count, rest, scope);
      return scope.located(form, (frame) => {
        refinementOf(scope.machine.context).achieve(goal, args(frame));
        return NIL;
      });
    },
    at(form, scope) {
      const [name, ways, ...actions] = argumentsOf(form, 3, Infinity, "(at machine directions action…)");
      const [, machine] = named(name, "machine", machines);
      const [directions, body] = [scope.compile(ways), scope.compileBody(actions)];
      return scope.located(form, (frame) => {
        const state = refinementOf(scope.machine.context);
        // An estimate may have given the machine other rates since the shop was compiled.
        const own = state.shop.machines.find(({ id }) => id === machine.id) ?? machine;
        state.at(own, asList(directions(frame)).map(asVector), () => body(frame));
        return NIL;
      });
    },
    on(form, scope) {
      const [which, ...actions] = argumentsOf(form, 2, Infinity, "(on faces action…)");
      const [faces, body] = [scope.compile(which), scope.compileBody(actions)];
      return scope.located(form, (frame) =>
        refinementOf(scope.machine.context).on(asFaces(faces(frame)), () => body(frame)),
      );
    },
    cut(form, scope) {
      const [name, choice, ...rest] = argumentsOf(form, 2, Infinity, "(cut operation tools argument…)");
      const [operation, count] = named(name, "operation", operations);
      const [tools, args] = [scope.compile(choice), compileArguments(form, operation, count, rest, scope)];
      return scope.located(form, (frame) => {
        refinementOf(scope.machine.context).cut(operation, asTools(tools(frame)), args(frame));
        return NIL;
      });
    },
  });
}
