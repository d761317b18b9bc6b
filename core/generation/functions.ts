import { norm, type Vec3 } from "../geometry/vector";
import { asList, asNumber, type Builtins, binary, expected, ranging, unary } from "../lisp/builtins/define";
import { asVector } from "../lisp/builtins/vectors";
import { LispError, type Machine } from "../lisp/machine";
import { isNil, LispSymbol, type Value } from "../lisp/values";
import { applyMatrix, IDENTITY, isMatrix, type Matrix, multiply, rotation, scaling, translation } from "./matrix";

const AXES: Record<string, Vec3> = { X: [1, 0, 0], Y: [0, 1, 0], Z: [0, 0, 1] };
const GAUSSIAN_DRAWS = 100;
const STEPS_PER_PRODUCT = 64;

function asMatrix(value: Value): Matrix {
  if (isMatrix(value)) return value;
  throw expected("a matrix, such as ref or (origin)", value);
}

function asAxis(value: Value): Vec3 {
  const axis = value instanceof LispSymbol ? AXES[value.plain.name] : asVector(value);
  if (axis && norm(axis) > 0) return axis;
  throw expected(":x, :y, :z or a direction", value);
}

function bounds(low: Value, high: Value): [number, number] {
  if (asNumber(low) > asNumber(high)) throw new LispError(`the least value, ${low}, is above the greatest, ${high}`);
  return [asNumber(low), asNumber(high)];
}

function transformed(ref: Value, change: Matrix, machine: Machine): Matrix {
  machine.spend(STEPS_PER_PRODUCT);
  const result = multiply(asMatrix(ref), change);
  if (isMatrix(result)) return result;
  throw new LispError("the result is not finite");
}

/** What a generating grammar has beside the Lisp's own functions. */
export const GENERATING_FUNCTIONS: Builtins = {
  uniform: binary((low, high, { random }) => random.between(...bounds(low, high))),
  "uniform-integer": binary((low, high, { random }) => {
    const [least, most] = bounds(low, high);
    return random.integer(...bounds(Math.ceil(least), Math.floor(most)));
  }),
  gaussian: ranging(2, 4, ([mean, deviation, low = -Number.MAX_VALUE, high = Number.MAX_VALUE], { random }) => {
    const [least, most] = bounds(low, high);
    let value = 0;
    for (let draw = 0; draw < GAUSSIAN_DRAWS; draw++) {
      value = random.gaussian(asNumber(mean), asNumber(deviation));
      if (value >= least && value <= most) break;
    }
    return Math.min(most, Math.max(least, value));
  }),
  chance: unary((probability, { random }) => random.chance(asNumber(probability))),
  "one-of": unary((items, { random }) => {
    if (isNil(items)) throw expected("a list with something in it", items);
    const list = asList(items);
    return list[random.integer(0, list.length - 1)];
  }),
  origin: ranging(0, 0, () => IDENTITY),
  translate: ranging(4, 4, ([ref, ...by], machine) => transformed(ref, translation(asVector(by)), machine)),
  rotate: ranging(3, 3, ([ref, axis, angle], machine) =>
    transformed(ref, rotation(asAxis(axis), asNumber(angle)), machine),
  ),
  scale: ranging(2, 4, ([ref, ...by], machine) =>
    transformed(ref, scaling(asVector(by.length === 1 ? [by[0], by[0], by[0]] : by)), machine),
  ),
  compose: binary((outer, inner, machine) => transformed(outer, asMatrix(inner), machine)),
  transform: binary((ref, point) => applyMatrix(asMatrix(ref), asVector(point))),
};
