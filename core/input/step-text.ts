import { InputError } from "./errors";
import { checkFaceCount, MAX_STEP_NESTING } from "./limits";

const [QUOTE, OPEN, CLOSE, SLASH, STAR, COMMA, SEMICOLON, NEWLINE] = new TextEncoder().encode("'()/*,;\n");
const isLowerCase = (byte: number) => byte >= 0x61 && byte <= 0x7a;
const IS_MARK = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number([QUOTE, OPEN, CLOSE, SLASH, SEMICOLON].includes(byte) || isLowerCase(byte)),
);

export interface StepOutline {
  /** The face entities. An assembly may place each many times. */
  faces: number;
  /** With its keywords in upper case, as the kernel needs them, and without the signatures or padding at its end. */
  text: Uint8Array;
}

/** One quick pass that refuses what the kernel would choke on or half read: a file cut short, or past the limits. */
export function outlineStep(file: string, bytes: Uint8Array): StepOutline {
  const fail = (code: string, at: number, reason: string) =>
    new InputError(code, { file, line: lineOf(bytes, at) }, reason);
  let faces = 0;
  let depth = 0;
  let text = bytes;
  for (let at = nextMark(bytes, 0); at < bytes.length; at = nextMark(bytes, at + 1)) {
    const byte = bytes[at];
    if (isLowerCase(byte)) {
      if (text === bytes) text = new Uint8Array(bytes);
      text[at] = byte - 32;
    } else if (byte === OPEN) {
      if (depth === 0 && (follows(bytes, at, "ADVANCED_FACE") || follows(bytes, at, "FACE_SURFACE")))
        checkFaceCount(file, ++faces);
      if (++depth > MAX_STEP_NESTING)
        throw fail("too-deep", at, `brackets nest deeper than ${MAX_STEP_NESTING} levels`);
    } else if (byte === CLOSE) depth--;
    else if (byte === QUOTE) at = endOfString(bytes, at);
    else if (byte === SLASH && bytes[at + 1] === STAR) at = endOfComment(bytes, at);
    else if (byte === SEMICOLON) {
      if (follows(bytes, at, "END-ISO-10303-21")) return { faces, text: text.subarray(0, at + 1) };
      depth = 0;
    }
  }
  throw fail(
    "cut-short",
    bytes.length,
    'the file is cut short: it ends before "END-ISO-10303-21;". Copy or export it again',
  );
}

function nextMark(bytes: Uint8Array, from: number): number {
  const isMark = IS_MARK;
  const end = bytes.length;
  let at = from;
  while (at < end && isMark[bytes[at]] === 0) at++;
  return at;
}

/** Whether `word`, in either case, is the last thing before `at` but for spaces. */
function follows(bytes: Uint8Array, at: number, word: string): boolean {
  let end = at;
  while (bytes[end - 1] <= 32) end--;
  for (let i = 1; i <= word.length; i++) {
    if ((bytes[end - i] | 32) !== (word.charCodeAt(word.length - i) | 32)) return false;
  }
  return true;
}

/** Exporters leave apostrophes in names undoubled, so, as in the kernel, only one before a comma or bracket closes. */
function endOfString(bytes: Uint8Array, start: number): number {
  for (let at = start + 1; at < bytes.length; at++) {
    if (bytes[at] !== QUOTE) continue;
    let next = at + 1;
    while (bytes[next] <= 32) next++;
    if (bytes[next] === CLOSE || bytes[next] === COMMA || bytes[next] === SLASH) return at;
  }
  return bytes.length;
}

function endOfComment(bytes: Uint8Array, start: number): number {
  for (let at = start + 3; at < bytes.length; at++) if (bytes[at] === SLASH && bytes[at - 1] === STAR) return at;
  return bytes.length;
}

function lineOf(bytes: Uint8Array, offset: number): number {
  let line = 1;
  for (let at = 0; at < offset; at++) if (bytes[at] === NEWLINE) line++;
  return line;
}
