import { closeSync, openSync, readSync, statSync } from "node:fs";
import type { Bytes } from "../core/input/bytes";
import { InputError } from "../core/input/errors";
import { checkFileSize } from "../core/input/limits";
import { deriveGraph, type Part, readPart } from "../core/kernel/part";
import type { ModelDocument } from "../core/model/document";
import { DOCUMENT_FILE_NAME } from "../core/model/formats";
import type { FaceGraph } from "../core/tecrep/graph";
import { fileBeside } from "./files-beside";
import { noteInput } from "./inputs";
import { withKernel } from "./kernel";
import { screenPacked } from "./screen-packed";
import { unreadable } from "./unreadable";

const PIPE_PIECE = 2 ** 20;
const MOST_BYTES_HELD = 64 * 2 ** 20;

/** Reads only the pieces that are asked for, so that a file past a limit is refused without being held. */
export function fileBytes(file: string): Bytes {
  const stats = reading(file, () => statSync(file));
  noteInput(file);
  if (stats.isCharacterDevice()) throw new InputError("unreadable", { file }, "this is a device, not a file");
  if (!stats.isFile()) return withDescriptor(file, (descriptor) => drain(file, descriptor));
  checkFileSize(file, stats.size);
  return {
    length: stats.size,
    subarray: (start, end) =>
      withDescriptor(file, (descriptor) => readPiece(descriptor, Math.min(end, stats.size) - start, start)),
  };
}

/** For grammars, sketches and the like, whose readers have lower limits of their own. */
export function readBytes(file: string): Uint8Array {
  const bytes = fileBytes(file);
  if (bytes.length > MOST_BYTES_HELD) {
    const reason = `at ${Math.round(bytes.length / 2 ** 20)} MB the file is far past the limit for its kind`;
    throw new InputError("too-large", { file }, reason);
  }
  return bytes.subarray(0, bytes.length);
}

function reading<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? error : unreadable(file, error);
  }
}

function withDescriptor<T>(file: string, work: (descriptor: number) => T): T {
  const descriptor = reading(file, () => openSync(file, "r"));
  try {
    return reading(file, () => work(descriptor));
  } finally {
    closeSync(descriptor);
  }
}

/** The piece is shorter than `length` only at the end of the file. Without `start` it follows the piece before. */
function readPiece(descriptor: number, length: number, start?: number): Uint8Array {
  const piece = new Uint8Array(length);
  let filled = 0;
  while (filled < length) {
    const count = readSync(descriptor, piece, filled, length - filled, start === undefined ? null : start + filled);
    if (count === 0) break;
    filled += count;
  }
  return piece.subarray(0, filled);
}

/** A pipe states no size, and can be read only once. */
function drain(file: string, descriptor: number): Uint8Array {
  const pieces: Uint8Array[] = [];
  let size = 0;
  do {
    pieces.push(readPiece(descriptor, PIPE_PIECE));
    size += pieces[pieces.length - 1].length;
    checkFileSize(file, size);
  } while (size === pieces.length * PIPE_PIECE);
  return Buffer.concat(pieces);
}

export interface GraphOfFile {
  graph: FaceGraph;
  warnings: string[];
  reader?: Part["reader"];
  /** Of a .facetree file. */
  document?: ModelDocument;
  ms: { read: number; graph: number };
}

/** The face graph of a STEP, TEC-REP or .facetree file. The time for reading leaves out the kernel's start. */
export function readGraph(file: string, bytes?: Uint8Array): Promise<GraphOfFile> {
  return withKernel(async (getKernel) => {
    let start = performance.now();
    const untimedKernel = async () => {
      const asked = performance.now();
      const kernel = await getKernel();
      start += performance.now() - asked;
      return kernel;
    };
    const reader = DOCUMENT_FILE_NAME.test(file) ? (await import("../core/model/build")).readDocumentPart : readPart;
    const beside = (path: string) => {
      const found = bytes ? undefined : fileBeside(file, path);
      return found === undefined ? undefined : fileBytes(found);
    };
    const part: Part & Pick<GraphOfFile, "document"> = await reader(file, bytes ?? fileBytes(file), untimedKernel, {
      mesh: false,
      screenPacked,
      beside,
    });
    const read = performance.now();
    const graph = deriveGraph(part);
    const tenths = (ms: number) => Math.round(ms * 10) / 10;
    return {
      graph,
      warnings: part.warnings,
      reader: part.reader,
      document: part.document,
      ms: { read: tenths(read - start), graph: tenths(performance.now() - read) },
    };
  });
}
