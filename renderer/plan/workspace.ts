import { lazy } from "react";
import { SHOP_FILE_NAME } from "../../core/planning/shop/text";
import { loneFile } from "../host/folders";
import type { Workspace } from "../ui/workspace";
import { editTools, openShop, planExports, planTab, shopFiles } from "./commands";
import { PlanFacts } from "./PlanFacts";
import { ToolDirection } from "./ToolDirection";

export const plan: Workspace = {
  name: "plan",
  menus: { Plan: [[planTab], [editTools, ...shopFiles], planExports] },
  exportMenu: [planExports],
  drawerTabs: [{ command: planTab, Panel: lazy(() => import("./PlanPanel")) }],
  slots: { overView: ToolDirection, selectionDetails: PlanFacts },
  openGiven(given) {
    const shop = loneFile(given, SHOP_FILE_NAME);
    return shop && openShop(shop.read());
  },
};
