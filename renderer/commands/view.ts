import {
  Box,
  Cone,
  Eye,
  EyeOff,
  Focus,
  House,
  Keyboard,
  Maximize,
  Moon,
  RulerDimensionLine,
  ScanEye,
  ScanSearch,
  SquareSplitHorizontal,
  Waypoints,
} from "lucide-react";
import { mean, type Vec3 } from "../../core/geometry/vector";
import { isDark, type Section, useDisplay, usePreferences } from "../state/display";
import { select, useSelection } from "../state/selection";
import { isAllShown, showAll, toggleHidden, toggleIsolated, useVisibility } from "../state/visibility";
import { shownCatalogue, shownModel } from "../state/workflow";
import { HOME_DIRECTION } from "../viewer/camera";
import { geometryOf } from "../viewer/geometry";
import type { Command } from "./command";

const viewer = () => useDisplay.getState().viewer;
const selected = () => useSelection.getState().selected;
const hasModel = () => shownModel() !== undefined;
const IN_ANY_VIEW = { inGenerator: true, enabled: () => hasModel() || useDisplay.getState().generating };
const hasSelection = () => selected() !== undefined;
const selectedAttributes = () => shownCatalogue().byKey.get(selected()?.feature ?? "")?.attributes;

const STANDARD_VIEWS: [string, Vec3][] = [
  ["Front", [0, -1, 0]],
  ["Back", [0, 1, 0]],
  ["Left", [-1, 0, 0]],
  ["Right", [1, 0, 0]],
  ["Top", [0, 0, 1]],
  ["Bottom", [0, 0, -1]],
  ["Isometric", [1, -1, 1]],
];

export const standardViews = STANDARD_VIEWS.map<Command>(([label, towardsEye], index) => ({
  id: `view-${label.toLowerCase()}`,
  label,
  shortcut: String(index + 1),
  ...IN_ANY_VIEW,
  run: () => viewer()?.fit({ towardsEye }),
}));

export const homeView: Command = {
  id: "view-home",
  label: "Home view",
  icon: House,
  shortcut: "0",
  ...IN_ANY_VIEW,
  run: () => viewer()?.fit({ towardsEye: HOME_DIRECTION }),
};

export const fit: Command = {
  id: "fit",
  label: "Zoom to fit",
  icon: Maximize,
  shortcut: "F",
  ...IN_ANY_VIEW,
  run: () => viewer()?.fit(),
};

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

export const zoomSteps: Command[] = [
  { id: "zoom-in", label: "Zoom in", shortcut: "Z", ...IN_ANY_VIEW, run: () => viewer()?.zoom(0.8) },
  { id: "zoom-out", label: "Zoom out", shortcut: "Shift+Z", ...IN_ANY_VIEW, run: () => viewer()?.zoom(1.25) },
];

function preference(id: "perspective" | "edges" | "dimensions", rest: Omit<Command, "id" | "run">): Command {
  const checked = () => usePreferences.getState()[id];
  return { id, enabled: hasModel, ...rest, checked, run: () => usePreferences.setState({ [id]: !checked() }) };
}

export const perspective = preference("perspective", {
  label: "Perspective",
  hint: "Off, the view is orthographic",
  icon: Cone,
  shortcut: "P",
  ...IN_ANY_VIEW,
});
export const edges = preference("edges", { label: "Edges", icon: Box, shortcut: "E", ...IN_ANY_VIEW });
export const dimensions = preference("dimensions", {
  label: "Dimensions",
  hint: "Draw the selected feature's dimensions on the model",
  icon: RulerDimensionLine,
  shortcut: "D",
});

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

export const darkTheme: Command = {
  id: "dark-theme",
  label: "Dark theme",
  icon: Moon,
  shortcut: "T",
  inGenerator: true,
  checked: isDark,
  run: () => usePreferences.setState({ theme: isDark() ? "light" : "dark" }),
};

export const help: Command = {
  id: "help",
  label: "Keys and mouse",
  icon: Keyboard,
  shortcut: "F1",
  inGenerator: true,
  run: () => useDisplay.setState({ help: true }),
};
