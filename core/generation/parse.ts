import { InputError } from "../input/errors";
import type { Value } from "../lisp/values";
import type { Breach } from "./attributes";
import type { Derivation, DeriveOptions } from "./derivation";
import { EarleyTable } from "./earley-table";
import type { Letter } from "./exchange";
import { Form, type FormNode } from "./form";
import {
  type GeneratingGrammar,
  type GrammarSymbol,
  hasContext,
  indexOfName,
  type Rule,
  symbolsCalled,
} from "./grammar";
import { WordAttributes } from "./word-attributes";

/** Where a word leaves the grammar's language. */
export interface Misfit {
  /** The letters before it, so the word's length if it ends too early. */
  position: number;
  /** The terminals that could stand there, if another symbol would help. */
  expected: string[];
  reason: string;
}

interface Move {
  node: FormNode;
  rule: Rule;
  /** Where its symbols start and end in the word. */
  places: number[];
}

/** A move costs so many of the budget's steps. */
const MOVE = 300;

/** Finds a derivation of the word that keeps to the contexts, the conditions and the values that the word gives. */
export function parseWord(
  grammar: GeneratingGrammar,
  word: readonly Letter[],
  parameters?: DeriveOptions["parameters"],
): { derivation: Derivation } | Misfit {
  return new WordParser(grammar, word, parameters).parse();
}

/** The table says which rules can cover which letters. A depth-first search over those finds the rest. */
class WordParser {
  private readonly form: Form;
  private readonly attributes: WordAttributes;
  private readonly table: EarleyTable;
  private readonly symbols: (GrammarSymbol | undefined)[];
  private readonly given: (Value | undefined)[][];
  private readonly spans = new WeakMap<FormNode, [from: number, to: number]>();
  /** Forms that were searched already. They are kept only where nothing but the form decides what can follow. */
  private readonly searched?: Set<string>;
  /** How often a symbol may stand above itself over the same letters, as a context or a count may need. */
  private repeats = 0;
  private wantedMoreRepeats = true;
  private readonly isSensitive: boolean;
  private furthest: Misfit = { position: 0, expected: [], reason: "" };

  constructor(
    private readonly grammar: GeneratingGrammar,
    private readonly word: readonly Letter[],
    private readonly parameters: DeriveOptions["parameters"],
  ) {
    const { rules, symbols, opening } = grammar;
    const terminals = symbols.filter(({ terminal }) => terminal);
    this.symbols = word.map((letter) => symbolsCalled(terminals, letter.name, ({ name }) => name)[0]);
    this.given = word.map((letter, index) => givenValues(letter, this.symbols[index]));
    this.form = new Form(grammar);
    this.attributes = new WordAttributes(grammar, parameters, (terminal) => this.given[this.spanOf(terminal)[0]]);
    this.table = new EarleyTable(opening, this.symbols, (steps) => this.attributes.spend(steps));
    this.isSensitive = rules.some(hasContext);
    if (this.isSensitive && rules.every(({ formulas }) => formulas.length === 0)) this.searched = new Set();
  }

  parse(): { derivation: Derivation } | Misfit {
    if (!this.table.accepts()) return this.misfit();
    const { grammar, parameters, word } = this;
    try {
      for (; this.wantedMoreRepeats && this.repeats <= 2 * (word.length + 1); this.repeats = 2 * this.repeats + 1) {
        if (this.search())
          return { derivation: { grammar, seed: 0, isParsed: true, parameters, nodes: this.finish() } };
      }
    } catch (error) {
      if (!(error instanceof InputError && error.code === "step-limit" && this.furthest.reason)) throw error;
      return { ...this.furthest, reason: `${this.furthest.reason} (the search got no further within its limit)` };
    }
    return this.furthest;
  }

  private search(): boolean {
    const { form, attributes, grammar } = this;
    this.wantedMoreRepeats = false;
    this.searched?.clear();
    const opening: Move = { node: form.top, rule: grammar.opening, places: [0, this.word.length] };
    const levels: { moves: Iterator<Move>; mark: number; made?: Move }[] = [{ moves: [opening].values(), mark: 0 }];
    for (let level = levels.at(-1); level; level = levels.at(-1)) {
      if (level.made) form.restore(level.made.node);
      attributes.forgetSince(level.mark);
      level.made = level.moves.next().value;
      if (!level.made) levels.pop();
      else if (!this.make(level.made)) continue;
      else if (form.open > 0) levels.push({ moves: this.moves(), mark: attributes.mark });
      else return true;
    }
    return false;
  }

