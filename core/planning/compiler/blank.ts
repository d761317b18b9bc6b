import { asList, asNumber, asSymbol, expected, keywords } from "../../lisp/builtins/define";
import { asVector } from "../../lisp/builtins/vectors";
import type { HostFunction } from "../../lisp/compiler/program";
import { LispError } from "../../lisp/machine";
import { printValue } from "../../lisp/print";
import { isNil, record, type Value } from "../../lisp/values";
import { STOCK_FORMS } from "../options";
import { asFeatures, define } from "../refining/arguments";
import type { Jaws } from "../refining/jaws";
import type { Terms } from "../refining/purchase";
import type { Refinement } from "../refining/refinement";

const FORMS = [...Object.keys(STOCK_FORMS), "supplied"] as NonNullable<Terms["form"]>[];
const AMOUNTS = ["bore", "along", "grip", "kerf", "skin", "premium"] as const;

function asAmount(value: Value): number {
  const amount = asNumber(value);
  if (amount >= 0 && amount < 1e9) return amount;
  throw expected("a number from 0", value);
}

function termsOf(args: Value[]): Terms {
  const given = keywords(args, 1, ["form", "normal", ...AMOUNTS]);
  const read = <Result>(value: Value | undefined, as: (value: Value) => Result) =>
    value === undefined || isNil(value) ? undefined : as(value);
  const form = read(given.form, (value) => {
    const known = FORMS.find((each) => each === asSymbol(value).name.toLowerCase());
    if (known) return known;
    throw expected(FORMS.join(" or "), value);
  });
  const amounts = Object.fromEntries(AMOUNTS.map((name) => [name, read(given[name], asAmount)]));
  return { ...amounts, form, normal: read(given.normal, asVector) };
}

function jawsOf({ jaws }: Refinement): Jaws {
  if (jaws) return jaws;
  throw new LispError("this can only be used in a plan for the goal hold");
}

const records = (items: object[]): Value => items.map((item) => record({ ...item }));

/** What the plans for the workpiece choose its blank and hold it with. */
export const blankFunctions: Record<string, HostFunction> = {
  blank: define([1, Infinity], (args, state) => void state.chooseBlank(asList(args[0]).map(asNumber), termsOf(args))),
  supplies: define(1, ([features], state) => void state.supplies(asFeatures(features))),
  held: define([2, 3], ([kind, text, minutes = 0], state) => {
    jawsOf(state);
    state.hold({
      kind: asSymbol(kind).name.toLowerCase(),
      text: printValue(text, 200, false),
      minutes: asAmount(minutes),
    });
    return undefined;
  }),
  "side-grips": define(1, ([depth], state) => records(jawsOf(state).sides(asAmount(depth)))),
  "round-grips": define(0, (_, state) => records(jawsOf(state).rounds(false))),
  "bore-grips": define(0, (_, state) => records(jawsOf(state).rounds(true))),
  "own-operation?": define(1, ([name], { shop }) => {
    const file = shop.operations.get(asSymbol(name).name.toLowerCase())?.owner.place.file;
    return file !== undefined && file === shop.ownFile;
  }),
};
