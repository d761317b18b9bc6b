import { withRate } from "../../core/planning/estimate/edits";
import { ratesUsed } from "../../core/planning/estimate/rates";
import { Dialog } from "../ui/Dialog";
import { closeDialog } from "./commands";
import { useEstimate } from "./estimate";
import { Field, FigureInput } from "./fields";
import { moneyOf, type PlannedPart, revise } from "./planning";

/** The shop's figures that this plan uses, each of which the estimator may replace. */
export function RatesDialog({ plan, rates }: PlannedPart) {
  const own = useEstimate().rates ?? {};
  const lost = new Set(plan.revision?.decisions.flatMap(({ lost, entries }) => (lost ? entries : [])));
  return (
    <Dialog className="plan-dialog plan-rates" title="Rates for this quote" onClose={closeDialog}>
      <div className="dialog-body">
        <p className="faint">An empty field takes the figure of {plan.shop}. Yours are saved with this part alone.</p>
        <div className="plan-columns">
          {ratesUsed(rates, plan).map(({ key, name, unit, value }) => (
            <Field key={key} label={`${name}, ${unit}`} hint={`In ${plan.shop}: ${value} ${unit}`}>
              {(id) => (
                <FigureInput
                  id={id}
                  value={lost.has(key) ? undefined : own[key]}
                  placeholder={String(value)}
                  onCommit={(figure) => revise((estimate, now) => withRate(estimate, key, figure, moneyOf(now)))}
                />
              )}
            </Field>
          ))}
        </div>
      </div>
    </Dialog>
  );
}
