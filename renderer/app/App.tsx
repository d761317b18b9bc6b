import { TooltipProvider } from "@radix-ui/react-tooltip";
import { lazy, useEffect, useLayoutEffect } from "react";
import type { Model } from "../../core/workflow/machine";
import { Inspector } from "../inspect/inspector/Inspector";
import { useParts } from "../inspect/parts/store";
import { FeaturePanel } from "../inspect/tree/FeaturePanel";
import { Viewport } from "../inspect/viewport/Viewport";
import { useDisplay, useIsDark } from "../state/display";
import { useSaving } from "../state/saving";
import { useModel } from "../state/workflow";
import { Guarded } from "../ui/Guarded";
import { FailedScreen, Notices } from "../ui/Notices";
import { Sidebar } from "../ui/Sidebar";
import { Slot, Takeover, Workspaces } from "../ui/workspace";
import { Drawer } from "./Drawer";
import { DropZone } from "./DropZone";
import { Help } from "./Help";
import { QuestionDialog } from "./QuestionDialog";
import { StartScreen } from "./StartScreen";
import { StatusBar } from "./StatusBar";
import { Toolbar } from "./Toolbar";
import { WORKSPACES } from "./workspaces";

const PartsPanel = lazy(() => import("../inspect/parts/PartsPanel"));

function PartPanels({ model }: { model: Model }) {
  return (
    <>
      <Sidebar side="left">
        <Slot name="leftPanel" />
        <FeaturePanel key={model.name} />
      </Sidebar>
      <div className="centre">
        <Viewport mesh={model.mesh} />
        <Drawer />
      </div>
      <Sidebar side="right">
        <Takeover of="rightPanel">
          <Inspector model={model} />
        </Takeover>
      </Sidebar>
    </>
  );
}

function PartScreen({ model }: { model?: Model }) {
  const hasParts = useParts(({ rows }) => rows.length > 0);
  return (
    <>
      <Toolbar />
      <Slot name="belowToolbar" />
      <main>
        <Guarded showing={model ?? hasParts}>
          {model ? <PartPanels model={model} /> : hasParts ? <PartsPanel /> : <StartScreen />}
        </Guarded>
        <Notices />
      </main>
      <StatusBar />
    </>
  );
}

export function App() {
  const model = useModel();
  const dark = useIsDark();
  const unsaved = useSaving((saving) => saving.unsaved);
  const screen = useDisplay((display) => display.screen);
  const name = screen ?? (model && `${unsaved ? "• " : ""}${model.name}`);
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = dark ? "dark" : "light";
  }, [dark]);
  useEffect(() => {
    document.title = name ? `${name} – Facetree` : "Facetree";
  }, [name]);

  return (
    <Workspaces value={WORKSPACES}>
      <TooltipProvider delayDuration={450}>
        <Guarded showing={screen} fallback={<FailedScreen />}>
          <Takeover of="window">
            <PartScreen model={model} />
          </Takeover>
        </Guarded>
        <DropZone />
        <Help />
        <Slot name="dialogs" />
        <QuestionDialog />
      </TooltipProvider>
    </Workspaces>
  );
}
