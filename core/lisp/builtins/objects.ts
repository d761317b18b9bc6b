import { eql, equal } from "../equality";
import { LispError, type Machine } from "../machine";
import { isList, isNil, LispFunction, LispRecord, LispSymbol, Pair, Structure, type Value } from "../values";
import { asSymbol, atLeast, type Builtins, binary, expected, unary, walk } from "./define";

/** A field of a record or a patch. Of a list, it is the list of its members' fields, and so nil of nil. */
export function readField(value: Value, name: LispSymbol, machine: Machine): Value {
  if (value instanceof Structure) return value.field(name);
  if (isList(value)) return walk(value, machine).map((item) => readField(item, name, machine));
  throw expected(`a patch or a record to read ${name.name.toLowerCase()} from`, value);
}

const isCons = (value: Value): boolean => (isList(value) ? value.length > 0 : value instanceof Pair);
const isNumber = unary((value) => typeof value === "number");

export const objectBuiltins: Builtins = {
  eq: binary(eql),
  eql: binary(eql),
  equal: binary(equal),
  not: unary(isNil),
  null: unary(isNil),
  endp: unary(isNil),
  identity: unary((value) => value),
  values: atLeast(0, (args) => args[0]),
  numberp: isNumber,
  realp: isNumber,
  integerp: unary((value) => Number.isInteger(value)),
  stringp: unary((value) => typeof value === "string"),
  symbolp: unary((value) => value instanceof LispSymbol || value === true || isNil(value)),
  functionp: unary((value) => value instanceof LispFunction),
  listp: unary((value) => isList(value) || value instanceof Pair),
  consp: unary(isCons),
  atom: unary((value) => !isCons(value)),
  record: atLeast(0, (args) => {
    if (args.length % 2 !== 0) throw new LispError("expected a value after each field name");
    const names = args.filter((_, index) => index % 2 === 0).map((name) => asSymbol(name).plain);
    if (new Set(names).size < names.length) throw new LispError("a field is given twice");
    return new LispRecord(
      names,
      args.filter((_, index) => index % 2 === 1),
    );
  }),
  field: {
    ...atLeast(2, ([value, ...names], machine) =>
      names.reduce((found, name) => readField(found, asSymbol(name).plain, machine), value),
    ),
    call2: (value, name, machine) => readField(value, asSymbol(name).plain, machine),
  },
};
