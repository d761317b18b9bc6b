import { Fragment } from "react";
import { partOf } from "../../core/planning/estimate/edits";
import { featureNamer } from "../../core/planning/grouping";
import {
  blankInWords,
  costInWords,
  durationInWords,
  feedIn,
  moneyInWords,
  weightInWords,
} from "../../core/planning/wording";
import { counted } from "../ui/wording";
import { useDialog } from "./commands";
import { setupFacts } from "./facts";
import { PlanRow } from "./PlanRow";
import type { PlannedPart } from "./planning";
import { rowsOf } from "./rows";

const Cell = ({ text, more = "", isChanged }: { text: string; more?: string; isChanged?: boolean }) => (
  <span className={isChanged ? "clipped plan-changed" : "clipped"} title={`${text} ${more}`}>
    {text} <span className="faint">{more}</span>
  </span>
);

export function Operations({ plan, report, units }: PlannedPart) {
  const nameOf = featureNamer(report, units);
  const titled = rowsOf({ plan, report, units });
  const added = plan.revision?.added ?? [];
  if (titled.length + added.length === 0) return <p className="empty">Nothing can be planned. The findings say why.</p>;
  return (
    <section className="plan-list" aria-label="Operations">
      <div className="plan-operation plan-heads" aria-hidden>
        {["Operation", "Feature", units === "in" ? "Tool (mm)" : "Tool", "rpm", `${units}/min`, "Time"].map((head) => (
          <span key={head}>{head}</span>
        ))}
      </div>
      {titled.map(({ title, setup, number, key, runs }, index) => {
        const faces = setup.operations.flatMap((operation) => operation.faces);
        const isFirst = titled[index - 1]?.setup.body !== setup.body;
        const blank = isFirst && plan.blanks.find((each) => each.body === setup.body);
        const direction = number ? setup.direction : undefined;
        const body = report.faces.flatMap((face) => (face.body === setup.body ? face.id : []));
        const tools = new Set(setup.operations.map(({ tool }) => tool.number)).size;
        const about = [
          blank && `${blankInWords(blank, units)}, ${weightInWords(blank.kilograms, units)}`,
          number && counted(tools, "tool"),
          setup.holding?.text,
        ]
          .filter(Boolean)
          .join(" · ");
        return (
          <Fragment key={key}>
            <PlanRow
              className="plan-setup"
              row={key}
              label={setup.name}
              facts={setupFacts(setup, plan.currency)}
              spots={[body]}
              {...{ title, faces, direction }}
            >
              <strong>{title}</strong>
              <span className="faint grow clipped" title={about}>
                {about}
              </span>
              <span className="faint">{costInWords(setup.cost, plan.currency)}</span>
              <span title={`With ${durationInWords(setup.minutes.handling)} for setting up and loading`}>
                {durationInWords(setup.minutes.total)}
              </span>
            </PlanRow>
            {runs.map(({ run: { name, note, tool, features, rpm, feed, minutes, changed }, shown }) => (
              <PlanRow key={shown.row} className="plan-operation" {...shown}>
                <Cell text={name} more={note} />
                <Cell text={nameOf(features)} />
                <Cell text={`T${tool.number} ${tool.name}`} isChanged={changed?.tool !== undefined} />
                <span>{rpm || ""}</span>
                <span>{feedIn(units, feed) || ""}</span>
                <Cell text={durationInWords(minutes)} isChanged={changed?.minutes !== undefined} />
              </PlanRow>
            ))}
          </Fragment>
        );
      })}
      {added.length > 0 && <strong className="plan-row plan-setup">Added</strong>}
      {added.map(({ entry, body, name, isOutside, minutes, costs }) => (
        <button
          key={entry}
          type="button"
          className="plan-row plan-operation"
          title="Edit this operation"
          onClick={() => useDialog.setState({ open: "work", entry })}
        >
          <Cell text={name} isChanged />
          <Cell text={partOf(report, body) ?? ""} more={isOutside ? "Outside work" : "In the shop"} />
          <Cell text={`${moneyInWords(costs.piece)} ${plan.currency} a piece`} />
          <span />
          <span />
          <span>{minutes > 0 && durationInWords(minutes)}</span>
        </button>
      ))}
    </section>
  );
}
