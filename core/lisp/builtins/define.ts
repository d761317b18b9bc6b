import { LispError, type Machine, NilArgumentError } from "../machine";
import { printValue } from "../print";
import { isList, isNil, LispFunction, LispSymbol, type List, type LooseValue, type Value } from "../values";

/** A function written in TypeScript. `call1` and `call2` spare the common calls their argument array. */
export interface Builtin {
  min: number;
  max: number;
  call(args: Value[], machine: Machine): LooseValue;
  call1?: (a: Value, machine: Machine) => LooseValue;
  call2?: (a: Value, b: Value, machine: Machine) => LooseValue;
}

export type Builtins = Record<string, Builtin>;

export function unary(call1: (a: Value, machine: Machine) => LooseValue): Builtin {
  return { min: 1, max: 1, call1, call: (args, machine) => call1(args[0], machine) };
}

export function binary(call2: (a: Value, b: Value, machine: Machine) => LooseValue): Builtin {
  return { min: 2, max: 2, call2, call: (args, machine) => call2(args[0], args[1], machine) };
}

export const ranging = (min: number, max: number, call: Builtin["call"]): Builtin => ({ min, max, call });
export const atLeast = (min: number, call: Builtin["call"]): Builtin => ranging(min, Infinity, call);

export const expected = (what: string, value: Value): LispError =>
  new (isNil(value) ? NilArgumentError : LispError)(`expected ${what}, got ${printValue(value)}`);

export function asNumber(value: Value): number {
  if (typeof value === "number") return value;
  throw expected("a number", value);
}

export function asCount(value: Value): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 0) return value;
  throw expected("a whole number from 0", value);
}

export function asList(value: Value): List {
  if (isList(value)) return value;
  throw expected("a list", value);
}

/** A list that is about to be gone through, at a step for each element. */
export function walk(value: Value, machine: Machine): List {
  const list = asList(value);
  machine.spend(list.length);
  return list;
}

export function asSymbol(value: Value): LispSymbol {
  if (value instanceof LispSymbol) return value;
  throw expected("a symbol", value);
}

/** Says what is wrong with giving `count` arguments, if anything is. */
export function arityFault(name: string, min: number, max: number, count: number): string | undefined {
  if (count >= min && count <= max) return undefined;
  const range = min === max ? `${min}` : max === Infinity ? `at least ${min}` : `${min} to ${max}`;
  return `${name} takes ${range} argument${(max === Infinity ? min : max) === 1 ? "" : "s"}, not ${count}`;
}

/** The function that a value is or names, checked to take `count` arguments. */
export function asFunction(value: Value, count: number, machine: Machine): LispFunction["call"] {
  const found = value instanceof LispSymbol ? machine.findFunction(value) : value;
  if (!(found instanceof LispFunction)) throw expected("a function", value);
  const fault = arityFault(found.name, found.minArguments, found.maxArguments, count);
  if (fault) throw new LispError(fault);
  return found.call;
}

/** The keyword arguments from `args[start]` on. `names` are in lower case, without the colon. */
export function keywords<Name extends string>(
  args: List,
  start: number,
  names: readonly Name[],
): Partial<Record<Name, Value>> {
  const found: Partial<Record<Name, Value>> = {};
  for (let index = start; index < args.length; index += 2) {
    const key = args[index];
    const text = key instanceof LispSymbol ? key.name.toLowerCase() : "";
    const name = names.find((candidate) => `:${candidate}` === text);
    if (!name) throw expected(names.map((candidate) => `:${candidate}`).join(" or "), key);
    if (index + 1 === args.length) throw new LispError(`:${name} has no value`);
    found[name] = args[index + 1];
  }
  return found;
}
