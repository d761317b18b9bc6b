import { useEffect } from "react";
import { select, useSelection } from "../state/selection";
import { useUnits } from "../state/units";
import { useModel } from "../state/workflow";
import { useApproach } from "./approach";
import { shownDocument, useChoices, useEstimate } from "./estimate";
import { type PlannedPart, planShownPart, usePlanned } from "./planning";
import { runAt, showRow } from "./rows";

/** A selected operation stays selected for as long as the plan has it. Any other row may be another one now. */
function keepSelection(planned: PlannedPart | undefined): void {
  const { approach } = useApproach.getState();
  if (!approach || useSelection.getState().selected !== approach.target) return;
  const same = planned && planned.report === usePlanned.getState().planned?.report && runAt(planned, approach.row);
  if (same) showRow(same.shown);
  else select(undefined);
}

function show(planned: PlannedPart): void {
  // A material that was last used in another shop gives way to this one's first, and that is no change to tell of.
  if (!shownDocument() && planned.plan.revision?.decisions.some(({ entries }) => entries[0] === "material"))
    useChoices.setState({ material: undefined });
  keepSelection(planned);
  usePlanned.setState({ planned, problem: undefined, busy: false });
}

/** Keeps the plan of the shown part current while the panel is open. */
export function usePlan(): ReturnType<typeof usePlanned.getState> {
  const [report, shop, estimate, units] = [useModel()?.report, useChoices().shop, useEstimate(), useUnits()];
  useEffect(() => {
    let current = true;
    usePlanned.setState({ busy: true, problem: undefined });
    if (report)
      planShownPart(shop, units).then(
        (planned) => current && show(planned),
        ({ message }: Error) => current && usePlanned.setState({ planned: undefined, problem: message, busy: false }),
      );
    return () => {
      current = false;
    };
  }, [report, shop, estimate, units]);
  useEffect(() => () => usePlanned.setState({ planned: undefined, busy: true }), []);
  const state = usePlanned();
  return state.planned?.report === report ? state : { ...state, planned: undefined };
}
