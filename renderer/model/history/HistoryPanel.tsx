import { Fragment, useRef, useState } from "react";
import type { ModelDocument } from "../../../core/model/document";
import { rollBack } from "../../../core/model/edits";
import { namedDimensions } from "../../../core/model/named-dimensions";
import { useModel, useWorkflow } from "../../state/workflow";
import { CommandButton } from "../../ui/buttons";
import { rebuildAgain } from "../steps/commands";
import { Parameters } from "./Parameters";
import { StepRow } from "./StepRow";
import { rearrange } from "./step-commands";
import { useRowInView } from "./useRowInView";
import "./history.css";

function Steps({ document }: { document: ModelDocument }) {
  const [move, setMove] = useState<{ from: number; to: number }>();
  const list = useRef<HTMLOListElement>(null);
  useRowInView(list, document);
  return (
    <ol ref={list} className="steps" aria-label="History">
      {document.steps.map(({ id }, index) => (
        <Fragment key={id}>
          <StepRow
            document={document}
            index={index}
            drop={move?.to === index ? (move.from > index ? "before" : "after") : undefined}
            onDrag={setMove}
          />
          {document.rollback === id && (
            <li className="rollback">
              Rolled back to here
              <button type="button" className="link" onClick={() => rearrange((now) => rollBack(now))}>
                Roll to the end
              </button>
            </li>
          )}
        </Fragment>
      ))}
    </ol>
  );
}

export function HistoryPanel({ document }: { document: ModelDocument }) {
  const [tab, setTab] = useState("History");
  const build = useModel()?.build;
  const isBehind = useWorkflow(
    (state) => state.context.request?.type === "rebuild" && (state.matches("cancelled") || state.matches("failed")),
  );
  const tabs = [
    {
      name: "History",
      count: document.steps.length,
      faulty: build?.steps.some(({ state, warnings }) => state === "failed" || warnings),
    },
    {
      name: "Parameters",
      count: document.parameters.length + namedDimensions(document).length,
      faulty: build?.parameters.some((one) => "error" in one),
    },
  ];
  return (
    <div className="history-panel">
      <div className="panel-tabs" role="tablist">
        {tabs.map(({ name, count, faulty }) => (
          <button key={name} type="button" role="tab" aria-selected={tab === name} onClick={() => setTab(name)}>
            {name} <span className={faulty ? "count faulty" : "count"}>{count}</span>
          </button>
        ))}
      </div>
      {isBehind && <CommandButton command={rebuildAgain} labelled />}
      {tab === "History" ? <Steps document={document} /> : <Parameters document={document} />}
    </div>
  );
}
