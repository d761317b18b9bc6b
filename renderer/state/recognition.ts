import type { NamedBytes } from "../../core/input/bytes";
import { isOwnGrammar, mainGrammarOf } from "../../core/parser/grammar/grammar-files";
import type { Reading } from "../../core/recognition/report";
import type { RecognitionOptions } from "../../core/workflow/messages";
import { optionsInUse } from "./own-grammars";
import { attempt } from "./problem";
import { featureTarget, hover, select } from "./selection";
import { shownCatalogue, shownModel, usePresetOptions, workflow } from "./workflow";

export const currentOptions = (): RecognitionOptions => shownModel()?.options ?? usePresetOptions.getState();
export const canRecognize = () =>
  workflow.getSnapshot().context.request?.type === "recognize" || !workflow.getSnapshot().matches("working");

/** A shop's own grammar holds for every part; a shipped one was said of one part only. */
export function optionsForNewPart(): RecognitionOptions {
  const { grammar, ownFiles } = currentOptions();
  if (!shownModel() || isOwnGrammar(grammar)) return { ownFiles, prefer: [], grammar };
  return optionsInUse() ?? { ownFiles, prefer: [] };
}

export function apply(options: RecognitionOptions): void {
  if (workflow.getSnapshot().context.model?.graph) workflow.send({ type: "recognize", options });
  else usePresetOptions.setState(options);
}

export function optionsWith(files: NamedBytes[]): RecognitionOptions {
  const main = mainGrammarOf(files);
  return { grammar: main.name, ownFiles: [main, ...files.filter((file) => file !== main)], prefer: [] };
}

export function adoptGrammar(reading: Promise<NamedBytes[]>): Promise<void> {
  return attempt("The grammar could not be loaded", async () => {
    const files = await reading;
    if (files.length > 0) apply(optionsWith(files));
  });
}

export function chooseReading(reading: Reading): void {
  const options = currentOptions();
  const faces = new Set(reading.faces);
  const contradicts = (key: string) =>
    shownCatalogue()
      .byKey.get(key)
      ?.faces.some((face) => faces.has(face));
  apply({ ...options, prefer: [reading.key, ...options.prefer.filter((key) => !contradicts(key))] });
  hover(undefined);
  select(featureTarget(reading));
}
