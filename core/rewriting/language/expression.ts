import type { AttributeValue } from "../../sketch/exchange/typed-graph";
import { errorAt, type Token, type Tokens, unquoted, unsupported } from "./tokens";
import { SCALAR_TYPES, type ScalarType } from "./types";

/** `at` is its name, operator or literal. */
export type Expression = { at: Token } & (
  | { kind: "literal"; type: ScalarType; value: AttributeValue }
  | { kind: "name" }
  | { kind: "attribute"; owner: Token }
  | { kind: "call"; operands: Expression[] }
  | { kind: "cast"; type: ScalarType; operand: Expression }
  | { kind: "unary"; operand: Expression }
  | { kind: "binary"; left: Expression; right: Expression }
  | { kind: "choice"; test: Expression; yes: Expression; no: Expression }
);

export type Annotations = Map<string, AttributeValue>;

/** The loosest first. */
const OPERATORS = [
  ["||"],
  ["&&"],
  ["|"],
  ["^"],
  ["&"],
  ["==", "!="],
  ["<", "<=", ">", ">="],
  ["+", "-"],
  ["*", "/", "%"],
];
const MOST_TOKENS = 1000;

const REFUSED = {
  typeof: "a type query",
  nameof: "a name query",
  null: "the null value",
  set: "a container",
  map: "a container",
  array: "a container",
  deque: "a container",
  "~": "a bitwise operator",
  "::": "a global variable",
  "@": "access by name",
  $: "a random choice",
};

export function readExpression(tokens: Tokens): Expression {
  const start = tokens.position;
  const result = tokens.nested((): Expression => {
    const test = readOperation(tokens, 0);
    const at = tokens.take("?");
    if (!at) return test;
    const yes = readExpression(tokens);
    tokens.expect(":");
    return { kind: "choice", at, test, yes, no: readExpression(tokens) };
  });
  tokens.refuse({ in: "a container query", instanceof: "a type query", "[": "indexed access" });
  if (tokens.position - start <= MOST_TOKENS) return result;
  throw errorAt(result.at, `an expression may have at most ${MOST_TOKENS} words and signs`, "too-large");
}

function readOperation(tokens: Tokens, level: number): Expression {
  if (level === OPERATORS.length) return readOperand(tokens);
  let left = readOperation(tokens, level + 1);
  while (tokens.sees(...OPERATORS[level])) {
    const at = tokens.next();
    if (/^[<>]$/.test(at.text) && tokens.sees(at.text)) throw unsupported(at, `a shift ("${at.text.repeat(2)}")`);
    left = { kind: "binary", at, left, right: readOperation(tokens, level + 1) };
  }
  return left;
}

function readOperand(tokens: Tokens): Expression {
  const operand = () => tokens.nested(() => readOperand(tokens));
  if (tokens.sees("-", "+", "!")) return { kind: "unary", at: tokens.next(), operand: operand() };
  if (tokens.take("(")) {
    const type = SCALAR_TYPES.get(tokens.peek().text);
    const inner = type ? tokens.next() : readExpression(tokens);
    tokens.expect(")");
    return "at" in inner ? inner : { kind: "cast", at: inner, type: type as ScalarType, operand: operand() };
  }
  const literal = readLiteral(tokens);
  if (literal) return literal;
  tokens.refuse(REFUSED);
  let at = tokens.ofKind("word", "a value");
  if (tokens.take("::")) {
    if (at.text !== "Math") throw unsupported(at, `the package or enumeration "${at.text}"`);
    at = tokens.ofKind("word", "a function");
  }
  if (tokens.sees("(")) return { kind: "call", at, operands: tokens.list(() => readExpression(tokens)) };
  if (!tokens.take(".")) return { kind: "name", at };
  const attribute = tokens.ofKind("word", "an attribute");
  const method = tokens.sees("(") ? attribute : tokens.take(".") && tokens.peek();
  if (method) throw unsupported(method, `the method "${method.text}"`);
  return { kind: "attribute", at: attribute, owner: at };
}

function readLiteral(tokens: Tokens): (Expression & { kind: "literal" }) | undefined {
  const { kind, text } = tokens.peek();
  const literal = (type: ScalarType, value: AttributeValue) => ({
    kind: "literal" as const,
    at: tokens.next(),
    type,
    value,
  });
  if (kind === "string") return literal("string", unquoted(text));
  if (text === "true" || text === "false") return literal("boolean", text === "true");
  if (kind !== "number") return undefined;
  if (text.startsWith("0x")) return literal("int", Number(text));
  return literal(/^\d+l?$/i.test(text) ? "int" : "double", Number.parseFloat(text));
}

/** As in `size[label="Size", initial=2]`, after a name that is being declared. */
export function readAnnotations(tokens: Tokens): Annotations {
  if (!tokens.take("[")) return new Map();
  const entries = tokens.several((): [string, AttributeValue] => {
    const { text } = tokens.ofKind("word", "the name of an annotation");
    tokens.expect("=");
    const isNegative = tokens.take("-");
    const literal = readLiteral(tokens);
    if (!literal) throw tokens.unexpected("a constant");
    return [text, isNegative ? -literal.value : literal.value];
  });
  tokens.expect("]");
  return new Map(entries);
}
