import { arityFault, type Builtin } from "../builtins/define";
import { type Code, type Frame, locate, type Machine, type Owner, type Routine } from "../machine";
import { type Datum, errorAt, type ListDatum, type SymbolDatum } from "../reader";
import { headOf, symbolOf } from "../syntax";
import { datumValue, type LispFunction, NIL, toValue, type Value } from "../values";

export type SpecialForm = (form: ListDatum, scope: Scope) => Code;

/** A `defun`. Its routine is filled in later than the calls to it are compiled. */
export interface Defined {
  min: number;
  max: number;
  routine: Routine;
}

/** A name, and the file that it stands in: it need not mean the same in all. */
export type Word = Pick<SymbolDatum, "name" | "file">;

/** What code can name besides its own variables. All names are in upper case. */
export interface Environment {
  machine: Machine;
  special(name: string): SpecialForm | undefined;
  callee(word: Word, argumentCount: number): Builtin | Defined | undefined;
  functionOf(word: Word): LispFunction | undefined;
  constant(word: Word): Code | undefined;
}

/** A variable that is ever assigned lives in a box, a one-element array, which closures share. */
export interface Variable {
  slot: number;
  boxed: boolean;
}

/** The frame of the function being compiled. A closure copies the variables it uses into its own frame. */
export class Layout {
  size = 0;
  /** From the variables of enclosing functions to their copies here. */
  readonly captures = new Map<Variable, Variable>();

  constructor(
    readonly environment: Environment,
    readonly owner: Owner,
    readonly assignedNames: ReadonlySet<string>,
    readonly enclosing?: Scope,
  ) {}
}

/** The variables visible at one point of a function. It compiles the forms that stand there. */
export class Scope {
  private readonly variables = new Map<string, Variable>();

  constructor(
    readonly layout: Layout,
    private readonly parent?: Scope,
  ) {}

  get machine(): Machine {
    return this.layout.environment.machine;
  }

  nested(): Scope {
    return new Scope(this.layout, this);
  }

  declare(name: string, slot = this.layout.size++): Variable {
    const variable = { slot, boxed: this.layout.assignedNames.has(name) };
    this.variables.set(name, variable);
    return variable;
  }

  lookup(name: string): Variable | undefined {
    const own = this.variables.get(name);
    if (own) return own;
    if (this.parent) return this.parent.lookup(name);
    const outer = this.layout.enclosing?.lookup(name);
    if (!outer) return undefined;
    const copy = this.layout.captures.get(outer) ?? { slot: this.layout.size++, boxed: outer.boxed };
    this.layout.captures.set(outer, copy);
    return copy;
  }

  compile(datum: Datum): Code {
    if (datum.kind === "symbol") return this.compileSymbol(datum);
    if (datum.kind !== "list" || datum.items.length === 0) return constant(datumValue(datum));
    if (datum.tail) throw errorAt("syntax", datum, "a dotted list cannot be evaluated");
    const head = symbolOf(datum.items[0], "the name of a function; a list of data needs a ' before it", datum);
    const special = this.layout.environment.special(head.name);
    return special ? special(datum, this) : this.compileCall(datum, head);
  }

  /** Forms in sequence, with the value of the last. */
  compileBody(forms: readonly Datum[]): Code {
    const steps = forms.filter((form) => headOf(form) !== "DECLARE").map((form) => this.compile(form));
    if (steps.length <= 1) return steps[0] ?? constant(NIL);
    return (frame) => {
      let result: Value = NIL;
      for (const step of steps) result = step(frame);
      return result;
    };
  }

  /** Makes the errors of `code` point at `form`. */
  located(form: Datum, code: Code, callee?: string): Code {
    const { owner } = this.layout;
    return (frame) => {
      try {
        return code(frame);
      } catch (error) {
        throw locate(error, form, owner, callee);
      }
    };
  }

  private compileSymbol(datum: SymbolDatum): Code {
    const { name } = datum;
    if (name === "T" || name === "NIL" || name[0] === ":") return constant(datumValue(datum));
    const variable = this.lookup(name);
    const code = variable ? reading(variable) : this.layout.environment.constant(datum);
    if (!code) throw errorAt("unknown-variable", datum, `unknown variable ${datum.text} in ${this.layout.owner.title}`);
    return code;
  }

  compileCall(form: ListDatum, head: SymbolDatum): Code {
    const { environment, owner } = this.layout;
    const callee = environment.callee(head, form.items.length - 1);
    if (!callee) throw errorAt("unknown-function", head, `unknown function ${head.text} in ${owner.title}`);
    const fault = arityFault(head.text, callee.min, callee.max, form.items.length - 1);
    if (fault) throw errorAt("argument-count", form, fault);
    const args = form.items.slice(1).map((item) => this.compile(item));
    return "routine" in callee
      ? this.located(form, callDefined(callee, args, this.machine))
      : this.located(form, callBuiltin(callee, args, this.machine), head.text);
  }
}

export const constant =
  (value: Value): Code =>
  () =>
    value;

export function reading({ slot, boxed }: Variable): Code {
  return boxed ? (frame) => (frame[slot] as Value[])[0] : (frame) => frame[slot];
}

export function bind({ slot, boxed }: Variable, frame: Frame, value: Value): void {
  frame[slot] = boxed ? [value] : value;
}

function callDefined({ routine }: Defined, args: Code[], machine: Machine): Code {
  return (frame) => {
    const inner = new Array<Value>(routine.frameSize);
    for (let index = 0; index < args.length; index++) inner[index] = args[index](frame);
    return machine.call(routine, inner);
  };
}

function callBuiltin({ call, call1, call2 }: Builtin, args: Code[], machine: Machine): Code {
  const [a, b] = args;
  if (call1 && args.length === 1) return (frame) => toValue(call1(a(frame), machine));
  if (call2 && args.length === 2) return (frame) => toValue(call2(a(frame), b(frame), machine));
  return (frame) => {
    const values: Value[] = [];
    for (const argument of args) values.push(argument(frame));
    return toValue(call(values, machine));
  };
}