  private spanOf(node: FormNode): [number, number] {
    return this.spans.get(node) ?? [0, this.word.length];
  }

  private make({ node, rule, places }: Move): boolean {
    this.attributes.spend(MOVE);
    this.form.rewrite(node, rule, 0);
    node.children.forEach((child, index) => {
      this.spans.set(child, [places[index], places[index + 1]]);
    });
    const breach = this.attributes.settle(node);
    if (breach) this.noteBreach(breach, node);
    return !breach && this.isNewForm();
  }

  private isNewForm(): boolean {
    if (!this.searched) return true;
    let key = "";
    for (let node = this.form.first; node; node = node.next) key += `${node.symbol.name} ${this.spanOf(node)[1]} `;
    this.attributes.spend(key.length);
    return this.searched.size < this.searched.add(key).size;
  }

  /** The symbols that the grammar's order allows to be rewritten next, each in every way that suits the word. */
  private *moves(): Generator<Move> {
    let stuck: FormNode | undefined;
    for (let node = this.form.first; node; node = node.next) {
      this.attributes.spend(1);
      if (node.symbol.terminal) continue;
      stuck ??= node;
      const open = node;
      const rules = open.symbol.rules.filter((rule) => this.form.fits(open, rule));
      if (rules.length === 0) continue;
      if (this.repetitions(open) > this.repeats) {
        this.wantedMoreRepeats = true;
        return;
      }
      for (const rule of rules)
        for (const places of this.table.splits(rule, ...this.spanOf(open))) yield { node, rule, places };
      if (this.grammar.order === "leftmost" || !this.isSensitive) break;
    }
    if (stuck)
      this.note(
        this.spanOf(stuck)[0],
        `no rule for ${stuck.symbol.name} that gives these symbols finds its context`,
        false,
      );
  }

  private repetitions(node: FormNode): number {
    const [from, to] = this.spanOf(node);
    let count = 0;
    for (
      let above = node.parent;
      above && this.spanOf(above)[0] === from && this.spanOf(above)[1] === to;
      above = above.parent
    ) {
      this.attributes.spend(1);
      if (above.symbol === node.symbol) count++;
    }
    return count;
  }

  private noteBreach({ node, formula: { kind, target, owner } }: Breach, rewritten: FormNode): void {
    const rule = `${owner.title} (line ${owner.place.line})`;
    const terminal = node.children[target.holder];
    if (kind === "value") {
      this.note(
        this.spanOf(terminal)[0],
        `its ${terminal.symbol.attributes[target.index].name} is not what ${rule} gives`,
        true,
      );
    } else this.note(this.spanOf(rewritten)[0], `the ${kind}-condition of ${rule} does not hold`, true);
  }

  /** Keeps the cause that lies furthest into the word. There, a condition tells more than a search that ran dry. */
  private note(position: number, cause: string, isCondition: boolean): void {
    const { furthest } = this;
    if (position > furthest.position || (position === furthest.position && (isCondition || !furthest.reason))) {
      this.furthest = { position, expected: [], reason: `${this.letterAt(position)}: ${cause}` };
    }
  }

  private letterAt(position: number): string {
    const letter = this.word[position];
    return letter ? `symbol ${position + 1}, ${letter.name.slice(0, 100)}, does not fit` : "the word ends too early";
  }

  private misfit(): Misfit {
    const position = this.table.fitting;
    const expected = this.table.expectedAfter(position);
    const choices = [...expected, ...(this.table.accepts(position) ? ["the end"] : [])];
    return { position, expected, reason: `${this.letterAt(position)}: expected ${choices.join(" or ")}` };
  }

  private finish() {
    for (let node = this.form.first; node; node = node.next) {
      const given = this.given[this.spanOf(node)[0]];
      node.values = node.values.map((value, index) => value ?? given[index]);
    }
    return this.form.finish();
  }
}

function givenValues({ values, place }: Letter, symbol: GrammarSymbol | undefined): (Value | undefined)[] {
  const given: Value[] = [];
  if (!symbol) return given;
  for (const { name, value } of values) {
    const index = indexOfName(symbol.attributes, name);
    if (index < 0) throw new InputError("unknown-attribute", place, `${symbol.name} has no attribute ${name}`);
    given[index] = value;
  }
  return given;
}
