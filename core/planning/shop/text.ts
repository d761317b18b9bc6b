import { InputError } from "../../input/errors";
import { decodeText } from "../../input/text";
import { readAll } from "../../lisp/reader";
import { headOf } from "../../lisp/syntax";
import type { SourceFile } from "../../parser/grammar/sources";
import { SHOP_VERSION } from "./definitions";
import type { ToolTable } from "./tools";

export const SHOP_FILE_NAME = /\.shop$/i;
const MAX_SHOP_BYTES = 2_000_000;
const ROWS_PER_LINE = 8;

export const EMPTY_SHOP = `(shop :version ${SHOP_VERSION})\n`;

export function shopSource(file: string, bytes: Uint8Array): SourceFile {
  if (bytes.length <= MAX_SHOP_BYTES) return { file, text: decodeText(bytes) };
  throw new InputError("too-large", { file }, `a shop file may have at most ${MAX_SHOP_BYTES / 1e6} MB`);
}

function tableText({ type, cutting, columns, rows }: ToolTable): string {
  const cells = rows.map((row, index) => `${index % ROWS_PER_LINE === 0 ? "\n  " : " "}(${row.join(" ")})`);
  return `(tools ${type} ${cutting} (${columns.join(" ")})${cells.join("")})`;
}

/** Where the tool table that starts at `start` ends. It holds only names, numbers and comments. */
function endOfTable(text: string, start: number): number {
  let depth = 0;
  for (const { 0: token, index } of text.slice(start).matchAll(/;.*|#\|[\s\S]*?\|#|[()]/g)) {
    if (token === "(") depth++;
    else if (token === ")" && --depth === 0) return start + index + 1;
  }
  return text.length;
}

/** The text of a shop file with these tables in place of its own of their types. All else stays as it was typed. */
export function withToolTables({ file, text }: SourceFile, tables: readonly ToolTable[]): string {
  let result = text.replace(/\r\n?/g, "\n");
  const lineStarts = [0, ...[...result.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const waiting = new Map(tables.map((table) => [table.type.toUpperCase(), tableText(table)]));
  const types = new Set(waiting.keys());
  for (const form of readAll(result, file).reverse()) {
    const type = form.kind === "list" && /^(ADD-)?TOOLS$/.test(headOf(form) ?? "") ? form.items[1] : undefined;
    if (type?.kind !== "symbol" || !types.has(type.name)) continue;
    const start = lineStarts[form.line - 1] + form.column - 1;
    result = result.slice(0, start) + (waiting.get(type.name) ?? "") + result.slice(endOfTable(result, start));
    waiting.delete(type.name);
  }
  return `${[result.trimEnd(), ...waiting.values()].join("\n\n")}\n`;
}
