import { quantitiesOf } from "../../core/planning/quote";
import { useSaving } from "../state/saving";
import { Chooser } from "../ui/choosers";
import { Dialog } from "../ui/Dialog";
import { capitalized, counted } from "../ui/wording";
import { useChoices } from "./estimate";
import { closeOrder, isPriced, priceOrder, quoteOfOrder, useOrder } from "./order";
import { QuoteBody } from "./QuoteBody";
import { type HeadingChoices, QuoteHeading, Terms } from "./QuoteHeading";
import { quoteExports } from "./quote-exports";
import "./plan.css";

const EXPORTS = quoteExports(
  "export-order",
  () => true,
  async () => quoteOfOrder(useOrder.getState()),
);

const choose = (choices: HeadingChoices) =>
  useOrder.setState((order) => ({ choices: { ...order.choices, ...choices } }));

function chooseMaterial(material: string | undefined): void {
  useChoices.setState({ material });
  priceOrder();
}

export default function OrderDialog() {
  const order = useOrder();
  const { title, files, quoted, unquoted, choices, materials } = order;
  const material = useChoices((each) => each.material);
  const unsaved = useSaving((saving) => saving.unsaved);
  const isDone = isPriced(order);
  const done = quoted.length + unquoted.length;
  const aside = !isDone && (
    <>
      <span className="faint">
        {done} of {counted(files, "file")}
      </span>
      <progress aria-label="Files priced" value={done} max={files} />
    </>
  );
  const actions = (
    <>
      <span className="grow faint">Export</span>
      {EXPORTS.map(({ id, label, hint, run }) => (
        <button
          key={id}
          type="button"
          className="button"
          aria-label={label}
          title={hint}
          disabled={!isDone || quoted.length === 0}
          onClick={run}
        >
          {capitalized(label.replace("Export the ", ""))}
        </button>
      ))}
      <button type="button" className="button" onClick={closeOrder}>
        {isDone ? "Close" : "Cancel"}
      </button>
    </>
  );
  return (
    <Dialog
      className="quote-order"
      title={`Quote: ${title}`}
      label="Quote"
      {...{ aside, actions }}
      onClose={closeOrder}
    >
      <div className="dialog-body quote" aria-busy={!isDone}>
        <QuoteHeading choices={choices} usual={quantitiesOf(1)} onChange={choose}>
          {materials.length > 0 && (
            <Chooser
              label="Material of the parts that have none saved"
              value={material}
              options={materials.map(({ id, name }) => [id, name])}
              onChoose={chooseMaterial}
            />
          )}
        </QuoteHeading>
        {unsaved && (
          <p className="warning">The open part has unsaved changes. This quote is of the files as they are saved.</p>
        )}
        {!isDone && <p className="empty">Planning…</p>}
        {isDone && quoted.length > 0 && <QuoteBody quote={quoteOfOrder(order)} />}
        {isDone &&
          quoted.length === 0 &&
          unquoted.map(({ file, reason }) => (
            <p key={file} className="fault">
              {file}: {reason}
            </p>
          ))}
        <Terms choices={choices} onChange={choose} />
      </div>
    </Dialog>
  );
}
