import { type Annotations, type Expression, readAnnotations, readExpression } from "./expression";
import { type Graphlets, readGraphlets } from "./graphlet";
import { readSequence, type Sequence } from "./sequence";
import { errorAt, type Token, type Tokens } from "./tokens";
import { readScalarType, type ScalarType } from "./types";

export interface ParameterSyntax {
  name: Token;
  /** A token names a node or edge class. */
  type: ScalarType | Token;
  annotations: Annotations;
}

export interface ConditionSyntax {
  test: Expression;
  /** Its first token, which has the comment above it. */
  at: Token;
  text: string;
}

export interface PatternSyntax extends Graphlets {
  at: Token;
  conditions: ConditionSyntax[];
  negatives: PatternSyntax[];
  /** Groups of names that may match one element. */
  homs: Token[][];
}

/** `def var name:type = value`, or `name = value`, or `owner.name = value`. */
export interface StatementSyntax {
  name: Token;
  owner?: Token;
  declares?: ScalarType;
  value: Expression;
}

export interface RewriteSyntax extends Graphlets {
  mode: "modify" | "replace";
  deleted: Token[];
  statements: StatementSyntax[];
  sequences: Sequence[];
}

export interface RuleSyntax {
  name: Token;
  annotations: Annotations;
  comment?: string;
  parameters: ParameterSyntax[];
  pattern: PatternSyntax;
  /** A test has none. */
  rewrite?: RewriteSyntax;
}

export interface FunctionSyntax {
  name: Token;
  parameters: ParameterSyntax[];
  type: ScalarType;
  statements: StatementSyntax[];
  result: Expression;
}

const REFUSED_IN_RULES = {
  alternative: "a choice of patterns",
  iterated: "a repeated pattern",
  multiple: "a repeated pattern",
  optional: "an optional pattern",
  independent: "a positive application condition",
  pattern: "a subpattern",
  induced: "a pattern modifier",
  exact: "a pattern modifier",
  return: "a rule's result",
  emit: "text output",
  emithere: "text output",
  evalhere: "ordered evaluation",
  yield: "yielding",
  def: "a variable outside eval",
};

const REFUSED_IN_EVAL = {
  if: "a conditional statement",
  for: "a loop",
  while: "a loop",
  do: "a loop",
  switch: "a conditional statement",
  yield: "yielding",
  emit: "text output",
  exec: "a sequence within eval",
  "::": "a global variable",
};

function readParameter(tokens: Tokens): ParameterSyntax {
  tokens.refuse({ ref: "a container parameter" });
  const isValue = tokens.take("var");
  const isEdge = !isValue && tokens.take("-");
  const name = tokens.ofKind("word", "a parameter");
  const annotations = readAnnotations(tokens);
  tokens.expect(":");
  const type = isValue ? readScalarType(tokens) : tokens.ofKind("word", "a class");
  if (isEdge) for (const stroke of "->") tokens.expect(stroke);
  return { name, type, annotations };
}

/** From the word `rule` or `test` on. */
export function readRule(tokens: Tokens): RuleSyntax {
  const keyword = tokens.next();
  const name = tokens.ofKind("word", "the name of the rule");
  const annotations = readAnnotations(tokens);
  const parameters = tokens.sees("(") ? tokens.list(() => readParameter(tokens)) : [];
  tokens.refuse({ ":": "a rule's result", "\\": "a match filter", implements: "a match class" });
  let rewrite: RewriteSyntax | undefined;
  const pattern = readPattern(tokens, name, () => {
    if (keyword.text === "test") throw errorAt(tokens.peek(), "a test rewrites nothing");
    rewrite = readRewrite(tokens);
    if (!tokens.sees("}") && !tokens.atEnd) throw tokens.unexpected('the "}" that ends the rule');
  });
  if (!rewrite && keyword.text === "rule") throw errorAt(name, `the rule ${name.text} has no "modify" or "replace"`);
  return { name, annotations, comment: keyword.comment, parameters, pattern, rewrite };
}

