import { isList, LispFunction, LispRecord, type Value } from "../lisp/values";
import { Attributes } from "./attributes";
import type { DeriveOptions } from "./derivation";
import type { FormNode } from "./form";
import type { Formula, GeneratingGrammar } from "./grammar";

/** Attributes while a word is parsed. What the grammar draws at random is unknown, unless the word has it. */
export class WordAttributes extends Attributes {
  constructor(
    grammar: GeneratingGrammar,
    settings: DeriveOptions["parameters"],
    private readonly givenAt: (terminal: FormNode) => (Value | undefined)[],
  ) {
    super(grammar, settings);
  }

  protected override valueOf(node: FormNode, formula: Formula, index: number): Value | undefined {
    const { draws } = this.random;
    const value = super.valueOf(node, formula, index);
    return this.random.draws === draws ? value : this.given(node, formula);
  }

  protected override accepts(node: FormNode, formula: Formula, value: Value): boolean {
    const given = this.given(node, formula);
    if (given !== undefined) return isAlike(given, value);
    const { holder, index } = formula.target;
    const child = node.children[holder];
    // An operation that has some of its inputs was made without the others.
    const isLeftOut = child?.symbol.attributes[index].optional && this.givenAt(child).length > 0;
    return !isLeftOut && super.accepts(node, formula, value);
  }

  private given({ children }: FormNode, { target: { holder, index } }: Formula): Value | undefined {
    return children[holder]?.symbol.terminal ? this.givenAt(children[holder])[index] : undefined;
  }
}

/** Allows for numbers that were rounded to six digits when they were written. */
function isAlike(given: Value, value: Value): boolean {
  if (typeof given === "number" && typeof value === "number")
    return Math.abs(given - value) <= 1e-5 * Math.max(1, Math.abs(value));
  if (isList(given) && isList(value))
    return given.length === value.length && given.every((item, index) => isAlike(item, value[index]));
  if (given instanceof LispRecord && value instanceof LispRecord) {
    return given.names.every((name) => isAlike(given.field(name), value.field(name)));
  }
  return given === value || value instanceof LispFunction;
}
