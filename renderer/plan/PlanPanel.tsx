import { Download, Factory } from "lucide-react";
import { useEffect, useState } from "react";
import { costInWords, coverageInWords, durationInWords, removedInWords } from "../../core/planning/wording";
import { select, useSelection } from "../state/selection";
import { useUnits } from "../state/units";
import { useModel } from "../state/workflow";
import { CommandButton, ToolButton } from "../ui/buttons";
import { MenuButton } from "../ui/menus";
import { NoResult } from "../ui/NoResult";
import { Tip } from "../ui/Tip";
import { useApproach } from "./approach";
import { editTools, planExports, shopFiles, useLibraryOpen } from "./commands";
import { Findings, remarksOn } from "./Findings";
import { Operations } from "./Operations";
import { Player } from "./Player";
import { type PlannedPart, planShownPart, useChoices } from "./planning";
import { Quote } from "./Quote";
import { Threads } from "./Threads";
import { ToolLibrary } from "./ToolLibrary";
import "./plan.css";

const VIEWS = { operations: Operations, findings: Findings, quote: Quote };
const MAX_QUANTITY = 1_000_000;

/** The last plan stays while the same part is planned again. */
function usePlan(): { planned?: PlannedPart; problem?: string; busy: boolean } {
  const [report, choices, units] = [useModel()?.report, useChoices(), useUnits()];
  const [state, setState] = useState<ReturnType<typeof usePlan>>({ busy: true });
  useEffect(() => {
    let current = true;
    setState(({ planned }) => ({ planned, busy: true }));
    // A row of the old plan may be another operation in the new one.
    if (useSelection.getState().selected === useApproach.getState().approach?.target) select(undefined);
    if (report)
      planShownPart(choices, units).then(
        (planned) => current && setState({ planned, busy: false }),
        (error: Error) => current && setState({ problem: error.message, busy: false }),
      );
    return () => {
      current = false;
    };
  }, [report, choices, units]);
  return state.planned?.report === report ? state : { ...state, planned: undefined };
}

function Job({ plan, materials }: PlannedPart) {
  const { material, quantity = 1 } = useChoices();
  const [typed, setTyped] = useState<string>();
  return (
    <>
      <select
        className="entry"
        aria-label="Material"
        title="The material sets speeds, feeds and the price of the blank"
        value={materials.some(({ id }) => id === material) ? material : plan.material.id}
        onChange={({ target }) => useChoices.setState({ material: target.value })}
      >
        {materials.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      <label title="The parts of a batch share the time to set the machines up">
        Batch
        <input
          type="number"
          className="entry"
          min={1}
          max={MAX_QUANTITY}
          required
          value={typed ?? quantity}
          onBlur={() => setTyped(undefined)}
          onChange={({ target }) => {
            setTyped(target.value);
            if (target.validity.valid) useChoices.setState({ quantity: target.valueAsNumber });
          }}
        />
      </label>
    </>
  );
}

function Totals({ plan, units }: PlannedPart) {
  const { minutes, cost, currency, unplanned, blanks } = plan;
  const [removed, isShort] = [removedInWords(plan), unplanned.length > 0 || blanks.some(({ left }) => left > 0)];
  const hint = [
    `Cutting ${durationInWords(minutes.cutting)}, setting up and loading ${durationInWords(minutes.handling)}.`,
    `Material ${costInWords(cost.material, currency)}, machines ${costInWords(cost.machining, currency)}.`,
    coverageInWords(plan, units),
    unplanned.length > 0 ? "What is not planned is not in these figures." : "",
  ].join(" ");
  return (
    <Tip label="Estimate for one part" hint={hint}>
      <button type="button" className="plan-totals">
        {isShort ? "Over" : "≈"} <strong>{durationInWords(minutes.total)}</strong> ·{" "}
        <strong>{costInWords(cost.total, currency)}</strong>
        {removed && ` for ${removed} of the waste`}
      </button>
    </Tip>
  );
}

export default function PlanPanel() {
  const { planned, problem, busy } = usePlan();
  const isRecognized = useModel()?.report !== undefined;
  const [view, show] = useState<keyof typeof VIEWS>("operations");
  const View = VIEWS[view];
  const libraryOpen = useLibraryOpen();
  const shop = useChoices((choices) => choices.shop?.file);
  const remarks = planned ? remarksOn(planned) : [];
  return (
    <section className="plan" aria-label="Process plan" aria-busy={isRecognized && busy}>
      <div className="plan-bar">
        <ToolButton label="Operations" checked={view === "operations"} run={() => show("operations")} />
        <button type="button" className="tool" aria-pressed={view === "findings"} onClick={() => show("findings")}>
          Findings
          {remarks.length > 0 && <span className={`plan-count is-${remarks[0].severity}`}>{remarks.length}</span>}
        </button>
        <ToolButton label="Quote" checked={view === "quote"} run={() => show("quote")} />
        {planned && <Job {...planned} />}
        <CommandButton command={editTools} />
        <MenuButton label={`Shop: ${shop ?? "standard"}`} sections={[shopFiles]} enabled>
          <Factory aria-label="Shop" />
        </MenuButton>
        <MenuButton label="Save the setup sheet or a table" sections={[planExports]} enabled={planned !== undefined}>
          <Download aria-label="Export the plan" />
        </MenuButton>
        {planned && <Threads {...planned} />}
        <span className="grow" />
        {planned && <Totals {...planned} />}
      </div>
      {planned && <View {...planned} />}
      {planned && view === "operations" && <Player {...planned} />}
      {!isRecognized && <NoResult />}
      {isRecognized && !planned && (
        <p className={problem ? "empty is-error" : "empty"}>
          {problem ? `${problem}. Correct the shop file and load it again, or use the standard shop.` : "Planning…"}
        </p>
      )}
      {libraryOpen && planned && <ToolLibrary tables={planned.toolTables} />}
    </section>
  );
}
