import { ArrowDown, ArrowUp, Ban, Check, History, Pencil, Trash2 } from "lucide-react";
import type { ModelDocument } from "../../../core/model/document";
import { acceptFlaws, builtSteps, deleteStep, moveStep, rollBack, suppressStep } from "../../../core/model/edits";
import type { StepStatus } from "../../../core/model/rebuilder";
import { edit } from "../../state/document";
import { editStep, leaveStep } from "../../state/open-step";
import type { Command } from "../../ui/command";

/** The history is not rearranged under an open form. */
export function rearrange(change: (document: ModelDocument) => ModelDocument): void {
  leaveStep();
  edit(change);
}

export const acceptCommand = (id: string, status: StepStatus | undefined): Command => ({
  id: "accept-flaws",
  label: "It is meant",
  hint: "Take the step to be right as it is. It gets a warning again if that changes",
  icon: Check,
  run: () => rearrange((now) => acceptFlaws(now, id, status?.flaws ?? [])),
});

/** What can be done with one step. Its keys work while its row has the focus. */
export function stepCommands(document: ModelDocument, index: number, status?: StepStatus): Command[][] {
  const { id, suppressed } = document.steps[index];
  const last = document.steps.length - 1;
  const command = (label: string, rest: Partial<Command>, can: boolean, change: Parameters<typeof edit>[0]) => ({
    id: label,
    label,
    ...rest,
    enabled: () => can,
    run: () => rearrange(change),
  });
  return [
    [
      { id: "Edit", label: "Edit", icon: Pencil, shortcut: "Enter", run: () => editStep(id) },
      command(suppressed ? "Unsuppress" : "Suppress", { icon: Ban }, index > 0, (now) =>
        suppressStep(now, id, !suppressed),
      ),
      command("Delete", { icon: Trash2, shortcut: "Delete" }, index > 0, (now) => deleteStep(now, id)),
    ],
    [
      command("Move up", { icon: ArrowUp, shortcut: "Alt+ArrowUp" }, index > 1, (now) => moveStep(now, id, index - 1)),
      command("Move down", { icon: ArrowDown, shortcut: "Alt+ArrowDown" }, index > 0 && index < last, (now) =>
        moveStep(now, id, index + 1),
      ),
    ],
    [
      command("Roll back to here", { icon: History }, index + 1 !== builtSteps(document), (now) => rollBack(now, id)),
      command("Roll to the end", {}, document.rollback !== undefined, (now) => rollBack(now)),
    ],
    status?.warnings ? [acceptCommand(id, status)] : [],
  ];
}
