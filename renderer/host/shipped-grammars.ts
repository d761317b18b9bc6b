import type { NamedText } from "../../core/parser/grammar/grammar-files";

export const named = (texts: Record<string, string>): NamedText[] =>
  Object.entries(texts).map(([path, text]) => ({ name: path.replace(/^.*\//, ""), text }));

export const SHIPPED_FILES = named(
  import.meta.glob<string>("../../assets/grammars/*.{gg,lisp}", { query: "?raw", import: "default", eager: true }),
);
