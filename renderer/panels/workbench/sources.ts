import type { NamedText } from "../../../core/parser/grammar/grammar-files";
import type { OwnGrammar } from "../../../core/teaching/workbench/stored-grammars";

const named = (texts: Record<string, string>): NamedText[] =>
  Object.entries(texts).map(([path, text]) => ({ name: path.replace(/^.*\//, ""), text }));

export const SHIPPED_FILES = named(
  import.meta.glob<string>("../../../assets/grammars/*.{gg,lisp}", { query: "?raw", import: "default", eager: true }),
);

const sampleFiles = named(
  import.meta.glob<string>("../../../samples/grammars/{cuts,shaft}.gg", {
    query: "?raw",
    import: "default",
    eager: true,
  }),
);

/** Plain grammars to try the tracer and tuning on. */
export const SAMPLE_GRAMMARS = sampleFiles.map((file): OwnGrammar => ({ files: [file], drafts: {}, lessons: [] }));
