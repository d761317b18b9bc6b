import { Download, Factory } from "lucide-react";
import { type ComponentType, useState } from "react";
import { useModel } from "../state/workflow";
import { CommandButton } from "../ui/buttons";
import { MenuButton } from "../ui/menus";
import { NoResult } from "../ui/NoResult";
import { Tip } from "../ui/Tip";
import { Changes } from "./Changes";
import { Costs } from "./Costs";
import { type DialogName, planDialogs, planExports, quoteOfPartExports, shopFiles, useDialog } from "./commands";
import { useChoices } from "./estimate";
import { Findings, remarksOn } from "./Findings";
import { Operations } from "./Operations";
import { Job, Totals } from "./PlanBar";
import { Player } from "./Player";
import type { PlannedPart } from "./planning";
import { Quote } from "./Quote";
import { RatesDialog } from "./RatesDialog";
import { StockDialog } from "./StockDialog";
import { Threads } from "./Threads";
import { ToolLibrary } from "./ToolLibrary";
import { usePlan } from "./usePlan";
import { WorkDialog } from "./WorkDialog";
import "./plan.css";

const VIEWS = {
  Operations: { View: Operations, hint: "Setups and operations. Select one to change it" },
  Findings: { View: Findings, hint: "What is hard to make, or not planned" },
  Costs: { View: Costs, hint: "What drives the cost, in the 3D view too" },
  Changes: { View: Changes, hint: "All that you have changed, and what no longer applies" },
  Quote: { View: Quote, hint: "Unit prices, with what they assume and leave out" },
};
type ViewName = keyof typeof VIEWS;

const DIALOGS: Record<DialogName, ComponentType<PlannedPart>> = {
  stock: StockDialog,
  rates: RatesDialog,
  work: WorkDialog,
  tools: ({ toolTables }) => <ToolLibrary tables={toolTables} />,
};

/** The severity of each entry of the views that have a count, the worst first. */
function countsOf(planned: PlannedPart): Partial<Record<ViewName, string[]>> {
  const changes = planned.plan.revision?.decisions.map(({ lost }) => (lost ? "warning" : "note")) ?? [];
  return { Findings: remarksOn(planned).map(({ severity }) => severity), Changes: changes.sort().reverse() };
}

export default function PlanPanel() {
  const { planned, problem, busy } = usePlan();
  const isRecognized = useModel()?.report !== undefined;
  const [view, show] = useState<ViewName>("Operations");
  const { View } = VIEWS[view];
  const { open } = useDialog();
  const OpenDialog = open && DIALOGS[open];
  const shop = useChoices((choices) => choices.shop?.file);
  const counts = planned ? countsOf(planned) : {};
  const lost = planned?.quoted.lost.length ?? 0;
  return (
    <section className="plan" aria-label="Process plan" aria-busy={isRecognized && busy}>
      <div className="plan-bar">
        {(Object.keys(VIEWS) as ViewName[]).map((name) => (
          <Tip key={name} label={name} hint={VIEWS[name].hint}>
            <button type="button" className="tool" aria-pressed={view === name} onClick={() => show(name)}>
              {name}{" "}
              {counts[name]?.[0] && <span className={`plan-count is-${counts[name][0]}`}>{counts[name].length}</span>}
            </button>
          </Tip>
        ))}
        <span className="grow" />
        {planned && <Totals {...planned} />}
      </div>
      <div className="plan-bar">
        {planned && <Job {...planned} />}
        {planDialogs.map((command) => (
          <CommandButton key={command.id} command={command} />
        ))}
        <MenuButton label={`Shop: ${shop ?? "standard"}`} sections={[shopFiles]} enabled>
          <Factory aria-label="Shop" />
        </MenuButton>
        <MenuButton
          label="Save the quote, the setup sheet or a table"
          sections={[quoteOfPartExports, planExports]}
          enabled={planned !== undefined}
        >
          <Download aria-label="Export the plan" />
        </MenuButton>
        {planned && <Threads {...planned} />}
        {lost > 0 && view !== "Changes" && (
          <button type="button" className="tool is-warning" onClick={() => show("Changes")}>
            {lost === 1 ? "1 change no longer applies" : `${lost} changes no longer apply`}
          </button>
        )}
      </div>
      {planned && <View {...planned} />}
      {planned && view === "Operations" && <Player {...planned} />}
      {!isRecognized && <NoResult />}
      {isRecognized && !planned && (
        <p className={problem ? "empty is-error" : "empty"}>
          {problem ? `${problem}. Correct the shop file and load it again, or use the standard shop.` : "Planning…"}
        </p>
      )}
      {OpenDialog && planned && <OpenDialog {...planned} />}
    </section>
  );
}
