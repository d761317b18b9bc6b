import type { Vec3 } from "../../geometry/vector";
import { isList, type Value } from "../values";
import { expected } from "./define";

export const isVector = (value: Value): value is Vec3 =>
  isList(value) &&
  value.length === 3 &&
  typeof value[0] === "number" &&
  typeof value[1] === "number" &&
  typeof value[2] === "number";

export function asVector(value: Value): Vec3 {
  if (isVector(value)) return value;
  throw expected("a vector of three numbers", value);
}
