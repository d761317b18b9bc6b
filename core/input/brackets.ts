import { codesOf, nextOf, type Scanner, tableOf } from "./bytes";
import { checkFaceCount, MAX_NESTING, tooDeep } from "./limits";

const [QUOTE, BACKSLASH, NEWLINE, RETURN, SEMICOLON, HASH, BAR] = codesOf('"\\\n\r;#|');
const OPENS = tableOf("([{");
const IN_STRING = tableOf('"\\\n');
const IN_LINE_COMMENT = tableOf("\r\n");
const IN_BLOCK_COMMENT = tableOf("#|\n");
const IN_JSON = tableOf('[]{}"\n');
const IN_LISP = tableOf('()";#\n');
const NODE_START = /^\s*([a-z]+)\s+\d/i;
/** How far the scanner looks ahead, and so stays behind the end of a piece. */
const SIGHT = 16;

/**
 * Refuses JSON or TEC-REP text that is past the limits, without building anything from it. Other faults are left to
 * the format's reader. `faceSorts`, in upper case, marks the text as TEC-REP.
 */
export class BracketScanner implements Scanner {
  private marks: Uint8Array;
  private readonly code: Uint8Array;
  private depth = 0;
  private comments = 0;
  private faces = 0;
  private line = 1;
  private rest = new Uint8Array();

  constructor(
    private readonly file: string,
    private readonly faceSorts?: ReadonlySet<string>,
  ) {
    this.marks = this.code = faceSorts ? IN_LISP : IN_JSON;
  }

  push(piece: Uint8Array): void {
    const bytes = new Uint8Array(this.rest.length + piece.length);
    bytes.set(this.rest);
    bytes.set(piece, this.rest.length);
    let at = nextOf(this.marks, bytes, 0);
    while (at < bytes.length - SIGHT) at = nextOf(this.marks, bytes, at + this.pass(bytes, at));
    this.rest = bytes.subarray(at);
  }

  finish(): void {
    this.push(new Uint8Array(SIGHT + 1));
  }

  /** Takes in the mark at `at`, and says how many bytes it has. */
  private pass(bytes: Uint8Array, at: number): number {
    const byte = bytes[at];
    if (byte === NEWLINE || byte === RETURN) {
      if (byte === NEWLINE) this.line++;
      if (this.marks === IN_LINE_COMMENT) this.marks = this.code;
    } else if (byte === BACKSLASH) return 2;
    else if (byte === QUOTE) this.marks = this.marks === IN_STRING ? this.code : IN_STRING;
    else if (byte === SEMICOLON) this.marks = IN_LINE_COMMENT;
    else if (byte === HASH || byte === BAR) {
      if (bytes[at + 1] !== (byte === HASH ? BAR : HASH)) return 1;
      this.comments += byte === HASH ? 1 : -1;
      this.marks = this.comments > 0 ? IN_BLOCK_COMMENT : this.code;
      return 2;
    } else if (OPENS[byte] === 0) this.depth--;
    else if (++this.depth > MAX_NESTING) throw tooDeep({ file: this.file, line: this.line });
    else if (this.depth <= 2 && this.opensFace(bytes, at)) checkFaceCount(this.file, ++this.faces);
    return 1;
  }

  private opensFace(bytes: Uint8Array, at: number): boolean {
    // A sort is short, and most attributes are ruled out by their length alone.
    if (!this.faceSorts || Math.min(bytes[at + 2], bytes[at + 3], bytes[at + 4], bytes[at + 5]) > 32) return false;
    const sort = NODE_START.exec(String.fromCharCode(...bytes.subarray(at + 1, at + SIGHT)))?.[1];
    return sort !== undefined && this.faceSorts.has(sort.toUpperCase());
  }
}
