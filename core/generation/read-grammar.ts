import { unitNamed } from "../expression/tokens";
import { InputError } from "../input/errors";
import { readXml } from "../input/xml";
import { byUpperCaseName, Program } from "../lisp/compiler/program";
import { measureRules, orderFormulas } from "./analysis";
import { Element } from "./elements";
import { RuleFormulas, type Vocabulary } from "./formulas";
import { GENERATING_FUNCTIONS } from "./functions";
import {
  type GeneratingGrammar,
  type GrammarSymbol,
  indexOfName,
  type Parameter,
  type Rule,
  symbolsCalled,
} from "./grammar";
import { MAX_ATTRIBUTE_USES, MAX_GRAMMAR_BYTES, MAX_NAMES, MAX_RULE_SYMBOLS } from "./limits";
import { type Declaration, readSymbol } from "./read-symbols";

const VERSION = 1;
const TRIES = 20;
const MOST_ERRORS = 50;
const FUNCTIONS = byUpperCaseName(GENERATING_FUNCTIONS);

export interface CheckedGrammar {
  /** Missing when there are errors. */
  grammar?: GeneratingGrammar;
  errors: InputError[];
}

export function readGeneratingGrammar(file: string, content: Uint8Array | string): GeneratingGrammar {
  const { grammar, errors } = checkGeneratingGrammar(file, content);
  if (!grammar) throw errors[0];
  return grammar;
}

/** Finds all the faults that do not follow from another one. */
export function checkGeneratingGrammar(file: string, content: Uint8Array | string): CheckedGrammar {
  const reader = new GrammarReader(file);
  const [grammar] = reader.each([content], () => reader.read(content));
  return { grammar, errors: reader.errors };
}

class GrammarReader {
  readonly errors: InputError[] = [];

  constructor(private readonly file: string) {}

  /** Leaves out what fails, and keeps its error. */
  each<Item, Result>(items: Item[], read: (item: Item, index: number) => Result): Result[] {
    return items.flatMap((item, index) => {
      try {
        return this.errors.length >= MOST_ERRORS ? [] : [read(item, index)];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.errors.push(error);
        return [];
      }
    });
  }

  read(content: Uint8Array | string): GeneratingGrammar | undefined {
    const { file, errors } = this;
    if (content.length > MAX_GRAMMAR_BYTES) {
      throw new InputError(
        "too-large",
        { file },
        `a generating grammar may have at most ${MAX_GRAMMAR_BYTES / 2 ** 20} MB`,
      );
    }
    const root = new Element(file, readXml(file, content));
    root.demandRoot("grammar", "a generating grammar", VERSION);
    const elements = root.having(
      ["version", "name", "start", "geom", "order"],
      ["parameter", "functions", "nonterminal", "terminal", "rule"],
    );
    const tagged = (...tags: string[]) => elements.filter(({ tag }) => tags.includes(tag));
    const vocabulary = this.readVocabulary(tagged("parameter"), tagged("functions"), tagged("terminal", "nonterminal"));
    if (errors.length > 0) return undefined;

    const symbols = [...vocabulary.declarations.values()].flat().map(({ symbol }) => symbol);
    let uses = 0;
    const rules = this.each(tagged("rule"), (element, index) => {
      const rule = readRule(element, index, vocabulary);
      for (const { attributes } of [rule.head, ...rule.body]) uses += attributes.length;
      if (uses <= MAX_ATTRIBUTE_USES) return withFormulas(rule, element, vocabulary);
      const most = MAX_ATTRIBUTE_USES.toLocaleString("en");
      throw element.fault("too-large", `the symbols in all the rules may have at most ${most} attributes together`);
    });
    const opening = readOpening(root, vocabulary);
    if (errors.length > 0) return undefined;

    for (const rule of rules) rule.head.rules.push(rule);
    this.each(symbols, shareProbabilities);
    errors.push(...measureRules(symbols, rules), ...orderFormulas([...rules, opening]));
    const order = root.optional("order")?.toLowerCase() ?? "leftmost";
    if (order !== "leftmost" && order !== "random") throw root.fault("syntax", 'the order is "leftmost" or "random"');
    if (errors.length > 0) return undefined;

    const { parameters, program } = vocabulary;
    const name = root.optional("name") || opening.body[0].name;
    const isWorkpiece = symbols.some(({ operation }) => operation);
    const geom = root.optional("geom") || undefined;
    return { file, name, geom, order, symbols, rules, opening, parameters, isWorkpiece, machine: program.machine };
  }

