import { Check, FolderOpen, MousePointerClick } from "lucide-react";
import { inputsOf } from "../../../core/model/operations";
import { faceInWords } from "../../../core/model/operations/names";
import { importedFile, missingPicks } from "../../../core/model/steps";
import { host } from "../../host";
import { changeInputs, pickFor } from "../../state/open-step";
import { attempt } from "../../state/problem";
import { hoverProps } from "../../state/selection";
import { useModel } from "../../state/workflow";
import { capitalized, counted } from "../../ui/wording";
import { DatumChoices } from "./DatumChoices";
import { facesOfStep, repeatableSteps, toggledStep } from "./picking";
import type { PickProps } from "./props";

function pickInWords({ document, step, name, field }: PickProps): string {
  const value = inputsOf(step)[name];
  if (step.type === "edit-feature") return step.feature.name;
  if (Array.isArray(value)) return counted(value.length, "edge");
  if (typeof value !== "string") return `1 ${field.label.toLowerCase()}`;
  return capitalized(faceInWords(value, document.steps));
}

/** Says what is picked. A click on it makes the view pick for this field. */
export function PickButton({ active, ...props }: PickProps & { active: boolean }) {
  const { step, name, field } = props;
  const isMissing = missingPicks(step).includes(name);
  return (
    <>
      <button type="button" className="pick" aria-pressed={active} title={field.prompt} onClick={() => pickFor(name)}>
        {isMissing ? <MousePointerClick /> : <Check />}
        <span className="grow">{isMissing ? field.prompt : pickInWords(props)}</span>
      </button>
      {field.kind === "face" && field.accepts?.includes("flat") && "y" in inputsOf(step) && (
        <DatumChoices field={name} chosen={inputsOf(step)[name]} />
      )}
    </>
  );
}

export function StepsControl({ document, step, name, field }: PickProps) {
  const model = useModel();
  const chosen = (inputsOf(step)[name] ?? []) as string[];
  const offered = repeatableSteps(document).map(({ id }) => id);
  // The newest first. A step that has been lost is listed too, so that it can be taken out.
  const ids = [...new Set([...offered, ...chosen])].reverse();
  return (
    <fieldset className="step-choices" onFocus={() => pickFor(name)}>
      <legend>{ids.length > 0 ? field.prompt : "There is no cut or boss to repeat yet."}</legend>
      {ids.map((id) => {
        const status = model?.build?.steps.find((other) => other.id === id);
        return (
          <label key={id} {...hoverProps({ faces: facesOfStep(model?.pickables?.faces ?? [], id) })}>
            <input
              type="checkbox"
              checked={chosen.includes(id)}
              onChange={() => changeInputs({ [name]: toggledStep(chosen, id) })}
            />
            {status?.label ?? id}{" "}
            <span className="faint clipped">{offered.includes(id) ? status?.summary : "lost"}</span>
          </label>
        );
      })}
    </fieldset>
  );
}

export function FileControl({ step, name }: PickProps) {
  const choose = () =>
    attempt("The file could not be opened", async () => {
      const file = await host.chooseFile({ title: "STEP", extensions: ["step", "stp", "p21", "stpz", "gz"] });
      if (file) changeInputs({ [name]: importedFile(file.name, file.bytes) });
    });
  return (
    <button type="button" className="pick" title="Take the solid from another STEP file" onClick={choose}>
      <FolderOpen />
      <span className="grow clipped">{step.type === "import" && step.file.name}</span>
    </button>
  );
}
