import { OPERATIONS } from "../../../core/model/operations";
import { useShownDocument } from "../../state/document";
import { changeInputs } from "../../state/open-step";
import { useModel } from "../../state/workflow";
import { STEP_ICONS } from "../../ui/step-icons";

/** A datum plane has no face to click, so each that comes before the open step is a button. */
export function DatumChoices({ field, chosen }: { field: string; chosen?: unknown }) {
  const [document, model] = [useShownDocument(), useModel()];
  return model?.pickables?.survey.datums?.map(({ names: [reference] }) => {
    const step = document?.steps.find(({ id }) => reference.startsWith(`${id}/`));
    const summary = model.build?.steps.find(({ id }) => id === step?.id)?.summary;
    if (!step || reference === chosen) return null;
    return (
      <button
        key={reference}
        type="button"
        className="pick"
        title="Stand on this datum plane"
        onClick={() => changeInputs({ [field]: reference })}
      >
        <DatumIcon />
        {step.name ?? OPERATIONS[step.type].label} <span className="faint clipped">{summary}</span>
      </button>
    );
  });
}

const DatumIcon = STEP_ICONS["datum-plane"];
