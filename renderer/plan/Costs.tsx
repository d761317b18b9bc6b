import { useEffect, useMemo } from "react";
import { groupBy } from "../../core/planning/maps";
import { type Driver, driversOf } from "../../core/planning/quoting/drivers";
import { partNames } from "../../core/planning/revision";
import { moneyInWords } from "../../core/planning/wording";
import { useDisplay } from "../state/display";
import { select } from "../state/selection";
import { PlanRow } from "./PlanRow";
import type { PlannedPart } from "./planning";

/** From the cheapest to the dearest. They darken as they redden, so that their order shows without the hue. */
const HEAT = ["#fbeeb5", "#f9c777", "#f2934f", "#dd5239", "#a31531"];

/** What drives the cost, as a list, and as colours on the part for as long as it is shown. */
export function Costs({ plan, report, units }: PlannedPart) {
  const drivers = useMemo(() => driversOf(plan, report, units), [plan, report, units]);
  const colours = useMemo(() => {
    const ofFeatures = drivers.filter(({ features }) => features.length > 0);
    const heatOf = ({ cost }: Driver) => HEAT[Math.ceil((HEAT.length * cost) / ofFeatures[0].cost) - 1] ?? HEAT[4];
    return new Map(ofFeatures.map((driver) => [driver, heatOf(driver)]));
  }, [drivers]);
  useEffect(() => {
    const tint = new Map([...colours].flatMap(([{ faces }, colour]) => faces.map((face) => [face, colour] as const)));
    // Each instance of a part has its faces in the order of the first.
    const faces = groupBy(report.faces, ({ body }) => body);
    for (const { id, repeats } of report.bodies)
      for (const [i, face] of (repeats ? (faces.get(id) ?? []) : []).entries()) {
        const colour = tint.get(faces.get(repeats ?? id)?.[i]?.id ?? 0);
        if (colour) tint.set(face.id, colour);
      }
    useDisplay.setState({ tint });
    return () => useDisplay.setState({ tint: undefined });
  }, [colours, report]);

  // A selection would mute the colours.
  useEffect(() => select(undefined), []);

  const total = drivers.reduce((sum, { cost }) => sum + cost, 0);
  const names = partNames(report);
  const whole = report.bodies.length > 1 ? "set" : "piece";
  return (
    <section className="plan-list" aria-label="Cost drivers">
      <div className="plan-driver plan-heads">
        <span />
        <span>
          The cost of a {whole} in a batch of {plan.quantity}, before the margin
        </span>
        <span />
        <span>Share</span>
        <span>{plan.currency}</span>
      </div>
      {drivers.map((driver, index) => {
        const { body, name, detail, faces, features, cost } = driver;
        const [row, title] = [`cost ${index}`, names.size > 1 ? `${names.get(body)}: ${name}` : name];
        return (
          <PlanRow key={row} className="plan-driver" {...{ row, title, faces, features }}>
            <span className="plan-swatch" style={{ background: colours.get(driver) }} />
            <span className="clipped" title={`${title}: ${detail}`}>
              {title} <span className="faint">{detail}</span>
            </span>
            <span className="plan-share" style={{ width: `${(100 * cost) / drivers[0].cost}%` }} />
            <span className="faint">{Math.round((100 * cost) / total)}%</span>
            <span>{moneyInWords(cost)}</span>
          </PlanRow>
        );
      })}
    </section>
  );
}
