import { CircleSlash, Info, OctagonAlert, TriangleAlert } from "lucide-react";
import { featureNamer, gatheredFindings } from "../../core/planning/grouping";
import { PlanRow } from "./PlanRow";
import type { PlannedPart } from "./planning";

const ICONS = { unplanned: CircleSlash, error: OctagonAlert, warning: TriangleAlert, note: Info };

/** What is not planned, and then the findings. */
export function remarksOn({ plan, report }: PlannedPart) {
  const facesOf = new Map(report.features.map(({ id, faces }) => [id, faces]));
  const unplanned = plan.unplanned.map(({ feature, reason }) => ({
    severity: "unplanned" as const,
    title: "Not planned",
    message: reason,
    features: [feature],
    faces: facesOf.get(feature) ?? [],
  }));
  return [...unplanned, ...gatheredFindings(plan)];
}

export function Findings(planned: PlannedPart) {
  const nameOf = featureNamer(planned.report, planned.units);
  const remarks = remarksOn(planned);
  if (remarks.length === 0) return <p className="empty">Every feature is planned, and no rule finds fault with any.</p>;
  return (
    <section className="plan-list" aria-label="Findings">
      {remarks.map(({ severity, title, message, features, faces }, index) => {
        const [Icon, row] = [ICONS[severity], `finding ${index}`];
        return (
          <PlanRow key={row} className={`plan-finding is-${severity}`} {...{ row, title, faces, features }}>
            <Icon aria-label={severity} />
            <span className="grow">
              <strong>{title}</strong> {features.length > 0 && nameOf(features)}
              <span className="faint">{message}</span>
            </span>
          </PlanRow>
        );
      })}
    </section>
  );
}
