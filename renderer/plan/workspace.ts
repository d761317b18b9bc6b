import { lazy } from "react";
import { SHOP_FILE_NAME } from "../../core/planning/shop/text";
import { loneFile } from "../host/folders";
import { useListedFiles } from "../state/listed-files";
import type { Workspace } from "../ui/workspace";
import { openShop, planDialogs, planExports, planTab, quoteOfPartExports, shopFiles } from "./commands";
import { OpenOrder, OrderButton } from "./OrderSlots";
import { quoteAll } from "./order";
import { FeatureRequirements, LikeRequirements, RowDetails } from "./SelectionDetails";
import { ToolDirection } from "./ToolDirection";

export const plan: Workspace = {
  name: "plan",
  stores: [useListedFiles],
  menus: { Plan: [[planTab], planDialogs, shopFiles, quoteOfPartExports, planExports], Parts: [[quoteAll]] },
  exportMenu: [quoteOfPartExports, planExports],
  drawerTabs: [{ command: planTab, Panel: lazy(() => import("./PlanPanel")), height: 280 }],
  slots: {
    overView: ToolDirection,
    selectionLead: RowDetails,
    featureDetails: FeatureRequirements,
    likeFeatures: LikeRequirements,
    partsBar: OrderButton,
    dialogs: OpenOrder,
  },
  openGiven(given) {
    const shop = loneFile(given, SHOP_FILE_NAME);
    return shop && openShop(shop.read());
  },
};
