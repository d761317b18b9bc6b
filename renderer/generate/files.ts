import { geomNamedIn } from "../../core/generation/instancer/geom-name";
import { MAX_GRAMMAR_BYTES, MAX_WORD_BYTES } from "../../core/generation/limits";
import { DEFAULT_STRATEGY } from "../../core/generation/strategies";
import type { NamedBytes } from "../../core/input/bytes";
import { InputError } from "../../core/input/errors";
import { decodeText } from "../../core/input/text";
import { decodeXml } from "../../core/input/xml";
import type { PlacedFile } from "../../core/workflow/host";
import { host } from "../host";
import { useDisplay } from "../state/display";
import { attempt, showProblem } from "../state/problem";
import { mayDrop, useSaving } from "../state/saving";
import { background } from "./background";
import { sampleFile, standardFiles } from "./shipped";
import { deriveWith, isGeomUnsaved, isGrammarUnsaved, SCREEN, useGenerator } from "./store";

export const GENERATOR_FILE_NAME = /\.(xml|geom|geom\.zip)$/i;

/** What a file is to the generator: a geom by its name, and XML by its root. */
export function roleOf({ name, bytes }: NamedBytes): "geom" | "grammar" | "word" | undefined {
  if (!GENERATOR_FILE_NAME.test(name)) return undefined;
  if (!/\.xml$/i.test(name)) return "geom";
  const head = decodeText(bytes.subarray(0, 65_536)).replace(/<!--[\s\S]*?(-->|$)/g, "");
  const root = /<(?:\w+:)?(\w+)/.exec(head)?.[1].toLowerCase();
  return root === "grammar" || root === "word" ? root : undefined;
}

function textOf({ name, bytes }: NamedBytes, limit: number): string {
  if (bytes.length <= limit) return decodeXml(name, bytes).replace(/\r\n?/g, "\n");
  throw new InputError("too-large", { file: name }, `the file is larger than the limit of ${limit / 2 ** 20} MB`);
}

/** False if the user gave up, or was shown why it failed. */
export async function saveAs(making: () => Promise<NamedBytes>): Promise<boolean> {
  let isSaved = false;
  await attempt("The file could not be saved", async () => {
    isSaved = await host.saveFile(await making());
  });
  return isSaved;
}

export async function saveGrammar(): Promise<boolean> {
  const { file: name = "", text = "" } = useGenerator.getState().recipe ?? {};
  // Whatever it was opened as, it is written as UTF-8.
  const bytes = new TextEncoder().encode(text.replace(/^(\s*<\?xml[^>]*encoding\s*=\s*["'])[^"']*/, "$1UTF-8"));
  const isSaved = await saveAs(async () => ({ name, bytes }));
  if (isSaved) useGenerator.setState(({ saved }) => ({ saved: { ...saved, text } }));
  return isSaved;
}

export const stemOf = (file: string): string => file.replace(GENERATOR_FILE_NAME, "");

export async function saveGeom(): Promise<boolean> {
  const { loaded, recipe } = useGenerator.getState();
  if (!loaded || !recipe) return false;
  const { file, mappings } = loaded.geom;
  const name = `${stemOf(file === loaded.standard.file ? recipe.file : file)}.geom`;
  const isSaved = await saveAs(async () => ({ name, bytes: await background("packGeom", loaded) }));
  if (isSaved) useGenerator.setState(({ saved }) => ({ saved: { ...saved, mappings } }));
  return isSaved;
}

const mayDropGeom = async () => !isGeomUnsaved(useGenerator.getState()) || mayDrop("the prototypes", saveGeom);

/** Asks about unsaved work, if there is any. True if the grammar and its geom may now be replaced or closed. */
export async function mayLeaveGenerator(): Promise<boolean> {
  const state = useGenerator.getState();
  return (!isGrammarUnsaved(state) || (await mayDrop(state.recipe?.file, saveGrammar))) && mayDropGeom();
}

const loadGeom = (file?: NamedBytes) => background("loadGeom", standardFiles(), file);

async function openGrammar(file: PlacedFile, geom = file.geom): Promise<boolean> {
  const text = textOf(file, MAX_GRAMMAR_BYTES);
  const named = geomNamedIn(text);
  const loaded = await loadGeom(geom ?? (named ? await sampleFile(named) : undefined));
  if (!(await mayLeaveGenerator())) return false;
  const initial = useGenerator.getInitialState();
  const recipe = { file: file.name, text, seed: 1, strategy: DEFAULT_STRATEGY, parameters: {}, reseeded: [] };
  const subject = { key: useGenerator.getState().subject.key + 1 };
  useGenerator.setState({ ...initial, recipe, loaded, subject, saved: { text, mappings: loaded.geom.mappings } }, true);
  return true;
}

async function openGeom(file: NamedBytes): Promise<void> {
  const loaded = await loadGeom(file);
  if (!(await mayDropGeom())) return;
  useGenerator.setState(({ saved }) => ({
    loaded,
    tab: "Prototypes",
    saved: { ...saved, mappings: loaded.geom.mappings },
  }));
}

export function parseFile(file: NamedBytes): void {
  const word = { file: file.name, text: textOf(file, MAX_WORD_BYTES) };
  useGenerator.setState({ word, tab: "Word" });
  deriveWith({ word });
}

/** Shows the generator with a grammar, a geom and a word, whichever are given. At first it shows the street. */
export function openInGenerator(reading: Promise<(PlacedFile | undefined)[]>): Promise<void> {
  return attempt("The file could not be opened", async () => {
    const files = (await reading).filter((file) => file !== undefined);
    const stray = files.find((file) => !roleOf(file));
    if (stray)
      throw new Error(
        `${stray.name}: this is no generating grammar, which starts with <grammar>, nor a geom or a word`,
      );
    const [grammar, geom, word] = ["grammar", "geom", "word"].map((role) => {
      const [file, another] = files.filter((candidate) => roleOf(candidate) === role);
      if (another) throw new Error(`Give one ${role} at a time, not both ${file.name} and ${another.name}.`);
      return file;
    });
    const first = grammar ?? (useGenerator.getState().recipe ? undefined : await sampleFile("street.xml"));
    if (first && !(await openGrammar(first, geom))) return;
    if (geom && !first) await openGeom(geom);
    if (word) parseFile(word);
    showProblem(undefined);
    useDisplay.setState({ screen: SCREEN });
  });
}

useGenerator.subscribe((state) => {
  const elsewhere = isGrammarUnsaved(state) || isGeomUnsaved(state);
  if (elsewhere !== useSaving.getState().elsewhere) useSaving.setState({ elsewhere });
});
