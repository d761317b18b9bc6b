import { useShownDocument } from "../state/document";
import { useOpenStep } from "../state/open-step";
import { CommandButton } from "../ui/buttons";
import { saves } from "../ui/part-commands";
import { operationGroups } from "./commands";
import { SketchTools } from "./SketchTools";
import { isSketching } from "./sketch/state/session";
import { redo, undo } from "./steps/commands";
import "./model-bar.css";

/** The rarer operations go without their labels, so that the bar is one row. */
const UNLABELLED = /groove|keyway|thread|sheet-profile|chamfer|fillet|pattern|mirror|edit-feature/;
/** The rarest are only in the menu. */
const LEFT_OUT = /datum-plane|move-part/;

export function ModelBar() {
  const sketching = useOpenStep(isSketching);
  if (!useShownDocument()) return null;
  return (
    <div className="toolbar model-bar" role="toolbar" aria-label="Modelling">
      <div className="tool-group">
        {[...saves, undo, redo].map((command) => (
          <CommandButton key={command.id} command={command} />
        ))}
      </div>
      {sketching && <SketchTools />}
      {(sketching ? [] : operationGroups).map((commands) => (
        <div key={commands[0].id} className="tool-group">
          {commands
            .filter(({ id }) => !LEFT_OUT.test(id))
            .map((command) => (
              <CommandButton key={command.id} command={command} labelled={!UNLABELLED.test(command.id)} />
            ))}
        </div>
      ))}
    </div>
  );
}
