import { readFileSync, statSync } from "node:fs";
import { InputError } from "../core/input/errors";
import { checkFileSize } from "../core/input/limits";
import { DOCUMENT_FILE_NAME } from "../core/model/formats";
import { deriveGraph, readPart } from "../core/part";
import type { FaceGraph } from "../core/tecrep/graph";
import { withKernel } from "./kernel";
import { unreadable } from "./unreadable";

/** A file over the size limit is refused unread. */
export function readBytes(file: string): Uint8Array {
  try {
    const stats = statSync(file);
    if (stats.isCharacterDevice()) throw new InputError("unreadable", { file }, "this is a device, not a file");
    checkFileSize(file, stats.size);
    return readFileSync(file);
  } catch (error) {
    throw error instanceof InputError ? error : unreadable(file, error);
  }
}

export interface GraphOfFile {
  graph: FaceGraph;
  warnings: string[];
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
    const part = await reader(file, bytes ?? readBytes(file), untimedKernel, { mesh: false });
    const read = performance.now();
    const graph = deriveGraph(part);
    const tenths = (ms: number) => Math.round(ms * 10) / 10;
    return {
      graph,
      warnings: part.warnings,
      ms: { read: tenths(read - start), graph: tenths(performance.now() - read) },
    };
  });
}
