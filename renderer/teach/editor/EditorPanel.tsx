import { Ellipsis, FileDown, FolderOpen, Lock, Trash2, Undo2 } from "lucide-react";
import { useState } from "react";
import { nameOfGrammar, withTexts } from "../../../core/teaching/workbench/stored-grammars";
import { findGrammar } from "../../state/own-grammars";
import { useModel } from "../../state/workflow";
import { shortcutInWords } from "../../ui/keys";
import { MenuButton } from "../../ui/menus";
import { showSource, useAllGrammars, useBench, useGrammar } from "../workbench/bench";
import { saveFiles } from "../workbench/commands";
import { baseName } from "../workbench/parts";
import { CodeEditor } from "./CodeEditor";
import { discardEdits, fileNamesOf, fileOf, openGrammar, removeGrammar, SHIPPED, save, useEditing } from "./editing";
import "../../ui/editor/editor.css";

function FileChooser({ grammar, file }: { grammar: string; file: string }) {
  const keyOf = (owner: string, name: string) => JSON.stringify([owner, name]);
  function choose(key: string) {
    const [owner, name] = JSON.parse(key);
    useBench.setState({ grammar: owner, file: name });
    useEditing.setState({ refusal: undefined });
  }
  return (
    <select
      className="entry"
      aria-label="File"
      value={keyOf(grammar, file)}
      onChange={({ target }) => choose(target.value)}
    >
      {useAllGrammars().map((each) => (
        <optgroup key={nameOfGrammar(each)} label={nameOfGrammar(each).replace(/\.gg$/i, "")}>
          {fileNamesOf(each).map((name) => (
            <option key={name} value={keyOf(nameOfGrammar(each), name)}>
              {name}
            </option>
          ))}
        </optgroup>
      ))}
      <optgroup label="Shipped">
        {SHIPPED.map(({ name }) => (
          <option key={name} value={keyOf(grammar, name)}>
            {baseName(name)}
          </option>
        ))}
      </optgroup>
    </select>
  );
}

/** It stands below the text, so that the lines do not move as errors come and go. */
function Trouble({ grammar }: { grammar: string }) {
  const { fault, refusal } = useEditing();
  if (!fault && !refusal) return null;
  return (
    <p className="bench-note fault" role="alert">
      {refusal && <strong>Not saved: the last good grammar stays in use. </strong>}
      {fault ? (
        <button type="button" onClick={() => showSource({ file: fault.file, line: fault.line ?? 1 }, grammar)}>
          {baseName(fault.file)}:{fault.line ?? 1}: {fault.reason}
        </button>
      ) : (
        refusal
      )}
    </p>
  );
}

export default function EditorPanel() {
  const bench = useBench();
  const grammar = useGrammar(bench.grammar);
  const name = nameOfGrammar(grammar);
  const file = fileOf(grammar, bench.file);
  const saving = useEditing((editing) => editing.saving);
  const [removing, setRemoving] = useState(false);
  const isInUse = useModel()?.options.grammar === name;
  const isEdited = Object.keys(grammar.unsaved).length > 0;
  const state = saving ? "Trying it on the part…" : isEdited ? "Edited" : isInUse ? "In use" : "Not in use";
  const commands = [
    { id: "open", label: "Open a grammar…", icon: FolderOpen, run: openGrammar },
    {
      id: "export",
      label: "Save to a file…",
      icon: FileDown,
      run: () => saveFiles(withTexts(grammar.files, grammar.unsaved)),
    },
    { id: "discard", label: "Discard the edits", icon: Undo2, enabled: () => isEdited, run: discardEdits },
    {
      id: "remove",
      label: `Remove ${name} from the app…`,
      icon: Trash2,
      enabled: () => !!findGrammar(name),
      run: () => setRemoving(true),
    },
  ];
  return (
    <section className="workbench-tab editor" aria-label="Rules">
      {removing ? (
        <div className="bench-bar">
          <span className="grow clipped">Remove {name} and all that was taught in it? Files on disk stay.</span>
          <button
            type="button"
            className="button fault"
            onClick={() => {
              removeGrammar();
              setRemoving(false);
            }}
          >
            Remove
          </button>
          <button type="button" className="button" onClick={() => setRemoving(false)}>
            Keep
          </button>
        </div>
      ) : (
        <div className="bench-bar">
          <FileChooser grammar={name} file={file.name} />
          {file.readOnly && <Lock className="faint" />}
          <span className="grow clipped faint">
            {file.readOnly ? "Shipped and read-only. Copy a rule into your own grammar to change it." : state}
          </span>
          {!file.readOnly && (
            <button
              type="button"
              className={`button ${isEdited ? "primary" : ""}`}
              title={shortcutInWords("Mod+S")}
              disabled={saving}
              onClick={save}
            >
              Save and recognize
            </button>
          )}
          <MenuButton label="Files" sections={[commands]} enabled>
            <Ellipsis role="img" aria-label="Grammar files" />
          </MenuButton>
        </div>
      )}
      <CodeEditor key={`${name} ${file.name}`} {...file} />
      <Trouble grammar={name} />
    </section>
  );
}
