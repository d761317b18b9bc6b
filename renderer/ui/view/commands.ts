import { Box, Cone, House, Keyboard, Maximize, Moon } from "lucide-react";
import type { Vec3 } from "../../../core/geometry/vector";
import { isDark, useDisplay, usePreferences } from "../../state/display";
import { shownModel } from "../../state/workflow";
import { HOME_DIRECTION } from "../../viewer/camera";
import type { Command } from "../command";

export const viewer = () => useDisplay.getState().viewer;
export const hasModel = () => shownModel() !== undefined;
const IN_ANY_VIEW = { onAnyScreen: true, enabled: () => hasModel() || useDisplay.getState().screen !== undefined };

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

export const zoomSteps: Command[] = [
  { id: "zoom-in", label: "Zoom in", shortcut: "Z", ...IN_ANY_VIEW, run: () => viewer()?.zoom(0.8) },
  { id: "zoom-out", label: "Zoom out", shortcut: "Shift+Z", ...IN_ANY_VIEW, run: () => viewer()?.zoom(1.25) },
];

export function preference(
  id: "perspective" | "edges" | "dimensions" | "volumes",
  rest: Omit<Command, "id" | "run">,
): Command {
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

export const darkTheme: Command = {
  id: "dark-theme",
  label: "Dark theme",
  icon: Moon,
  shortcut: "T",
  onAnyScreen: true,
  checked: isDark,
  run: () => usePreferences.setState({ theme: isDark() ? "light" : "dark" }),
};

export const help: Command = {
  id: "help",
  label: "Keys and mouse",
  icon: Keyboard,
  shortcut: "F1",
  onAnyScreen: true,
  run: () => useDisplay.setState({ help: true }),
};