  private readVocabulary(parameterElements: Element[], functions: Element[], symbols: Element[]): Vocabulary {
    const parameters: Parameter[] = [];
    if (parameterElements.length > MAX_NAMES) {
      throw parameterElements[MAX_NAMES].fault("too-large", `a grammar may have at most ${MAX_NAMES} parameters`);
    }
    this.each(parameterElements, (element) => {
      element.having(["name", "value", "unit"]);
      element.required("value");
      const name = element.asName(element.required("name"));
      if (indexOfName(parameters, name) >= 0) throw element.fault("duplicate", `there is a parameter ${name} already`);
      const unit = element.optional("unit");
      if (unit !== undefined && !unitNamed(unit)) {
        throw element.fault("bad-value", `"${unit}" is no unit: use mm, cm, m, in, ft, deg or rad`);
      }
      parameters.push({ name, value: element.number("value") ?? 0, unit, comment: element.text || undefined });
    });
    const declarations = new Map<string, Declaration[]>();
    this.each(symbols, (element) => {
      const declaration = readSymbol(element);
      const { name } = declaration.symbol;
      const alike = declarations.get(name.toUpperCase()) ?? [];
      const namesake = alike.find(({ symbol }) => symbol.name === name)?.symbol;
      if (namesake) throw element.fault("duplicate", `${name} is declared in line ${namesake.place.line} already`);
      declarations.set(name.toUpperCase(), [...alike, declaration]);
    });
    const definitions = functions.flatMap((element) => {
      element.having([]);
      return element.data();
    });
    return { parameters, declarations, program: new Program(definitions, { fallback: (name) => FUNCTIONS.get(name) }) };
  }
}

function symbolNamed(name: string, user: Element, { declarations }: Vocabulary): GrammarSymbol {
  const found = symbolsCalled(declarations.get(name.toUpperCase()) ?? [], name, ({ symbol }) => symbol.name);
  if (found.length === 1) return found[0].symbol;
  throw user.fault("unknown-symbol", `"${name.slice(0, 100)}" is not declared as a <terminal> or a <nonterminal>`);
}

function plainRule(name: string, head: GrammarSymbol, body: GrammarSymbol[], { place }: Element): Rule {
  return {
    name,
    head,
    body,
    left: [],
    right: [],
    probability: Number.NaN,
    tries: TRIES,
    leastSize: Infinity,
    formulas: [],
    locals: [],
    place,
  };
}

function readRule(element: Element, index: number, vocabulary: Vocabulary): Rule {
  partsOfRule(element);
  const named = (name: string) => symbolNamed(name, element, vocabulary);
  if (element.words("from").length > 1)
    throw element.fault("syntax", 'a rule rewrites one symbol: put its context in "left" and "right"');
  const head = named(element.required("from"));
  if (head.terminal) throw element.fault("misplaced", `${head.name} is a terminal, and no rule can rewrite it`);
  element.required("to");
  const [body, left, right] = ["to", "left", "right"].map((side) => element.words(side));
  if (body.length + left.length + right.length > MAX_RULE_SYMBOLS) {
    throw element.fault("too-large", `a rule may have at most ${MAX_RULE_SYMBOLS} symbols`);
  }
  if (body.length === 0 && left.length + right.length > 0)
    throw element.fault("syntax", "a rule with a context must make at least one symbol");
  const rule: Rule = {
    ...plainRule(
      element.optional("name") || `P${index + 1}`,
      head,
      body.map((word) => named(word.slice(word.indexOf(":") + 1))),
      element,
    ),
    left: left.map(named),
    right: right.map(named),
    probability: element.number("probability") ?? Number.NaN,
    tries: element.number("tries") ?? TRIES,
  };
  if (rule.probability < 0) throw element.fault("syntax", "a probability cannot be negative");
  if (!Number.isInteger(rule.tries) || rule.tries < 1)
    throw element.fault("syntax", "tries must be a whole number from 1 up");
  return rule;
}

function withFormulas(rule: Rule, element: Element, vocabulary: Vocabulary): Rule {
  const names = element.words("to").map((word) => element.asName(word.split(":")[0]));
  rule.formulas = new RuleFormulas(rule, names, element, vocabulary).read(partsOfRule(element));
  return rule;
}

const partsOfRule = (rule: Element) =>
  rule.having(["name", "from", "to", "left", "right", "probability", "tries"], ["let", "set", "pre", "post"]);

function readOpening(root: Element, vocabulary: Vocabulary): Rule {
  const start = symbolNamed(root.required("start"), root, vocabulary);
  if (start.terminal) throw root.fault("misplaced", `the start symbol, ${start.name}, must be a nonterminal`);
  const rule = plainRule(
    "",
    { name: "", terminal: false, attributes: [], rules: [], place: root.place },
    [start],
    root,
  );
  rule.formulas = new RuleFormulas(rule, [start.name], root, vocabulary).read([]);
  return rule;
}

/** The rules that state no probability share what the others leave of 1. Then all are scaled to add up to 1. */
function shareProbabilities({ name, rules }: GrammarSymbol): void {
  const unstated = rules.filter(({ probability }) => Number.isNaN(probability));
  const stated = rules.reduce((sum, { probability }) => sum + (probability || 0), 0);
  if (unstated.length > 0 && stated > 1 + 1e-9) {
    const reason = `this rule needs a probability, as those of the other rules for ${name} add up to more than 1`;
    throw new InputError("syntax", unstated[0].place, reason);
  }
  for (const rule of unstated) rule.probability = Math.max(0, 1 - stated) / unstated.length;
  if (unstated.length === 0 && stated > 0) for (const rule of rules) rule.probability /= stated;
}
