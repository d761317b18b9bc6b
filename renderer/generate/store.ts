import { create } from "zustand";
import type { Mapping } from "../../core/generation/instancer/geom";
import type { LoadedGeom, Recipe, Shown } from "../../core/workflow/generator/service";
import type { GrammarView, ModelView, TreeView } from "../../core/workflow/generator/views";

export const SCREEN = "Generator";
export const TABS = ["Grammar", "Prototypes", "Word"] as const;
export const LARGEST_SEED = 2 ** 32 - 1;

export interface Generator {
  recipe?: Recipe;
  loaded?: LoadedGeom;
  /** As they were opened or last saved. */
  saved: { text?: string; mappings?: Mapping[] };
  /** A new one for each grammar that is opened. The camera and the editor's history stay for as long as it does. */
  subject: { key: number };
  /** What `recipe.reseeded` was before each subtree was derived anew. */
  earlier: Recipe["reseeded"][];
  level: number;
  busy: boolean;
  /** The latest answer. */
  shown: Omit<Shown, "tree" | "model">;
  /** These stay while the grammar has faults. `derived` made them. */
  derived?: Recipe;
  tree?: TreeView;
  model?: ModelView;
  selected?: number;
  hovered?: number;
  tab: (typeof TABS)[number];
  /** Where the editor is to put its cursor. */
  jump?: { line: number; column?: number };
  /** What is typed on the Word tab. */
  word: { file: string; text: string };
  dialog?: "anchor" | "data-set";
}

export const useGenerator = create<Generator>(() => ({
  saved: {},
  subject: { key: 0 },
  earlier: [],
  level: Infinity,
  busy: false,
  shown: { faults: [] },
  tab: "Grammar",
  word: { file: "word", text: "" },
}));

export function changeRecipe(change: Partial<Recipe>, rest: Partial<Generator> = {}): void {
  useGenerator.setState(({ recipe }) => ({ recipe: recipe && { ...recipe, ...change }, ...rest }));
}

/** Gives up the word that was parsed, and the subtrees that were derived anew. */
export const deriveWith = (change: Partial<Recipe>): void =>
  changeRecipe({ reseeded: [], word: undefined, ...change }, { earlier: [], selected: undefined });

export const selectNode = (selected: number | undefined): void => useGenerator.setState({ selected });
export const hoverNode = (hovered: number | undefined): void => useGenerator.setState({ hovered });
export const closeDialog = (): void => useGenerator.setState({ dialog: undefined });
export const showLine = (line: number, column?: number): void =>
  useGenerator.setState({ tab: "Grammar", jump: { line, column } });

/** The recipe, if the tree on the screen is its own. */
export const currentRecipe = ({ recipe, derived }: Generator = useGenerator.getState()): Recipe | undefined =>
  recipe === derived ? recipe : undefined;

/** The last one without errors. */
export const shownGrammar = ({ shown, tree }: Generator = useGenerator.getState()): GrammarView | undefined =>
  shown.grammar ?? tree?.grammar;

export const isGrammarUnsaved = ({ recipe, saved }: Generator): boolean => recipe?.text !== saved.text;
export const isGeomUnsaved = ({ loaded, saved }: Generator): boolean => loaded?.geom.mappings !== saved.mappings;
