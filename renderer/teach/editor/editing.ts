import { create } from "zustand";
import type { GrammarIndex } from "../../../core/teaching/workbench/grammar-index";
import type { Fault } from "../../../core/teaching/workbench/service";
import {
  lispNameOf,
  nameOfGrammar,
  type OwnGrammar,
  withTexts,
} from "../../../core/teaching/workbench/stored-grammars";
import { host } from "../../host";
import { SHIPPED_FILES } from "../../host/shipped-grammars";
import { keepFiles, keepGrammar, optionsOf, useOwnGrammars } from "../../state/own-grammars";
import { attempt } from "../../state/problem";
import { apply, currentOptions, optionsWith } from "../../state/recognition";
import { problemOf } from "../../ui/useAnswer";
import { adopt, grammarNamed, useBench } from "../workbench/bench";
import { quickJobs } from "../workbench/jobs";

interface Editing {
  /** Of the last text that compiled. */
  grammarIndex?: GrammarIndex;
  /** Why the present text does not compile. */
  fault?: Fault;
  /** Why the last save was refused. */
  refusal?: string;
  saving: boolean;
  /** The line of the cursor, and the first line and the sort of the rule round it. */
  cursor: { line: number; rule?: { line: number; sort: string } };
}

export const useEditing = create<Editing>(() => ({ saving: false, cursor: { line: 1 } }));

/** As recognition names them in messages. */
export const SHIPPED = SHIPPED_FILES.map(({ name, text }) => ({ name: `grammars/${name}`, text }));

export const fileNamesOf = (grammar: OwnGrammar): string[] => [
  ...new Set([...grammar.files.map(({ name }) => name), lispNameOf(grammar)]),
];

export function fileOf(
  grammar: OwnGrammar,
  wanted: string | undefined,
): { name: string; text: string; readOnly: boolean } {
  const shipped = SHIPPED.find(({ name }) => name === wanted);
  if (shipped) return { ...shipped, readOnly: true };
  const name = fileNamesOf(grammar).find((each) => each === wanted) ?? nameOfGrammar(grammar);
  return { name, text: grammar.unsaved[name] ?? savedText(grammar, name), readOnly: false };
}

/** The editor has one kind of line break. */
const savedText = ({ files }: OwnGrammar, name: string): string =>
  files.find((file) => file.name === name)?.text.replace(/\r\n?/g, "\n") ?? "";

const edited = (): OwnGrammar => grammarNamed(useBench.getState().grammar);

export function setUnsavedText(name: string, text: string): void {
  const grammar = edited();
  const { [name]: _, ...others } = grammar.unsaved;
  keepGrammar({ ...grammar, unsaved: text === savedText(grammar, name) ? others : { ...others, [name]: text } });
}

/** Compiles the grammar as it stands in the editor. */
export async function check(): Promise<Fault | undefined> {
  const { files, unsaved } = edited();
  const checked = await quickJobs.run("check", optionsOf(withTexts(files, unsaved)));
  useEditing.setState({ fault: undefined, ...checked });
  return useEditing.getState().fault;
}

export async function save(): Promise<void> {
  const grammar = edited();
  if (useEditing.getState().saving) return;
  useEditing.setState({ saving: true, refusal: undefined });
  try {
    await adopt(withTexts(grammar.files, grammar.unsaved));
    // What was typed in the meantime stays unsaved.
    const now = grammarNamed(nameOfGrammar(grammar));
    const unsaved = Object.entries(now.unsaved).filter(([name, text]) => text !== grammar.unsaved[name]);
    keepGrammar({ ...now, unsaved: Object.fromEntries(unsaved) });
  } catch (error) {
    useEditing.setState({ refusal: problemOf(error) });
  }
  useEditing.setState({ saving: false });
}

export function discardEdits(): void {
  keepGrammar({ ...edited(), unsaved: {} });
  useEditing.setState({ refusal: undefined });
}

/** Unlike loading it from the grammar menu, this takes a grammar that is broken or knows no features too. */
export const openGrammar = (): Promise<void> =>
  attempt("The grammar could not be opened", async () => {
    const chosen = await host.chooseGrammar();
    if (chosen.length === 0) return;
    const { grammar, ownFiles } = optionsWith(chosen);
    if (grammar === useOwnGrammars.getState().inUse) apply(optionsWith(chosen));
    else keepFiles(ownFiles);
    useBench.setState({ grammar, file: undefined });
  });

export function removeGrammar(): void {
  const name = nameOfGrammar(edited());
  useOwnGrammars.setState(({ grammars, inUse }) => ({
    grammars: grammars.filter((grammar) => nameOfGrammar(grammar) !== name),
    inUse: inUse === name ? undefined : inUse,
  }));
  useBench.setState({ grammar: undefined, file: undefined });
  if (currentOptions().grammar === name) apply({ grammar: undefined, ownFiles: [], prefer: [] });
}
