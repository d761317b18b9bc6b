import { lazy } from "react";
import { CommandButton } from "../ui/buttons";
import { resetReadings } from "../ui/part-commands";
import type { Workspace } from "../ui/workspace";
import { GrammarMenu } from "./GrammarMenu";
import { choices, load } from "./grammar-commands";
import { WorkbenchSide } from "./WorkbenchSide";
import * as commands from "./workbench/commands";

const Tools = () => (
  <>
    <CommandButton command={commands.teach} labelled />
    <GrammarMenu />
  </>
);

export const teach: Workspace = {
  name: "teach",
  menus: { Grammar: [choices, [load, commands.saveGrammar, resetReadings], commands.workbenchCommands] },
  drawerTabs: [
    { command: commands.rulesTab, Panel: lazy(() => import("./editor/EditorPanel")), height: 330 },
    { command: commands.tracerTab, Panel: lazy(() => import("./tracer/TracerPanel")), height: 330 },
  ],
  slots: { toolbar: Tools, drawerBar: () => <CommandButton command={commands.whyNot} labelled /> },
  takeovers: { rightPanel: WorkbenchSide },
};
