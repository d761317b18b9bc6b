import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import type { Diagnostic } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import type { Extension, Text } from "@codemirror/state";
import { EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import type { Fault } from "../../../core/teaching/workbench/service";
import { editorTheme } from "./theme";

export const lineOf = (doc: Text, line: number) => doc.line(Math.min(Math.max(1, line), doc.lines));

export function diagnosticOf(
  { line = 1, column = 1, reason }: Pick<Fault, "line" | "column" | "reason">,
  doc: Text,
): Diagnostic {
  const { from: start, to: end } = lineOf(doc, line);
  const from = Math.min(start + column - 1, end);
  const length = /^\(*[^\s()]*/.exec(doc.sliceString(from, end))?.[0].length || 1;
  return { from, to: Math.min(from + length, doc.length), severity: "error", message: reason };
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

/** What the app's editors share. Their own keys come first. */
export function mountEditor(holder: HTMLElement, doc: string, own: Extension): EditorView {
  // In a shadow root CodeMirror builds its style sheets as objects. Elsewhere it adds inline ones, which the page's policy forbids.
  const root = holder.shadowRoot ?? holder.attachShadow({ mode: "open" });
  const extensions = [
    own,
    lineNumbers(),
    highlightActiveLine(),
    history(),
    keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
    EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
    EditorView.contentAttributes.of({ tabindex: "0" }),
    editorTheme,
  ];
  const editor = new EditorView({ root, parent: root, doc, extensions });
  // Seen from outside the shadow root, typing would look like the app's one-letter keys.
  editor.dom.addEventListener("keydown", (event) => event.key !== "F1" && event.stopPropagation());
  return editor;
}
