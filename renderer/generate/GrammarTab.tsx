import { xml } from "@codemirror/lang-xml";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { CircleAlert } from "lucide-react";
import { useEffect, useRef } from "react";
import type { GrammarView } from "../../core/workflow/generator/views";
import { diagnosticOf, lineOf, mountEditor } from "../ui/editor/mount";
import { counted } from "../ui/wording";
import { saveGrammar } from "./files";
import { changeRecipe, showLine, useGenerator } from "./store";
import "../ui/editor/editor.css";

const EXTENSIONS = [
  xml(),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: [tags.comment, tags.angleBracket, tags.processingInstruction], color: "var(--faint)" },
      { tag: tags.tagName, color: "var(--code-keyword)" },
      { tag: tags.attributeName, color: "var(--good)" },
      { tag: tags.attributeValue, color: "var(--accent)" },
      { tag: tags.character, color: "var(--warning)" },
    ]),
  ),
  EditorView.lineWrapping,
  EditorView.theme({ ".cm-content .cm-line": { paddingLeft: "calc(6ch + 6px)", textIndent: "-6ch" } }),
  keymap.of([{ key: "Mod-s", run: () => !!saveGrammar(), preventDefault: true }]),
  EditorView.contentAttributes.of({ "aria-label": "Generating grammar" }),
  EditorView.updateListener.of(({ docChanged, state }) => docChanged && changeRecipe({ text: state.doc.toString() })),
];

const summaryOf = ({ kind, rules, symbols }: GrammarView) =>
  `No errors · ${kind} · ${counted(symbols.length, "symbol")}, ${counted(rules.length, "rule")}`;

/** It stays in the page behind the other tabs, so that its history and its scrolling are kept. */
export function GrammarTab({ hidden }: { hidden: boolean }) {
  const holder = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const { faults, grammar } = useGenerator((state) => state.shown);
  const jump = useGenerator((state) => state.jump);

  useEffect(() => {
    if (!holder.current) return;
    const editor = mountEditor(holder.current, useGenerator.getState().recipe?.text ?? "", EXTENSIONS);
    view.current = editor;
    return () => editor.destroy();
  }, []);

  useEffect(() => {
    if (!view.current) return;
    const { state } = view.current;
    const marks = faults.filter(({ line }) => line).map((fault) => diagnosticOf(fault, state.doc));
    view.current.dispatch(setDiagnostics(state, marks));
  }, [faults]);

  useEffect(() => {
    if (!view.current || !jump) return;
    const { from, to, text } = lineOf(view.current.state.doc, jump.line);
    const anchor = Math.min(to, from + (jump.column ? jump.column - 1 : text.search(/\S|$/)));
    view.current.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    view.current.focus();
    useGenerator.setState({ jump: undefined });
  }, [jump]);

  return (
    <div className="workbench-tool editor" hidden={hidden}>
      <div className="code-editor" ref={holder} />
      {faults.length === 0 ? (
        <p className="bench-note faint">{grammar ? summaryOf(grammar) : "Checking…"}</p>
      ) : (
        <ul className="bench-note generator-faults" aria-label="Errors">
          {faults.map(({ message, reason, line, column }) => (
            <li key={message}>
              <CircleAlert />
              <span className="grow">{line ? reason : message}</span>
              {line && (
                <button type="button" className="link source-link" onClick={() => showLine(line, column)}>
                  Line {line}
                </button>
              )}
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
