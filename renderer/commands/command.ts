import type { LucideIcon } from "lucide-react";
import { useSyncExternalStore } from "react";
import { useGenerator } from "../panels/generate/store";
import { useParts } from "../panels/parts/store";
import { useSketcher } from "../panels/sketch/state/store";
import { useDisplay, usePreferences } from "../state/display";
import { useDocument } from "../state/document";
import { useDraft } from "../state/draft";
import { useSaving } from "../state/saving";
import { useSelection } from "../state/selection";
import { useUnitChoice } from "../state/units";
import { useVisibility } from "../state/visibility";
import { usePresetOptions, workflow } from "../state/workflow";

/** One thing that the user can do. The toolbar, the menus, the keys and the help are all made from these. */
export interface Command {
  id: string;
  label: string;
  /** For the tooltip, where the label does not say enough. */
  hint?: string;
  icon?: LucideIcon;
  /** Such as "Mod+Shift+E", where Mod is Ctrl or ⌘. */
  shortcut?: string;
  /** Works too, but is not shown. */
  otherShortcut?: string;
  /** Other commands rest while the generator hides the part that they would act on. */
  inGenerator?: boolean;
  enabled?(): boolean;
  /** Only for what is switched on and off. */
  checked?(): boolean;
  run(): void;
}

export const isEnabled = (command: Command): boolean =>
  (command.inGenerator || !useDisplay.getState().generating) && (command.enabled?.() ?? true);

/** Tells of any change that `enabled` or `checked` may depend on. */
export function onCommandState(listener: () => void): () => void {
  const stops = [
    useDisplay,
    usePreferences,
    useSelection,
    useVisibility,
    usePresetOptions,
    useDocument,
    useDraft,
    useGenerator,
    useParts,
    useSaving,
    useSketcher,
    useUnitChoice,
  ].map((store) => store.subscribe(listener));
  stops.push(workflow.subscribe(listener).unsubscribe);
  return () => {
    for (const stop of stops) stop();
  };
}

export function useCommand(command: Command): { enabled: boolean; checked?: boolean } {
  return {
    enabled: useSyncExternalStore(onCommandState, () => isEnabled(command)),
    checked: useSyncExternalStore(onCommandState, () => command.checked?.()),
  };
}
