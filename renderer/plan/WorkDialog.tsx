import { type FormEvent, useId, useState } from "react";
import { partOf, withAdded } from "../../core/planning/estimate/edits";
import { type Added, LONGEST_NAME } from "../../core/planning/estimate/schema";
import { quotedBlanks } from "../../core/planning/quote";
import { Segments } from "../ui/choosers";
import { Dialog } from "../ui/Dialog";
import { closeDialog, useDialog } from "./commands";
import { Field, figureIn, NO_FIGURE } from "./fields";
import { moneyOf, type PlannedPart, revise } from "./planning";

const KINDS = ["In the shop", "Outside"] as const;

const FIGURES = {
  minutes: ["Minutes a piece", "The time for each piece"],
  settingUp: ["Minutes to set up", "Once for an order"],
  rate: ["Rate, $ an hour", "Of the machine or the bench"],
  piece: ["Price a piece, $", "What the supplier charges for each piece"],
  lot: ["Price a lot, $", "What the supplier charges once for an order, with transport"],
};
type Figure = keyof typeof FIGURES;

/** Adds an operation that the planner knows nothing of, such as deburring or anodizing, or edits one. */
export function WorkDialog({ plan, report, rates, estimate }: PlannedPart) {
  const { entry } = useDialog();
  const old = entry === undefined ? undefined : estimate.added?.[entry];
  const parts = quotedBlanks(plan).flatMap(({ body }) => partOf(report, body) ?? []);
  const usualRate = rates.find(({ key }) => key === "pricing.rate")?.value;
  const first: Partial<Record<Figure | "name" | "part", string | number>> = { rate: usualRate, part: parts[0], ...old };
  const [typed, setTyped] = useState(first);
  const [isOutside, setOutside] = useState(old?.kind === "outside");
  const form = useId();

  const figure = (key: Figure) => figureIn(String(typed[key] ?? "").trim() || "0");
  const shown: Figure[] = isOutside ? ["piece", "lot"] : ["minutes", "settingUp", "rate"];
  const [name, part] = [String(typed.name ?? "").trim(), typed.part === undefined ? undefined : String(typed.part)];
  const fault = shown.some((key) => Number.isNaN(figure(key))) ? NO_FIGURE : undefined;
  const bound = (key: keyof typeof typed) => ({
    className: "entry",
    value: typed[key] ?? "",
    onChange: ({ target }: { target: { value: string } }) => setTyped({ ...typed, [key]: target.value }),
  });
  function submit(event: FormEvent) {
    event.preventDefault();
    if (fault || !name) return;
    const work: Added = isOutside
      ? { kind: "outside", name, part, piece: figure("piece"), lot: figure("lot") }
      : { kind: "own", name, part, minutes: figure("minutes"), settingUp: figure("settingUp"), rate: figure("rate") };
    revise((now, planned) => withAdded(now, work, moneyOf(planned), entry));
    closeDialog();
  }
  const actions = (
    <>
      <button type="submit" form={form} className="button primary" disabled={fault !== undefined || !name}>
        {old ? "Apply" : "Add"}
      </button>
      <button type="button" className="button" onClick={closeDialog}>
        Cancel
      </button>
    </>
  );
  return (
    <Dialog
      className="plan-dialog"
      title={old ? "Edit the operation" : "Add an operation"}
      {...{ actions }}
      onClose={closeDialog}
    >
      <form id={form} className="dialog-body" onSubmit={submit}>
        <Field label="Name" hint="The quote lists it as included">
          {(id) => <input id={id} maxLength={LONGEST_NAME} placeholder="Deburr, Anodize…" {...bound("name")} />}
        </Field>
        {parts.length > 0 && (
          <Field label="Part" hint="The part that it is done to">
            {(id) => (
              <select id={id} {...bound("part")}>
                {parts.map((each) => (
                  <option key={each}>{each}</option>
                ))}
              </select>
            )}
          </Field>
        )}
        <Segments
          label="Where it is done"
          names={KINDS}
          chosen={KINDS[Number(isOutside)]}
          onChoose={(kind) => setOutside(kind === "Outside")}
        />
        {shown.map((key) => (
          <Field key={key} label={FIGURES[key][0].replace("$", () => plan.currency)} hint={FIGURES[key][1]}>
            {(id) => (
              <input
                id={id}
                inputMode="decimal"
                placeholder="0"
                aria-invalid={Number.isNaN(figure(key))}
                {...bound(key)}
              />
            )}
          </Field>
        ))}
        {fault && <p className="fault">{fault}</p>}
      </form>
    </Dialog>
  );
}
