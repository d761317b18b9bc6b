import { fileURLToPath } from "node:url";
import { GrammarLibrary } from "../core/recognition/library";
import { recognize } from "../core/recognition/recognize";
import type { Report } from "../core/recognition/report";
import { loadGrammarFile } from "./grammar-files";
import { readGraph } from "./read-part";

export interface Job {
  file: string;
  /** The file's content, where it is not to be read from disk. */
  bytes?: Uint8Array;
  grammar?: string;
  prefer?: readonly string[];
  volumes?: boolean;
}

export const namedGrammars = new GrammarLibrary(loadGrammarFile);
/** Names are looked up from this module's folder, so that a file in the working folder cannot replace a shipped one. */
export const shippedGrammars = new GrammarLibrary((name, from) =>
  loadGrammarFile(name, from ?? fileURLToPath(import.meta.url)),
);

export async function reportOn({ file, bytes, ...options }: Job, grammars: GrammarLibrary): Promise<Report> {
  const { graph, warnings, reader, ms } = await readGraph(file, bytes);
  const report = recognize(graph, { ...options, file, grammars });
  report.warnings.unshift(...warnings);
  if (reader) report.stats.reader = reader;
  report.stats.ms.read += ms.read;
  report.stats.ms.graph += ms.graph;
  return report;
}
