import type { Code, Frame, Machine, Routine } from "../machine";
import { type Datum, errorAt, type SymbolDatum } from "../reader";
import { itemsOf, symbolOf } from "../syntax";
import { LispFunction, NIL, Structure, type Value } from "../values";
import { bind, constant, type Layout, Scope } from "./scope";

export interface Parameters {
  min: number;
  max: number;
  /** `fallback` is the default of an optional one. The last is the `&rest` parameter when `max` is infinite. */
  list: { name: SymbolDatum; fallback?: Datum }[];
}

export function variableName(datum: Datum | undefined, holder: Datum): SymbolDatum {
  const name = symbolOf(datum, "the name of a variable", holder);
  if (name.name === "T" || name.name === "NIL" || name.name[0] === ":") {
    throw errorAt("syntax", name, `${name.text} is a constant and cannot name a variable`);
  }
  return name;
}

export function readParameters(datum: Datum): Parameters {
  const parameters: Parameters = { min: 0, max: 0, list: [] };
  const items = itemsOf(datum, "a list of parameters");
  let optional = false;
  for (const [index, item] of items.entries()) {
    if (item.kind === "symbol" && item.name === "&OPTIONAL") optional = true;
    else if (item.kind === "symbol" && item.name === "&REST" && index === items.length - 2) {
      parameters.list.push({ name: variableName(items[index + 1], item) });
      return { ...parameters, max: Infinity };
    } else if (item.kind === "symbol" && item.name[0] === "&") {
      throw errorAt("syntax", item, "parameters are written (a b &optional (c default) &rest others)");
    } else {
      const [name, fallback] = optional && item.kind === "list" && item.items.length <= 2 ? item.items : [item];
      parameters.list.push({ name: variableName(name, item), fallback });
      parameters.max++;
      if (!optional) parameters.min++;
    }
  }
  return parameters;
}

/** The routine takes a frame that holds the arguments, with the `&rest` ones already in a list. */
export function compileRoutine(parameters: Parameters, forms: Datum[], layout: Layout): Routine {
  const scope = new Scope(layout);
  layout.size = parameters.list.length;
  const prologue: ((frame: Frame) => void)[] = [];
  for (const [slot, { name, fallback }] of parameters.list.entries()) {
    const missing = fallback ? scope.compile(fallback) : constant(NIL);
    const variable = scope.declare(name.name, slot);
    if (slot >= parameters.min || variable.boxed) {
      prologue.push((frame) => bind(variable, frame, frame[slot] ?? missing(frame)));
    }
  }
  const main = scope.compileBody(forms);
  const withPrologue: Code = (frame) => {
    for (const step of prologue) step(frame);
    return main(frame);
  };
  return { frameSize: layout.size, body: prologue.length > 0 ? withPrologue : main };
}

/** A routine as a value. `captured[i]` goes to slot `slots[i]` of each frame. */
export function closure(
  name: string,
  { min, max, list }: Parameters,
  routine: Routine,
  machine: Machine,
  slots: readonly number[] = [],
  captured: readonly Value[] = [],
): LispFunction {
  const fixed = max === Infinity ? list.length - 1 : list.length;
  return new LispFunction(name, min, max, (args) => {
    const frame = new Array<Value>(routine.frameSize);
    for (let index = 0; index < fixed; index++) frame[index] = args[index];
    if (max === Infinity) frame[fixed] = args.slice(fixed);
    for (let index = 0; index < slots.length; index++) frame[slots[index]] = captured[index];
    return machine.call(routine, frame);
  });
}

/** A body of one parameter that runs once for each patch or record, which keeps the result at `place`. */
export function remembering(body: Code, place: number): Code {
  return (frame) => {
    const argument = frame[0];
    if (!(argument instanceof Structure)) return body(frame);
    argument.remembered ??= [];
    argument.remembered[place] ??= body(frame);
    return argument.remembered[place];
  };
}
