import { codesOf, nextOf, Overlap, piecesOf, type Scanner, tableOf } from "./bytes";
import { InputError } from "./errors";
import { checkFaceCount, MAX_NESTING, tooDeep } from "./limits";
import { narrowing } from "./text";

const [QUOTE, OPEN, CLOSE, SLASH, STAR, COMMA, SEMICOLON, NEWLINE, SPACE] = codesOf("'()/*,;\n ");
const IN_CODE = tableOf("'()/;\nabcdefghijklmnopqrstuvwxyz");
const IN_STRING = tableOf("'\n");
const IN_COMMENT = tableOf("/\n");
/** How much of the piece before stays in sight, for a keyword that lies across two. */
const OVERLAP = 256;
/** The kernel gives up on a string or comment of 16 kB. */
const LONGEST_TEXT = 8000;

/** A string or comment, from its first byte in the file to just past its last. */
interface TextSpan {
  start: number;
  end: number;
}

/** Refuses what the kernel would choke on or half read: a file cut short, or past the limits. */
export class StepScanner implements Scanner {
  /** The face entities. An assembly may place each many times. */
  faces = 0;
  readonly longTexts: TextSpan[] = [];
  private mode: "code" | "string" | "quote" | "slash" | "comment" | "ended" = "code";
  private depth = 0;
  private line = 1;
  private readonly overlap = new Overlap(OVERLAP);
  /** Added to a place in the piece, it gives the place in the file. */
  private offset = -OVERLAP;
  private readonly text: TextSpan = { start: 0, end: 0 };

  constructor(private readonly file: string) {}

  /** Gives the piece with its keywords in upper case, and without what follows the end. It is valid until the next. */
  push(piece: Uint8Array): Uint8Array {
    const bytes = this.overlap.slide(piece);
    let at = OVERLAP;
    while (at < bytes.length && this.mode !== "ended") {
      if (this.mode === "code") at = this.skipCode(bytes, at);
      else if (this.mode === "string" || this.mode === "comment") at = this.skipText(bytes, at);
      else at = this.settle(bytes, at);
    }
    this.offset += piece.length;
    return bytes.subarray(OVERLAP, at);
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
      else if (byte === NEWLINE) this.line++;
      else if (byte === SEMICOLON && !follows(bytes, at, "END-ISO-10303-21")) this.depth = 0;
      else if (byte > SEMICOLON) bytes[at] -= 32;
      else if (byte === QUOTE && bytes[at + 1] === QUOTE && bytes[at + 2] === COMMA) at += 2;
      else {
        this.mode = byte === QUOTE ? "string" : byte === SLASH ? "slash" : "ended";
        this.text.start = this.offset + at;
        return at + 1;
      }
    }
    return bytes.length;
  }

  private skipText(bytes: Uint8Array, from: number): number {
    const at = nextOf(this.mode === "string" ? IN_STRING : IN_COMMENT, bytes, from);
    if (at === bytes.length) return at;
    this.text.end = this.offset + at + 1;
    if (bytes[at] === NEWLINE) this.line++;
    else if (bytes[at] === QUOTE) this.mode = "quote";
    else if (bytes[at - 1] === STAR && this.text.end - this.text.start >= "/**/".length) this.closeText();
    return at + 1;
  }

  private closeText(): void {
    this.mode = "code";
    if (this.text.end - this.text.start > LONGEST_TEXT) this.longTexts.push({ ...this.text });
  }

  /** What a slash or an apostrophe means shows only by what follows it. */
  private settle(bytes: Uint8Array, at: number): number {
    const byte = bytes[at];
    if (this.mode === "slash") {
      this.mode = byte === STAR ? "comment" : "code";
    } else if (byte <= 32) {
      if (byte === NEWLINE) this.line++;
      return at + 1;
    } else {
      // Exporters leave apostrophes in names undoubled, so, as in the kernel, only one before a comma or bracket closes.
      if (byte === CLOSE || byte === COMMA || byte === SLASH) this.closeText();
      else this.mode = "string";
    }
    return at;
  }
}

/** Whether `word` is the last thing before `at` but for spaces. */
function follows(bytes: Uint8Array, at: number, word: string): boolean {
  let end = at;
  while (end > word.length && bytes[end - 1] <= 32) end--;
  for (let i = 1; i <= word.length; i++) if (bytes[end - i] !== word.charCodeAt(word.length - i)) return false;
  return true;
}

export interface ScannedStep {
  faces: number;
  /** As the kernel needs it: one byte for each ASCII character, upper case, no long texts, and nothing after its end. */
  text: Uint8Array;
}

export function scanStep(file: string, content: Uint8Array): ScannedStep {
  const bytes = narrowing(content)(content);
  const scanner = new StepScanner(file);
  const text = new Uint8Array(bytes.length);
  let filled = 0;
  for (const piece of piecesOf(bytes)) {
    const plain = scanner.push(piece);
    text.set(plain, filled);
    filled += plain.length;
  }
  scanner.finish();
  for (const { start, end } of scanner.longTexts) blank(text.subarray(start, end));
  checkNumbers(file, new TextDecoder().decode(text.subarray(0, filled)));
  return { faces: scanner.faces, text: text.subarray(0, filled) };
}

/** Names and remarks have no bearing on the shape. Line ends stay, so that faults keep their lines. */
function blank(span: Uint8Array): void {
  const isString = span[0] === QUOTE;
  for (let at = 0; at < span.length; at++) if (span[at] !== NEWLINE) span[at] = SPACE;
  if (isString) span.fill(QUOTE, -2);
}

/** The end of a number that has ten digits or more before its point, or a positive exponent of two digits. */
const LARGE_NUMBER = /\.(?:\d*E\+?0*[1-9]\d+|(?<=\d{10}\.)\d*(?:E[+-]?\d+)?)/g;
const GEOMETRY =
  /=[\s(]*(CARTESIAN_POINT|DIRECTION|VECTOR|CIRCLE|ELLIPSE|\w+BOLA|(B_SPLINE|BOUNDED)_\w+|\w+_SURFACE)\s*\(/;

/** The kernel hangs or crashes on geometry of such a size. Masses, volumes and moments may be as large as they like. */
function checkNumbers(file: string, text: string): void {
  let checkedUpTo = 0;
  for (const { 0: end, index } of text.matchAll(LARGE_NUMBER)) {
    if (index < checkedUpTo) continue;
    let start = index;
    while (/\d/.test(text[start - 1])) start--;
    const number = text.slice(start, index) + end;
    // Exporters write 2.E+100 mm for infinity, as at the ends of a datum line.
    if (!(Number(number) >= 1e12) || (Number(number) > 1e96 && Number(number) < 1e104)) continue;
    const entity = text.slice(text.lastIndexOf(";", start) + 1, start);
    const isText = entity.split("'").length % 2 === 0 || entity.lastIndexOf("/*") > entity.lastIndexOf("*/");
    checkedUpTo = text.indexOf(";", index);
    if (isText || !GEOMETRY.test(entity)) continue;
    const line = text.slice(0, start).replace(/[^\n]+/g, "").length + 1;
    const reason = `the geometry is damaged: ${number.slice(0, 30)} is too large for a length. Export the file again`;
    throw new InputError("damaged", { file, line }, reason);
  }
}
