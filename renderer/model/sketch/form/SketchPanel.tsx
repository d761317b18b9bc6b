import { CircleAlert, CircleCheck, Move } from "lucide-react";
import { type ComponentType, useEffect, useId, useMemo } from "react";
import { offset, pick } from "../../../../core/model/operations/fields";
import { BASE_PLANES } from "../../../../core/model/operations/sketch";
import type { Solution } from "../../../../core/sketch/solver/solve";
import { usePointerTool } from "../../../state/display";
import { changeInputs } from "../../../state/open-step";
import { useModel } from "../../../state/workflow";
import { CommandButton } from "../../../ui/buttons";
import { STEP_ICONS } from "../../../ui/step-icons";
import { DatumChoices } from "../../steps/DatumChoices";
import { findFace, pickTool } from "../../steps/picking";
import type { StepProps } from "../../steps/props";
import { NumberControl } from "../../steps/value-controls";
import { LevelsSection } from "../rules/LevelsSection";
import { RulesSection } from "../rules/RulesSection";
import { frameOf } from "../state/screen-plane";
import { type SketchStep, useSolution } from "../state/session";
import { useSketcher } from "../state/store";
import { facePlane, onSketchKey, showGlyphs, sketchFiles } from "../tools/commands";
import { DimensionList } from "./DimensionList";
import { Notice } from "./Notice";
import { SelectionSection } from "./SelectionSection";

/** From top to bottom. Each is a `Group`, or nothing. */
const TABS: Record<string, Record<string, ComponentType>> = {
  Constraints: { LevelsSection, SelectionSection, DimensionList },
  Rules: { LevelsSection, RulesSection },
};

function Sections() {
  const shown = useSketcher(({ showsRules }) => (showsRules ? "Rules" : "Constraints"));
  return (
    <div className="sketch-sections">
      <div className="panel-tabs" role="tablist">
        {Object.keys(TABS).map((name) => (
          <button
            key={name}
            type="button"
            role="tab"
            aria-selected={name === shown}
            onClick={() => useSketcher.setState({ showsRules: name === "Rules" })}
          >
            {name}
          </button>
        ))}
      </div>
      {Object.entries(TABS[shown]).map(([name, Section]) => (
        <Section key={name} />
      ))}
    </div>
  );
}

function PlanePicker({ isLost }: { isLost: boolean }) {
  usePointerTool(useMemo(() => pickTool("plane", pick("plane", "Plane", "", ["flat"]), findFace), []));
  return (
    <>
      {isLost && <p className="fault">The face that this sketch lay on is gone.</p>}
      <p className="faint">Click a flat face of the part, or take a base plane.</p>
      {[...BASE_PLANES].map(([plane, { label }]) => (
        <button key={plane} type="button" className="pick" onClick={() => changeInputs({ plane })}>
          <STEP_ICONS.sketch />
          {label}
        </button>
      ))}
      <DatumChoices field="plane" />
    </>
  );
}

function PlaneControl({ plane }: Pick<SketchStep, "plane">) {
  const id = useId();
  const hasFaces = Boolean(useModel()?.pickables?.faces.length);
  return (
    <div className="field">
      <label htmlFor={id}>Plane</label>
      <select
        id={id}
        className="entry"
        value={plane}
        onChange={({ target }) => changeInputs({ plane: target.value || undefined })}
      >
        {!BASE_PLANES.has(plane) && <option value={plane}>The picked face</option>}
        {[...BASE_PLANES].map(([value, { label }]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
        {hasFaces && <option value="">Pick a face…</option>}
      </select>
    </div>
  );
}

function statusOf({ status, dof, sketch }: Solution) {
  if (status === "over-constrained") return { Icon: CircleAlert, tone: "conflicting", text: "Over-constrained" };
  if (status === "unsolvable") return { Icon: CircleAlert, tone: "conflicting", text: "No solution" };
  if (dof > 0) return { Icon: Move, tone: "free", text: `${dof} ${dof > 1 ? "degrees" : "degree"} of freedom` };
  if (sketch.elements.length <= 1) return { Icon: STEP_ICONS.sketch, tone: "free", text: "Nothing drawn yet" };
  return { Icon: CircleCheck, tone: "held", text: "Fully constrained" };
}

export function SketchPanel({ document, step }: StepProps) {
  const { Icon, tone, text } = statusOf(useSolution());
  const pickables = useModel()?.pickables;
  useEffect(() => {
    window.addEventListener("keydown", onSketchKey, true);
    return () => window.removeEventListener("keydown", onSketchKey, true);
  }, []);
  if (step.type !== "sketch") return null;
  if (!frameOf(step, document, pickables)) return <PlanePicker isLost={step.plane !== undefined} />;
  return (
    <>
      <div className="sketch-status">
        <p className={`grow ${tone}`} aria-live="polite">
          <Icon />
          {text}
        </p>
        <CommandButton command={showGlyphs} />
        <CommandButton command={facePlane} />
      </div>
      <PlaneControl plane={step.plane} />
      <NumberControl
        document={document}
        field={offset("Offset", 0)}
        value={step.offset}
        onChange={(value) => changeInputs({ offset: value }, "offset")}
      />
      <Notice />
      <Sections />
      <div className="sketch-files">
        {sketchFiles.map((command) => (
          <CommandButton key={command.id} command={command} labelled />
        ))}
      </div>
    </>
  );
}
