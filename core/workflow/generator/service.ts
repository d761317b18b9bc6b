import type { Derivation } from "../../generation/derivation";
import { derive, deriveAnew } from "../../generation/derive";
import { readWord } from "../../generation/exchange";
import { type Member, type MemberOptions, memberOf } from "../../generation/export/member";
import { type GeneratingGrammar, indexOfName } from "../../generation/grammar";
import { type Geom, geomOfFiles, readGeom, writeGeom } from "../../generation/instancer/geom";
import type { Instance } from "../../generation/instancer/instance";
import { instantiate } from "../../generation/instancer/instantiate";
import { libraryOf } from "../../generation/instancer/library";
import type { Parameter } from "../../generation/instancer/prototype";
import { type Misfit, parseWord } from "../../generation/parse";
import { checkGeneratingGrammar, readGeneratingGrammar } from "../../generation/read-grammar";
import { type BuiltWorkpiece, buildWorkpiece } from "../../generation/workpiece/build";
import { documentOf } from "../../generation/workpiece/document";
import { InputError } from "../../input/errors";
import type { KernelSource } from "../../kernel/kernel";
import { KERNEL_CRASH } from "../../kernel/step-part";
import { printValue } from "../../lisp/print";
import type { ModelDocument } from "../../model/document";
import {
  type Fault,
  faultOf,
  type GrammarView,
  grammarView,
  instanceView,
  type ModelView,
  type TreeView,
  treeView,
  workpieceView,
} from "./views";

/** A model with more is shown at a coarser level. */
const MOST_SHOWN_RINGS = 100_000;

/** All that makes one derivation, so that a new process finds the same one. */
export interface Recipe {
  file: string;
  text: string;
  seed: number;
  strategy: string;
  parameters: Record<string, number>;
  /** The subtrees that were derived anew. */
  reseeded: [from: number, to: number][];
  /** With a word, the derivation is found by parsing. */
  word?: { file: string; text: string };
}

export interface Drawing {
  geom: Geom;
  level: number;
}

/** As far as the work got. */
export interface Shown {
  faults: Fault[];
  grammar?: GrammarView;
  misfit?: Misfit & { letters: string[] };
  tree?: TreeView;
  model?: ModelView;
}

export interface LoadedGeom {
  geom: Geom;
  standard: Geom;
  /** The parameters of each prototype. */
  parameters: Map<string, Parameter[]>;
}

interface Derived {
  derivation: Derivation;
  /** A workpiece, or why there is none. */
  built?: ModelView | InputError;
}

type File = { name: string; bytes: Uint8Array };

export type Order = Pick<MemberOptions, "outputs" | "baseName" | "anchor">;

/** The generator's side of the background process. It remembers the latest derivation. */
export class GeneratorService {
  private latest?: { key: string; derived: Derived };

  constructor(private readonly kernels: KernelSource) {}

  /** Without a file, the standard geom. */
  loadGeom(standardFiles: File[], file?: File): LoadedGeom {
    const standard = geomOfFiles("standard prototypes", new Map(standardFiles.map(({ name, bytes }) => [name, bytes])));
    const geom = file ? readGeom(file.name, file.bytes, standard) : standard;
    const library = libraryOf(geom.prototypes);
    const parameters = new Map(
      geom.prototypes.map(({ name }) => [name, library.get(name, { file: geom.file }).parameters]),
    );
    return { geom, standard, parameters };
  }

  packGeom({ geom, standard }: LoadedGeom): Uint8Array {
    return writeGeom(geom, standard);
  }

  async show(recipe: Recipe, drawing: Drawing): Promise<Shown> {
    const { grammar, errors } = checkGeneratingGrammar(recipe.file, recipe.text);
    const shown: Shown = { faults: errors.map((error) => faultOf(error, recipe.file)) };
    if (!grammar) return shown;
    shown.grammar = grammarView(grammar);
    try {
      const found = await this.find(recipe, grammar);
      if ("position" in found) return { ...shown, misfit: found };
      shown.tree = treeView(found.derivation);
      if (found.built instanceof InputError) throw found.built;
      shown.model = found.built ?? drawable(found.derivation, drawing);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      shown.faults.push(faultOf(error, recipe.file));
    }
    return shown;
  }

