import {
  acceptCompletion,
  autocompletion,
  type CompletionSource,
  closeBrackets,
  closeBracketsKeymap,
} from "@codemirror/autocomplete";
import { bracketMatching } from "@codemirror/language";
import { linter } from "@codemirror/lint";
import { EditorState, type Extension, Transaction } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { useEffect, useRef } from "react";
import { diagnosticOf, lineOf, mountEditor } from "../../ui/editor/mount";
import { useBench } from "../workbench/bench";
import { openLists, ruleAround, suggestionsAfter } from "./cursor";
import { check, save, setUnsavedText, useEditing } from "./editing";
import { grammarLanguage } from "./language";

const WORD = /[^\s()";'`,]*/;

const complete: CompletionSource = (context) => {
  const { grammarIndex } = useEditing.getState();
  const word = context.matchBefore(WORD);
  if (!grammarIndex || !word || context.matchBefore(/;.*|^[^"]*"[^"]*|[\s(][\d.%+*/<>=-]+/)) return null;
  if (!word.text && !context.explicit && !context.matchBefore(/\(%[^()]* /)) return null;
  const options = suggestionsAfter(context.state.sliceDoc(0, word.from), grammarIndex);
  return { from: word.from, options, validFor: /^[^\s()]*$/ };
};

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

function extensionsFor(name: string, readOnly: boolean): Extension {
  return [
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
    ]),
    grammarLanguage,
    EditorState.readOnly.of(readOnly),
    EditorView.contentAttributes.of({ "aria-label": "Grammar text" }),
    EditorView.updateListener.of(({ docChanged, selectionSet, state, transactions }) => {
      const isTyped = docChanged && !transactions.some((each) => each.annotation(Transaction.remote));
      if (isTyped) setUnsavedText(name, state.doc.toString());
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
    const editor = mountEditor(holder.current, firstText.current, extensionsFor(name, readOnly));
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
