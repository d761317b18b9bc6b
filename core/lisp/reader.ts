import { InputError, type Place } from "../input/errors";
import { MAX_NESTING, tooDeep } from "../input/limits";

/** Every datum is also the `Place` where it starts. */
type Located = Required<Place>;
export type NumberDatum = Located & { kind: "number"; value: number };
export type StringDatum = Located & { kind: "string"; value: string };
/** `name` is in upper case, `text` as typed. */
export type SymbolDatum = Located & { kind: "symbol"; name: string; text: string };
/** `tail` is what follows the dot of `(a . b)`. It is never a list: `(a . (b))` reads as `(a b)`. */
export type ListDatum = Located & { kind: "list"; items: Datum[]; tail?: Datum };
export type Datum = NumberDatum | StringDatum | SymbolDatum | ListDatum;

/** Reads all the S-expressions of a text. `'x` reads as `(quote x)`, `#'f` as `(function f)`, `#(a b)` as `(a b)`. */
export function readAll(text: string, file: string, start = { line: 1, column: 1 }): Datum[] {
  return new Reader(text, file, start).readAll();
}

/** An error of code `code` at a datum, or at anything else that has a place. */
export function errorAt(code: string, { file, line, column }: Place, reason: string): InputError {
  return new InputError(code, { file, line, column }, reason);
}

