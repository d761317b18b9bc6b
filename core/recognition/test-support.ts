import type { AnyShape } from "replicad";
import { deriveGraph, partOfShape } from "../kernel/part";
import { kernel } from "../kernel/test-parts";
import type { Loader } from "../parser/grammar/sources";
import type { FaceGraph } from "../tecrep/graph";
import { GrammarLibrary } from "./library";
import { type RecognizeOptions, recognize } from "./recognize";
import type { Report } from "./report";

const shipped = import.meta.glob<string>("../../assets/grammars/*", { query: "?raw", import: "default", eager: true });

export const shippedText = (name: string): string | undefined => shipped[`../../assets/grammars/${name}`];

/** The shipped grammars, with `files` added or put in their place. */
export function libraryWith(files: Record<string, string> = {}): GrammarLibrary {
  const load: Loader = (file) => {
    const text = files[file] ?? shippedText(file);
    return text === undefined ? undefined : { file, text, shipped: shippedText(file) !== undefined };
  };
  return new GrammarLibrary(load);
}

const grammars = libraryWith();

export const graphOfShape = (shape: AnyShape): FaceGraph =>
  deriveGraph(partOfShape(kernel, shape.wrapped, { mesh: false }));

export function reportOf(part: AnyShape | FaceGraph, options: Partial<RecognizeOptions> = {}): Report {
  return recognize("neighbourhoods" in part ? part : graphOfShape(part), { file: "part", grammars, ...options });
}

/** The features' labels in alphabetical order, and one "unexplained" for each face that none accounts for. */
export function labelsOf({ features, faces }: Report): string[] {
  const unexplained = faces.flatMap(({ status }) => (status === "unexplained" ? [status] : []));
  return [...features.map(({ label }) => label), ...unexplained].sort();
}
