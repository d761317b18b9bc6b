import type { Shown } from "../../core/workflow/generator/service";
import { host } from "../host";
import { attempt } from "../state/problem";
import { parseFile } from "./files";
import { deriveWith, useGenerator } from "./store";

const LETTERS_AROUND = 8;

const setText = (text: string) => useGenerator.setState({ word: { file: "word", text } });
const parse = () => deriveWith({ word: useGenerator.getState().word });

function takeShownWord(): void {
  const { tree } = useGenerator.getState();
  const symbols = Array.from(tree?.symbols ?? [], (index) => tree?.grammar.symbols[index]);
  setText(symbols.flatMap((symbol) => (symbol?.terminal ? symbol.name : [])).join(" "));
}

const chooseWord = () =>
  attempt("The word could not be opened", async () => {
    const [source] = await host.chooseFiles({ title: "Words", extensions: ["xml", "txt"] });
    if (source) parseFile(await source.read());
  });

function Misfit({ misfit: { letters, position, reason, expected } }: { misfit: NonNullable<Shown["misfit"]> }) {
  const [from, to] = [Math.max(0, position - LETTERS_AROUND), position + LETTERS_AROUND];
  return (
    <div className="misfit" role="alert">
      <strong>
        {position < letters.length
          ? `No derivation fits at symbol ${position + 1}`
          : "No derivation fits the whole word"}
      </strong>
      <code>
        {from > 0 && "… "}
        {letters.slice(from, position).join(" ")} <mark>{letters[position] ?? "(end)"}</mark>{" "}
        {letters.slice(position + 1, to).join(" ")}
        {to < letters.length && " …"}
      </code>
      <p>{expected.length > 0 ? `What could stand there: ${expected.join(", ")}` : reason}</p>
    </div>
  );
}

function Verdict() {
  const { shown, busy, recipe, tree } = useGenerator();
  if (!recipe?.word || busy) return null;
  if (shown.misfit) return <Misfit misfit={shown.misfit} />;
  if (shown.faults.length > 0) return <p className="fault">{shown.faults[0].message}</p>;
  return <p className="parsed">The word fits. Its derivation has {tree?.parents.length} symbols.</p>;
}

export function WordTab() {
  const { text } = useGenerator((state) => state.word);
  const hasTree = useGenerator((state) => state.tree !== undefined);
  return (
    <div className="word-tab">
      <label className="faint" htmlFor="generator-word">
        A word to parse: the names of terminals with spaces between them, or an exported word.
      </label>
      <textarea
        id="generator-word"
        className="entry"
        spellCheck={false}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={({ key, ctrlKey, metaKey }) => key === "Enter" && (ctrlKey || metaKey) && parse()}
      />
      <div className="actions">
        <button type="button" className="button primary" onClick={parse}>
          Parse
        </button>
        <button type="button" className="button" onClick={chooseWord}>
          From a file…
        </button>
        <button type="button" className="button" disabled={!hasTree} onClick={takeShownWord}>
          Take the shown word
        </button>
      </div>
      <Verdict />
    </div>
  );
}