// Word processors turn ' and " into their curly forms, so those count too.
const QUOTES = "'‘’";
const TOKEN = /[^\s()"“”;'‘’`,]+/y;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([edfsl][+-]?\d+)?$/i;
const RATIO = /^([+-]?\d+)\/(\d+)$/;
const SPACE = /\s/;
const CONTROL = /\p{Cc}/u;

class Reader {
  private offset = 0;
  private line: number;
  private lineStart: number;

  constructor(
    private readonly text: string,
    private readonly file: string,
    start: { line: number; column: number },
  ) {
    this.line = start.line;
    this.lineStart = 1 - start.column;
    if (text.startsWith("\ufeff")) this.offset = this.lineStart = 1;
  }

  readAll(): Datum[] {
    const data: Datum[] = [];
    while (this.skipToDatum()) data.push(this.readDatum(1));
    return data;
  }

  private here(): Located {
    return { file: this.file, line: this.line, column: this.offset - this.lineStart + 1 };
  }

  private advance(): string {
    const character = this.text[this.offset++];
    if (character === "\n" || (character === "\r" && this.text[this.offset] !== "\n")) {
      this.line++;
      this.lineStart = this.offset;
    }
    return character;
  }

  /** Skips spaces and comments, and says whether anything follows. */
  private skipToDatum(): boolean {
    const { text } = this;
    while (this.offset < text.length) {
      const character = text[this.offset];
      if (character === " ") this.offset++;
      else if (character === ";") {
        while (this.offset < text.length && text[this.offset] !== "\n" && text[this.offset] !== "\r") this.offset++;
      } else if (character === "#" && text[this.offset + 1] === "|") this.skipBlockComment();
      else if ((character < " " || character > "~") && SPACE.test(character)) this.advance();
      else return true;
    }
    return false;
  }

  private skipBlockComment(): void {
    const start = this.here();
    let depth = 0;
    do {
      if (this.offset >= this.text.length) throw errorAt("syntax", start, "this #| comment is never closed with |#");
      const change = this.text.startsWith("#|", this.offset) ? 1 : this.text.startsWith("|#", this.offset) ? -1 : 0;
      depth += change;
      if (change === 0) this.advance();
      else this.offset += 2;
    } while (depth > 0);
  }

  private readDatum(depth: number): Datum {
    const start = this.here();
    const character = this.text[this.offset];
    if (character === "(") return this.readList(start, 1, depth);
    if (character === ")") throw errorAt("syntax", start, "unbalanced brackets: this ) closes nothing");
    if (character === '"') return this.readString(start, '"');
    if (character === "“" || character === "”") return this.readString(start, "”");
    if (QUOTES.includes(character)) return this.readQuoted(start, 1, "quote", depth);
    if (character === "#") {
      const next = this.text[this.offset + 1] ?? " ";
      if (next === "(") return this.readList(start, 2, depth);
      if (QUOTES.includes(next)) return this.readQuoted(start, 2, "function", depth);
      throw errorAt("syntax", start, `#${next.trim()} is not supported: after # only ', ( or | may follow`);
    }
    if (character === ",") {
      throw errorAt("syntax", start, "unexpected comma: separate values with spaces, and write decimals as 1.5");
    }
    if (character === "`") throw errorAt("syntax", start, "backquote is not supported: use ' or list");
    return this.readAtom(start);
  }

  private enter(start: Located, width: number, depth: number): void {
    if (depth > MAX_NESTING) throw tooDeep(start, "expressions");
    this.offset += width;
  }

  private readList(start: Located, width: number, depth: number): ListDatum {
    this.enter(start, width, depth);
    const items: Datum[] = [];
    const list: ListDatum = { kind: "list", file: this.file, line: start.line, column: start.column, items };
    while (!this.closes(start)) {
      const item = this.readDatum(depth + 1);
      if (item.kind === "symbol" && item.name === ".") return this.readTail(list, item, depth);
      items.push(item);
    }
    return list;
  }

  private closes(listStart: Located): boolean {
    if (!this.skipToDatum()) throw errorAt("syntax", listStart, "unbalanced brackets: this ( is never closed");
    if (this.text[this.offset] !== ")") return false;
    this.offset++;
    return true;
  }

  private readTail(list: ListDatum, dot: Datum, depth: number): ListDatum {
    const tail = list.items.length === 0 || this.closes(list) ? undefined : this.readDatum(depth + 1);
    if (!tail || !this.closes(list)) {
      throw errorAt("syntax", dot, "a dot stands before the last element of a list, as in (a . b)");
    }
    return tail.kind === "list"
      ? { ...list, items: list.items.concat(tail.items), tail: tail.tail }
      : { ...list, tail };
  }

  private readQuoted(start: Located, width: number, text: string, depth: number): ListDatum {
    this.enter(start, width, depth);
    if (!this.skipToDatum() || this.text[this.offset] === ")") {
      throw errorAt("syntax", start, "nothing follows this quote");
    }
    const head: SymbolDatum = { kind: "symbol", ...start, name: text.toUpperCase(), text };
    return { kind: "list", ...start, items: [head, this.readDatum(depth + 1)] };
  }

  private readString(start: Located, closer: string): StringDatum {
    this.offset++;
    let value = "";
    while (this.offset < this.text.length) {
      const character = this.advance();
      if (character === closer) return { kind: "string", ...start, value };
      value += character === "\\" && this.offset < this.text.length ? this.advance() : character;
    }
    throw errorAt("syntax", start, "this string is never closed");
  }

  private readAtom(start: Located): NumberDatum | SymbolDatum {
    TOKEN.lastIndex = this.offset;
    TOKEN.test(this.text);
    const text = this.text.slice(this.offset, TOKEN.lastIndex);
    this.offset = TOKEN.lastIndex;
    const { file, line, column } = start;
    const value = parseNumber(text);
    if (value === undefined) {
      if (CONTROL.test(text)) throw errorAt("syntax", start, "control character: this does not look like a text file");
      return { kind: "symbol", file, line, column, name: text.toUpperCase(), text };
    }
    if (!Number.isFinite(value)) throw errorAt("syntax", start, `${text.slice(0, 40)} is not a finite number`);
    return { kind: "number", file, line, column, value };
  }
}

function parseNumber(token: string): number | undefined {
  const text = token[0] === "−" ? `-${token.slice(1)}` : token;
  if (text[0] > "9") return undefined;
  if (DECIMAL.test(text)) return Number(text.replace(/[dfsl]/i, "e"));
  const ratio = RATIO.exec(text);
  return ratio ? Number(ratio[1]) / Number(ratio[2]) : undefined;
}
