import { lazy } from "react";
import type { Workspace } from "../ui/workspace";
import { exportDxf, flatTab, hasSheet, unfold } from "./commands";
import { FoldBar } from "./FoldBar";
import { ProblemMarks } from "./ProblemMarks";
import { followPart, useSheet } from "./store";

export const sheet: Workspace = {
  name: "sheet",
  start: followPart,
  stores: [useSheet],
  menus: { Sheet: [[flatTab, unfold], [exportDxf]] },
  exportMenu: [[exportDxf]],
  drawerTabs: [{ command: flatTab, Panel: lazy(() => import("./FlatPanel")), height: 310, isOffered: hasSheet }],
  slots: { overView: ProblemMarks, viewControls: FoldBar },
};
