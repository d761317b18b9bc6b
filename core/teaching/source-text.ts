import { type Datum, readAll } from "../lisp/reader";
import { headOf } from "../lisp/syntax";

export interface Span {
  from: number;
  to: number;
}

/** Strings and comments are skipped whole, since they may hold brackets. */
const BRACKETS = /["“](?:[^"”\\]|\\[\s\S])*["”]|;.*|#\|[\s\S]*?\|#|[()]/g;

function offsetOf(text: string, { line, column }: Pick<Datum, "line" | "column">): number {
  const breaks = /\r\n?|\n/g;
  for (let passed = 1; passed < line; passed++) if (!breaks.exec(text)) return text.length;
  return (line === 1 && text.startsWith("\ufeff") ? 1 : breaks.lastIndex) + column - 1;
}

/** Where the list that starts at this place stands in the text. One that is never closed runs to the end. */
export function spanOfList(text: string, start: Pick<Datum, "line" | "column">): Span {
  const from = offsetOf(text, start);
  let depth = 0;
  for (const { 0: token, index } of text.slice(from).matchAll(BRACKETS)) {
    if (token === "(") depth++;
    else if (token === ")" && --depth === 0) return { from, to: from + index + 1 };
  }
  return { from, to: text.length };
}

/** Takes out whole lists, each with the comment lines right above it. They must be in the order of the text. */
export function withoutLists(text: string, lists: readonly Datum[]): string {
  return lists
    .map((list) => spanOfList(text, list))
    .reduceRight((rest, { from, to }) => {
      const lines = rest.slice(0, from).split("\n");
      const startsLine = lines.at(-1)?.trim() === "";
      if (startsLine) lines.pop();
      while (startsLine && /^\s*;;(?!;)/.test(lines.at(-1) ?? "")) lines.pop();
      while (lines.at(-1)?.trim() === "") lines.pop();
      // What follows must not be swallowed by a comment at the end of the line above.
      const isJoined = lines.at(-1)?.includes(";") && !/^\r?\n/.test(rest.slice(to));
      return `${lines.join("\n").trimEnd()}${isJoined ? "\n" : ""}${rest.slice(to)}`;
    }, text);
}

/** The name in upper case, if the datum is a `defun`. */
export function functionNameOf(datum: Datum): string | undefined {
  const name = datum.kind === "list" && /^DEFUN(-CACHED)?$/.test(headOf(datum) ?? "") ? datum.items[1] : undefined;
  return name?.kind === "symbol" ? name.name : undefined;
}

/** The text with `definition` at its end, in place of any earlier function of that name. */
export function withFunction(text: string, file: string, name: string, definition: string): string {
  const earlier = readAll(text, file).filter((datum) => functionNameOf(datum) === name.toUpperCase());
  const rest = withoutLists(text, earlier).trim();
  return `${rest && `${rest}\n\n`}${definition}\n`;
}

/** A form on one line, as it would be written. */
export function formText(datum: Datum): string {
  if (datum.kind === "symbol") return datum.text;
  if (datum.kind !== "list") return JSON.stringify(datum.value);
  const prefix = { QUOTE: "'", FUNCTION: "#'" }[headOf(datum) ?? ""];
  if (prefix && datum.items.length === 2) return prefix + formText(datum.items[1]);
  return `(${datum.items.map(formText).join(" ")}${datum.tail ? ` . ${formText(datum.tail)}` : ""})`;
}
