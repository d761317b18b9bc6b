import { assumptionsOf, gapsOf, KINDS, partName } from "../../core/planning/export/quote";
import { COST_KINDS, quoteOf } from "../../core/planning/quote";
import type { PlannedPart } from "./planning";

/** Unit prices for some quantities, with what they rest on. */
export function Quote({ plan, report, units }: PlannedPart) {
  return (
    <section className="plan-list plan-quote" aria-label="Quote">
      {quoteOf(plan).map((line) => (
        <table key={line.blank.body}>
          {plan.blanks.length > 1 && <caption>{partName(line, report)}</caption>}
          <thead>
            <tr>
              {["Quantity", ...Object.values(COST_KINDS), `${plan.currency} each`].map((head) => (
                <th key={head}>{head}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {line.prices.map((price) => (
              <tr key={price.quantity}>
                <td>{price.quantity}</td>
                {KINDS.map((kind) => (
                  <td key={kind}>{price[kind].toFixed(2)}</td>
                ))}
                <td>
                  <strong>{price.unit.toFixed(2)}</strong>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      ))}
      <p>
        <strong>Assumptions.</strong> {assumptionsOf(plan, units).join(" ")}
      </p>
      <p>
        <strong>Not covered.</strong> {gapsOf(plan, report, units).join(" ")}
      </p>
    </section>
  );
}
