import {
  ArrowLeft,
  Boxes,
  Building2,
  Cuboid,
  Cylinder,
  Dices,
  FilePenLine,
  FolderOpen,
  RefreshCw,
  Save,
  ScanSearch,
  Sprout,
  StepForward,
  Undo2,
} from "lucide-react";
import { host } from "../host";
import { useDisplay } from "../state/display";
import { openDocument } from "../state/document";
import { attempt, showProblem } from "../state/problem";
import { optionsForNewPart } from "../state/recognition";
import { mayLeave } from "../state/saving";
import type { Command } from "../ui/command";
import { STEP_ICONS } from "../ui/step-icons";
import { background } from "./background";
import { exportSections, hasWorkpiece } from "./exports";
import { openInGenerator, saveGeom, saveGrammar } from "./files";
import { facesOf } from "./hierarchy";
import { sampleFile } from "./shipped";
import { changeRecipe, currentRecipe, deriveWith, LARGEST_SEED, SCREEN, selectNode, useGenerator } from "./store";

const state = useGenerator.getState;
const isShown = () => useDisplay.getState().screen === SCREEN;

/** For the generator's screen alone. */
const own = (command: Command): Command => ({
  ...command,
  onAnyScreen: true,
  enabled: () => isShown() && (command.enabled?.() ?? true),
});

export const leaveGenerator = own({
  id: "generator-leave",
  label: "Back",
  hint: "Leave the generator. Its grammar stays as it is",
  icon: ArrowLeft,
  run: () => useDisplay.setState({ screen: undefined }),
});

export const generator: Command = {
  id: "generator",
  label: "Generate from a grammar",
  hint: "Derive models and families of workpieces from an attribute grammar",
  icon: Sprout,
  shortcut: "Shift+G",
  onAnyScreen: true,
  checked: isShown,
  run: () => (isShown() ? leaveGenerator.run() : openInGenerator(Promise.resolve([]))),
};

const SAMPLES = [
  { file: "street.xml", label: "Street", hint: "Rows of houses with three kinds of roof", icon: Building2 },
  { file: "milled-block.xml", label: "Milled block", hint: "Blocks with 3 to 10 features", icon: Cuboid },
  { file: "fused-blank.xml", label: "Fused blank", hint: "Bosses, and features within features", icon: Boxes },
  { file: "shaft.xml", label: "Shaft", hint: "Stepped shafts", icon: Cylinder },
  { file: "sheet-part.xml", label: "Sheet part", hint: "Brackets and trays of bent sheet", icon: STEP_ICONS.flange },
];

export const samples = SAMPLES.map<Command>(({ file, ...rest }) => ({
  ...rest,
  id: `generator-${file}`,
  onAnyScreen: true,
  run: () => openInGenerator(Promise.all([sampleFile(file)])),
}));

function chooser(title: string, extensions: string[]) {
  return () =>
    attempt("The file could not be opened", async () => {
      const sources = await host.chooseFiles({ title, extensions });
      if (sources.length > 0) await openInGenerator(Promise.all(sources.map(({ open }) => open())));
    });
}

export const openGrammar: Command = {
  id: "generator-open",
  label: "Open a generating grammar…",
  hint: "An .xml file. If it names a .geom file, pick that too",
  icon: FolderOpen,
  onAnyScreen: true,
  run: chooser("Generating grammars", ["xml", "geom"]),
};

export const save = own({
  id: "generator-save",
  label: "Save the generating grammar…",
  icon: Save,
  shortcut: "Mod+S",
  run: saveGrammar,
});

export const geomFiles = [
  own({ id: "generator-open-geom", label: "Open a geom…", icon: FolderOpen, run: chooser("Prototypes", ["geom"]) }),
  own({
    id: "generator-save-geom",
    label: "Save the geom…",
    hint: "This table, with its prototypes",
    icon: Save,
    run: saveGeom,
  }),
];

export const nextSeed = own({
  id: "generator-next",
  label: "Next seed",
  icon: StepForward,
  shortcut: "N",
  run: () => deriveWith({ seed: ((state().recipe?.seed ?? 0) + 1) % (LARGEST_SEED + 1) }),
});

export const randomSeed = own({
  id: "generator-random",
  label: "Random seed",
  icon: Dices,
  shortcut: "R",
  run: () => deriveWith({ seed: Math.floor(Math.random() * 1e6) }),
});

async function deriveSelectedAnew(): Promise<void> {
  const { selected, tree, earlier } = state();
  const recipe = currentRecipe();
  if (!recipe || !tree || selected === undefined) return;
  const node = tree.rules[selected] < 0 ? Math.max(0, tree.parents[selected]) : selected;
  const reseeded = await background("anew", recipe, node);
  if (recipe !== currentRecipe()) return;
  if (!reseeded)
    throw new Error(
      `${tree.grammar.symbols[tree.symbols[node]].name} came out the same each time. Select a node above it.`,
    );
  showProblem(undefined);
  changeRecipe({ reseeded }, { selected: node, earlier: [...earlier, recipe.reseeded] });
}

export const anew = own({
  id: "generator-anew",
  label: "Derive anew",
  hint: "Take back the selected subtree, or a terminal's parent, and derive it again. The rest stays",
  icon: RefreshCw,
  shortcut: "A",
  enabled: () => state().selected !== undefined && currentRecipe() !== undefined && !state().recipe?.word,
  run: () => attempt("Nothing was derived anew", deriveSelectedAnew),
});

export const undoAnew = own({
  id: "generator-undo",
  label: "Undo deriving anew",
  icon: Undo2,
  shortcut: "Mod+Z",
  enabled: () => state().earlier.length > 0,
  run: () => changeRecipe({ reseeded: state().earlier.at(-1) }, { earlier: state().earlier.slice(0, -1) }),
});

export const zoomToNode = own({
  id: "generator-zoom",
  label: "Zoom to the node",
  icon: ScanSearch,
  shortcut: "Shift+F",
  enabled: () => state().selected !== undefined,
  run() {
    const { tree, model, selected } = state();
    const faces = tree && model ? facesOf(tree, model.faces, selected) : [];
    if (faces.length > 0) useDisplay.getState().viewer?.fit({ faces });
  },
});

const clearNode = own({
  id: "generator-clear",
  label: "Select no node",
  shortcut: "Escape",
  enabled: () => state().selected !== undefined,
  run: () => selectNode(undefined),
});

export const openAsWorkpiece = own({
  id: "generator-workpiece",
  label: "Open as workpiece",
  hint: "As a document with a step for each terminal, to edit, recognize and plan",
  icon: FilePenLine,
  enabled: hasWorkpiece,
  run: () =>
    attempt("The workpiece could not be opened", async () => {
      const recipe = currentRecipe();
      const document = recipe && (await background("document", recipe));
      if (!document || !(await mayLeave())) return;
      openDocument(document, { options: optionsForNewPart() });
      leaveGenerator.run();
    }),
});

export const exports: Command[][] = exportSections.map((commands) => commands.map(own));

export const generatorMenu: Command[][] = [
  [generator, ...samples],
  [openGrammar, save, ...geomFiles],
  [nextSeed, randomSeed, anew, undoAnew, zoomToNode, clearNode],
  [openAsWorkpiece],
  ...exports,
];
