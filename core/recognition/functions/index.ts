import type { GrammarFunction } from "../../parser/grammar/compile";
import { blankFunctions } from "./blank";
import { edgeFunctions } from "./edges";
import { faceFunctions } from "./faces";
import { roundFunctions } from "./round";
import { shapeFunctions } from "./shapes";
import { sheetFunctions } from "./sheet";
import { vectorFunctions } from "./vectors";
import { volumeFunctions } from "./volumes";

/** All the geometry that grammars can ask for. None of it knows what a feature is. */
export const geometryFunctions: Record<string, GrammarFunction> = {
  ...vectorFunctions,
  ...faceFunctions,
  ...edgeFunctions,
  ...blankFunctions,
  ...shapeFunctions,
  ...volumeFunctions,
  ...roundFunctions,
  ...sheetFunctions,
};
