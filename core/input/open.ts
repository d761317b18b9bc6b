import { BracketScanner } from "./brackets";
import { type Bytes, joined, piecesOf, type Scanner } from "./bytes";
import { HEAD_BYTES, kindOf } from "./file-kind";
import { checkFileSize, checkTecRepSize } from "./limits";
import { packedContent, unpack, unpackedPieces } from "./packed";
import { type StepLayout, StepScanner } from "./step-text";
import { decodeText, narrowing } from "./text";

/** The sorts of TEC-REP's faces, which are counted before the file is read. */
export const FACE_SORTS = ["RA", "RSC", "RSR", "PF", "RSCJ", "RSEC", "RST", "RSS", "FF"] as const;

export interface PartFile {
  kind: "step" | "tec-rep";
  content: Uint8Array;
  /** Of STEP: what the screen found on its way. */
  layout?: StepLayout;
}

/** Refuses a part's file that is foreign or past a limit, from pieces of it, and so with little memory. */
export function screenFor(file: string, head: Uint8Array, size: number): Scanner & { step?: StepScanner } {
  const kind = kindOf(file, head, size);
  if (kind === "tec-rep") checkTecRepSize(file, size);
  const step = kind === "step" ? new StepScanner(file) : undefined;
  return { step, ...narrowed(step ?? new BracketScanner(file, FACE_SORTS), head) };
}

/** Unpacks a STEP or TEC-REP file, once it has passed the screen. */
export function openPartFile(file: string, bytes: Bytes): PartFile {
  checkFileSize(file, bytes.length);
  const packed = packedContent(file, bytes);
  const pieces = () => (packed ? unpackedPieces(bytes, packed) : piecesOf(bytes));
  const screen = screenFor(file, joined(pieces(), HEAD_BYTES), packed?.size ?? bytes.length);
  scan(pieces(), screen);
  const content = packed ? unpack(bytes, packed) : bytes.subarray(0, bytes.length);
  return { kind: screen.step ? "step" : "tec-rep", content, layout: screen.step?.layout };
}

/** The text of a JSON file that is within the limits. Of any other text, the start is enough to refuse it by. */
export function openJsonFile(file: string, bytes: Bytes): string {
  checkFileSize(file, bytes.length);
  const head = bytes.subarray(0, HEAD_BYTES);
  const start = decodeText(head);
  if (/^\s*[^\s{]/.test(start)) return start;
  scan(piecesOf(bytes), narrowed(new BracketScanner(file), head));
  return decodeText(bytes.subarray(0, bytes.length));
}

function narrowed(scanner: Scanner, head: Uint8Array): Scanner {
  const narrow = narrowing(head);
  return { push: (piece) => scanner.push(narrow(piece)), finish: () => scanner.finish() };
}

function scan(pieces: Iterable<Uint8Array>, scanner: Scanner): void {
  for (const piece of pieces) scanner.push(piece);
  scanner.finish();
}
