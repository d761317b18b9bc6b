import type { InputGraph } from "../parser/input-graph";
import type { Grammar } from "../parser/model";
import type { ParseOptions } from "../parser/options";
import { Choice } from "../recognition/choice";
import { bodyInput } from "../recognition/parser-input";
import type { Body } from "../recognition/shape/body";

/** A graph with its grammar, ready to be parsed any number of times. */
export interface Specimen {
  name: string;
  grammar: Grammar;
  /** A context remembers the patches of one parse, so each parse needs a new one. */
  input(): { graph: InputGraph; context?: unknown };
  onFault?: ParseOptions["onFault"];
}

export const specimenOf = (body: Body, grammar: Grammar, name: string): Specimen => ({
  name,
  grammar,
  input: () => bodyInput(body, grammar, name),
});

/** Chooses among competing features as recognition does. A grammar without features keeps all its patches. */
export function choiceFor(grammar: Grammar, prefer: readonly string[] = []): ParseOptions["choose"] {
  if (!grammar.sorts.get("FEATURE")) return undefined;
  return (patches) => new Choice(grammar, new Set(prefer)).choose(patches);
}
