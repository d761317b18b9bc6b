import { TooltipProvider } from "@radix-ui/react-tooltip";
import { lazy, useEffect, useLayoutEffect } from "react";
import type { Model } from "../../core/workflow/machine";
import { Drawer } from "../panels/drawer/Drawer";
import { leaveGenerator } from "../panels/generate/commands";
import { HistoryPanel } from "../panels/history/HistoryPanel";
import { Inspector } from "../panels/inspector/Inspector";
import { MeasurePanel } from "../panels/measure/Measure";
import { useParts } from "../panels/parts/store";
import { useScript } from "../panels/script/commands";
import { StartScreen } from "../panels/start/StartScreen";
import { Notices } from "../panels/status/Notices";
import { StatusBar } from "../panels/status/StatusBar";
import { StepPanel } from "../panels/step/StepPanel";
import { ModelBar } from "../panels/toolbar/ModelBar";
import { Toolbar } from "../panels/toolbar/Toolbar";
import { FeaturePanel } from "../panels/tree/FeaturePanel";
import { Viewport } from "../panels/viewport/Viewport";
import { WorkbenchSide } from "../panels/workbench/WorkbenchSide";
import { useDisplay, useIsDark } from "../state/display";
import { useShownDocument } from "../state/document";
import { useDraft } from "../state/draft";
import { useSaving } from "../state/saving";
import { useModel } from "../state/workflow";
import { CommandButton } from "../ui/buttons";
import { Guarded } from "../ui/Guarded";
import { DropZone } from "./DropZone";
import { Help } from "./Help";
import { QuestionDialog } from "./QuestionDialog";
import { Sidebar } from "./Sidebar";

const GeneratorScreen = lazy(() => import("../panels/generate/GeneratorScreen"));
const PartsPanel = lazy(() => import("../panels/parts/PartsPanel"));
const ScriptDialog = lazy(() => import("../panels/script/ScriptDialog"));

function Workspace({ model }: { model: Model }) {
  const document = useShownDocument();
  const draft = useDraft((state) => state.draft);
  const measuring = useDisplay((display) => display.measuring);
  return (
    <>
      <Sidebar side="left">
        {document && <HistoryPanel document={document} />}
        <FeaturePanel key={model.name} />
      </Sidebar>
      <div className="centre">
        <Viewport mesh={model.mesh} />
        <Drawer />
      </div>
      <Sidebar side="right">
        {document && draft ? (
          <StepPanel key={draft.timeline.present.id} document={document} draft={draft} />
        ) : measuring ? (
          <MeasurePanel />
        ) : (
          <WorkbenchSide>
            <Inspector model={model} />
          </WorkbenchSide>
        )}
      </Sidebar>
    </>
  );
}

function PartScreen({ model }: { model?: Model }) {
  const hasParts = useParts(({ rows }) => rows.length > 0);
  return (
    <>
      <Toolbar />
      <ModelBar />
      <main>
        <Guarded showing={model ?? hasParts}>
          {model ? <Workspace model={model} /> : hasParts ? <PartsPanel /> : <StartScreen />}
        </Guarded>
        <Notices />
      </main>
      <StatusBar />
    </>
  );
}

function FailedScreen({ generating }: { generating: boolean }) {
  return (
    <main>
      <p className="empty">{generating && <CommandButton command={leaveGenerator} labelled />}</p>
      <Notices />
    </main>
  );
}

export function App() {
  const model = useModel();
  const dark = useIsDark();
  const unsaved = useSaving((saving) => saving.unsaved);
  const generating = useDisplay((display) => display.generating);
  const script = useScript(({ files }) => files);
  const name = generating ? "Generator" : model && `${unsaved ? "• " : ""}${model.name}`;
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = dark ? "dark" : "light";
  }, [dark]);
  useEffect(() => {
    document.title = name ? `${name} – Facetree` : "Facetree";
  }, [name]);

  return (
    <TooltipProvider delayDuration={450}>
      <Guarded showing={generating} fallback={<FailedScreen generating={generating} />}>
        {generating ? <GeneratorScreen /> : <PartScreen model={model} />}
      </Guarded>
      <DropZone />
      <Help />
      <Guarded showing={script}>{script && <ScriptDialog files={script} />}</Guarded>
      <QuestionDialog />
    </TooltipProvider>
  );
}
