import { Trash2 } from "lucide-react";
import type { Arguments, Detailed, Details } from "../../../../core/rewriting/detailing/details";
import { changeLevel, removeLevel } from "../../../../core/rewriting/detailing/level-edits";
import { derive, levelLabel, ruleOf } from "../../../../core/rewriting/detailing/levels";
import { useDocument } from "../../../state/document";
import { changeInputs, useOpenStep } from "../../../state/open-step";
import { ToolButton } from "../../../ui/buttons";
import { Group } from "../../../ui/facts";
import { parameters, refusalOf, sketchStep } from "../state/session";
import { showLevel, storeLevels } from "../state/shown-level";
import { useSketcher } from "../state/store";
import { ArgumentFields } from "./ArgumentFields";
import { Remark } from "./RuleForm";

function LevelEditor({ detailed, details, number }: { detailed: Detailed; details: Details; number: number }) {
  const level = details.levels[number - 1];
  const found = ruleOf(details, level);
  const label = levelLabel(details, level);
  const change = (given: Arguments) =>
    refusalOf(() => changeInputs({ ...changeLevel(detailed, number, given, parameters()) }));
  const { values, options } = level;
  return (
    <>
      <div className="rule-row">
        <strong className="grow clipped">{label}</strong>
        <ToolButton
          label={`Remove level ${number}`}
          hint="With what was drawn at it. Finer levels stay"
          icon={Trash2}
          run={() => storeLevels(removeLevel(detailed, number), Infinity)}
        />
      </div>
      {"rule" in found && (
        <ArgumentFields rule={found.rule} given={options ? { values, options } : { values }} onChange={change} />
      )}
    </>
  );
}

/** A slider from the sketch as drawn to its finest level, with the arguments of the level that it stands on. */
export function LevelsSection() {
  const step = useOpenStep(sketchStep);
  const given = useDocument(parameters);
  const chosen = useSketcher(({ level }) => level);
  const isPreview = useSketcher(({ preview }) => preview !== undefined);
  // The rules for a selection need the room.
  const isFolded = useSketcher(({ selected }) => selected.refs.length > 0);
  const details = step?.details;
  if (!step || !details || isPreview) return null;
  const { solvedLevels, refusal } = derive(step, given);
  const { length } = details.levels;
  // It stops at a level that fails, where that can be mended.
  const number = Math.min(chosen ?? length, length, solvedLevels.length);
  const label = number > 0 ? levelLabel(details, details.levels[number - 1]) : "As drawn";
  return (
    <Group title="Levels of detail">
      <div className="rule-levels">
        <div className="rule-row">
          <input
            type="range"
            className="grow"
            aria-label="Level of detail"
            aria-valuetext={`${number}: ${label}`}
            min={0}
            max={length}
            value={number}
            onChange={({ target }) => showLevel(step, target.valueAsNumber)}
          />
          <span className="faint">
            {number} of {length}
          </span>
        </div>
        {number > 0 && !isFolded ? (
          <LevelEditor key={details.levels[number - 1].id} detailed={step} details={details} number={number} />
        ) : (
          <strong className="rule-row">{label}</strong>
        )}
        {number < length && !refusal && <p className="faint">The solid is made from level {length}.</p>}
        <Remark tone="caution">{solvedLevels[number]?.warning}</Remark>
        {number === solvedLevels.length && <Remark tone="fault">{refusal}</Remark>}
      </div>
    </Group>
  );
}
