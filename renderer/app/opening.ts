import { FolderOpen, FolderTree } from "lucide-react";
import { GRAMMAR_FILE_NAME } from "../../core/parser/grammar/grammar-files";
import { host } from "../host";
import type { Given } from "../host/folders";
import { partsTab } from "../inspect/parts/commands";
import { listParts } from "../inspect/parts/store";
import { useDisplay } from "../state/display";
import { NOT_OPENED, openPart } from "../state/opening";
import { attempt, showProblem } from "../state/problem";
import { adoptGrammar, apply, optionsForNewPart, optionsWith } from "../state/recognition";
import type { Command } from "../ui/command";
import { WORKSPACES } from "./workspaces";

async function route(given: Given): Promise<void> {
  const { files, inFolders } = given;
  if (files.length > 0 || inFolders?.length) showProblem(undefined);
  for (const workspace of WORKSPACES) {
    const opening = workspace.openGiven?.(given);
    if (opening) return opening;
  }

  const grammars = files.filter(({ path }) => GRAMMAR_FILE_NAME.test(path));
  const parts = [...files.filter((file) => !grammars.includes(file)), ...(inFolders ?? [])];
  const readGrammars = () => Promise.all(grammars.map(({ read }) => read()));
  if (parts.length === 0) return adoptGrammar(readGrammars());
  const options = grammars.length > 0 ? optionsWith(await readGrammars()) : undefined;
  if (parts.length === 1 && !inFolders) return openPart(parts[0].open(), options);

  listParts(parts, options ?? optionsForNewPart());
  if (options) apply(options);
  useDisplay.setState({ drawer: partsTab.id, screen: undefined });
}

/** One part is shown, and several, or a folder, are listed in a table. */
export const openGiven = (giving: Promise<Given>): Promise<void> => attempt(NOT_OPENED, () => giving.then(route));

export const open: Command = {
  id: "open",
  label: "Open…",
  hint: "STEP, TEC-REP or Facetree files; several make a table. You can also drop them on the window",
  icon: FolderOpen,
  shortcut: "Mod+O",
  onAnyScreen: true,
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
