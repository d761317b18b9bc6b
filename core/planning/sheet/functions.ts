import { asList, asNumber } from "../../lisp/builtins/define";
import type { HostFunction } from "../../lisp/compiler/program";
import { LispError } from "../../lisp/machine";
import { symbol } from "../../lisp/values";
import { define } from "../refining/arguments";
import { FeatureNode } from "../refining/feature-node";

export const sheetFunctions: Record<string, HostFunction> = {
  "nest-on": define(2, ([size, count], state) => {
    const [sheet, parts] = [asList(size).map(asNumber), asNumber(count)];
    const root = state.read(symbol("workpiece"));
    if (sheet.length !== 2 || !sheet.every((length) => length > 0) || !(parts >= 1 && root instanceof FeatureNode))
      throw new LispError("this takes a sheet's length and width, and the number of parts on it, from 1");
    return root.set({ "sheet-size": sheet, "parts-on-sheet": parts });
  }),
};
