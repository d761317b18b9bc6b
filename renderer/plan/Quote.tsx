import { CircleMinus } from "lucide-react";
import { withPartMaterial } from "../../core/planning/estimate/edits";
import { quantitiesOf } from "../../core/planning/quote";
import type { Line } from "../../core/planning/quoting/order";
import { partNames } from "../../core/planning/revision";
import { ToolButton } from "../ui/buttons";
import { Chooser } from "../ui/choosers";
import { useEstimate } from "./estimate";
import { decide, type PlannedPart, revise } from "./planning";
import { QuoteBody } from "./QuoteBody";
import { QuoteHeading, Terms } from "./QuoteHeading";
import { quoteOfPart } from "./quote-exports";

export function Quote(planned: PlannedPart) {
  const estimate = useEstimate();
  const names = partNames(planned.report);
  const quote = quoteOfPart(planned);
  const partsOf = ({ bodies }: Line) => bodies.flatMap((body) => names.get(body) ?? []);
  const leaveOut = (line: Line) =>
    revise((now) => ({ ...now, omitted: [...new Set([...(now.omitted ?? []), ...partsOf(line)])] }));
  const materialOf = (line: Line) => (
    <Chooser
      label={`Material of ${line.name}`}
      value={planned.materials.find(({ name }) => name === line.material)?.id}
      options={planned.materials.map(({ id, name }) => [id, name])}
      onChoose={(id) =>
        revise((now, { plan }) => withPartMaterial(now, partsOf(line), id === plan.material.id ? undefined : id))
      }
    />
  );
  const actionsOn = (line: Line) =>
    quote.lines.length > 1 && (
      <ToolButton
        icon={CircleMinus}
        label={`Leave out ${line.name}`}
        hint="For a part that is bought or supplied. The quote says that it is left out"
        run={() => leaveOut(line)}
      />
    );
  return (
    <section className="plan-list quote" aria-label="Quote">
      <QuoteHeading choices={estimate} usual={quantitiesOf(planned.plan.quantity)} onChange={decide} />
      <QuoteBody quote={quote} actionsOn={actionsOn} materialOf={names.size > 1 ? materialOf : undefined} />
      <Terms choices={estimate} onChange={decide} />
    </section>
  );
}
