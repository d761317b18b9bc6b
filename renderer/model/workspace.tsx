import { lazy, type ReactNode } from "react";
import { loneFile } from "../host/folders";
import { useShownDocument } from "../state/document";
import { useOpenStep } from "../state/open-step";
import { Guarded } from "../ui/Guarded";
import type { Workspace } from "../ui/workspace";
import type { Viewer } from "../viewer/viewer";
import { PartActions } from "./actions";
import { operationGroups, starts } from "./commands";
import { ConvertDialog } from "./convert/ConvertDialog";
import { makeEditable } from "./convert/converting";
import { FeatureEdits, LikeFeatureEdits } from "./FeatureEdits";
import { StepOverlay } from "./form/StepOverlay";
import { StepPanel } from "./form/StepPanel";
import { HistoryPanel } from "./history/HistoryPanel";
import { WarningMarks } from "./history/WarningMarks";
import { editPart } from "./import-commands";
import { ModelBar } from "./ModelBar";
import { chooseScript, openScript, SCRIPT_FILE_NAME, useScript } from "./script/commands";
import { selectionMenu } from "./selection-menu";
import { UnusedSketches } from "./sketch/profiles";
import { isSketching } from "./sketch/state/session";
import { useSketcher } from "./sketch/state/store";
import { graphTab, openSketch, SKETCH_FILE_NAME, sketchMenu } from "./sketch/tools/commands";
import { openProfile } from "./sketch/tools/dxf";
import { SketchHint } from "./sketch/view/Banner";
import { cancelEditing, rebuildAgain, redo, undo } from "./steps/commands";
import { acceptNewCuts } from "./steps/new-cuts";
import { followEdits } from "./steps/rebuilding";

const ScriptDialog = lazy(() => import("./script/ScriptDialog"));
const ConstraintGraphPanel = lazy(() => import("./sketch/graph/ConstraintGraphPanel"));

function History() {
  const document = useShownDocument();
  return document && <HistoryPanel document={document} />;
}

function Overlays({ viewer }: { viewer: Viewer }) {
  return (
    <>
      <UnusedSketches viewer={viewer} />
      <WarningMarks viewer={viewer} />
      <StepOverlay viewer={viewer} />
    </>
  );
}

function Dialogs() {
  const files = useScript((script) => script.files);
  return (
    <>
      <Guarded showing={files}>{files && <ScriptDialog files={files} />}</Guarded>
      <ConvertDialog />
    </>
  );
}

function OpenForm({ children }: { children: ReactNode }) {
  const document = useShownDocument();
  const openStep = useOpenStep((state) => state.openStep);
  return document && openStep ? (
    <StepPanel key={openStep.timeline.present.id} document={document} openStep={openStep} />
  ) : (
    children
  );
}

function Hint({ children }: { children: ReactNode }) {
  return useOpenStep(isSketching) ? <SketchHint /> : children;
}

export const model: Workspace = {
  name: "model",
  start() {
    followEdits();
    acceptNewCuts();
  },
  stores: [useSketcher],
  menus: {
    File: [[...starts, makeEditable, editPart]],
    Edit: [[undo, redo, cancelEditing, rebuildAgain]],
    Model: operationGroups,
    Sketch: [...sketchMenu, [chooseScript]],
  },
  newMenu: [starts, [makeEditable, editPart, chooseScript]],
  startChoices: { title: "Build a workpiece", commands: starts },
  selectionMenu,
  drawerTabs: [{ command: graphTab, Panel: ConstraintGraphPanel, isOffered: isSketching, alone: true }],
  slots: {
    belowToolbar: ModelBar,
    leftPanel: History,
    overView: Overlays,
    partDetails: PartActions,
    featureDetails: FeatureEdits,
    likeFeatures: LikeFeatureEdits,
    dialogs: Dialogs,
  },
  takeovers: { rightPanel: OpenForm, statusHint: Hint },
  openGiven(given) {
    const sketch = loneFile(given, SKETCH_FILE_NAME);
    if (sketch) return openSketch(sketch.read());
    const profile = loneFile(given, /\.dxf$/i);
    if (profile) return openProfile(profile.read());
    if (given.files.some(({ path }) => SCRIPT_FILE_NAME.test(path))) return openScript(Promise.resolve(given.files));
  },
};
