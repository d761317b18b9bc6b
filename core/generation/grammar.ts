import { sameName } from "../expression/parameters";
import type { Place } from "../input/errors";
import type { Code, Machine, Owner } from "../lisp/machine";
import type { StepType } from "../model/operations";

export interface Attribute {
  name: string;
  kind: "inherited" | "synthesized";
  /** No rule need set it: it is an input of a modeller's operation, or a part of the step's header. */
  optional?: boolean;
}

export interface GrammarSymbol {
  name: string;
  terminal: boolean;
  attributes: Attribute[];
  /** The modeller's operation that a terminal stands for. */
  operation?: StepType;
  /** The rules that rewrite it, in the order of the file. */
  rules: Rule[];
  place: Place;
}

/** Where a value is kept while a rule is applied. */
export interface Slot {
  /** The place of a symbol on the right side, from 0; or `HEAD`, `LOCAL` or `PARAMETER`. */
  holder: number;
  index: number;
}

export const HEAD = -1;
export const LOCAL = -2;
export const PARAMETER = -3;

/** An equation or a condition. It is worked out once, as soon as its inputs are known. */
export interface Formula {
  kind: "value" | "pre" | "post";
  /** They take the first places of the code's frame. */
  inputs: Slot[];
  /** A condition has a local of its own, which says that it was checked. */
  target: Slot;
  /** Missing when the one input is passed on as it is. */
  code?: Code;
  owner: Owner;
}

export interface Rule {
  name: string;
  head: GrammarSymbol;
  body: GrammarSymbol[];
  /** The symbols that must stand just left and right of the head. */
  left: GrammarSymbol[];
  right: GrammarSymbol[];
  /** Its weight among the rules of its head. */
  probability: number;
  /** How often it is applied with new random values before another rule gets its turn. */
  tries: number;
  /** The fewest symbols in a whole subtree that starts with it. */
  leastSize: number;
  /** Each after those that it reads, and pre-conditions as early as can be. */
  formulas: Formula[];
  locals: string[];
  place: Place;
}

export interface Parameter {
  name: string;
  value: number;
  /** One of the units of expressions, such as `m`. */
  unit?: string;
  comment?: string;
}

export interface GeneratingGrammar {
  file: string;
  name: string;
  /** The name of its file of prototypes, which lies beside it. */
  geom?: string;
  /** Which of the symbols that have a fitting rule is rewritten next. */
  order: "leftmost" | "random";
  symbols: GrammarSymbol[];
  rules: Rule[];
  /** Its body is the start symbol, to which it gives the first attributes. */
  opening: Rule;
  parameters: Parameter[];
  /** Its terminals are the modeller's operations. */
  isWorkpiece: boolean;
  machine: Machine;
}

export const indexOfName = (items: readonly { name: string }[], name: string): number =>
  items.findIndex((item) => sameName(item.name, name));

/** Symbols may differ in case alone, as in A → a. So a name in another case counts only where none matches exactly. */
export function symbolsCalled<Item>(items: readonly Item[], name: string, nameOf: (item: Item) => string): Item[] {
  const exact = items.filter((item) => nameOf(item) === name);
  return exact.length > 0 ? exact : items.filter((item) => sameName(nameOf(item), name));
}

export const hasContext = ({ left, right }: Rule): boolean => left.length + right.length > 0;

/** The narrowest class of Chomsky's that all the rules are in. */
export function classOf({ rules }: GeneratingGrammar): "regular" | "context-free" | "context-sensitive" {
  if (rules.some(hasContext)) return "context-sensitive";
  const onlyAt = (end: (body: GrammarSymbol[]) => number) =>
    rules.every(({ body }) => body.every(({ terminal }, index) => terminal || index === end(body)));
  return onlyAt(() => 0) || onlyAt((body) => body.length - 1) ? "regular" : "context-free";
}
