import {
  add,
  angleBetween,
  cross,
  degrees,
  dot,
  move,
  negate,
  norm,
  reject,
  scale,
  subtract,
  unit,
} from "../../geometry/vector";
import { asNumber } from "../../lisp/builtins/define";
import { asVector } from "../../lisp/builtins/vectors";
import { offAxis, parallel, perpendicular } from "../shape/measure";
import { asLine, define, type GeometryFunctions } from "./context";

export const vectorFunctions: GeometryFunctions = {
  "v+": define(2, ([a, b]) => add(asVector(a), asVector(b))),
  "v-": define(2, ([a, b]) => subtract(asVector(a), asVector(b))),
  "v*": define(2, ([a, factor]) => scale(asVector(a), asNumber(factor))),
  negate: define(1, ([a]) => negate(asVector(a))),
  dot: define(2, ([a, b]) => dot(asVector(a), asVector(b))),
  cross: define(2, ([a, b]) => cross(asVector(a), asVector(b))),
  magnitude: define(1, ([a]) => norm(asVector(a))),
  unit: define(1, ([a]) => unit(asVector(a))),
  "square-part": define(2, ([a, axis]) => reject(asVector(a), asVector(axis))),
  "angle-between": define(2, ([a, b]) => degrees(angleBetween(asVector(a), asVector(b)))),
  "parallel?": define(2, ([a, b]) => parallel(asVector(a), asVector(b))),
  "perpendicular?": define(2, ([a, b]) => perpendicular(asVector(a), asVector(b))),
  "off-axis": define(2, ([point, line]) => offAxis(asVector(point), asLine(line))),
  "point-on": define(2, ([line, along]) => move(asLine(line).origin, asLine(line).axis, asNumber(along))),
  "same-length?": define(2, ([a, b], { body }) => Math.abs(asNumber(a) - asNumber(b)) < 2 * body.tolerance),
  "same-angle?": define(2, ([a, b]) => Math.abs(asNumber(a) - asNumber(b)) < 0.1),
};
