import {
  HighlightStyle,
  indentService,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from "@codemirror/language";
import { tags } from "@lezer/highlight";
import { openLists } from "./cursor";

const STRUCTURE =
  /^(make-gg|terminal|preterminal|nonterminal|goal|edge|optional|global|include|subsorts|supersorts|auxiliary|attr|temp|node|ref(-1|-2|-list)?|collect|each|def(un(-cached)?|constant|parameter|var)|lambda|let\*?|if|when|unless|cond|case|and|or|not|dolist|dotimes|setq|progn)$/;
const CONSTRAINT = /^(nr|no-nr|ov|link|:=|==|assign-all|subsort)$/;
const TOKEN = /^[^\s()";'`,]+/;

interface State {
  within?: "string" | "comment";
  isHead: boolean;
  inPath: boolean;
}

function styleOf(word: string, { isHead, inPath }: State): string | null {
  if (inPath || word.startsWith("%")) return "propertyName";
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(word) || /^(t|nil)$/i.test(word)) return "number";
  if (/^\p{Lu}[\p{Lu}\d_-]*$/u.test(word)) return "typeName";
  if (isHead && CONSTRAINT.test(word)) return "operator";
  return word.startsWith(":") || (isHead && STRUCTURE.test(word)) ? "keyword" : null;
}

function token(stream: StringStream, state: State): string | null {
  if (!state.within && stream.eatSpace()) return null;
  if (!state.within) state.within = stream.eat('"') ? "string" : stream.match("#|") ? "comment" : undefined;
  const { within } = state;
  if (within) {
    if (stream.match(within === "string" ? /^(?:[^"\\]|\\.)*"/ : /^.*?\|#/)) state.within = undefined;
    else stream.skipToEnd();
    return within;
  }
  if (stream.match(/^;.*/)) return "comment";
  if (stream.match(/^'[^\s()";'`,]+/)) return "string";
  const word = stream.match(TOKEN) ? stream.current() : undefined;
  const sign = word ? undefined : stream.next();
  const style = word ? styleOf(word, state) : sign === "(" || sign === ")" ? "paren" : null;
  state.inPath = word !== undefined && (state.inPath || word === "%");
  state.isHead = sign === "(";
  return style;
}

/** Under the first element of data, under the first argument of a call, and two spaces into a body. */
const indentation = indentService.of(({ state }, position) => {
  const list = openLists(state.sliceDoc(0, position)).at(-1);
  if (!list) return 0;
  const line = state.doc.lineAt(list.from);
  const [head = "", argument] = list.words;
  const isBody = /^(def|let|lambda|when|unless|do|case)/.test(head);
  const isCall = argument !== undefined && /^[^A-Z(]/.test(head) && head !== "make-gg";
  return list.from - line.from + (isBody ? 2 : isCall ? head.length + 2 : 1);
});

export const grammarLanguage = [
  StreamLanguage.define<State>({
    startState: () => ({ isHead: false, inPath: false }),
    token,
    languageData: { commentTokens: { line: ";;" }, closeBrackets: { brackets: ["(", '"'] }, wordChars: "-?" },
  }),
  indentation,
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.comment, color: "var(--faint)" },
      { tag: tags.paren, color: "var(--faint)" },
      { tag: tags.keyword, color: "var(--code-keyword)" },
      { tag: tags.operator, color: "var(--code-keyword)", fontWeight: "600" },
      { tag: tags.typeName, color: "var(--accent)", fontWeight: "600" },
      { tag: tags.propertyName, color: "var(--good)" },
      { tag: [tags.number, tags.string], color: "var(--warning)" },
    ]),
  ),
];
