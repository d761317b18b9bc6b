import { Fragment } from "react";
import { featureNamer } from "../../core/planning/grouping";
import { blankInWords, costInWords, durationInWords, feedIn, weightInWords } from "../../core/planning/wording";
import { counted } from "../ui/wording";
import { setupFacts } from "./PlanFacts";
import { PlanRow } from "./PlanRow";
import type { PlannedPart } from "./planning";
import { rowsOf } from "./rows";

const Cell = ({ text, more = "" }: { text: string; more?: string }) => (
  <span className="clipped" title={`${text} ${more}`}>
    {text} <span className="faint">{more}</span>
  </span>
);

export function Operations({ plan, report, units }: PlannedPart) {
  const nameOf = featureNamer(report, units);
  const titled = rowsOf({ plan, report, units });
  if (titled.length === 0) return <p className="empty">Nothing can be planned. The findings say why.</p>;
  return (
    <section className="plan-list" aria-label="Operations">
      <div className="plan-operation plan-heads" aria-hidden>
        {["Operation", "Feature", units === "in" ? "Tool (mm)" : "Tool", "rpm", `${units}/min`, "Time"].map((head) => (
          <span key={head}>{head}</span>
        ))}
      </div>
      {titled.map(({ title, setup, number, key, runs }) => {
        const faces = setup.operations.flatMap((operation) => operation.faces);
        const blank = plan.blanks.find(({ preparation }) => preparation[0] === setup);
        const direction = number ? setup.direction : undefined;
        const body = report.faces.flatMap((face) => (face.body === setup.body ? face.id : []));
        const tools = new Set(setup.operations.map(({ tool }) => tool.number)).size;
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
              <span className="faint grow clipped">
                {blank
                  ? `${blankInWords(blank, units)}, ${weightInWords(blank.kilograms, units)}`
                  : counted(tools, "tool")}
              </span>
              <span className="faint">{costInWords(setup.cost, plan.currency)}</span>
              <span title={`With ${durationInWords(setup.minutes.handling)} for setting up and loading`}>
                {durationInWords(setup.minutes.total)}
              </span>
            </PlanRow>
            {runs.map(({ run: { name, note, tool, features, rpm, feed, minutes }, shown }) => (
              <PlanRow key={shown.row} className="plan-operation" {...shown}>
                <Cell text={name} more={note} />
                <Cell text={nameOf(features)} />
                <Cell text={`T${tool.number} ${tool.name}`} />
                <span>{rpm || ""}</span>
                <span>{feedIn(units, feed) || ""}</span>
                <span>{durationInWords(minutes)}</span>
              </PlanRow>
            ))}
          </Fragment>
        );
      })}
    </section>
  );
}
