import { expected } from "../../lisp/builtins/define";
import type { HostFunction } from "../../lisp/compiler/program";
import { LispError } from "../../lisp/machine";
import { isList, type LooseValue, type Value } from "../../lisp/values";
import { ToolRecord } from "../shop/tools";
import { FeatureNode } from "./feature-node";
import { Refinement } from "./refinement";

export function refinementOf(context: unknown): Refinement {
  if (context instanceof Refinement) return context;
  throw new LispError("this can only be used while a part is planned, not in a constant");
}

export const define = (
  arity: HostFunction["arity"],
  call: (args: Value[], state: Refinement) => LooseValue,
): HostFunction => ({ arity, call: (args, context) => call(args, refinementOf(context)) });

/** One item, or a list of them. */
function several<Item extends Value>(value: Value, what: string, is: (item: Value) => item is Item): readonly Item[] {
  const items = isList(value) ? value : [value];
  if (items.every(is)) return items;
  throw expected(what, value);
}

export const asFaces = (value: Value) => several(value, "faces", (item) => typeof item === "number");
export const asTools = (value: Value) => several(value, "tools", (item) => item instanceof ToolRecord);
export const asFeatures = (value: Value) => several(value, "features", (item) => item instanceof FeatureNode);