  async attributes(recipe: Recipe, nodeId: number): Promise<{ name: string; value?: number | number[] | string }[]> {
    const { symbol, values } = (await this.derivationOf(recipe)).nodes[nodeId];
    return symbol.attributes.flatMap(({ name, optional }, index) => {
      const value = values[index];
      if (value === undefined) return optional ? [] : { name };
      const isNumbers = Array.isArray(value) && value.length > 0 && value.length <= 16 && value.every(Number.isFinite);
      return {
        name,
        value: typeof value === "number" || isNumbers ? (value as number | number[]) : printValue(value, 300),
      };
    });
  }

  /** Undefined if the subtree cannot come out differently. */
  async anew(recipe: Recipe, nodeId: number): Promise<Recipe["reseeded"] | undefined> {
    const derivation = await this.derivationOf(recipe);
    const other = deriveAnew(derivation, nodeId);
    return other === derivation ? undefined : [...(other.reseeded ?? [])];
  }

  async document(recipe: Recipe): Promise<ModelDocument> {
    return documentOf(await this.derivationOf(recipe)).document;
  }

  /** The files that the command line writes for the same derivation. */
  async export(recipe: Recipe, { geom, level }: Drawing, order: Order): Promise<Member> {
    const derivation = recipe.word ? await this.derivationOf(recipe) : deriveBy(recipe, grammarOf(recipe));
    return memberOf(derivation, { ...order, level, getGeom: () => geom, getKernel: () => this.kernels.get() });
  }

  private async derivationOf(recipe: Recipe): Promise<Derivation> {
    const found = await this.find(recipe);
    if ("position" in found) throw new InputError("no-parse", { file: recipe.word?.file ?? "" }, found.reason);
    return found.derivation;
  }

  private async find(recipe: Recipe, given?: GeneratingGrammar): Promise<Derived | NonNullable<Shown["misfit"]>> {
    const key = JSON.stringify(recipe);
    if (this.latest?.key === key) return this.latest.derived;
    const grammar = given ?? grammarOf(recipe);
    const word = recipe.word && readWord(recipe.word.file, recipe.word.text);
    const found = word
      ? parseWord(grammar, word, settingsOf(recipe, grammar))
      : { derivation: deriveBy(recipe, grammar) };
    if ("position" in found) return { ...found, letters: word?.map(({ name }) => name) ?? [] };
    const derived = grammar.isWorkpiece ? await this.build(found.derivation) : found;
    this.latest = { key, derived };
    return derived;
  }

  private async build(derivation: Derivation): Promise<Derived> {
    let built: BuiltWorkpiece | undefined;
    try {
      built = buildWorkpiece(await this.kernels.get(), derivation);
      return { derivation: built.derivation, built: workpieceView(built) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (error.code === KERNEL_CRASH) this.kernels.replace();
      return { derivation, built: error };
    } finally {
      built?.rebuilder.clear();
    }
  }
}

const grammarOf = ({ file, text }: Recipe) => readGeneratingGrammar(file, text);

/** Values for parameters that the grammar no longer has are passed over. */
const settingsOf = ({ parameters }: Recipe, grammar: GeneratingGrammar) =>
  Object.fromEntries(Object.entries(parameters).filter(([name]) => indexOfName(grammar.parameters, name) >= 0));

function deriveBy(recipe: Recipe, grammar: GeneratingGrammar): Derivation {
  const { seed, strategy, reseeded } = recipe;
  return derive(grammar, { seed, strategy, parameters: settingsOf(recipe, grammar), reseeded: new Map(reseeded) });
}

/** At the finest level up to the wanted one that is small enough. */
function drawable(derivation: Derivation, { geom, level: wanted }: Drawing): ModelView {
  function ifSmall(level: number): Instance | undefined {
    try {
      const instance = instantiate(derivation, geom, { level });
      return instance.rings.length <= MOST_SHOWN_RINGS ? instance : undefined;
    } catch (error) {
      if (level === 0 || !(error instanceof InputError && error.code === "too-large")) throw error;
    }
  }
  let best = ifSmall(wanted) ?? ifSmall(0);
  if (!best) {
    const reason = `the model has more than ${MOST_SHOWN_RINGS.toLocaleString("en")} polygons, too many to show; it can still be exported`;
    throw new InputError("too-large", { file: derivation.grammar.file }, reason);
  }
  for (let tooFine = Math.min(wanted, best.finest); tooFine - best.level > 1; ) {
    const middle = Math.floor((best.level + tooFine) / 2);
    const instance = ifSmall(middle);
    if (instance) best = instance;
    else tooFine = middle;
  }
  return instanceView(best);
}
