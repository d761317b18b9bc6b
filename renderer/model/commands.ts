import { OPERATIONS, STEP_TYPES, type StepType } from "../../core/model/operations";
import { newStep } from "../../core/model/steps";
import { currentDocument, hasDocument } from "../state/document";
import { beginStep, leaveStep, useOpenStep } from "../state/open-step";
import { select } from "../state/selection";
import { shownUnits } from "../state/units";
import type { Command } from "../ui/command";
import { STEP_ICONS } from "../ui/step-icons";
import { firstInputs, firstSketch } from "./sketch/state/first-inputs";
import { startWorkpiece } from "./steps/commands";
import { flangeInputs } from "./steps/flange-inputs";
import { repeatableSteps } from "./steps/picking";

const openStep = () => useOpenStep.getState().openStep;

export const starts: Command[] = (["block", "bar", "shaft", "sheet", "sketch"] as const).map((type) => ({
  id: `new-${type}`,
  label: `New ${OPERATIONS[type].label.toLowerCase()}`,
  hint: OPERATIONS[type].hint,
  icon: STEP_ICONS[type],
  run: () => startWorkpiece(type === "sketch" ? firstSketch() : newStep(type, {}, [], shownUnits())),
}));

export function begin(type: StepType): void {
  const inputs = type === "sketch" || "profile" in OPERATIONS[type].fields ? firstInputs(type) : undefined;
  leaveStep();
  select(undefined);
  const document = currentDocument();
  const last = document && OPERATIONS[type].group === "repeat" ? repeatableSteps(document).at(-1) : undefined;
  if (type === "flange") beginStep(type, flangeInputs(document?.steps ?? []));
  else beginStep(type, last ? { steps: [last.id] } : inputs);
}

const operation = (type: StepType): Command => ({
  id: `add-${type}`,
  label: OPERATIONS[type].label,
  hint: OPERATIONS[type].hint,
  icon: STEP_ICONS[type],
  enabled: hasDocument,
  checked: () => openStep()?.isNew === true && openStep()?.timeline.present.type === type,
  run: () => begin(type),
});

export const operationGroups: Command[][] = ["sketch", "mill", "turn", "sheet", "edge", "repeat", "edit"].map((group) =>
  STEP_TYPES.filter((type) => OPERATIONS[type].group === group).map(operation),
);
