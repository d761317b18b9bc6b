import { create } from "zustand";
import type { NamedBytes } from "../../core/input/bytes";
import { decodeText } from "../../core/input/text";
import { isOwnGrammar, type NamedText } from "../../core/parser/grammar/grammar-files";
import {
  nameOfGrammar,
  type OwnGrammar,
  readStoredGrammars,
  type StoredGrammars,
  writeStoredGrammars,
} from "../../core/teaching/workbench/stored-grammars";
import type { RecognitionOptions } from "../../core/workflow/messages";
import { showProblem } from "./problem";
import { onModelChange, shownModel, usePresetOptions } from "./workflow";

const KEY = "facetree-grammars";

function storedGrammars(): StoredGrammars {
  const text = localStorage.getItem(KEY);
  const stored = text === null ? undefined : readStoredGrammars(text);
  // What this version cannot read is set aside, not written over.
  if (text !== null && !stored) localStorage.setItem(`${KEY}-unread`, text);
  return stored ?? { grammars: [] };
}

/** The user's grammars, kept between runs of the app. */
export const useOwnGrammars = create<StoredGrammars>(storedGrammars);

export const findGrammar = (
  name: string | undefined,
  { grammars } = useOwnGrammars.getState(),
): OwnGrammar | undefined => grammars.find((grammar) => nameOfGrammar(grammar) === name);

export function keepGrammar(grammar: OwnGrammar): void {
  const earlier = findGrammar(nameOfGrammar(grammar));
  useOwnGrammars.setState(({ grammars }) => ({
    grammars: earlier ? grammars.map((other) => (other === earlier ? grammar : other)) : [...grammars, grammar],
  }));
}

/** Files that were loaded replace those of the same grammar, but its lessons and unfinished edits stay. */
export function keepFiles(given: NamedBytes[]): void {
  const files = given.map(({ name, bytes }) => ({ name, text: decodeText(bytes) }));
  const earlier = findGrammar(files[0].name);
  if (JSON.stringify(earlier?.files) !== JSON.stringify(files))
    keepGrammar({ unsaved: {}, lessons: [], ...earlier, files });
}

export const bytesOf = ({ name, text }: NamedText): NamedBytes => ({ name, bytes: new TextEncoder().encode(text) });

export const optionsOf = (files: NamedText[]): RecognitionOptions => ({
  grammar: files[0].name,
  ownFiles: files.map(bytesOf),
  prefer: [],
});

function follow({ grammar, ownFiles }: RecognitionOptions): void {
  if (isOwnGrammar(grammar)) keepFiles(ownFiles);
  // Milling or turning is chosen for one part only.
  if (grammar === undefined || isOwnGrammar(grammar)) useOwnGrammars.setState({ inUse: grammar });
}

/** The options that a new part starts with, if one of the user's grammars is in use. */
export function optionsInUse(): RecognitionOptions | undefined {
  const grammar = findGrammar(useOwnGrammars.getState().inUse);
  return grammar && optionsOf(grammar.files);
}

usePresetOptions.setState(optionsInUse() ?? {});
usePresetOptions.subscribe(follow);

// A model has a report only if its grammar worked, so a broken one is never kept.
onModelChange(
  (model) => model?.report,
  () => {
    const model = shownModel();
    if (model?.report) follow(model.options);
    if (!model) usePresetOptions.setState(optionsInUse() ?? { grammar: undefined, ownFiles: [] });
  },
);

useOwnGrammars.subscribe((stored) => {
  try {
    localStorage.setItem(KEY, writeStoredGrammars(stored));
  } catch {
    const message = "There is no room for it in the app's storage, so it will be gone at the next start.";
    showProblem({
      title: "Your grammar could not be kept",
      message,
      advice: "Save it to a file, from the grammar menu.",
    });
  }
});
