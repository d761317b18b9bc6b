import { RotateCcw, Save, SaveAll } from "lucide-react";
import { hasDocument } from "../state/document";
import { apply, currentOptions } from "../state/recognition";
import { save } from "../state/saving";
import { isWorking, workflow } from "../state/workflow";
import type { Command } from "./command";

export const cancel: Command = {
  id: "cancel",
  label: "Cancel",
  shortcut: "Escape",
  onAnyScreen: true,
  // Esc belongs to the open form while a quick rebuild runs unseen.
  enabled: () => isWorking() && !workflow.getSnapshot().context.quiet,
  run: () => workflow.send({ type: "cancel" }),
};

export const saves: Command[] = [
  { id: "save", label: "Save", icon: Save, shortcut: "Mod+S", enabled: hasDocument, run: () => save() },
  {
    id: "save-as",
    label: "Save as…",
    icon: SaveAll,
    shortcut: "Mod+Shift+S",
    enabled: hasDocument,
    run: () => save({ asNew: true }),
  },
];

export const resetReadings: Command = {
  id: "reset-readings",
  label: "Forget the chosen readings",
  icon: RotateCcw,
  enabled: () => currentOptions().prefer.length > 0,
  run: () => apply({ ...currentOptions(), prefer: [] }),
};
