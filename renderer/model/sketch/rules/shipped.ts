import { baseName } from "../../../../core/rewriting/language/rule-set";

const texts = import.meta.glob<string>("../../../../assets/rules/*", { query: "?raw", import: "default", eager: true });

export const SHIPPED_FILES = Object.entries(texts).map(([path, text]) => ({
  file: baseName(path),
  text: text.replaceAll("\r\n", "\n"),
}));
