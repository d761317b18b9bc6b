import { LispError } from "../machine";
import { asNumber, atLeast, type Builtin, type Builtins, binary, expected, ranging, unary } from "./define";

function finite(result: number): number {
  if (Number.isFinite(result)) return result;
  throw new LispError("the result is not a finite real number");
}

function divide(a: number, b: number): number {
  if (b === 0) throw new LispError("division by zero");
  return a / b;
}

/** With a `unit`, one argument x gives `combine(unit, x)`, as in `(- x)`. */
function folding(min: number, combine: (a: number, b: number) => number, unit?: number): Builtin {
  return {
    ...atLeast(min, (args) => {
      const numbers = args.map(asNumber);
      return finite(unit !== undefined && args.length < 2 ? numbers.reduce(combine, unit) : numbers.reduce(combine));
    }),
    call2: (a, b) => finite(combine(asNumber(a), asNumber(b))),
  };
}

function comparing(holds: (a: number, b: number) => boolean): Builtin {
  return {
    ...atLeast(1, (args) => args.map(asNumber).every((item, index, all) => index === 0 || holds(all[index - 1], item))),
    call2: (a, b) => holds(asNumber(a), asNumber(b)),
  };
}

const maths = (compute: (x: number) => number): Builtin => unary((x) => finite(compute(asNumber(x))));
const test = (holds: (x: number) => boolean): Builtin => unary((x) => holds(asNumber(x)));

/** Adding 0 turns -0 into 0. */
const rounding = (round: (x: number) => number): Builtin =>
  ranging(1, 2, ([x, divisor = 1]) => finite(round(divide(asNumber(x), asNumber(divisor)))) + 0);

const remainder = (round: (x: number) => number): Builtin =>
  binary((a, b) => finite(asNumber(a) - asNumber(b) * round(divide(asNumber(a), asNumber(b)))));

function roundHalfToEven(x: number): number {
  const rounded = Math.round(x);
  return rounded - x === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

/** The dot product of two unit vectors can pass 1 by a rounding error. */
const withinUnit = (x: number): number => (Math.abs(x) > 1 && Math.abs(x) < 1 + 1e-9 ? Math.sign(x) : x);

export const numberBuiltins: Builtins = {
  "+": folding(0, (a, b) => a + b, 0),
  "-": folding(1, (a, b) => a - b, 0),
  "*": folding(0, (a, b) => a * b, 1),
  "/": folding(1, divide, 1),
  min: folding(1, (a, b) => Math.min(a, b)),
  max: folding(1, (a, b) => Math.max(a, b)),
  "=": comparing((a, b) => a === b),
  "<": comparing((a, b) => a < b),
  ">": comparing((a, b) => a > b),
  "<=": comparing((a, b) => a <= b),
  ">=": comparing((a, b) => a >= b),
  "/=": atLeast(1, (args) => new Set(args.map(asNumber)).size === args.length),
  "1+": maths((x) => x + 1),
  "1-": maths((x) => x - 1),
  abs: maths(Math.abs),
  signum: maths(Math.sign),
  sqrt: maths(Math.sqrt),
  exp: maths(Math.exp),
  sin: maths(Math.sin),
  cos: maths(Math.cos),
  tan: maths(Math.tan),
  tanh: maths(Math.tanh),
  asin: maths((x) => Math.asin(withinUnit(x))),
  acos: maths((x) => Math.acos(withinUnit(x))),
  atan: ranging(1, 2, ([y, x = 1]) => Math.atan2(asNumber(y), asNumber(x))),
  log: ranging(1, 2, ([x, base = Math.E]) => finite(Math.log(asNumber(x)) / Math.log(asNumber(base)))),
  expt: binary((base, power) => finite(asNumber(base) ** asNumber(power))),
  float: ranging(1, 2, ([x]) => asNumber(x)),
  floor: rounding(Math.floor),
  ceiling: rounding(Math.ceil),
  truncate: rounding(Math.trunc),
  round: rounding(roundHalfToEven),
  mod: remainder(Math.floor),
  rem: remainder(Math.trunc),
  zerop: test((x) => x === 0),
  plusp: test((x) => x > 0),
  minusp: test((x) => x < 0),
  evenp: test((x) => x % 2 === 0),
  oddp: test((x) => Math.abs(x % 2) === 1),
  random: unary((value, machine) => {
    const limit = asNumber(value);
    if (limit <= 0) throw expected("a positive number", limit);
    // 1.0 and 1 are one number here, and only the first makes sense as a limit.
    return Number.isInteger(limit) && limit > 1
      ? Math.floor(machine.random.next() * limit)
      : machine.random.next() * limit;
  }),
};
