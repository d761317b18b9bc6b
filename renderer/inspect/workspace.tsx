import { lazy, type ReactNode } from "react";
import { useDisplay } from "../state/display";
import { darkTheme, edges, fit, homeView, perspective, standardViews, zoomSteps } from "../ui/view/commands";
import type { Workspace } from "../ui/workspace";
import { measure, stopMeasuring } from "./measure/commands";
import { MeasurePanel } from "./measure/Measure";
import { partsMenu, partsTab } from "./parts/commands";
import { useParts } from "./parts/store";
import { allTolerances, fileColours, useProductView } from "./product/commands";
import { ProductDetails, ProductSummary } from "./product/Details";
import { ToleranceMarks } from "./product/ToleranceMarks";
import * as view from "./viewport/commands";

function Measuring({ children }: { children: ReactNode }) {
  return useDisplay((display) => display.measuring) ? <MeasurePanel /> : children;
}

export const inspect: Workspace = {
  name: "inspect",
  stores: [useParts, useProductView],
  menus: {
    Edit: [[measure, stopMeasuring]],
    View: [
      [fit, ...zoomSteps],
      [homeView, ...standardViews],
      [perspective, edges, view.xray, view.section, view.dimensions, view.volumes],
      [allTolerances, fileColours],
      [view.faceGraph, view.inches, darkTheme],
    ],
    Selection: [
      [view.findFeature, view.showRest, view.clearSelection],
      [view.zoomToSelection, view.lookAlongTool],
      [view.isolate, view.hide, view.showEverything],
    ],
    Parts: partsMenu,
  },
  drawerTabs: [
    { command: partsTab, Panel: lazy(() => import("./parts/PartsPanel")), isOffered: partsTab.enabled },
    { command: view.faceGraph, Panel: lazy(() => import("./graph/FaceGraphPanel")) },
  ],
  slots: { partDetails: ProductSummary, selectionDetails: ProductDetails, overView: ToleranceMarks },
  takeovers: { rightPanel: Measuring },
};
