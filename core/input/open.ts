import { FACE_ATTRIBUTES } from "../tecrep/attributes";
import { BracketScanner } from "./brackets";
import { type Bytes, piecesOf, type Scanner } from "./bytes";
import { HEAD_BYTES, kindOf } from "./file-kind";
import { checkFileSize, checkTecRepSize } from "./limits";
import { packedContent } from "./packed";
import { StepScanner } from "./step-text";
import { decodeText, narrowing } from "./text";

const FACE_SORTS = new Set(Object.keys(FACE_ATTRIBUTES));

export interface PartFile {
  kind: "step" | "tec-rep";
  content: Uint8Array;
}

/** Unpacks a STEP or TEC-REP file. It is first looked through in pieces, so that a refusal takes little memory. */
export function openPartFile(file: string, bytes: Bytes): PartFile {
  checkFileSize(file, bytes.length);
  const packed = packedContent(file, bytes);
  const pieces = () => packed?.pieces() ?? piecesOf(bytes);
  const head = joined(pieces(), HEAD_BYTES);
  const kind = kindOf(file, head, bytes.length);
  const checkSize = (size: number) => kind === "tec-rep" && checkTecRepSize(file, size);
  checkSize(bytes.length);
  const scanner = kind === "step" ? new StepScanner(file) : new BracketScanner(file, FACE_SORTS);
  const size = scan(pieces(), head, scanner, checkSize);
  if (!packed) return { kind, content: bytes.subarray(0, size) };
  const content = joined(pieces(), size);
  packed.verify(content);
  return { kind, content };
}

/** The text of a JSON file that is within the limits. */
export function openJsonFile(file: string, bytes: Bytes): string {
  checkFileSize(file, bytes.length);
  const head = bytes.subarray(0, HEAD_BYTES);
  // What is no JSON at all is better refused as such.
  if (!/^\s*[[{]/.test(decodeText(head))) return decodeText(head);
  return decodeText(bytes.subarray(0, scan(piecesOf(bytes), head, new BracketScanner(file))));
}

function scan(pieces: Iterable<Uint8Array>, head: Uint8Array, scanner: Scanner, onSize?: (size: number) => void) {
  const narrow = narrowing(head);
  let size = 0;
  for (const piece of pieces) {
    size += piece.length;
    onSize?.(size);
    scanner.push(narrow(piece));
  }
  scanner.finish();
  return size;
}

/** No more than the first `most` bytes. */
function joined(pieces: Iterable<Uint8Array>, most: number): Uint8Array {
  const whole = new Uint8Array(most);
  let filled = 0;
  for (const piece of pieces) {
    const part = piece.subarray(0, most - filled);
    whole.set(part, filled);
    filled += part.length;
    if (filled === most) break;
  }
  return whole.subarray(0, filled);
}
