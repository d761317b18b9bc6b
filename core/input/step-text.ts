import { codesOf, nextOf, Overlap, type Scanner, tableOf } from "./bytes";
import { InputError } from "./errors";
import { checkFaceCount, MAX_NESTING, tooDeep } from "./limits";

const [QUOTE, OPEN, CLOSE, SLASH, STAR, COMMA, POINT, MINUS, NEWLINE, RETURN] = codesOf("'()/*,.-\n\r");
const [ZERO, NINE, LETTER_A, LETTER_E, LOWER_CASE] = codesOf("09AE ");
const IN_CODE = tableOf("'()/;.\n");
const IN_STRING = tableOf("'\n");
const IN_COMMENT = tableOf("/\n");
/** How much of the piece before stays in sight, for a keyword that lies across two. */
const OVERLAP = 256;

/** What one pass over a STEP text finds. Places count bytes of the text, narrowed to one for each ASCII character. */
export interface StepLayout {
  /** The place just past the semicolon of each statement, up to "END-ISO-10303-21;". */
  ends: Uint32Array;
  /** The statements that may hold a number too large for a length. */
  suspects: number[];
  /** The face entities. An assembly may place each many times. */
  faces: number;
}

/** Finds the statements of a STEP text, and refuses one that is cut short or past the limits. */
export class StepScanner implements Scanner {
  private faces = 0;
  private ends = new Uint32Array(1024);
  private count = 0;
  private readonly suspects: number[] = [];
  private mode: "code" | "string" | "quote" | "spaced-quote" | "slash" | "comment" | "ended" = "code";
  private depth = 0;
  private line = 1;
  private readonly overlap = new Overlap(OVERLAP);
  /** Added to a place in the piece, it gives the place in the text. */
  private offset = -OVERLAP;
  private commentStart = 0;

  constructor(private readonly file: string) {}

  get layout(): StepLayout {
    return { ends: this.ends.subarray(0, this.count), suspects: this.suspects, faces: this.faces };
  }

  push(piece: Uint8Array): void {
    const bytes = this.overlap.slide(piece);
    let at = OVERLAP;
    while (at < bytes.length && this.mode !== "ended") {
      if (this.mode === "code") at = this.skipCode(bytes, at);
      else if (this.mode === "string" || this.mode === "comment") at = this.skipText(bytes, at);
      else at = this.settle(bytes, at);
    }
    this.offset += piece.length;
  }

  finish(): void {
    if (this.mode === "ended") return;
    const reason = 'the file is cut short: it ends before "END-ISO-10303-21;". Copy or export it again';
    throw new InputError("cut-short", { file: this.file, line: this.line }, reason);
  }

  private skipCode(bytes: Uint8Array, from: number): number {
    for (let at = nextOf(IN_CODE, bytes, from); at < bytes.length; at = nextOf(IN_CODE, bytes, at + 1)) {
      const byte = bytes[at];
      if (byte === OPEN) {
        if (this.depth === 0 && (follows(bytes, at, "ADVANCED_FACE") || follows(bytes, at, "FACE_SURFACE")))
          checkFaceCount(this.file, ++this.faces);
        if (++this.depth > MAX_NESTING) throw tooDeep({ file: this.file, line: this.line });
      } else if (byte === CLOSE) this.depth--;
      else if (byte === POINT) {
        if (mayBeLarge(bytes, at) && this.suspects.at(-1) !== this.count) this.suspects.push(this.count);
      } else if (byte === NEWLINE) this.line++;
      else if (byte === QUOTE || byte === SLASH) {
        if (byte === QUOTE && bytes[at + 1] === QUOTE && bytes[at + 2] === COMMA) at += 2;
        else {
          this.mode = byte === QUOTE ? "string" : "slash";
          return at + 1;
        }
      } else {
        this.endStatement(at);
        if (follows(bytes, at, "END-ISO-10303-21")) {
          this.mode = "ended";
          break;
        }
      }
    }
    return bytes.length;
  }

  private endStatement(at: number): void {
    // A statement of no length is left to the next, so that a text of semicolons takes no memory.
    if (this.count > 0 && this.offset + at - this.ends[this.count - 1] < "DATA".length) return;
    if (this.count === this.ends.length) {
      const longer = new Uint32Array(2 * this.count);
      longer.set(this.ends);
      this.ends = longer;
    }
    this.ends[this.count++] = this.offset + at + 1;
    this.depth = 0;
  }

  private skipText(bytes: Uint8Array, from: number): number {
    const at = nextOf(this.mode === "string" ? IN_STRING : IN_COMMENT, bytes, from);
    if (at === bytes.length) return at;
    if (bytes[at] === NEWLINE) this.line++;
    else if (bytes[at] === QUOTE) this.mode = "quote";
    else {
      const before = beforeBreaks(bytes, at);
      if (bytes[before] === STAR && this.offset + before > this.commentStart) this.mode = "code";
    }
    return at + 1;
  }

  /** What a slash or an apostrophe means shows only by what follows it. */
  private settle(bytes: Uint8Array, at: number): number {
    const byte = bytes[at];
    if (byte === NEWLINE) this.line++;
    else if (byte === RETURN) return at + 1;
    else if (this.mode === "slash") {
      this.mode = byte === STAR ? "comment" : "code";
      this.commentStart = this.offset + at;
      return at;
    } else if (byte <= 32) this.mode = "spaced-quote";
    else if (byte === QUOTE && this.mode === "quote") this.mode = "string";
    else {
      this.mode = closesString(byte) ? "code" : "string";
      return at;
    }
    return at + 1;
  }
}

/** Exporters leave apostrophes in names undoubled, so a single one closes its string only before one of these. */
export const closesString = (next: number): boolean => next === CLOSE || next === COMMA || next === SLASH;

const isDigit = (byte: number): boolean => byte >= ZERO && byte <= NINE;

/** Whether the number with its point at `at` has ten digits before it, or an exponent that is not plainly small. */
function mayBeLarge(bytes: Uint8Array, at: number): boolean {
  let start = at - 1;
  while (isDigit(bytes[start]) && at - start < 10) start--;
  if (start === at - 1) return false;
  if (at - start === 10) return true;
  let end = at + 1;
  while (end < bytes.length && isDigit(bytes[end])) end++;
  if (end + 4 >= bytes.length) return true;
  if ((bytes[end] & ~LOWER_CASE) !== LETTER_E || bytes[end + 1] === MINUS) return false;
  let exponent = 0;
  for (end += isDigit(bytes[end + 1]) ? 1 : 2; end < bytes.length && isDigit(bytes[end]); end++)
    exponent = 10 * exponent + bytes[end] - ZERO;
  return end === bytes.length || exponent + at - start > 12;
}

/** Line ends mean nothing, wherever they fall. */
function beforeBreaks(bytes: Uint8Array, at: number): number {
  let before = at - 1;
  while (before > 0 && (bytes[before] === NEWLINE || bytes[before] === RETURN)) before--;
  return before;
}

/** Whether `word` is the last thing before `at` but for spaces, in any letter case. */
function follows(bytes: Uint8Array, at: number, word: string): boolean {
  let place = at - 1;
  while (place > 0 && bytes[place] <= 32) place--;
  for (let i = word.length - 1; i >= 0; i--, place = beforeBreaks(bytes, place)) {
    const byte = bytes[place];
    if ((byte >= LETTER_A + LOWER_CASE ? byte - LOWER_CASE : byte) !== word.charCodeAt(i)) return false;
  }
  return true;
}
