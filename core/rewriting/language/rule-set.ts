import type { Place } from "../../input/errors";
import type { UserFunction } from "./compile-expression";
import { Compiler } from "./compile-rule";
import { Model } from "./model";
import type { Rule } from "./rule";
import { type RuleSyntax, readFunction, readRule } from "./rule-syntax";
import { errorAt, type Loader, type SourceFile, Tokens, unquoted } from "./tokens";

export interface RuleSet {
  model: Model;
  rules: Map<string, Rule>;
  functions: Map<string, UserFunction>;
  /** All that was read, the `.grg` file first. */
  sources: SourceFile[];
}

export const MOST_FILES = 32;

const REFUSED = {
  pattern: "a subpattern",
  sequence: "a named sequence",
  procedure: "a procedure",
  filter: "a match filter",
  match: "a match class",
  package: "a package",
  external: "an external declaration",
  exact: "a pattern modifier",
  induced: "a pattern modifier",
  dpo: "double-pushout rewriting",
  dangling: "double-pushout rewriting",
  identification: "double-pushout rewriting",
  var: "a global variable",
  "::": "a global variable",
  node: "a class outside a .gm file",
  edge: "a class outside a .gm file",
  abstract: "a class outside a .gm file",
};

export const baseName = (file: string): string => file.replace(/^.*[\\/]/, "");

/** Finds files among those given, by their names without folders and in any letter case. */
export const loaderOf =
  (sources: SourceFile[]): Loader =>
  (name) =>
    sources.find(({ file }) => baseName(file).toLowerCase() === baseName(name).toLowerCase());

/** The ending may be left out. */
export function loadNamed(load: Loader, name: string, ending: string, at: Place): SourceFile {
  const file = /\.(gm|grg|gri)$/i.test(name) ? name : name + ending;
  const source = load(file, at.file);
  if (!source) throw errorAt(at, `the file "${file}" is not found`, "not-found");
  return source;
}

/** Reads a `.grg` file with its models and includes. Throws an InputError. */
export function readRuleSet(source: SourceFile, load: Loader): RuleSet {
  const set: RuleSet = { model: new Model(), rules: new Map(), functions: new Map(), sources: [source] };
  const declared: RuleSyntax[] = [];

  function use(tokens: Tokens, ending: string, read: (source: SourceFile) => void): void {
    const at = tokens.peek().kind === "string" ? tokens.next() : tokens.ofKind("word", "the name of a file");
    const used = loadNamed(load, at.kind === "string" ? unquoted(at.text) : at.text, ending, at);
    if (set.sources.some(({ file }) => file === used.file)) return;
    if (set.sources.push(used) > MOST_FILES)
      throw errorAt(at, `rules may use at most ${MOST_FILES} files`, "too-large");
    read(used);
  }

  function readFile(file: SourceFile): void {
    const tokens = new Tokens(file);
    while (!tokens.atEnd) {
      tokens.refuse(REFUSED);
      if (tokens.take("using", "#using")) {
        tokens.several(() => use(tokens, ".gm", (model) => set.model.read(model)));
        tokens.take(";");
      } else if (tokens.take("#include")) use(tokens, ".grg", readFile);
      else if (tokens.take("function")) {
        const syntax = readFunction(tokens);
        if (set.functions.has(syntax.name.text)) throw errorAt(syntax.name, `"${syntax.name.text}" is declared twice`);
        set.functions.set(syntax.name.text, new Compiler(set.model, set.functions).function(syntax));
      } else if (tokens.sees("rule", "test")) {
        declared.push(readRule(tokens));
        // The listings of Vilgertshofer (2014), as scanned, close each rule with one brace too many.
        tokens.take("}");
      } else throw tokens.unexpected('"using", "rule", "test" or "function"');
    }
  }

  readFile(source);
  const compiled = declared.map((syntax) => {
    const compiler = new Compiler(set.model, set.functions);
    const rule = compiler.rule(syntax);
    if (set.rules.has(rule.name)) throw errorAt(rule.at, `the rule "${rule.name}" is declared twice`);
    set.rules.set(rule.name, rule);
    return { syntax, compiler, rule };
  });
  for (const { syntax, compiler, rule } of compiled) {
    for (const sequence of syntax.rewrite?.sequences ?? []) {
      rule.rewrite?.sequences.push(compiler.sequence(sequence, set.rules));
    }
  }
  return set;
}
