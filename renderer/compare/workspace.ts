import { lazy } from "react";
import type { Workspace } from "../ui/workspace";
import { ChangeMarks } from "./ChangeMarks";
import { chooseRevision, compareTab, compareWithImport, stopComparing, swapRevisions } from "./commands";
import { followPart, useComparing } from "./store";

export const compare: Workspace = {
  name: "compare",
  start: followPart,
  stores: [useComparing],
  menus: { Plan: [[compareTab, chooseRevision, compareWithImport, swapRevisions, stopComparing]] },
  drawerTabs: [{ command: compareTab, Panel: lazy(() => import("./ComparePanel")), height: 230 }],
  slots: { overView: ChangeMarks },
};
