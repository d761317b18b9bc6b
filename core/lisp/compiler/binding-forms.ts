import { asList, asNumber } from "../builtins/define";
import { car, cdr, prepend } from "../builtins/lists";
import { type Code, type Frame, LispError } from "../machine";
import { type Datum, errorAt, type ListDatum } from "../reader";
import { argumentsOf, forEachForm, headOf, itemsOf, symbolOf } from "../syntax";
import { NIL, type Value } from "../values";
import { closure, compileRoutine, readParameters, variableName } from "./functions";
import { bind, constant, Layout, reading, type Scope, type SpecialForm } from "./scope";

const ASSIGNING = new Set(["SETQ", "SETF", "INCF", "DECF", "PUSH", "POP"]);

/** At least the names of all variables that these forms assign. */
export function assignedNames(forms: readonly Datum[]): Set<string> {
  const names = new Set<string>();
  forEachForm(forms, ({ items }, head) => {
    if (!head || !ASSIGNING.has(head)) return;
    for (const item of items) if (item.kind === "symbol") names.add(item.name);
  });
  return names;
}

function letForm(sequential: boolean): SpecialForm {
  return (form, scope) => {
    const [list, ...forms] = argumentsOf(form, 1, Infinity, "(let ((name value)…) form…)");
    const inner = scope.nested();
    const bindings = itemsOf(list, "a list of bindings ((name value)…)").map((binding) => {
      const [name, value, extra] = binding.kind === "list" ? itemsOf(binding, "a binding (name value)") : [binding];
      if (extra) throw errorAt("syntax", binding, "expected a binding (name value)");
      const code = value ? (sequential ? inner : scope).compile(value) : constant(NIL);
      return { code, variable: inner.declare(variableName(name, binding).name) };
    });
    const body = inner.compileBody(forms);
    return (frame) => {
      for (const { code, variable } of bindings) bind(variable, frame, code(frame));
      return body(frame);
    };
  };
}

function boxOf(target: Datum, scope: Scope): (frame: Frame) => Value[] {
  const variable = target.kind === "symbol" ? scope.lookup(target.name) : undefined;
  if (!variable) throw errorAt("unknown-variable", target, "only a local variable can be assigned");
  return (frame) => frame[variable.slot] as Value[];
}

function updating(
  form: ListDatum,
  scope: Scope,
  target: Datum,
  operand: Code,
  next: (old: Value, operand: Value) => Value,
): Code {
  const box = boxOf(target, scope);
  return scope.located(form, (frame) => {
    const value = operand(frame);
    const cell = box(frame);
    cell[0] = next(cell[0], value);
    return cell[0];
  });
}

const setq: SpecialForm = (form, scope) => {
  const items = form.items.slice(1);
  if (items.length % 2 !== 0) throw errorAt("syntax", form, "expected (setq name value…)");
  const steps = items.flatMap((target, index) =>
    index % 2 === 0 ? [updating(form, scope, target, scope.compile(items[index + 1]), (_, value) => value)] : [],
  );
  return (frame) => steps.reduce<Value>((_, step) => step(frame), NIL);
};

function stepping(sign: number, name: string): SpecialForm {
  return (form, scope) => {
    const [target, amount] = argumentsOf(form, 1, 2, `(${name} name [amount])`);
    const operand = amount ? scope.compile(amount) : constant(1);
    return updating(form, scope, target, operand, (old, value) => asNumber(old) + sign * asNumber(value));
  };
}

/** Holds a token for the running loop, so that a `return` inside a closure finds the loop that it was written in. */
const LOOP = "(loop)";

class LoopExit {
  constructor(
    readonly token: Value[],
    readonly value: Value,
  ) {}
}

