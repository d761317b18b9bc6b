import type { SourceFile } from "../../core/parser/grammar/sources";

const texts = import.meta.glob<string>("../../assets/shop/*.shop", { query: "?raw", import: "default", eager: true });

export const SHIPPED_SHOP: SourceFile[] = Object.entries(texts).map(([path, text]) => ({
  file: path.replace(/^(\.\.\/)+/, ""),
  text,
}));
