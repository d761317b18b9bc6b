import type { Choice, Lesson, TaughtRule } from "../../../core/teaching/lesson";
import { traitOf } from "../../../core/teaching/traits";
import { hoverProps } from "../../state/selection";
import { useUnits } from "../../state/units";
import { useModel } from "../../state/workflow";
import { Group } from "../../ui/facts";
import { revise } from "./teaching";
import { conditionInWords, rangeInWords, subjectInWords } from "./wording";

interface RowProps {
  lesson: Lesson;
  taught: TaughtRule;
  choice: Choice;
}

function Row({ lesson, taught: { shape }, choice }: RowProps) {
  const units = useUnits();
  const part = useModel()?.name;
  const { id, common, required, reported, attribute, tightened, subjects } = choice;
  const casting = shape.castings.find(({ example }) => example.part === part);
  const roles = subjects[0].length > 0 ? subjects.flat() : shape.roles.keys();
  const faces = casting ? [...new Set(roles)].flatMap((role) => casting.example.faces[casting.faces[role]].ids) : [];
  const [what, whose] = [conditionInWords(choice), subjectInWords(shape, choice)];
  const name = [what, whose].join(" ").trim();
  const tick = (list: "required" | "reported", on: boolean) =>
    revise({ ...lesson, [list]: { ...lesson[list], [id]: on } });
  return (
    <div className={`condition ${common ? "" : "dropped"}`} {...hoverProps({ faces })}>
      <label className="grow">
        <input
          type="checkbox"
          aria-label={`Require: ${name}`}
          checked={required}
          disabled={!common}
          onChange={() => tick("required", !required)}
        />
        <span className="grow">
          <span className="what">{what}</span> <span className="faint">{whose}</span>
        </span>
        {tightened && (
          <span className="badge" title="This shuts out a wrong match">
            tightened
          </span>
        )}
        {common ? <span className="size">{rangeInWords(choice, units)}</span> : <span className="badge">varies</span>}
      </label>
      {attribute && (
        <input
          type="checkbox"
          className="report"
          aria-label={`Report: ${name}`}
          title={`Report as ${attribute}`}
          checked={reported}
          onChange={() => tick("reported", !reported)}
        />
      )}
    </div>
  );
}

/** What one rule requires and reports. `suffix` tells it from the lesson's other rules. */
export function Conditions({ lesson, taught, suffix }: Omit<RowProps, "choice"> & { suffix: string }) {
  const rows = (choices: Choice[]) => choices.map((choice) => <Row key={choice.id} {...{ lesson, taught, choice }} />);
  const sizes = taught.choices.filter(({ attribute }) => attribute);
  const others = taught.choices.filter((choice) => !sizes.includes(choice));
  const main = others.filter(({ usual, tightened }) => usual || tightened);
  // That two faces are not parallel, and the like, would fill the list. It is offered once it has been of use.
  const isTrivial = ({ demand, trait, id }: Choice) =>
    demand.kind === "test" && !demand.outcome && traitOf(trait).of === "pair" && !(id in lesson.required);
  const more = others.filter((choice) => !main.includes(choice) && choice.common && !isTrivial(choice));
  return (
    <>
      {sizes.length > 0 && (
        <Group title={`Dimensions${suffix}`}>
          <p className="condition-heads faint">
            <span>Must hold</span> <span>Report</span>
          </p>
          {rows(sizes)}
        </Group>
      )}
      <Group title={`Relations that must hold${suffix}`}>{rows(main)}</Group>
      <details className="inspector-group">
        <summary>More that could{suffix}</summary>
        {rows(more)}
      </details>
    </>
  );
}
