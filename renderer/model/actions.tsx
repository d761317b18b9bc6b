import { useShownDocument } from "../state/document";
import { CommandButton } from "../ui/buttons";
import { useCommand } from "../ui/command";
import { Group } from "../ui/facts";
import { makeEditable, useConverting } from "./convert/converting";
import { Verdict } from "./convert/Verdict";
import { editPart } from "./import-commands";

export function PartActions() {
  const [done, document] = [useConverting((state) => state.done), useShownDocument()];
  const isImportable = useCommand(editPart).enabled;
  if (done && done.document.steps === document?.steps && done.document.parameters === document.parameters) {
    return (
      <Group title="Made editable">
        <Verdict conversion={done} />
      </Group>
    );
  }
  if (!isImportable) return null;
  return (
    <Group title="Modelling">
      <CommandButton command={makeEditable} labelled />
      <CommandButton command={editPart} labelled />
    </Group>
  );
}
