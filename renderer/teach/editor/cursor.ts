import type { GrammarIndex, SortEntry } from "../../../core/teaching/workbench/grammar-index";

export interface OpenList {
  from: number;
  /** Its elements so far. A list among them is "(". */
  words: string[];
}

const TOKENS = /"(?:[^"\\]|\\[\s\S])*"|;.*|#\|[\s\S]*?\|#|[()]|[^\s()";'`,]+/g;

/** The lists that are still open at the end of a text, the outermost first. It need not be well formed. */
export function openLists(text: string): OpenList[] {
  const open: OpenList[] = [];
  for (const { 0: token, index } of text.matchAll(TOKENS)) {
    if (token === ")") open.pop();
    else if (!/^(;|#\|)/.test(token)) open.at(-1)?.words.push(token);
    if (token === "(") open.push({ from: index, words: [] });
  }
  return open;
}

/** The rule that the end of the text lies in. */
export function ruleAround([grammar, , rule]: OpenList[]): OpenList | undefined {
  return grammar?.words.at(-2)?.toLowerCase() === ":rules" ? rule : undefined;
}

export interface Suggestion {
  label: string;
  type: "class" | "property" | "function" | "keyword";
  detail?: string;
}

const GRAMMAR_OPTIONS = ":name :include :sorts :rules :without :replaces :gather :pack :default-graph";
const ROLE_OPTIONS = ":from :in :seed :by :via :chain :where :min :max :chosen :then";
const SORT_WORDS =
  "nonterminal goal terminal preterminal edge optional global include subsorts supersorts attr temp node ref";
const RULE_WORDS = "collect each := == assign-all";

const keywords = (words: string): Suggestion[] => words.split(" ").map((label) => ({ label, type: "keyword" }));
const slotsOf = (sorts: SortEntry[]): Suggestion[] => [
  ...new Map(
    sorts
      .flatMap(({ slots }) => slots)
      .map(({ label, kind }): [string, Suggestion] => [label, { label, type: "property", detail: kind }]),
  ).values(),
];

/** What may stand at the end of `before`, which leaves out the word that is being typed. */
export function suggestionsAfter(before: string, { sorts, functions }: GrammarIndex): Suggestion[] {
  const lists = openLists(before);
  const words = lists.at(-1)?.words ?? [];
  const head = words[0]?.toLowerCase();
  const named = (name = "") => sorts.filter((sort) => sort.name === name.toUpperCase());
  const withSubsorts = (found: SortEntry[]): SortEntry[] =>
    found.flatMap((sort) => [sort, ...withSubsorts(sorts.filter(({ supersorts }) => supersorts.includes(sort.name)))]);
  const rule = ruleAround(lists);
  const own = named(rule?.words[0]);
  const sortNames = sorts.map(({ name, metasort }): Suggestion => ({ label: name, type: "class", detail: metasort }));

  if (head === "%") {
    const follow = (from: SortEntry[], label: string) =>
      withSubsorts(
        from.flatMap(({ slots }) => slots.filter((slot) => slot.label === label).flatMap(({ kind }) => named(kind))),
      );
    return slotsOf(words.slice(1).reduce(follow, own));
  }
  if (head === "make-gg") return keywords(GRAMMAR_OPTIONS);
  if (head === "collect" && words.length > 2) return keywords(ROLE_OPTIONS);
  const isRole = rule !== undefined && lists.length === 5;
  if (head === ":=" || head === "==" || (isRole && words.length === (head === "collect" ? 2 : 1))) return slotsOf(own);
  if (head === "field") return slotsOf(sorts);
  if (head !== undefined) return sortNames;
  if (lists[0]?.words.at(-2)?.toLowerCase() === ":sorts") return [...keywords(SORT_WORDS), ...sortNames];
  if (rule && lists.length <= 5) return [...sortNames, ...(isRole ? keywords("collect each") : [])];
  const calls = functions.map(
    ({ name, origin, parameters }): Suggestion => ({ label: name, type: "function", detail: parameters ?? origin }),
  );
  return [...calls, ...keywords(rule ? RULE_WORDS : "defun defun-cached defconstant")];
}
