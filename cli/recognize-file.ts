import { fileURLToPath } from "node:url";
import { InputError } from "../core/input/errors";
import { GrammarLibrary } from "../core/recognition/library";
import { recognize } from "../core/recognition/recognize";
import type { Report } from "../core/recognition/report";
import { loadGrammarFile } from "./grammar-files";
import { readGraph } from "./read-part";

export interface Job {
  file: string;
  grammar?: string;
}

export interface Refusal {
  file: string;
  error: { code: string; message: string };
}

export type Outcome = Report | Refusal;

export const namedGrammars = new GrammarLibrary(loadGrammarFile);
/** Asked for from here, a name cannot mean a file that happens to lie in the working folder. */
export const shippedGrammars = new GrammarLibrary((name, from) =>
  loadGrammarFile(name, from ?? fileURLToPath(import.meta.url)),
);

export const refusal = (file: string, { code, message }: InputError): Refusal => ({ file, error: { code, message } });

/** Never throws: whatever goes wrong with one file is that file's outcome. */
export async function recognizeFile({ file, grammar }: Job): Promise<Outcome> {
  try {
    const { graph, warnings, ms } = await readGraph(file);
    const grammars = grammar === undefined ? shippedGrammars : namedGrammars;
    const report = recognize(graph, { file, grammars, grammar });
    report.warnings.unshift(...warnings);
    report.stats.ms.read += ms.read;
    report.stats.ms.graph += ms.graph;
    return report;
  } catch (error) {
    if (error instanceof InputError) return refusal(file, error);
    const cause = error instanceof Error ? error.stack : String(error);
    return refusal(
      file,
      new InputError("internal", { file }, `Facetree itself failed on this file. Please report this: ${cause}`),
    );
  }
}
