import { existsSync } from "node:fs";
import { InputError } from "../core/input/errors";
import { decodeText } from "../core/input/text";
import { withFunction } from "../core/teaching/source-text";
import type { Specimen } from "../core/teaching/specimen";
import { type Effort, type TuneOptions, type Tuning, tune } from "../core/teaching/tuning/tune";
import { isShippedFile } from "../node/grammar-files";
import { refuseInput, sameFilesAs } from "../node/inputs";
import { readBytes } from "../node/read-part";
import { updateFile } from "../node/write-file";
import { print } from "./output";
import { loadGrammar, readInput } from "./parse-input";
import { Progress } from "./progress";

export interface TuneFlags extends Omit<TuneOptions, "onProgress"> {
  grammar: string;
  output: string;
  json?: boolean;
}

export async function tuneGrammar(files: string[], { grammar, output, json, ...options }: TuneFlags): Promise<void> {
  const loaded = loadGrammar(grammar);
  const earlier = textToKeep(output, files);
  const specimens: Specimen[] = [];
  for (const file of files) specimens.push(await readInput(file, loaded));

  const progress = new Progress("generations");
  const { lisp, ...tuning } = tune(specimens, {
    ...options,
    onProgress: ({ generation, generations }) => progress.show(generation, generations),
  });
  progress.hide();
  for (const file of tuning.skipped) console.error(`${file}: the grammar has no parse for it, so it was left out`);
  await updateFile(output, withFunction(earlier, output, "learned", lisp));
  await print(json ? `${JSON.stringify({ format: "facetree-tune/1", output, ...tuning })}\n` : table(tuning, output));
}

/** Checked before the search, which may take minutes. */
function textToKeep(output: string, examples: string[]): string {
  if (isShippedFile(output)) {
    throw new InputError("unwritable", { file: output }, "shipped grammars are never changed: name a file of your own");
  }
  if (sameFilesAs(output, examples).length > 0) {
    throw new InputError("unwritable", { file: output }, "this is one of the examples: choose another name");
  }
  // The grammar's own functions may take the new one, since their other definitions are kept.
  refuseInput(output, (input) => /\.lisp$/i.test(input));
  const text = existsSync(output) ? decodeText(readBytes(output)) : "";
  withFunction(text, output, "learned", "");
  return text;
}

function table({ examples, generations, gains }: Omit<Tuning, "lisp">, output: string): string {
  const cell = ({ patches, parsed }: Effort): string => `${parsed ? "" : "over "}${patches}`;
  const rows = [
    ["Patches to the first parse", "breadth", "random", "learned"],
    ...examples.map(({ name, breadth, random, learned }) => [name, ...[breadth, random, learned].map(cell)]),
  ];
  const width = Math.max(...rows.map(([name]) => name.length));
  const lines = rows.map(([name, ...cells]) => name.padEnd(width) + cells.map((text) => text.padStart(13)).join(""));
  const outcome = gains
    ? `Wrote the function learned to ${output}, after ${generations} generations. With it among the grammar's functions, parse with --strategy learned.`
    : `Wrote the function learned to ${output}, but on these examples it gains nothing much over breadth first.`;
  return `${lines.join("\n")}\n\n${outcome}\n`;
}
