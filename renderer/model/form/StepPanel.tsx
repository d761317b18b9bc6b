import { CircleAlert } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import type { Expression } from "../../../core/expression/expression";
import { ParameterScope } from "../../../core/expression/parameters";
import type { ModelDocument } from "../../../core/model/document";
import { parametersFor } from "../../../core/model/named-dimensions";
import { inputsOf, isStart, OPERATIONS } from "../../../core/model/operations";
import { applies, type Field, isPick } from "../../../core/model/operations/fields";
import { stepName } from "../../../core/model/operations/names";
import type { Failure } from "../../../core/model/rebuilder";
import { FieldError, missingPicks, valuesOf } from "../../../core/model/steps";
import { usePointerTool } from "../../state/display";
import { changeInputs, finishStep, giveUpStep, type OpenStep, useOpenStep } from "../../state/open-step";
import { useModel } from "../../state/workflow";
import { Guarded } from "../../ui/Guarded";
import { STEP_ICONS } from "../../ui/step-icons";
import { CoordinateControl } from "../place/CoordinateControl";
import { placeLabel } from "../place/place-label";
import { PickButton } from "../steps/pick-controls";
import { pickTool } from "../steps/picking";
import { usePreview } from "../steps/preview";
import type { StepProps } from "../steps/props";
import { ChoiceControl, NumberControl, type Rows, TableControl } from "../steps/value-controls";
import { PICK_EDITORS, STEP_EDITORS } from "./editors";
import { StandardSizes } from "./StandardSizes";
import { useFormKeys } from "./useFormKeys";
import "./step.css";

function faultOf({ document, step }: StepProps): Failure | undefined {
  try {
    valuesOf(step, new ParameterScope(parametersFor(document, step.id)));
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    return { reason: error.message, field: error.field };
  }
}

/** Gives the pointer to the field that was chosen for picking, or else to the first that still needs a pick. */
function usePicking({ step }: StepProps): string | undefined {
  const chosen = useOpenStep(({ openStep }) => openStep?.picking);
  const { fields } = OPERATIONS[step.type];
  const finderOf = (key = "") =>
    fields[key] && isPick(fields[key]) && applies(fields[key], inputsOf(step))
      ? PICK_EDITORS[fields[key].kind]?.find
      : undefined;
  // A pick that a choice has just called for comes first.
  const calledFor = missingPicks(step).filter((missing) => fields[missing].when);
  const key = [...calledFor, chosen, ...missingPicks(step), ...Object.keys(fields).reverse()].find(finderOf);
  const [field, find] = [fields[key ?? ""], finderOf(key)];
  usePointerTool(
    useMemo(() => (key && find && isPick(field) ? pickTool(key, field, find) : undefined), [key, field, find]),
  );
  return key;
}

/** The controls of a step's fields, as their descriptions ask. */
function StepFields({ document, step }: StepProps) {
  const picking = usePicking({ document, step });
  const inputs = inputsOf(step);
  const pickables = useModel()?.pickables;
  const face = pickables?.faces.find(({ names }) => names.some((name) => name === inputs.face));

  function controlOf(name: string, field: Field) {
    const common = { document, onChange: (value: unknown) => changeInputs({ [name]: value }, name) };
    if (isPick(field)) {
      const Control = PICK_EDITORS[field.kind]?.Control;
      const props = { document, step, name, field };
      return Control ? (
        <Control key={name} {...props} />
      ) : (
        <PickButton key={name} {...props} active={name === picking} />
      );
    }
    if (field.kind === "choice")
      return <ChoiceControl key={name} {...common} field={field} value={String(inputs[name])} />;
    if (field.kind === "table")
      return <TableControl key={name} {...common} field={field} value={inputs[name] as Rows} />;
    const label = placeLabel(name, field, face);
    if ((name === "x" || name === "y") && face && pickables) {
      const props = { document, step, name, face, survey: pickables.survey } as const;
      return <CoordinateControl key={name} {...props} field={{ ...field, label }} />;
    }
    return (
      <NumberControl
        key={name}
        name={name}
        {...common}
        field={{ ...field, label }}
        value={inputs[name] as Expression}
      />
    );
  }

  return Object.entries(OPERATIONS[step.type].fields)
    .filter(([, field]) => applies(field, inputs) && (!field.onFace || field.onFace === face?.kind))
    .map(([name, field]) => controlOf(name, field));
}

/** The title, the reason for a failure, and OK and Cancel, round any content. */
function StepForm({ document, step, children }: StepProps & { children: ReactNode }) {
  const { label, hint, fields } = OPERATIONS[step.type];
  const Icon = STEP_ICONS[step.type];
  const { failure, busy } = usePreview();
  const status = useModel()?.build?.steps.find(({ id }) => id === step.id);
  const form = useFormKeys(step.type !== "sketch");
  const fault = faultOf({ document, step });
  // A number says for itself what is wrong with it, and a missing pick asks for itself.
  const isSaid = fault?.field && ("range" in fields[fault.field] || missingPicks(step).includes(fault.field));
  const reason = isSaid ? undefined : (fault ?? (isStart(step) ? status : failure))?.reason;
  // A direct edit is tried out in full, so one that cannot be made is kept out of the history.
  const isRefused = fault !== undefined || (step.type === "edit-feature" && failure !== undefined && !busy);
  return (
    <form
      ref={form}
      className="step-form"
      aria-label={label}
      aria-busy={busy}
      onSubmit={(event) => {
        event.preventDefault();
        if (!isRefused) finishStep();
      }}
      onKeyDown={(event) => {
        if (event.key !== "Escape") return;
        // The same press would otherwise close the question that it opens.
        event.preventDefault();
        event.stopPropagation();
        giveUpStep();
      }}
    >
      <header className="inspector-heading">
        <Icon />
        <div className="grow">
          <input
            className="step-name"
            aria-label="Name of the step"
            placeholder={stepName({ ...step, name: undefined })}
            maxLength={80}
            value={step.name ?? ""}
            onChange={({ target }) => changeInputs({ name: target.value || undefined }, "name")}
          />
          <p className="faint">{hint}</p>
        </div>
      </header>
      <div className="step-fields">{children}</div>
      {reason && (
        <p className="step-fault fault" role="alert">
          <CircleAlert />
          {reason}
        </p>
      )}
      <footer className="actions">
        <button type="submit" className="button primary" disabled={isRefused}>
          OK
        </button>
        <button type="button" className="button" onClick={giveUpStep}>
          Cancel
        </button>
      </footer>
    </form>
  );
}

export function StepPanel({ document, openStep }: { document: ModelDocument; openStep: OpenStep }) {
  const props = { document, step: openStep.timeline.present };
  const Panel = STEP_EDITORS[props.step.type]?.Panel;
  return (
    <StepForm {...props}>
      <Guarded showing={Panel}>{Panel ? <Panel {...props} /> : <StepFields {...props} />}</Guarded>
      <StandardSizes {...props} />
    </StepForm>
  );
}
