import { z } from "zod";
import type { NamedText } from "../../parser/grammar/grammar-files";
import type { Lesson } from "../lesson";

/** One of the user's grammars. */
export interface OwnGrammar {
  /** The last good text. The main file comes first, and names the grammar. */
  files: NamedText[];
  /** Edits that are not yet in use, by the name of their file. */
  unsaved: Record<string, string>;
  lessons: Lesson[];
}

/** What the app keeps of the workbench between runs. */
export interface StoredGrammars {
  grammars: OwnGrammar[];
  /** The name of the one that parts are recognized by. */
  inUse?: string;
}

const FORMAT = "facetree-grammars/1";

const example = z.object({
  part: z.string(),
  faces: z.array(z.object({ ids: z.array(z.number()), sort: z.string(), noun: z.string() })).min(1),
  facts: z.record(z.string(), z.union([z.number(), z.array(z.string()), z.literal(true)])),
});
const ticks = z.record(z.string(), z.boolean());
const lesson = z.object({
  sort: z.string(),
  examples: z.array(example).min(1),
  wrong: z.array(example),
  required: ticks,
  reported: ticks,
});
const schema = z.object({
  format: z.literal(FORMAT),
  inUse: z.string().optional(),
  grammars: z.array(
    z.object({
      files: z.array(z.object({ name: z.string(), text: z.string() })).min(1),
      drafts: z.record(z.string(), z.string()),
      lessons: z.array(lesson),
    }),
  ),
});

export const nameOfGrammar = ({ files }: OwnGrammar): string => files[0].name;

export function writeStoredGrammars({ inUse, grammars }: StoredGrammars): string {
  // The stored format calls the unsaved texts "drafts".
  const stored = grammars.map(({ files, unsaved, lessons }) => ({ files, drafts: unsaved, lessons }));
  return JSON.stringify({ format: FORMAT, inUse, grammars: stored });
}

/** Undefined if the text is damaged, or of a later version. */
export function readStoredGrammars(text: string): StoredGrammars | undefined {
  try {
    // Without `jitless`, zod would try `eval`, which the app's page forbids.
    const { inUse, grammars } = schema.parse(JSON.parse(text), { jitless: true });
    return { inUse, grammars: grammars.map(({ drafts, ...rest }) => ({ ...rest, unsaved: drafts })) };
  } catch {
    return undefined;
  }
}

/** The functions file of a grammar, whether it exists yet or not. */
export const lispNameOf = (grammar: OwnGrammar): string => nameOfGrammar(grammar).replace(/\.gg$/i, ".lisp");

/** The files with these texts in their place. A functions file is added when it first gets some text. */
export function withTexts(files: readonly NamedText[], texts: Record<string, string>): NamedText[] {
  const added = Object.entries(texts).filter(
    ([name, text]) => text.trim() && !files.some((file) => file.name === name),
  );
  return [
    ...files.map(({ name, text }) => ({ name, text: texts[name] ?? text })),
    ...added.map(([name, text]) => ({ name, text })),
  ];
}
