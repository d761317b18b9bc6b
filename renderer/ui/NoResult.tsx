import type { Model } from "../../core/workflow/machine";
import { useModel, useWorkflow } from "../state/workflow";

function reasonFor(model: Model | undefined, working: boolean): string {
  const lacksSolid = model?.build && model.mesh.faces.length === 0;
  if (lacksSolid && model.build?.steps.some(({ state }) => state === "failed"))
    return "There is no solid. Mend the step that is marked in the history.";
  if (lacksSolid) return "There is no solid yet. Extrude or revolve a sketch to get one.";
  if (working) return "Recognizing…";
  return `Recognition did not finish.${model?.graph ? " Choose a grammar in the toolbar to run it again." : ""}`;
}

/** For a panel that has nothing to show, because the part has no graph or no features yet. */
export function NoResult() {
  const working = useWorkflow((snapshot) => snapshot.matches("working"));
  return <p className="empty">{reasonFor(useModel(), working)}</p>;
}
