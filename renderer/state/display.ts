import { useEffect } from "react";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { Vec2 } from "../../core/geometry/vector";
import { subjectOf } from "../../core/workflow/machine";
import type { Hit } from "../viewer/geometry";
import type { PointerTool } from "../viewer/navigation";
import type { Viewer } from "../viewer/viewer";
import { onModelChange } from "./workflow";

interface Preferences {
  /** Unset, it follows the system. */
  theme?: "light" | "dark";
  perspective: boolean;
  edges: boolean;
  dimensions: boolean;
  volumes: boolean;
  /** The id of the material that a body's mass is given for. */
  material?: string;
}

export const usePreferences = create<Preferences>()(
  persist((): Preferences => ({ perspective: false, edges: true, dimensions: true, volumes: true }), {
    name: "facetree-preferences",
    version: 1,
  }),
);

export interface Section {
  axis: 0 | 1 | 2;
  /** The plane's coordinate on that axis. */
  at: number;
  /** The side that is cut away. */
  side: 1 | -1;
}

interface Display {
  viewer?: Viewer;
  /** The last one gets the pointer. With none, it selects. */
  tools: PointerTool[];
  /** Where the view's menu is open, and what lies there. */
  menu?: { pixel: Vec2; hit?: Hit };
  xray: boolean;
  /** Colours by face, which a workspace shows in place of those of the features. */
  tint?: ReadonlyMap<number, string>;
  section?: Section;
  /** The view has the part in another shape, such as unfolded, so what is drawn at its coordinates would not fit. */
  reshaped: boolean;
  /** The open tab. */
  drawer?: string;
  measuring: boolean;
  /** The title of the screen that has the whole window, in place of the part. */
  screen?: string;
  /** The id of the tool that has the right-hand panel. */
  tool?: string;
  help: boolean;
  systemIsDark: boolean;
}

const systemTheme = matchMedia("(prefers-color-scheme: dark)");

export const useDisplay = create<Display>(() => ({
  tools: [],
  xray: false,
  reshaped: false,
  measuring: false,
  help: false,
  systemIsDark: systemTheme.matches,
}));

/** Gives the pointer to a tool while the component is shown. */
export function usePointerTool(tool: PointerTool | undefined): void {
  useEffect(() => {
    if (!tool) return;
    useDisplay.setState(({ tools }) => ({ tools: [...tools, tool] }));
    return () => {
      tool.hover(undefined);
      useDisplay.setState(({ tools }) => ({ tools: tools.filter((other) => other !== tool) }));
    };
  }, [tool]);
}

export const isDark = (): boolean =>
  (usePreferences.getState().theme ?? (useDisplay.getState().systemIsDark ? "dark" : "light")) === "dark";

export function useIsDark(): boolean {
  usePreferences((preferences) => preferences.theme);
  useDisplay((display) => display.systemIsDark);
  return isDark();
}

systemTheme.addEventListener("change", ({ matches }) => useDisplay.setState({ systemIsDark: matches }));
onModelChange(subjectOf, () => useDisplay.setState({ section: undefined, measuring: false, screen: undefined }));
