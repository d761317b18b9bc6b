import { InputError, type Place } from "../../input/errors";
import { MAX_NESTING } from "../../input/limits";

export interface SourceFile {
  file: string;
  text: string;
}

/** Finds the file that `from` names. */
export type Loader = (name: string, from?: string) => SourceFile | undefined;

export interface Token extends Required<Place> {
  kind: "word" | "number" | "string" | "symbol" | "end";
  /** As it is written. */
  text: string;
  /** The comment on the lines just above it, or before it on its own. */
  comment?: string;
}

export const MOST_CHARACTERS = 1_000_000;

const PATTERNS = {
  space: /\s+/,
  comment: /\/\/.*|\/\*[\s\S]*?\*\//,
  word: /#?[\p{L}_][\p{L}\p{N}_]*/u,
  number: /0x[\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?[fFdDlL]?/,
  string: /"(?:[^"\\\n]|\\.)*"/,
  // The strokes of an edge stay apart, since `a<-1` is a comparison.
  symbol: /[=!<>+*/-]=|&&|\|\||::|;>|\/\*|\S/u,
};
const KINDS = Object.keys(PATTERNS) as (keyof typeof PATTERNS)[];
const ANY = new RegExp(KINDS.map((kind) => `(${PATTERNS[kind].source})`).join("|"), "gu");

export const errorAt = ({ file, line, column }: Place, reason: string, code = "syntax") =>
  new InputError(code, { file, line, column }, reason);

export const unsupported = (place: Place, what: string) => errorAt(place, `${what} is not supported`, "unsupported");

export function checkedText({ file, text }: SourceFile): string {
  if (text.length <= MOST_CHARACTERS) return text.replace(/\r\n?/g, "\n");
  throw errorAt({ file }, `a rule file may have at most ${MOST_CHARACTERS} characters`, "too-large");
}

export const unquoted = (text: string): string =>
  text.slice(1, -1).replace(/\\(.)/g, (_, letter: string) => ({ n: "\n", t: "\t", r: "\r" })[letter] ?? letter);

function tokensOf(source: SourceFile, start: { line: number; column: number }): Token[] {
  const tokens: Token[] = [];
  let { line, column } = start;
  let comments: string[] = [];
  for (const found of checkedText(source).matchAll(ANY)) {
    const [text] = found;
    const kind = KINDS[found.indexOf(text, 1) - 1];
    const lines = text.split("\n");
    if (kind === "comment") {
      if (tokens.at(-1)?.line !== line)
        comments.push(lines.map((row) => row.replace(/^[\s/*]+|\*\/$/g, "").trim()).join(" "));
    } else if (kind !== "space") {
      const token = { file: source.file, line, column, kind, text, comment: comments.join(" ").trim() || undefined };
      if (text === "/*" || text === '"') throw errorAt(token, `this ${text === '"' ? "string" : "comment"} never ends`);
      tokens.push(token);
      comments = [];
    } else if (lines.length > 2) comments = [];
    line += lines.length - 1;
    column = (lines.length > 1 ? 1 : column) + lines[lines.length - 1].length;
  }
  tokens.push({ file: source.file, line, column, kind: "end", text: "" });
  return tokens;
}

/** A cursor in GrGen text. */
export class Tokens {
  private readonly tokens: Token[];
  private depth = 0;
  position = 0;

  constructor(source: SourceFile, start = { line: 1, column: 1 }) {
    this.tokens = tokensOf(source, start);
  }

  get atEnd(): boolean {
    return this.peek().kind === "end";
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  sees(...texts: string[]): boolean {
    return texts.includes(this.peek().text);
  }

  take(...texts: string[]): Token | undefined {
    return this.sees(...texts) ? this.next() : undefined;
  }

  expect(text: string): Token {
    if (this.sees(text)) return this.next();
    throw this.unexpected(`"${text}"`);
  }

  ofKind(kind: Token["kind"], what: string): Token {
    if (this.peek().kind === kind) return this.next();
    throw this.unexpected(what);
  }

  unexpected(wanted: string): InputError {
    const { text, kind } = this.peek();
    const found = kind === "end" ? "the text ends" : `${kind === "string" ? text : `"${text}"`} stands`;
    return errorAt(this.peek(), `${wanted} is expected, but ${found} here`);
  }

  /** Refuses what comes next if the table has a name for it. */
  refuse(constructs: Record<string, string>): void {
    const token = this.peek();
    if (Object.hasOwn(constructs, token.text)) throw unsupported(token, `${constructs[token.text]} ("${token.text}")`);
  }

  /** One or more items with commas between them. */
  several<T>(item: () => T): T[] {
    const items = [item()];
    while (this.take(",")) items.push(item());
    return items;
  }

  /** A list in round brackets, which may be empty. */
  list<T>(item: () => T): T[] {
    this.expect("(");
    const items = this.sees(")") ? [] : this.several(item);
    this.expect(")");
    return items;
  }

  /** Reads statements up to the closing brace. */
  block(statement: () => void): void {
    const opening = this.expect("{");
    while (!this.take("}")) {
      if (this.atEnd) throw errorAt(opening, 'this "{" is never closed');
      this.nested(statement);
    }
  }

  nested<T>(read: () => T): T {
    if (++this.depth > MAX_NESTING)
      throw errorAt(this.peek(), `nesting may be at most ${MAX_NESTING} deep`, "too-deep");
    const result = read();
    this.depth--;
    return result;
  }

  /** The text from an earlier position up to here, on one line. */
  textSince(position: number): string {
    const tokens = this.tokens.slice(position, this.position);
    const touches = (a: Token, b: Token) => a.line === b.line && a.column + a.text.length === b.column;
    return tokens.map((token, at) => (at === 0 || touches(tokens[at - 1], token) ? "" : " ") + token.text).join("");
  }
}
