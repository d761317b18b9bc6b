import type { Builtin } from "../builtins/define";
import { listBuiltins } from "../builtins/lists";
import { numberBuiltins } from "../builtins/numbers";
import { objectBuiltins } from "../builtins/objects";
import { sequenceBuiltins } from "../builtins/sequences";
import { stringBuiltins } from "../builtins/strings";
import { type Code, LispError, Machine, type Owner, type Routine } from "../machine";
import { type Datum, errorAt, type ListDatum } from "../reader";
import { argumentsOf, headOf, SHIPPED_PREFIX, symbolOf } from "../syntax";
import { LispFunction, type LooseValue, NIL, toValue, type Value } from "../values";
import { assignedNames, bindingForms } from "./binding-forms";
import { controlForms } from "./control-forms";
import { closure, compileRoutine, type Parameters, readParameters, remembering, variableName } from "./functions";
import { constant, type Defined, type Environment, Layout, Scope, type SpecialForm, type Word } from "./scope";

/** A function that the caller supplies. Whatever it throws is reported at the place of the call. */
export interface HostFunction<Context = unknown> {
  /** The number of arguments, or the least and the most. */
  arity: number | readonly [number, number];
  call(args: Value[], context: Context): LooseValue;
}

/** Whether a word, called with so many arguments, means a definition of its own here, which no later one replaces. */
export type IsApart = (word: Word, argumentCount: number) => boolean;

export interface ProgramOptions {
  isApart?: IsApart;
  functions?: Readonly<Record<string, HostFunction>>;
  /** Further special forms, by their names in upper case. */
  specialForms?: ReadonlyMap<string, SpecialForm>;
  /** This is asked for a function that is defined nowhere else. The name is in upper case. */
  fallback?: (name: string) => Builtin | undefined;
}

export function byUpperCaseName<Entry>(table: Readonly<Record<string, Entry>>): Map<string, Entry> {
  return new Map(Object.entries(table).map(([name, entry]) => [name.toUpperCase(), entry]));
}

const SPECIAL_FORMS = byUpperCaseName({ ...controlForms, ...bindingForms });
const BUILTINS = byUpperCaseName({
  ...numberBuiltins,
  ...listBuiltins,
  ...sequenceBuiltins,
  ...stringBuiltins,
  ...objectBuiltins,
});
const CONSTANTS = byUpperCaseName({
  pi: Math.PI,
  "most-positive-fixnum": Number.MAX_SAFE_INTEGER,
  "most-negative-fixnum": Number.MIN_SAFE_INTEGER,
});
const NO_PARAMETERS: Parameters = { min: 0, max: 0, list: [] };

interface Definition extends Defined {
  owner: Owner;
  source: ListDatum;
  parameters: Parameters;
  forms: Datum[];
  cached?: boolean;
}

/** A set of `defun`s and constants, compiled. Of two with one name the later wins, for all its users. */
export class Program implements Environment {
  readonly machine: Machine = new Machine((name) => this.functionValue(name.name));
  private readonly hosts: Map<string, HostFunction>;
  private readonly functions = new Map<string, Definition>();
  private readonly constants = new Map<string, Definition & { read: () => Value }>();
  private readonly functionValues = new Map<string, LispFunction>();

  constructor(
    definitions: readonly Datum[],
    private readonly options: ProgramOptions = {},
  ) {
    this.hosts = byUpperCaseName(options.functions ?? {});
    for (const definition of definitions) this.declare(definition);
    let cachedFunctions = 0;
    for (const { routine, owner, parameters, forms, cached } of [
      ...this.functions.values(),
      ...this.constants.values(),
    ]) {
      const defaults = parameters.list.flatMap(({ fallback }) => fallback ?? []);
      const layout = new Layout(this, owner, assignedNames([...defaults, ...forms]));
      Object.assign(routine, compileRoutine(parameters, forms, layout));
      if (cached) routine.body = remembering(routine.body, cachedFunctions++);
    }
    for (const { owner, read } of this.constants.values()) this.machine.evaluate(owner, read, undefined);
  }

  /** A scope in which to compile `forms`, which stand outside any function and have names of their own. */
  scopeFor(owner: Owner, forms: readonly Datum[], own: Partial<Pick<Environment, "special" | "constant">>): Scope {
    const environment: Environment = {
      machine: this.machine,
      special: (name) => own.special?.(name) ?? this.special(name),
      callee: (word, argumentCount) => this.callee(word, argumentCount),
      functionOf: (word) => this.functionOf(word),
      constant: (word) => own.constant?.(word) ?? this.constant(word),
    };
    return new Scope(new Layout(environment, owner, assignedNames(forms)));
  }

  /** The `defun` of this name, in any case. */
  definedFunction(name: string): { owner: Owner; value: LispFunction } | undefined {
    const owner = this.functions.get(name.toUpperCase())?.owner;
    const value = this.functionValue(name.toUpperCase());
    return owner && value && { owner, value };
  }

