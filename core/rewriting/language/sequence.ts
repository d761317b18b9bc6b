import { type Expression, readExpression } from "./expression";
import { errorAt, type Token, type Tokens } from "./tokens";

/** What `exec` runs. Each part succeeds or fails. */
export type Sequence = { at: Token } & (
  | { kind: "rule"; operands: Expression[]; everywhere: boolean }
  | { kind: "constant" }
  | { kind: "not"; body: Sequence }
  | { kind: "repeat"; body: Sequence; least: number; most: number }
  | { kind: "chain"; parts: Sequence[] }
);

/** The loosest first. */
const OPERATORS = [";>", "||", "&&", "|", "&"];

const REFUSED = {
  if: "a condition in a sequence",
  for: "a loop over elements",
  def: "a variable in a sequence",
  yield: "a variable in a sequence",
  "=": "a variable in a sequence",
  ":": "a variable in a sequence",
  "::": "a global variable",
  $: "a random choice",
  "<": 'a transaction, or the operator "<;"',
  "?": "a rule used as a test",
  "%": "a break point",
  "{": "a computation in a sequence",
  "^": "exclusive or in a sequence",
  "\\": "a match filter",
};

export function readSequence(tokens: Tokens, level = 0): Sequence {
  if (level === OPERATORS.length) return tokens.nested(() => readRepeated(tokens));
  const parts = [readSequence(tokens, level + 1)];
  const at = tokens.peek();
  while (tokens.take(OPERATORS[level])) parts.push(readSequence(tokens, level + 1));
  return parts.length > 1 ? { kind: "chain", at, parts } : parts[0];
}

function readRepeated(tokens: Tokens): Sequence {
  if (tokens.sees("!")) return { kind: "not", at: tokens.next(), body: tokens.nested(() => readRepeated(tokens)) };
  const body = readSimple(tokens);
  tokens.refuse(REFUSED);
  const at = tokens.take("*", "+", "[");
  if (!at) return body;
  if (at.text !== "[") return { kind: "repeat", at, body, least: at.text === "+" ? 1 : 0, most: Infinity };
  const count = () => {
    if (tokens.take("*")) return Infinity;
    const number = tokens.ofKind("number", "a count");
    if (!/^\d+$/.test(number.text)) throw errorAt(number, "a count is a whole number");
    return Number(number.text);
  };
  const first = count();
  const most = tokens.take(":") ? count() : first;
  tokens.expect("]");
  return { kind: "repeat", at, body, least: first === Infinity ? 0 : first, most };
}

function readSimple(tokens: Tokens): Sequence {
  tokens.refuse(REFUSED);
  if (tokens.sees("true", "false")) return { kind: "constant", at: tokens.next() };
  if (tokens.take("(")) {
    const inner = readSequence(tokens);
    tokens.refuse({ ",": "a rule's results" });
    tokens.expect(")");
    return inner;
  }
  const everywhere = tokens.take("[") !== undefined;
  const at = tokens.ofKind("word", "the name of a rule");
  const operands = tokens.sees("(") ? tokens.list(() => readExpression(tokens)) : [];
  if (everywhere) tokens.expect("]");
  return { kind: "rule", at, operands, everywhere };
}
