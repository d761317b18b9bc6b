import { CommandButton } from "../ui/buttons";
import { useCommand } from "../ui/command";
import { Group } from "../ui/facts";
import { editPart } from "./import-commands";

export function PartActions() {
  if (!useCommand(editPart).enabled) return null;
  return (
    <Group title="Modelling">
      <CommandButton command={editPart} labelled />
    </Group>
  );
}
