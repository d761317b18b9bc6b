import { CircleMinus } from "lucide-react";
import { quantitiesOf } from "../../core/planning/quote";
import type { Line } from "../../core/planning/quoting/order";
import { partNames } from "../../core/planning/revision";
import { ToolButton } from "../ui/buttons";
import { useEstimate } from "./estimate";
import { decide, type PlannedPart, revise } from "./planning";
import { QuoteBody } from "./QuoteBody";
import { QuoteHeading, Terms } from "./QuoteHeading";
import { quoteOfPart } from "./quote-exports";

export function Quote(planned: PlannedPart) {
  const estimate = useEstimate();
  const names = partNames(planned.report);
  const quote = quoteOfPart(planned);
  const leaveOut = ({ bodies }: Line) =>
    revise((now) => {
      const omitted = new Set([...(now.omitted ?? []), ...bodies.flatMap((body) => names.get(body) ?? [])]);
      return { ...now, omitted: [...omitted] };
    });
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
      <QuoteBody quote={quote} actionsOn={actionsOn} />
      <Terms choices={estimate} onChange={decide} />
    </section>
  );
}
