import { FolderOpen, FolderTree } from "lucide-react";
import { GRAMMAR_FILE_NAME } from "../../core/parser/grammar/grammar-files";
import { SHOP_FILE_NAME } from "../../core/planning/shop/text";
import type { FileSource } from "../../core/workflow/host";
import { host } from "../host";
import type { Given } from "../host/folders";
import { GENERATOR_FILE_NAME, openInGenerator } from "../panels/generate/files";
import { partsTab } from "../panels/parts/commands";
import { listParts } from "../panels/parts/store";
import { openShop } from "../panels/plan/commands";
import { openScript, SCRIPT_FILE_NAME } from "../panels/script/commands";
import { openSketch, SKETCH_FILE_NAME } from "../panels/sketch/commands";
import { useDisplay } from "../state/display";
import { attempt, showProblem } from "../state/problem";
import type { Command } from "./command";
import { NOT_OPENED, openPart } from "./file";
import { adoptGrammar, apply, optionsForNewPart, optionsWith } from "./grammar";

/** What is no part, and is known by its ending when it comes alone. */
const OTHER_FILES: [RegExp, (reading: ReturnType<FileSource["read"]>) => Promise<void>][] = [
  [SHOP_FILE_NAME, openShop],
  [SKETCH_FILE_NAME, openSketch],
];

async function route({ files, inFolders }: Given): Promise<void> {
  if (files.length > 0 || inFolders?.length) showProblem(undefined);
  const openOther = files.length === 1 && !inFolders && OTHER_FILES.find(([name]) => name.test(files[0].path))?.[1];
  if (openOther) return openOther(files[0].read());
  if (files.length > 1 && !inFolders && files.every(({ path }) => GENERATOR_FILE_NAME.test(path))) {
    return openInGenerator(Promise.all(files.map(({ open }) => open())));
  }
  if (files.some(({ path }) => SCRIPT_FILE_NAME.test(path))) return openScript(Promise.resolve(files));

  const grammars = files.filter(({ path }) => GRAMMAR_FILE_NAME.test(path));
  const parts = [...files.filter((file) => !grammars.includes(file)), ...(inFolders ?? [])];
  const readGrammars = () => Promise.all(grammars.map(({ read }) => read()));
  if (parts.length === 0) return adoptGrammar(readGrammars());
  const options = grammars.length > 0 ? optionsWith(await readGrammars()) : undefined;
  if (parts.length === 1 && !inFolders) return openPart(parts[0].open(), options);

  listParts(parts, options ?? optionsForNewPart());
  if (options) apply(options);
  useDisplay.setState({ drawer: partsTab.id, generating: false });
}

/** One part is shown, and several, or a folder, are listed in a table. */
export const openGiven = (giving: Promise<Given>): Promise<void> => attempt(NOT_OPENED, () => giving.then(route));

export const open: Command = {
  id: "open",
  label: "Open…",
  hint: "STEP, TEC-REP or Facetree files; several make a table. You can also drop them on the window",
  icon: FolderOpen,
  shortcut: "Mod+O",
  inGenerator: true,
  run() {
    const extensions = ["step", "stp", "p21", "stpz", "stepz", "gz", "zip", "tec", "facetree", "xml", "geom"];
    openGiven(host.chooseFiles({ title: "Parts", extensions }).then((files) => ({ files })));
  },
};

export const openFolder: Command = {
  id: "open-folder",
  label: "Open a folder…",
  hint: "Recognize all the parts in and below it, and list them in a table",
  icon: FolderTree,
  shortcut: "Shift+O",
  run: () => openGiven(host.chooseFolder().then((inFolders) => ({ files: [], inFolders }))),
};
