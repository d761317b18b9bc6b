import {
  Eye,
  EyeOff,
  Focus,
  RulerDimensionLine,
  ScanEye,
  ScanSearch,
  SquareSplitHorizontal,
  Waypoints,
} from "lucide-react";
import { mean } from "../../../core/geometry/vector";
import { type Section, useDisplay } from "../../state/display";
import { edit, hasDocument } from "../../state/document";
import { isRest, restTarget, select, useSelection } from "../../state/selection";
import { shownUnits, useUnitChoice } from "../../state/units";
import { isAllShown, showAll, toggleHidden, toggleIsolated, useVisibility } from "../../state/visibility";
import { shownCatalogue, shownModel } from "../../state/workflow";
import type { Command } from "../../ui/command";
import { hasModel, preference, viewer } from "../../ui/view/commands";
import { HOME_DIRECTION } from "../../viewer/camera";
import { geometryOf } from "../../viewer/geometry";

export const inches: Command = {
  id: "inches",
  label: "Show inches",
  hint: "Off, lengths are in millimetres",
  shortcut: "U",
  checked: () => shownUnits() === "in",
  run() {
    const units = shownUnits() === "in" ? "mm" : "in";
    if (hasDocument()) edit((document) => ({ ...document, units }));
    useUnitChoice.setState({ preferred: units, ofFile: undefined });
  },
};

const selected = () => useSelection.getState().selected;

const hasSelection = () => selected() !== undefined;

const selectedAttributes = () =>
  shownCatalogue().byKey.get(selected()?.feature ?? selected()?.like?.[0] ?? "")?.attributes;

export const zoomToSelection: Command = {
  id: "zoom-to-selection",
  label: "Zoom to selection",
  icon: ScanSearch,
  shortcut: "Shift+F",
  enabled: hasSelection,
  run: () => viewer()?.fit({ faces: selected()?.faces }),
};

export const lookAlongTool: Command = {
  id: "look-along-tool",
  label: "Look along the tool",
  shortcut: "N",
  enabled: () => Array.isArray(selectedAttributes()?.axis),
  run() {
    const [x, y, z] = [selectedAttributes()?.axis].flat().map(Number);
    viewer()?.fit({ faces: selected()?.faces, towardsEye: [-x, -y, -z] });
  },
};

export const dimensions = preference("dimensions", {
  label: "Dimensions",
  hint: "Draw the selected feature's dimensions on the model",
  icon: RulerDimensionLine,
  shortcut: "D",
});

export const volumes = preference("volumes", {
  label: "Volumes",
  hint: "Draw the material that the selected feature removes",
  shortcut: "V",
});

export const showRest: Command = {
  id: "show-rest",
  label: "Show what is unexplained",
  hint: "The waste that no feature removes, and the faces that none owns",
  shortcut: "Shift+V",
  enabled: () => shownCatalogue().report !== undefined,
  checked: () => isRest(selected()),
  run: () => select(isRest(selected()) ? undefined : restTarget()),
};

export const xray: Command = {
  id: "xray",
  label: "X-ray",
  hint: "See and pick features through the stock",
  icon: ScanEye,
  shortcut: "X",
  enabled: hasModel,
  checked: () => useDisplay.getState().xray,
  run: () => useDisplay.setState((display) => ({ xray: !display.xray })),
};

/** Through the selection or the middle of the part, and open towards the eye. */
export function sectionAcross(axis: Section["axis"]): Section | undefined {
  const mesh = shownModel()?.mesh;
  if (!mesh) return undefined;
  const geometry = geometryOf(mesh);
  const { min, max } = geometry.boxOf(selected()?.faces);
  return { axis, at: Number(mean([min, max])[axis].toFixed(3)), side: (viewer()?.view.back[axis] ?? 1) < 0 ? -1 : 1 };
}

/** The axis that faces the eye best, of those that cut along the selected feature and not across it. */
function bestSectionAxis(): Section["axis"] {
  const back = viewer()?.view.back ?? HOME_DIRECTION;
  const tool = [selectedAttributes()?.axis].flat().map(Number);
  const merit = (axis: number) => Math.abs(back[axis]) - 2 * Math.abs(tool[axis] || 0);
  return ([0, 1, 2] as const).reduce((best, axis) => (merit(axis) > merit(best) ? axis : best));
}

export const section: Command = {
  id: "section",
  label: "Section",
  hint: "Cut the part open, through the selection if there is one",
  icon: SquareSplitHorizontal,
  shortcut: "S",
  enabled: hasModel,
  checked: () => useDisplay.getState().section !== undefined,
  run: () =>
    useDisplay.setState((display) => ({ section: display.section ? undefined : sectionAcross(bestSectionAxis()) })),
};

export const isolate: Command = {
  id: "isolate",
  label: "Isolate",
  hint: "Fade all but the selection",
  icon: Focus,
  shortcut: "I",
  enabled: () => hasSelection() || useVisibility.getState().isolated !== undefined,
  checked: () => useVisibility.getState().isolated !== undefined,
  run: () => toggleIsolated(selected()?.faces),
};

export const hide: Command = {
  id: "hide",
  label: "Hide or show",
  hint: "Hide the selected faces, or bring them back",
  icon: EyeOff,
  shortcut: "H",
  enabled: hasSelection,
  run: () => toggleHidden(selected()?.faces ?? []),
};

export const showEverything: Command = {
  id: "show-all",
  label: "Show all",
  icon: Eye,
  shortcut: "Shift+H",
  enabled: () => !isAllShown(useVisibility.getState()),
  run: showAll,
};

export const clearSelection: Command = {
  id: "clear-selection",
  label: "Clear selection",
  shortcut: "Escape",
  enabled: hasSelection,
  run: () => select(undefined),
};

export const findFeature: Command = {
  id: "find",
  label: "Find a feature",
  shortcut: "Mod+F",
  enabled: hasModel,
  run: () => document.getElementById("feature-search")?.focus(),
};

export const faceGraph: Command = {
  id: "face-graph",
  label: "Face graph",
  hint: "A node for each face, and a line wherever two faces meet",
  icon: Waypoints,
  shortcut: "G",
  enabled: hasModel,
  checked: () => useDisplay.getState().drawer === "face-graph",
  run: () => useDisplay.setState(({ drawer }) => ({ drawer: drawer === "face-graph" ? undefined : "face-graph" })),
};
