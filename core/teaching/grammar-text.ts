import { type Datum, errorAt, readAll } from "../lisp/reader";
import { headOf, itemsOf, unquoted } from "../lisp/syntax";
import type { LessonText } from "./rule-text";
import { functionNameOf, spanOfList, withoutLists } from "./source-text";
import { vocabularyOf } from "./vocabulary";

export const OWN_GRAMMAR_NAME = "my-features.gg";

export const NEW_GRAMMAR = `;;; Your own features. They win over the shipped ones on the faces that they explain.

(make-gg
 :include "automatic"   ; milling or turning, whichever suits the body

 :sorts '()

 :rules '())
`;

const VOCABULARY_HEADING = ";;; The words that taught rules are written in.";

type ListOption = ":SORTS" | ":RULES";

function makeGg(text: string, file: string): Datum {
  const form = readAll(text, file).find((datum) => headOf(datum) === "MAKE-GG");
  if (!form) throw errorAt("syntax", { file }, "this is not a grammar: it has no (make-gg …) form");
  return form;
}

function listOf(text: string, file: string, option: ListOption): Datum | undefined {
  const items = itemsOf(makeGg(text, file), "(make-gg …)");
  const key = items.findIndex((item) => item.kind === "symbol" && item.name === option);
  return key > 0 && items[key + 1] ? unquoted(items[key + 1]) : undefined;
}

function entriesFor(text: string, file: string, option: ListOption, sort: string): Datum[] {
  const list = listOf(text, file, option);
  return (list ? itemsOf(list, "a list") : []).filter((entry) => {
    if (option === ":RULES") return headOf(entry) === sort;
    const head = entry.kind === "list" ? entry.items[0] : undefined;
    const name = head?.kind === "list" ? head.items[1] : undefined;
    return name?.kind === "symbol" && name.name === sort;
  });
}

/** The grammar without the definition and the rules of a sort. All else stays as it was typed. */
export function withoutSort(text: string, file: string, sort: string): string {
  const entries = ([":SORTS", ":RULES"] as const).flatMap((option) => entriesFor(text, file, option, sort));
  return withoutLists(
    text,
    entries.sort((a, b) => a.line - b.line || a.column - b.column),
  );
}

function withEntries(text: string, file: string, option: ListOption, entries: string[]): string {
  const list = listOf(text, file, option);
  const block = entries.map((entry) => `  ${entry.replaceAll("\n", "\n  ")}`).join("\n\n");
  if (list && list.kind !== "list") throw errorAt("syntax", list, "write '() here, so that a rule can be added");
  const end = spanOfList(text, list ?? makeGg(text, file)).to - 1;
  const added = list ? `${list.items.length > 0 ? "\n" : ""}\n${block}` : `\n ${option.toLowerCase()} '(\n${block})`;
  return text.slice(0, end).trimEnd() + added + text.slice(end);
}

/** The grammar with the lesson in place of its earlier form, and with the functions that it needs. */
export function withLesson(text: string, file: string, { sort, definition, rules }: LessonText): string {
  const sorted = withEntries(withoutSort(text, file, sort), file, ":SORTS", [definition]);
  const ruled = withEntries(sorted, file, ":RULES", rules);
  const defined = new Set(readAll(ruled, file).map(functionNameOf));
  const missing = [...vocabularyOf(rules.join())].flatMap(([name, code]) =>
    defined.has(name.toUpperCase()) ? [] : code,
  );
  if (missing.length === 0) return ruled;
  return `${[ruled.trimEnd(), ...(ruled.includes(VOCABULARY_HEADING) ? [] : [VOCABULARY_HEADING]), ...missing].join("\n\n")}\n`;
}

/** Whether the lesson stands in the grammar as it was written there, give or take white space. */
export function holdsLesson(text: string, { definition, rules }: LessonText): boolean {
  const squeezed = (code: string): string => code.replace(/\s+/g, " ");
  return [definition, ...rules].every((code) => squeezed(text).includes(squeezed(code)));
}
