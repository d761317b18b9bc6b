import { CircleHelp, Code, FileDown, Footprints, GraduationCap, type LucideIcon } from "lucide-react";
import type { NamedText } from "../../../core/parser/grammar/grammar-files";
import { nameOfGrammar, type StoredGrammars } from "../../../core/teaching/workbench/stored-grammars";
import { host } from "../../host";
import { useDisplay } from "../../state/display";
import { bytesOf, findGrammar, optionsOf } from "../../state/own-grammars";
import { attempt } from "../../state/problem";
import { apply, canRecognize, currentOptions } from "../../state/recognition";
import { shownModel } from "../../state/workflow";
import type { Command } from "../../ui/command";

const hasGraph = () => shownModel()?.graph !== undefined;

function toggle(place: "drawer" | "tool", id: string, icon: LucideIcon, words: Omit<Command, "id" | "run">): Command {
  return {
    id,
    icon,
    ...words,
    enabled: hasGraph,
    checked: () => useDisplay.getState()[place] === id,
    run: () =>
      useDisplay.setState((display) => ({ [place]: display[place] === id ? undefined : id, measuring: false })),
  };
}

export const teach = toggle("tool", "teach", GraduationCap, {
  label: "Teach",
  hint: "Pick some faces and name them, and Facetree finds every feature like them",
  shortcut: "L",
});

export const whyNot = toggle("tool", "why-not", CircleHelp, {
  label: "Why not?",
  hint: "Pick some faces and a sort, and see which constraint fails",
  shortcut: "W",
});

export const rulesTab = toggle("drawer", "rules", Code, {
  label: "Rules",
  hint: "Edit your own grammar, and read the shipped ones",
  shortcut: "R",
});

export const tracerTab = toggle("drawer", "tracer", Footprints, {
  label: "Tracer",
  hint: "Step through the parser's work, and tune its strategy",
  shortcut: "Shift+R",
});

export const leaveTool: Command = {
  id: "leave-workbench-tool",
  label: "Stop teaching or asking",
  shortcut: "Escape",
  enabled: () => useDisplay.getState().tool !== undefined,
  run: () => useDisplay.setState({ tool: undefined }),
};

export const saveFiles = (files: NamedText[]): Promise<void> =>
  attempt("The grammar could not be saved", async () => {
    for (const file of files) await host.saveFile(bytesOf(file));
  });

export const saveGrammar: Command = {
  id: "save-grammar",
  label: "Save your grammar to a file…",
  icon: FileDown,
  enabled: () => findGrammar(currentOptions().grammar) !== undefined,
  run: () => saveFiles(findGrammar(currentOptions().grammar)?.files ?? []),
};

/** A choice for each of the user's grammars. */
export const ownGrammarChoices = ({ grammars }: StoredGrammars): Command[] =>
  grammars.map((grammar) => ({
    id: `own-grammar-${nameOfGrammar(grammar)}`,
    label: nameOfGrammar(grammar),
    enabled: canRecognize,
    checked: () => currentOptions().grammar === nameOfGrammar(grammar),
    run: () => apply(optionsOf(grammar.files)),
  }));

export const workbenchCommands = [teach, whyNot, rulesTab, tracerTab, leaveTool];
