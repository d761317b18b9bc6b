import { inputsOf, OPERATIONS, type StepType } from "../../core/model/operations";
import { makerOf, stepName } from "../../core/model/operations/names";
import type { PickableFace } from "../../core/model/picking";
import { newStep } from "../../core/model/steps";
import { useDisplay } from "../state/display";
import { currentDocument } from "../state/document";
import { changeInputs, editedStep } from "../state/open-step";
import { useSelection } from "../state/selection";
import { shownModel } from "../state/workflow";
import { type Command, isEnabled } from "../ui/command";
import { STEP_ICONS } from "../ui/step-icons";
import { begin } from "./commands";
import { featureEditCommands } from "./FeatureEdits";
import { stepCommands } from "./history/step-commands";
import { editPart } from "./import-commands";
import { currentPickables, findSpot } from "./steps/picking";

/** The steps that can be put on a face. A bore goes into the round end of a shaft. */
function typesFor({ id, kind }: PickableFace): StepType[] {
  const { faces = [], edges = [] } = currentPickables()?.survey ?? {};
  if (kind === "round") {
    const outside: StepType[] = ["hole", "keyway", "outside-thread"];
    return ["groove", "circlip-groove", ...(faces[id - 1].cylinder?.hollow ? [] : outside)];
  }
  const isEnd = edges.every((edge) => !edge.faces.includes(id - 1) || edge.circle);
  return kind === "flat" ? ["sketch", "hole", "pocket", "slot", "boss", ...(isEnd ? ["bore" as const] : [])] : [];
}

/** Starts a step as if its button had been pressed, and then the face where the menu was opened. */
function placingCommands(face: PickableFace): Command[] {
  const { menu, viewer: sight } = useDisplay.getState();
  const pickables = currentPickables();
  if (!menu?.hit || !sight || !pickables) return [];
  return typesFor(face).map((type) => ({
    id: `place-${type}`,
    label: type === "sketch" ? "Sketch on this face" : `${OPERATIONS[type].label} here`,
    hint: OPERATIONS[type].hint,
    icon: STEP_ICONS[type],
    run() {
      const field = OPERATIONS[type].fields.face;
      const found =
        field?.kind === "face" && findSpot({ ...menu, sight, pickables, step: newStep(type), key: "face", field });
      begin(type);
      if (found) changeInputs(found.inputs);
    },
  }));
}

/** For the step that made the face, and for the sketch that it was made from. */
function historyCommands({ reference }: PickableFace): Command[] {
  const document = currentDocument();
  const maker = document && makerOf(reference, document.steps);
  if (!maker) return [];
  const profile = inputsOf(maker).profile as { sketch: string } | undefined;
  return [maker, ...document.steps.filter(({ id }) => id === profile?.sketch)].flatMap((step) =>
    stepCommands(document, document.steps.indexOf(step))[0]
      .slice(0, step === maker ? undefined : 1)
      .filter(isEnabled)
      .map(({ id, label, icon, run }) => ({ id: `${id} ${step.id}`, label: `${label} ${stepName(step)}`, icon, run })),
  );
}

/** What the modeller can do with the selected face or feature. */
export function selectionMenu(): Command[][] {
  const { selected } = useSelection.getState();
  if (!selected || editedStep()) return [];
  const feature = shownModel()?.report?.features.find(({ key }) => key === selected.feature);
  const isOneThing = selected.face !== undefined || feature !== undefined;
  const face = isOneThing ? currentPickables()?.faces[(selected.face ?? selected.faces[0]) - 1] : undefined;
  const edits = feature ? featureEditCommands(feature) : [];
  return face ? [historyCommands(face), placingCommands(face), edits] : [edits, [editPart].filter(isEnabled)];
}
