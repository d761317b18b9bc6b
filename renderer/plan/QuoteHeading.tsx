import type { ReactNode } from "react";
import { type Estimate, LONGEST_TERMS, MOST_PIECES, MOST_QUANTITIES } from "../../core/planning/estimate/schema";
import { countIn, Field, TextInput } from "./fields";

export type HeadingChoices = Pick<Estimate, "customer" | "reference" | "terms" | "quantities">;

interface HeadingProps {
  choices: HeadingChoices;
  onChange(choices: HeadingChoices): void;
}

/** Whom the quote is for, and for how many. `usual` are the quantities that hold unless others are entered. */
export function QuoteHeading({
  choices,
  usual,
  onChange,
  children,
}: HeadingProps & { usual: number[]; children?: ReactNode }) {
  function setQuantities(text: string | undefined) {
    const quantities = text
      ?.split(/[,;\s]+/)
      .filter(Boolean)
      .map(countIn);
    const isSound =
      !quantities || (quantities.length > 0 && quantities.length <= MOST_QUANTITIES && quantities.every(Boolean));
    if (!isSound) return `Enter up to ${MOST_QUANTITIES} whole numbers from 1 to ${MOST_PIECES}, such as 5, 50, 500.`;
    onChange({ quantities });
  }
  return (
    <div className="quote-heading">
      <Field label="Quantities" hint="The quantities to price, with commas between">
        {(id) => (
          <TextInput
            id={id}
            value={choices.quantities?.join(", ")}
            placeholder={usual.join(", ")}
            onCommit={setQuantities}
          />
        )}
      </Field>
      <Field label="Customer" hint="Whom the quote is for">
        {(id) => <TextInput id={id} value={choices.customer} onCommit={(customer) => void onChange({ customer })} />}
      </Field>
      <Field label="Reference" hint="The number of the quote or of the enquiry">
        {(id) => <TextInput id={id} value={choices.reference} onCommit={(reference) => void onChange({ reference })} />}
      </Field>
      {children}
    </div>
  );
}

export function Terms({ choices: { terms }, onChange }: HeadingProps) {
  return (
    <label className="quote-terms">
      <h4>Terms</h4>
      <textarea
        key={terms}
        className="entry"
        rows={2}
        maxLength={LONGEST_TERMS}
        placeholder="Delivery, payment, and how long the prices hold"
        defaultValue={terms}
        onBlur={({ target }) => onChange({ terms: target.value.trim() || undefined })}
      />
    </label>
  );
}
