import { LispError, type Machine } from "../machine";
import { cons, isList, type List, NIL, Pair, type Value } from "../values";
import { asCount, asList, atLeast, type Builtins, binary, keywords, ranging, unary, walk } from "./define";

export const car = (value: Value): Value => (value instanceof Pair ? value.car : (asList(value)[0] ?? NIL));
export const cdr = (value: Value, machine: Machine): Value =>
  value instanceof Pair ? value.cdr : walk(value, machine).slice(1);

export function append(lists: List, machine: Machine): List {
  const joined: Value[] = [];
  for (const list of lists) for (const item of walk(list, machine)) joined.push(item);
  return joined;
}

export function prepend(first: Value, rest: Value, machine: Machine): Value {
  return cons(first, isList(rest) ? walk(rest, machine) : rest);
}

const sequence = (value: Value): string | List => (typeof value === "string" ? value : asList(value));
const ORDINALS = ["second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];

const element = binary((list, index) => {
  const found = asList(list)[asCount(index)];
  if (found === undefined) throw new LispError(`index ${index} is beyond a list of ${asList(list).length}`);
  return found;
});

export const listBuiltins: Builtins = {
  ...Object.fromEntries(ORDINALS.map((name, index) => [name, unary((list) => asList(list)[index + 1])])),
  first: unary(car),
  car: unary(car),
  rest: unary(cdr),
  cdr: unary(cdr),
  caar: unary((list) => car(car(list))),
  cadr: unary((list) => asList(list)[1]),
  cdar: unary((list, machine) => cdr(car(list), machine)),
  cddr: unary((list, machine) => walk(list, machine).slice(2)),
  caddr: unary((list) => asList(list)[2]),
  nth: binary((index, list) => asList(list)[asCount(index)]),
  nthcdr: binary((index, list, machine) => walk(list, machine).slice(asCount(index))),
  elt: element,
  aref: element,
  last: ranging(1, 2, ([list, count = 1], machine) => {
    const start = Math.max(0, asList(list).length - asCount(count));
    return walk(asList(list).slice(start), machine);
  }),
  butlast: ranging(1, 2, ([list, count = 1], machine) =>
    walk(list, machine).slice(0, Math.max(0, asList(list).length - asCount(count))),
  ),
  cons: binary(prepend),
  list: atLeast(0, (args) => args),
  vector: atLeast(0, (args) => args),
  "copy-list": unary(asList),
  "make-list": atLeast(1, (args, machine) => {
    machine.spend(asCount(args[0]));
    return new Array<Value>(asCount(args[0])).fill(keywords(args, 1, ["initial-element"])["initial-element"] ?? NIL);
  }),
  append: atLeast(0, append),
  reverse: unary((list, machine) => [...walk(list, machine)].reverse()),
  length: unary((value) => sequence(value).length),
  subseq: ranging(2, 3, ([value, from, to = NIL], machine) => {
    const whole = sequence(value);
    const [start, end] = [asCount(from), isList(to) && to.length === 0 ? whole.length : asCount(to)];
    if (start > end || end > whole.length) {
      throw new LispError(`${start} to ${end} is not within a length of ${whole.length}`);
    }
    machine.spend(end - start);
    return whole.slice(start, end);
  }),
};
