import { useMemo } from "react";
import { create } from "zustand";
import type { NamedText } from "../../../core/parser/grammar/grammar-files";
import { NEW_GRAMMAR, OWN_GRAMMAR_NAME } from "../../../core/teaching/grammar-text";
import type { GrammarIndex } from "../../../core/teaching/workbench/grammar-index";
import type { GrammarChoice, PartGraph } from "../../../core/teaching/workbench/service";
import { nameOfGrammar, type OwnGrammar } from "../../../core/teaching/workbench/stored-grammars";
import { useDisplay } from "../../state/display";
import { findGrammar, keepGrammar, optionsOf, useOwnGrammars } from "../../state/own-grammars";
import { apply, currentOptions } from "../../state/recognition";
import { shownModel, useModel, whenSettled, workflow } from "../../state/workflow";
import { useAnswer } from "../../ui/useAnswer";
import { quickJobs, workbenchJobs } from "./jobs";
import { SAMPLE_GRAMMARS } from "./samples";

interface Bench {
  /** The grammar in the editor and the tracer. Left out, it is the one in use. */
  grammar?: string;
  /** The file in the editor. Left out, it is the grammar's main file. */
  file?: string;
  /** Where the editor is asked to put its cursor. */
  jump?: { line: number };
}

export const useBench = create<Bench>(() => ({}));

const FIRST_GRAMMAR: OwnGrammar = { files: [{ name: OWN_GRAMMAR_NAME, text: NEW_GRAMMAR }], unsaved: {}, lessons: [] };

/** With no name, the grammar that lessons go into. It is stored with its first change, as a sample does. */
export function grammarNamed(name?: string, stored = useOwnGrammars.getState()): OwnGrammar {
  const sample = SAMPLE_GRAMMARS.find((grammar) => nameOfGrammar(grammar) === name);
  const own = (wanted: string | undefined) => findGrammar(wanted, stored);
  return own(name) ?? sample ?? own(stored.inUse) ?? own(OWN_GRAMMAR_NAME) ?? FIRST_GRAMMAR;
}

export const useGrammar = (name?: string): OwnGrammar => useOwnGrammars((stored) => grammarNamed(name, stored));

export function useAllGrammars(): OwnGrammar[] {
  const names = [useGrammar(), ...useOwnGrammars((stored) => stored.grammars), ...SAMPLE_GRAMMARS].map(nameOfGrammar);
  return [...new Set(names)].map((name) => grammarNamed(name));
}

/** Opens the editor at a place. `grammar` is the one that the file belongs to, unless that is the one in use. */
export function showSource({ file, line }: { file: string; line: number }, grammar?: string): void {
  useBench.setState({ grammar, file, jump: { line } });
  useDisplay.setState({ drawer: "rules" });
}

export function shownPart(): PartGraph | undefined {
  const model = shownModel();
  return model?.graph && { name: model.name, graph: model.graph };
}

export function usePart(): PartGraph | undefined {
  const { name, graph } = useModel() ?? {};
  return useMemo(() => (name && graph ? { name, graph } : undefined), [name, graph]);
}

export function useGrammarIndex(choice: GrammarChoice | undefined): GrammarIndex | undefined {
  const { result } = useAnswer(useMemo(() => choice && (() => quickJobs.run("check", choice)), [choice]));
  return result && "grammarIndex" in result ? result.grammarIndex : undefined;
}

const trials = workbenchJobs({ title: "The trial of the grammar" });

/**
 * Makes these files the grammar's, and recognizes the part with them. If they do not compile, fail on the part or run
 * away, it throws, and the last good grammar stays. A grammar without features is only kept, for the tracer.
 */
export async function adopt(files: NamedText[], more: Partial<OwnGrammar> = {}): Promise<"in use" | "kept"> {
  const options = { ...optionsOf(files), prefer: currentOptions().prefer };
  const recognizes = await trials.run("trial", options, shownPart());
  if (recognizes) {
    await whenSettled();
    apply(options);
    await whenSettled();
    const { failure } = workflow.getSnapshot().context;
    if (currentOptions().ownFiles !== options.ownFiles) throw new Error(failure ?? "Recognition was cancelled.");
  }
  keepGrammar({ unsaved: {}, lessons: [], ...findGrammar(files[0].name), ...more, files });
  return recognizes ? "in use" : "kept";
}
