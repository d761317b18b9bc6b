import { codesOf, nextOf, Overlap, type Scanner, tableOf } from "./bytes";
import { checkFaceCount, MAX_NESTING, tooDeep } from "./limits";

const [QUOTE, BACKSLASH, NEWLINE, RETURN, SEMICOLON, HASH, BAR] = codesOf('"\\\n\r;#|');
const OPENS = tableOf("([{");
const CLOSES = tableOf(")]}");
const DIGITS = tableOf("0123456789");
const IN_STRING = tableOf('"\\\n');
const IN_LINE_COMMENT = tableOf("\r\n");
const IN_BLOCK_COMMENT = tableOf("#|\n");
const IN_JSON = tableOf('[]{}"\n');
const IN_LISP = tableOf('()";#\n');
/** How far the scanner looks ahead, and so stays behind the end of a piece. */
const SIGHT = 16;
const LONGEST_SORT = 4;

/** The letters of a sort as one number, whatever their case. */
const withLetter = (key: number, letter: number) => (key << 7) | (letter | 32);

/**
 * Refuses JSON or TEC-REP text that is past the limits, without building anything from it. Other faults are left to
 * the format's reader. With `faceSorts` the text is taken as TEC-REP.
 */
export class BracketScanner implements Scanner {
  private readonly overlap = new Overlap(SIGHT);
  private readonly faceKeys: number[];
  private readonly code: Uint8Array;
  private marks: Uint8Array;
  private resume = 0;
  private depth = 0;
  private comments = 0;
  private faces = 0;
  private line = 1;

  constructor(
    private readonly file: string,
    faceSorts?: readonly string[],
  ) {
    this.marks = this.code = faceSorts ? IN_LISP : IN_JSON;
    this.faceKeys = faceSorts?.map((sort) => codesOf(sort).reduce(withLetter, 0)) ?? [];
  }

  push(piece: Uint8Array): void {
    const bytes = this.overlap.slide(piece);
    const end = piece.length;
    let at = nextOf(this.marks, bytes, this.resume);
    while (at < end) {
      const byte = bytes[at++];
      if (CLOSES[byte] === 1) this.depth--;
      else if (OPENS[byte] === 1) this.open(bytes, at);
      else at += this.change(byte, bytes[at]);
      at = nextOf(this.marks, bytes, at);
    }
    this.resume = at - end;
  }

  finish(): void {
    this.push(new Uint8Array(SIGHT));
  }

  private open(bytes: Uint8Array, inside: number): void {
    if (++this.depth > MAX_NESTING) throw tooDeep({ file: this.file, line: this.line });
    // The whole graph may be wrapped in one list.
    if (this.depth > 2) return;
    let key = 0;
    let at = inside;
    while (bytes[at] > 32 && at < inside + LONGEST_SORT) key = withLetter(key, bytes[at++]);
    const hasId = bytes[at] <= 32 && DIGITS[bytes[at + 1]] === 1;
    if (hasId && this.faceKeys.includes(key)) checkFaceCount(this.file, ++this.faces);
  }

  /** Enters or leaves a string or comment. Gives 1 if the next byte belongs to this one. */
  private change(byte: number, next: number): number {
    if (byte === NEWLINE || byte === RETURN) {
      if (byte === NEWLINE) this.line++;
      if (this.marks === IN_LINE_COMMENT) this.marks = this.code;
    } else if (byte === QUOTE) this.marks = this.marks === IN_STRING ? this.code : IN_STRING;
    else if (byte === SEMICOLON) this.marks = IN_LINE_COMMENT;
    else if (byte === BACKSLASH) return 1;
    else if (next === (byte === HASH ? BAR : HASH)) {
      this.comments += byte === HASH ? 1 : -1;
      this.marks = this.comments > 0 ? IN_BLOCK_COMMENT : this.code;
      return 1;
    }
    return 0;
  }
}
