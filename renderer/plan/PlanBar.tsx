// The controls of the plan's bar that say what is planned, and what it comes to.
import { MOST_PIECES } from "../../core/planning/estimate/schema";
import { NO_PRICE, unitPriceInWords } from "../../core/planning/quote";
import { costInWords, coverageInWords, durationInWords, removedInWords } from "../../core/planning/wording";
import { CommittedInput } from "../ui/CommittedInput";
import { Tip } from "../ui/Tip";
import { useChoices, useEstimate } from "./estimate";
import { countIn, Field } from "./fields";
import { decide, type PlannedPart } from "./planning";

/** It goes into this part's estimate, and is the first choice for the next file. */
const choose = (choice: { material: string } | { quantity: number }) =>
  decide(choice).then(() => useChoices.setState(choice));

export function Job({ plan, materials }: PlannedPart) {
  const { material, quantity = 1 } = useEstimate();
  function setQuantity(text: string) {
    if (!countIn(text)) return `Enter a whole number from 1 to ${MOST_PIECES}.`;
    choose({ quantity: countIn(text) });
  }
  return (
    <>
      <select
        className="entry"
        aria-label="Material"
        title="The material sets speeds, feeds and the price of the blank"
        value={materials.some(({ id }) => id === material) ? material : plan.material.id}
        onChange={({ target }) => choose({ material: target.value })}
      >
        {materials.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      <Field label="Batch" hint="The parts of a batch share the programming and the time to set the machines up">
        {(id) => <CommittedInput id={id} inputMode="numeric" text={String(quantity)} commit={setQuantity} />}
      </Field>
    </>
  );
}

export function Totals({ plan, quoted, units }: PlannedPart) {
  const { minutes, cost, currency } = plan;
  const [removed, isShort] = [removedInWords(plan), quoted.items.some(({ gaps }) => gaps.length > 0)];
  const isSheet = plan.blanks.every(({ shape }) => shape === "sheet");
  if (!quoted.items.some(({ hasPrice }) => hasPrice))
    return (
      <span className="plan-totals" title="The findings say why">
        {NO_PRICE}
      </span>
    );
  const hint = [
    `Cutting ${durationInWords(minutes.cutting)}, setting up and loading ${durationInWords(minutes.handling)}.`,
    `Material ${costInWords(cost.material, currency)}, machines ${costInWords(cost.machining, currency)}, and then programming, tools and the margin.`,
    coverageInWords(plan, units),
    isShort ? "The quote lists what is not in these figures." : "",
  ].join(" ");
  return (
    <Tip label="Time and price for one of the batch" hint={hint}>
      <button type="button" className="plan-totals">
        {isShort ? "Over" : "≈"} <strong>{durationInWords(minutes.total)}</strong> ·{" "}
        <strong>{unitPriceInWords(plan)}</strong>
        {isSheet ? isShort && " for a part of the work" : removed && ` for ${removed} of the waste`}
      </button>
    </Tip>
  );
}
