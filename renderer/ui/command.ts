import type { LucideIcon } from "lucide-react";
import { useSyncExternalStore } from "react";
import { useDisplay, usePreferences } from "../state/display";
import { useDocument } from "../state/document";
import { useOpenStep } from "../state/open-step";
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
  /** Other commands rest while a workspace's own screen hides the part that they would act on. */
  onAnyScreen?: boolean;
  enabled?(): boolean;
  /** Only for what is switched on and off. */
  checked?(): boolean;
  run(): void;
}

export const isEnabled = (command: Command): boolean =>
  (command.onAnyScreen || !useDisplay.getState().screen) && (command.enabled?.() ?? true);

export interface Store {
  subscribe(listener: () => void): unknown;
}

const listeners = new Set<() => void>();

/** Has the buttons and menus look at their commands again whenever one of these stores changes. */
export function followStores(stores: Store[]): void {
  for (const store of stores)
    store.subscribe(() => {
      for (const listener of listeners) listener();
    });
}

followStores([workflow, useDisplay, usePreferences, useSelection, useVisibility, usePresetOptions]);
followStores([useDocument, useOpenStep, useSaving, useUnitChoice]);

/** Tells of any change that `enabled` or `checked` may depend on. */
export function onCommandState(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useCommand(command: Command): { enabled: boolean; checked?: boolean } {
  return {
    enabled: useSyncExternalStore(onCommandState, () => isEnabled(command)),
    checked: useSyncExternalStore(onCommandState, () => command.checked?.()),
  };
}
