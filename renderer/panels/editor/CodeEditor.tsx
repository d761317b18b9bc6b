import {
  acceptCompletion,
  autocompletion,
  type CompletionSource,
  closeBrackets,
  closeBracketsKeymap,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, linter } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, type Text, Transaction } from "@codemirror/state";
import { EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import { useEffect, useRef } from "react";
import type { Fault } from "../../../core/workbench/service";
import { useBench } from "../workbench/bench";
import { openLists, ruleAround, suggestionsAfter } from "./cursor";
import { check, save, setDraft, useEditing } from "./editing";
import { grammarLanguage } from "./language";
import { editorTheme } from "./theme";

const WORD = /[^\s()";'`,]*/;

const complete: CompletionSource = (context) => {
  const { outline } = useEditing.getState();
  const word = context.matchBefore(WORD);
  if (!outline || !word || context.matchBefore(/;.*|^[^"]*"[^"]*|[\s(][\d.%+*/<>=-]+/)) return null;
  if (!word.text && !context.explicit && !context.matchBefore(/\(%[^()]* /)) return null;
  const options = suggestionsAfter(context.state.sliceDoc(0, word.from), outline);
  return { from: word.from, options, validFor: /^[^\s()]*$/ };
};

const lineOf = (doc: Text, line: number) => doc.line(Math.min(Math.max(1, line), doc.lines));

function diagnosticOf({ line = 1, column = 1, reason }: Fault, doc: Text): Diagnostic {
  const { from: start, to: end } = lineOf(doc, line);
  const from = Math.min(start + column - 1, end);
  const length = /^\(*[^\s()]*/.exec(doc.sliceString(from, end))?.[0].length || 1;
  return { from, to: Math.min(from + length, doc.length), severity: "error", message: reason };
}

function noteCursor({ doc, selection }: EditorState): void {
  const { head } = selection.main;
  const { number: line, from, text } = doc.lineAt(head);
  // On a rule's first line, the cursor counts as inside it.
  const [rule] = [head, from + text.search(/[^\s(]|$/) + 1].flatMap(
    (at) => ruleAround(openLists(doc.sliceString(0, at))) ?? [],
  );
  const sort = rule && /[^\s()]+/.exec(doc.sliceString(rule.from, rule.from + 200))?.[0].toUpperCase();
  useEditing.setState({ cursor: { line, rule: sort ? { line: doc.lineAt(rule.from).number, sort } : undefined } });
}

/** Left to itself, the browser gives text that replaces a selection an inline style, which the page's policy forbids. */
function typeOverSelection({ inputType, data }: InputEvent, view: EditorView): boolean {
  const { state } = view;
  const { from, to, empty } = state.selection.main;
  if (empty || inputType !== "insertText" || data === null || state.readOnly) return false;
  const insert = () => state.update(state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
  const isHandled = state.facet(EditorView.inputHandler).some((handler) => handler(view, from, to, data, insert));
  if (!isHandled) view.dispatch(insert());
  return true;
}

function extensionsFor(name: string, readOnly: boolean): Extension {
  return [
    lineNumbers(),
    highlightActiveLine(),
    history(),
    bracketMatching({ maxScanDistance: 100_000 }),
    closeBrackets(),
    autocompletion({ override: [complete], icons: false }),
    linter(
      async ({ state }) => {
        const fault = await check();
        return fault?.file === name ? [diagnosticOf(fault, state.doc)] : [];
      },
      { delay: 250 },
    ),
    keymap.of([
      { key: "Mod-s", run: () => readOnly || !!save(), preventDefault: true },
      { key: "Tab", run: acceptCompletion },
      ...closeBracketsKeymap,
      ...defaultKeymap,
      ...historyKeymap,
      ...searchKeymap,
    ]),
    EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
    grammarLanguage,
    editorTheme,
    EditorState.readOnly.of(readOnly),
    EditorView.contentAttributes.of({ "aria-label": "Grammar text" }),
    EditorView.updateListener.of(({ docChanged, selectionSet, state, transactions }) => {
      const isTyped = docChanged && !transactions.some((each) => each.annotation(Transaction.remote));
      if (isTyped) setDraft(name, state.doc.toString());
      if (docChanged || selectionSet) noteCursor(state);
    }),
  ];
}

/** Only what differs is replaced, so that the cursor and the scrolling stay. */
function showText(view: EditorView, text: string): void {
  const shown = view.state.doc.toString();
  if (shown === text) return;
  const most = Math.min(shown.length, text.length);
  let [from, tail] = [0, 0];
  while (from < most && shown[from] === text[from]) from++;
  while (from + tail < most && shown.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const changes = { from, to: shown.length - tail, insert: text.slice(from, text.length - tail) };
  view.dispatch({ changes, annotations: Transaction.remote.of(true) });
}

/** Give it a new `key` for another file. */
export function CodeEditor({ name, text, readOnly }: { name: string; text: string; readOnly: boolean }) {
  const holder = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const firstText = useRef(text);
  const jump = useBench((bench) => bench.jump);

  useEffect(() => {
    if (!holder.current) return;
    // In a shadow root CodeMirror builds its style sheets as objects. Elsewhere it adds inline ones, which the page's policy forbids.
    const root = holder.current.shadowRoot ?? holder.current.attachShadow({ mode: "open" });
    const editor = new EditorView({
      root,
      parent: root,
      doc: firstText.current,
      extensions: extensionsFor(name, readOnly),
    });
    // Seen from outside the shadow root, typing would look like the app's one-letter keys.
    editor.dom.addEventListener("keydown", (event) => event.key !== "F1" && event.stopPropagation());
    noteCursor(editor.state);
    view.current = editor;
    return () => editor.destroy();
  }, [name, readOnly]);

  useEffect(() => {
    if (view.current) showText(view.current, text);
  }, [text]);

  useEffect(() => {
    if (!view.current || !jump) return;
    const { from, text: line } = lineOf(view.current.state.doc, jump.line);
    const anchor = from + line.search(/\S|$/);
    view.current.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(from, { y: "start", yMargin: 40 }),
    });
    view.current.focus();
    useBench.setState({ jump: undefined });
  }, [jump]);

  return <div className="code-editor" ref={holder} />;
}
