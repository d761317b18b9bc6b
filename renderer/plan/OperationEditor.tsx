import { Anchors } from "../../core/planning/estimate/anchors";
import { type OperationEdit, withChange } from "../../core/planning/estimate/edits";
import type { ToolName } from "../../core/planning/plan";
import { lengthInWords, rounded } from "../../core/planning/wording";
import { Group } from "../ui/facts";
import { Field, FigureInput } from "./fields";
import { type PlannedPart, revise } from "./planning";
import { runAt } from "./rows";

const keyOf = ({ name, reach }: ToolName): string => `${name} ${reach}`;

function change(row: string, edit: OperationEdit): void {
  revise((estimate, planned) => {
    const { graph, report } = planned;
    const found = runAt(planned, row);
    const blank = planned.plan.blanks.find(({ body }) => body === found?.body);
    if (!found || !blank) throw new Error("The plan no longer has this operation.");
    return withChange(estimate, { anchors: new Anchors(graph, report), report, blank }, found.operations, edit);
  });
}

/** In the inspector, for the selected row of the plan. A change holds for all the row's like operations. */
export function OperationEditor({ planned, row }: { planned: PlannedPart; row: string }) {
  const { operations = [] } = runAt(planned, row) ?? {};
  if (operations.length === 0) return null;
  if (operations.some(({ turn }) => !turn))
    return <p className="empty">This follows from a tool that you chose, and cannot be changed by itself.</p>;
  const [{ tool, minutes, changed, choices = [] }] = operations;
  const shared = choices.filter((choice) =>
    operations.every((each) => each.choices?.some((c) => keyOf(c) === keyOf(choice))),
  );
  const named = (choice: ToolName) =>
    shared.some((other) => other !== choice && other.name === choice.name)
      ? `${choice.name}, reach ${lengthInWords(choice.reach, planned.units)}`
      : choice.name;
  return (
    <Group title="Change the operation">
      {(shared.length > 1 || changed?.tool) && (
        <Field label="Tool" hint="The tools of the library that can do this. The time follows the tool">
          {(id) => (
            <select
              id={id}
              className="entry"
              value={changed?.tool ? keyOf(tool) : ""}
              onChange={({ target }) => change(row, { tool: shared.find((each) => keyOf(each) === target.value) })}
            >
              <option value="">{changed?.tool ?? tool.name} (planned)</option>
              {shared.map((choice) => (
                <option key={keyOf(choice)} value={keyOf(choice)}>
                  {named(choice)}
                </option>
              ))}
            </select>
          )}
        </Field>
      )}
      <Field
        label={operations.length > 1 ? "Minutes each" : "Minutes"}
        hint="Your own time in place of the formula's. Empty it to go back"
      >
        {(id) => (
          <FigureInput
            id={id}
            value={changed?.minutes === undefined ? undefined : minutes}
            placeholder={String(rounded(changed?.minutes ?? minutes, 2))}
            onCommit={(minutes) => change(row, { minutes })}
          />
        )}
      </Field>
      <div className="actions plan-field">
        <button
          type="button"
          className="button grow"
          title="Take it out of the plan and the price. The quote lists it as not covered"
          onClick={() => change(row, { dropped: true })}
        >
          Drop the operation
        </button>
      </div>
    </Group>
  );
}