function readNames(tokens: Tokens): Token[] {
  const names = tokens.list(() => tokens.ofKind("word", "a name"));
  tokens.expect(";");
  return names;
}

function readPattern(tokens: Tokens, at: Token, atRewrite: () => void): PatternSyntax {
  const pattern: PatternSyntax = { at, nodes: [], edges: [], conditions: [], negatives: [], homs: [] };
  const misplaced = () => {
    throw errorAt(tokens.peek(), `"${tokens.peek().text}" does not belong in this part of a rule`);
  };
  const condition = () => {
    const [first, start] = [tokens.peek(), tokens.position];
    pattern.conditions.push({ at: first, test: readExpression(tokens), text: tokens.textSince(start) });
    tokens.expect(";");
  };
  tokens.block(() => {
    tokens.refuse(REFUSED_IN_RULES);
    if (tokens.sees("modify", "replace")) atRewrite();
    else if (tokens.sees("eval", "delete", "exec")) misplaced();
    else if (tokens.sees("negative")) pattern.negatives.push(readPattern(tokens, tokens.next(), misplaced));
    else if (tokens.take("if")) tokens.block(condition);
    else if (tokens.take("hom")) pattern.homs.push(readNames(tokens));
    else readGraphlets(tokens, pattern);
  });
  return pattern;
}

function readRewrite(tokens: Tokens): RewriteSyntax {
  const mode = tokens.next().text as RewriteSyntax["mode"];
  const rewrite: RewriteSyntax = { mode, nodes: [], edges: [], deleted: [], statements: [], sequences: [] };
  tokens.block(() => {
    tokens.refuse(REFUSED_IN_RULES);
    if (tokens.sees("if", "negative", "hom") || (mode === "replace" && tokens.sees("delete"))) {
      throw errorAt(tokens.peek(), `"${tokens.peek().text}" does not belong in "${mode}"`);
    }
    if (tokens.take("eval")) tokens.block(() => rewrite.statements.push(readStatement(tokens)));
    else if (tokens.take("delete")) for (const name of readNames(tokens)) rewrite.deleted.push(name);
    else if (tokens.take("exec")) {
      tokens.expect("(");
      rewrite.sequences.push(readSequence(tokens));
      for (const text of ");") tokens.expect(text);
    } else readGraphlets(tokens, rewrite);
  });
  return rewrite;
}

function readStatement(tokens: Tokens): StatementSyntax {
  tokens.refuse(REFUSED_IN_EVAL);
  const isDeclaration = tokens.take("def") && tokens.expect("var");
  const first = tokens.ofKind("word", "an assignment");
  const declares = isDeclaration && tokens.expect(":") && readScalarType(tokens);
  const owner = !declares && tokens.take(".") ? first : undefined;
  const name = owner ? tokens.ofKind("word", "an attribute") : first;
  tokens.refuse({ "(": `calling the procedure "${name.text}"`, "[": "indexed access" });
  const operator = (!declares && tokens.take("+=", "-=", "*=", "/=")) || tokens.expect("=");
  const right = readExpression(tokens);
  tokens.expect(";");
  if (operator.text === "=") return { name, owner, declares, value: right };
  const left: Expression = owner ? { kind: "attribute", at: name, owner } : { kind: "name", at: name };
  return { name, owner, value: { kind: "binary", at: { ...operator, text: operator.text[0] }, left, right } };
}

/** From after the word `function`. */
export function readFunction(tokens: Tokens): FunctionSyntax {
  const name = tokens.ofKind("word", "the name of the function");
  const parameters = tokens.list(() => readParameter(tokens));
  tokens.expect(":");
  const type = readScalarType(tokens);
  const statements: StatementSyntax[] = [];
  tokens.expect("{");
  while (!tokens.take("return")) statements.push(readStatement(tokens));
  const result = readExpression(tokens);
  for (const text of ";}") tokens.expect(text);
  return { name, parameters, type, statements, result };
}
