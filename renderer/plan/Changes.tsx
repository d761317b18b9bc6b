import { Pencil, PencilLine, TriangleAlert, Undo2 } from "lucide-react";
import { withoutDecisions } from "../../core/planning/estimate/edits";
import { type Decision, partNames } from "../../core/planning/revision";
import { hoverProps } from "../state/selection";
import { ToolButton } from "../ui/buttons";
import { useDialog } from "./commands";
import { type PlannedPart, revise } from "./planning";

/** Its entries may have moved since it was shown, so it is found again by what it says. */
function takeBack({ kind, text, body, lost }: Decision): void {
  revise((estimate, { plan }) => {
    const same = plan.revision?.decisions.find(
      (other) => other.kind === kind && other.text === text && other.body === body && other.lost === lost,
    );
    return same ? withoutDecisions(estimate, [same]) : estimate;
  });
}

/** All that the estimator has changed, with what no longer applies first. */
export function Changes({ plan, report }: PlannedPart) {
  const decisions = [...(plan.revision?.decisions ?? [])].sort((a, b) => Number(!a.lost) - Number(!b.lost));
  if (decisions.length === 0)
    return (
      <p className="empty">
        Nothing is changed. Select an operation to change its tool or time or to drop it, or a feature to give it a
        thread, fit or finish.
      </p>
    );
  const names = partNames(report);
  const facesOf = new Map(report.features.map(({ id, faces }) => [id, faces]));
  return (
    <section className="plan-list" aria-label="Changes">
      {decisions.map((decision) => {
        const { kind, text, lost, body = 0, features, entries } = decision;
        const part = names.size > 1 && kind !== "omitted" && kind !== "partMaterial" && names.get(body);
        return (
          <div
            key={`${kind} ${entries}`}
            className={`plan-row plan-finding plan-change ${lost ? "is-warning" : "is-note"}`}
            {...hoverProps({ faces: features.flatMap((id) => facesOf.get(id) ?? []) })}
          >
            {lost ? <TriangleAlert aria-label="Not applied" /> : <PencilLine />}
            <span className="grow">
              {part && <strong>{part}</strong>}
              {text}
              {lost && <span className="warning"> No longer applied. {lost}</span>}
            </span>
            {kind === "added" && !lost && (
              <ToolButton
                icon={Pencil}
                label="Edit"
                run={() => useDialog.setState({ open: "work", entry: Number(entries[0]) })}
              />
            )}
            <ToolButton icon={Undo2} label={lost ? "Forget" : "Take back"} labelled run={() => takeBack(decision)} />
          </div>
        );
      })}
    </section>
  );
}