  special(name: string): SpecialForm | undefined {
    return SPECIAL_FORMS.get(name) ?? this.options.specialForms?.get(name);
  }

  /** The `defun` that a call runs. */
  sourceOf(word: Word, argumentCount: number): ListDatum | undefined {
    return this.functions.get(this.keyOf(word, argumentCount))?.source;
  }

  functionOf(word: Word): LispFunction | undefined {
    return this.functionValue(this.keyOf(word));
  }

  callee(word: Word, argumentCount: number): Builtin | Defined | undefined {
    const name = this.keyOf(word, argumentCount);
    const defined = this.functions.get(name);
    if (!defined) return this.builtin(name);
    // The arguments for &rest must be gathered, which the function's value does.
    return defined.max === Infinity
      ? { min: defined.min, max: Infinity, call: (args) => this.functionValue(name)?.call(args) }
      : defined;
  }

  constant(word: Word): Code | undefined {
    const standard = CONSTANTS.get(word.name);
    return this.constants.get(this.keyOf(word))?.read ?? (standard === undefined ? undefined : constant(standard));
  }

  private keyOf(word: Word, argumentCount = 0): string {
    return this.options.isApart?.(word, argumentCount) ? SHIPPED_PREFIX + word.name : word.name;
  }

  private builtin(key: string): Builtin | undefined {
    const name = key.startsWith(SHIPPED_PREFIX) ? key.slice(SHIPPED_PREFIX.length) : key;
    const host = this.hosts.get(name);
    if (!host) return BUILTINS.get(name) ?? this.options.fallback?.(key) ?? this.options.fallback?.(name);
    const [min, max] = typeof host.arity === "number" ? [host.arity, host.arity] : host.arity;
    return { min, max, call: (args, machine) => host.call(args, machine.context) };
  }

  private functionValue(name: string): LispFunction | undefined {
    const value = this.functionValues.get(name) ?? this.makeFunctionValue(name);
    if (value) this.functionValues.set(name, value);
    return value;
  }

  private makeFunctionValue(name: string): LispFunction | undefined {
    const { machine } = this;
    const defined = this.functions.get(name);
    if (defined) return closure(name.toLowerCase(), defined.parameters, defined.routine, machine);
    const builtin = this.builtin(name);
    if (!builtin) return undefined;
    return new LispFunction(name.toLowerCase(), builtin.min, builtin.max, (args) => {
      machine.spend(1);
      return toValue(builtin.call(args, machine));
    });
  }

  private declare(datum: Datum): void {
    const head = headOf(datum);
    if (head === "IN-PACKAGE" || head === "DECLAIM") return;
    if (datum.kind === "list" && (head === "DEFUN" || head === "DEFUN-CACHED")) this.declareFunction(datum);
    else if (datum.kind === "list" && (head === "DEFCONSTANT" || head === "DEFPARAMETER" || head === "DEFVAR")) {
      this.declareConstant(datum);
    } else throw errorAt("syntax", datum, "expected (defun …), (defconstant …) or (defparameter …)");
  }

  private declareFunction(form: ListDatum): void {
    const [first, list, ...forms] = argumentsOf(form, 2, Infinity, "(defun name (parameter…) form…)");
    const name = symbolOf(first, "the name of the function", form);
    if (this.special(name.name))
      throw errorAt("syntax", name, `${name.text} is part of the language and cannot be redefined`);
    const parameters = readParameters(list);
    const cached = headOf(form) === "DEFUN-CACHED";
    if (cached && (parameters.min !== 1 || parameters.max !== 1)) {
      throw errorAt("syntax", list, "a cached function takes exactly one argument");
    }
    // Only some calls of a function may be apart, and it is then defined under both names.
    for (const key of new Set([this.keyOf(name), this.keyOf(name, parameters.max)]))
      this.functions.set(key, { ...definition(`function ${name.text}`, form, parameters, forms), cached });
  }

  private declareConstant(form: ListDatum): void {
    const [first, source] = argumentsOf(form, 2, 3, "(defconstant name value)");
    const name = variableName(first, form);
    const entry = definition(`constant ${name.text}`, form, NO_PARAMETERS, [source]);
    let value: Value | undefined;
    let started = false;
    const read = (): Value => {
      if (value !== undefined) return value;
      if (started) throw new LispError(`${name.text} depends on itself`);
      started = true;
      value = this.machine.call(entry.routine, []);
      return value;
    };
    this.constants.set(this.keyOf(name), { ...entry, read });
  }
}

function definition(title: string, place: ListDatum, parameters: Parameters, forms: Datum[]): Definition {
  const routine: Routine = { frameSize: 0, body: constant(NIL) };
  return {
    owner: { title, place },
    source: place,
    min: parameters.min,
    max: parameters.max,
    parameters,
    forms,
    routine,
  };
}