/** `turns` gives the number of turns for the value that the loop runs over, `at` the variable's value in each. */
function loopForm(
  shape: string,
  turns: (over: Value) => number,
  at: (over: Value, turn: number) => Value,
): SpecialForm {
  return (form, scope) => {
    const [header, ...forms] = argumentsOf(form, 1, Infinity, shape);
    const [name, source, last, extra] = itemsOf(header, shape);
    if (!source || extra) throw errorAt("syntax", header, `expected ${shape}`);
    const over = scope.compile(source);
    const inner = scope.nested();
    const [variable, loop] = [inner.declare(variableName(name, header).name), inner.declare(LOOP)];
    const [body, result] = [inner.compileBody(forms), last ? inner.compile(last) : constant(NIL)];
    const { machine } = scope;
    return scope.located(form, (frame) => {
      const value = over(frame);
      const count = turns(value);
      const { depth } = machine;
      const token: Value[] = [true];
      frame[loop.slot] = token;
      try {
        for (let turn = 0; turn < count; turn++) {
          machine.spend(1);
          bind(variable, frame, at(value, turn));
          body(frame);
        }
        bind(variable, frame, at(value, count));
        return result(frame);
      } catch (error) {
        if (!(error instanceof LoopExit) || error.token !== token) throw error;
        machine.depth = depth;
        return error.value;
      } finally {
        token.pop();
      }
    });
  };
}

const lambda: SpecialForm = (form, scope) => {
  const [list, ...forms] = argumentsOf(form, 1, Infinity, "(lambda (parameter…) form…)");
  const parameters = readParameters(list);
  const layout = new Layout(scope.layout.environment, scope.layout.owner, scope.layout.assignedNames, scope);
  const routine = compileRoutine(parameters, forms, layout);
  const sources = [...layout.captures.keys()].map(({ slot }) => slot);
  const slots = [...layout.captures.values()].map(({ slot }) => slot);
  const { machine } = scope;
  if (slots.length === 0) return constant(closure("lambda", parameters, routine, machine));
  return (frame) =>
    closure(
      "lambda",
      parameters,
      routine,
      machine,
      slots,
      sources.map((slot) => frame[slot]),
    );
};

export const bindingForms: Record<string, SpecialForm> = {
  LET: letForm(false),
  "LET*": letForm(true),
  LAMBDA: lambda,
  SETQ: setq,
  SETF: setq,
  INCF: stepping(1, "incf"),
  DECF: stepping(-1, "decf"),
  DOLIST: loopForm(
    "(dolist (name list [result]) form…)",
    (list) => asList(list).length,
    (list, turn) => asList(list)[turn] ?? NIL,
  ),
  DOTIMES: loopForm("(dotimes (name count [result]) form…)", asNumber, (_, turn) => turn),

  PUSH(form, scope) {
    const [item, target] = argumentsOf(form, 2, 2, "(push item name)");
    const { machine } = scope;
    return updating(form, scope, target, scope.compile(item), (old, value) => prepend(value, old, machine));
  },

  POP(form, scope) {
    const box = boxOf(argumentsOf(form, 1, 1, "(pop name)")[0], scope);
    const { machine } = scope;
    return scope.located(form, (frame) => {
      const [list] = box(frame);
      box(frame)[0] = cdr(list, machine);
      return car(list);
    });
  },

  RETURN(form, scope) {
    const value = scope.compileBody(argumentsOf(form, 0, 1, "(return [value])"));
    const loop = scope.lookup(LOOP);
    if (!loop) throw errorAt("syntax", form, "return stands only inside dolist or dotimes");
    const readToken = reading(loop);
    return scope.located(form, (frame) => {
      const token = readToken(frame) as Value[];
      if (token.length === 0) throw new LispError("return: its loop has already ended");
      throw new LoopExit(token, value(frame));
    });
  },

  FUNCTION(form, scope) {
    const [target] = argumentsOf(form, 1, 1, "#'name");
    if (headOf(target) === "LAMBDA") return scope.compile(target);
    const name = symbolOf(target, "the name of a function", form);
    const found = scope.layout.environment.functionOf(name);
    if (!found) throw errorAt("unknown-function", name, `unknown function ${name.text} in ${scope.layout.owner.title}`);
    return constant(found);
  },
};
