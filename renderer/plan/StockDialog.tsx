import { useMemo } from "react";
import { Anchors } from "../../core/planning/estimate/anchors";
import { askedOf, withRequirement } from "../../core/planning/estimate/edits";
import type { Estimate } from "../../core/planning/estimate/schema";
import { featureNamer } from "../../core/planning/grouping";
import { groupBy } from "../../core/planning/maps";
import { STOCK_FORMS } from "../../core/planning/options";
import { quotedBlanks } from "../../core/planning/quote";
import { blankInWords } from "../../core/planning/wording";
import { hoverProps } from "../state/selection";
import { Dialog } from "../ui/Dialog";
import { closeDialog } from "./commands";
import { editEstimate, useEstimate } from "./estimate";
import { Field } from "./fields";
import { decide, type PlannedPart, revise } from "./planning";

const FORMS = { ...STOCK_FORMS, supplied: "Supplied, such as a casting" };
const SIZES = { metric: "Metric", inch: "Inch" };

interface ChoiceProps<Key extends "stock" | "stockSizes"> {
  field: Key;
  label: string;
  hint: string;
  /** What holds while nothing is chosen. */
  usual: string;
  options: Record<NonNullable<Estimate[Key]>, string>;
}

function Choice<Key extends "stock" | "stockSizes">({ field, label, hint, usual, options }: ChoiceProps<Key>) {
  const value = useEstimate()[field] ?? "";
  return (
    <Field label={label} hint={hint}>
      {(id) => (
        <select
          id={id}
          className="entry"
          value={value}
          onChange={({ target }) => decide({ [field]: target.value || undefined })}
        >
          <option value="">{usual}</option>
          {Object.entries<string>(options).map(([key, name]) => (
            <option key={key} value={key}>
              {name}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** Like features are marked together here, and one by one in the inspector. */
function Machined({ graph, report, units }: PlannedPart) {
  const anchors = useMemo(() => new Anchors(graph, report), [graph, report]);
  const asked = askedOf(useEstimate(), anchors);
  const nameOf = featureNamer(report, units);
  const own = report.features.filter(({ family, body }) => family !== "PATTERN" && !report.bodies[body - 1].repeats);
  return (
    <section aria-label="Machined features" className="plan-marks">
      {[...groupBy(own, ({ label, body }) => `${body} ${label}`)].map(([key, like]) => {
        const marked = like.filter(({ id }) => asked.get(id)?.machined).length;
        return (
          <label key={key} className="plan-check" {...hoverProps({ faces: like.flatMap(({ faces }) => faces) })}>
            <input
              type="checkbox"
              checked={marked === like.length}
              onChange={({ target: { checked } }) =>
                editEstimate((now) => withRequirement(now, anchors, like, { machined: checked || undefined }))
              }
            />
            {nameOf(like.map(({ id }) => id))}
            {marked > 0 && marked < like.length && <span className="faint">{marked} marked</span>}
          </label>
        );
      })}
    </section>
  );
}

const allow = (id: string, isAllowed: boolean) =>
  revise((estimate, { plan }) => ({
    ...estimate,
    equipment: plan.equipment.flatMap((each) => ((each.id === id ? isAllowed : each.available) ? each.id : [])),
  }));

export function StockDialog(planned: PlannedPart) {
  const { plan, units } = planned;
  const { stock, equipment } = useEstimate();
  const blanks = quotedBlanks(plan);
  if (blanks.every(({ shape }) => shape === "sheet"))
    return (
      <Dialog className="plan-dialog" title="Stock and machines" onClose={closeDialog}>
        <p className="dialog-body">
          A sheet part is cut from the sheets of the shop file, so there is nothing to choose.
        </p>
      </Dialog>
    );
  return (
    <Dialog className="plan-dialog plan-stock" title="Stock and machines" onClose={closeDialog}>
      <div className="dialog-body">
        <Choice
          field="stock"
          label="Stock"
          hint="What the blank is cut from"
          usual="As suits the part"
          options={FORMS}
        />
        {stock === "supplied" ? (
          <>
            <h4>What is machined on it</h4>
            <Machined {...planned} />
          </>
        ) : (
          <Choice
            field="stockSizes"
            label="Sizes"
            hint="The standard sizes of stock"
            usual="The shop's"
            options={SIZES}
          />
        )}
        {blanks.length === 1 && <p className="faint">Planned from: {blankInWords(blanks[0], units)}</p>}
        {plan.equipment.length > 0 && <h4>Machines that may save setups</h4>}
        {plan.equipment.map(({ id, name, available }) => (
          <label key={id} className="plan-check">
            <input
              type="checkbox"
              checked={equipment?.includes(id) ?? available}
              onChange={({ target }) => allow(id, target.checked)}
            />
            {name}
            {plan.setups.some(({ machine }) => machine === id) && <span className="faint">used</span>}
          </label>
        ))}
      </div>
    </Dialog>
  );
}
