import { TriangleAlert } from "lucide-react";
import { useEffect } from "react";
import { basisInWords, differenceInWords, type PriceChange } from "../../core/comparison/price";
import { detailsOf, titleOf, verdictOf } from "../../core/comparison/wording";
import { featureTarget } from "../state/selection";
import { useUnits } from "../state/units";
import { useModel } from "../state/workflow";
import { CommandButton } from "../ui/buttons";
import { useCommand } from "../ui/command";
import { TargetButton } from "../ui/facts";
import { capitalized } from "../ui/wording";
import { CHANGE_COLOURS } from "./colours";
import { chooseRevision, compareWithImport, stopComparing, swapRevisions } from "./commands";
import { type Compared, startComparing, useComparing } from "./store";
import "./compare.css";

function Changes({ revisions, comparison, shown }: Compared) {
  const units = useUnits();
  const reports = { old: revisions.old.report, new: revisions.new.report };
  const otherWarnings = reports[shown === "new" ? "old" : "new"].warnings;
  return (
    <section className="compare-changes" aria-label="Changes">
      <h3 aria-live="polite">{verdictOf(comparison)}</h3>
      {[...comparison.warnings, ...otherWarnings].map((warning) => (
        <p key={warning} className="warning">
          <TriangleAlert /> {warning}
        </p>
      ))}
      {comparison.changes.map((change, index) => {
        const [title, row] = [titleOf(change, units, reports), `change ${index}`];
        const feature = reports[shown].features.find(({ id }) => id === change[shown]?.feature);
        const target = feature ? featureTarget(feature) : { group: title, faces: change[shown]?.faces ?? [] };
        const content = (
          <>
            <span className="compare-swatch" style={{ background: CHANGE_COLOURS[change.kind] }} />
            <strong>{capitalized(change.kind)}</strong> <span>{title}</span>{" "}
            <span className="faint">{detailsOf(change, units).join("\n")}</span>
          </>
        );
        return target.faces.length > 0 ? (
          <TargetButton key={row} className="compare-change" target={target}>
            {content}
          </TargetButton>
        ) : (
          <div key={row} className="compare-change">
            {content}
          </div>
        );
      })}
    </section>
  );
}

function Price({ price }: { price: PriceChange }) {
  return (
    <>
      <h3>Price: {differenceInWords(price)}</h3>
      {(["old", "new"] as const).map((side) => (
        <p key={side}>
          <strong>
            {capitalized(side)} {price[side].unit.toFixed(2)} {price.currency}.
          </strong>{" "}
          <span className="faint">{price[side].coverage}</span>
        </p>
      ))}
      <p className="faint">{basisInWords(price)}, as chosen under Plan. Changes made there by hand are left out.</p>
    </>
  );
}

export default function ComparePanel() {
  const { reading, other, shown, compared, price, problem } = useComparing();
  const { graph, report, build } = useModel() ?? {};
  const hasImport = useCommand(compareWithImport).enabled;
  const units = useUnits();
  // While an earlier step is edited, the part is shown as it was before that step.
  const isWhole = build?.count === undefined;
  useEffect(
    () => (graph && report && other && isWhole ? startComparing({ graph, report }, other, shown, units) : undefined),
    [graph, report, other, shown, isWhole, units],
  );
  const otherName = other && `${shown === "new" ? "Old" : "New"}: ${other.report.file}`;
  const waiting = reading
    ? `Reading ${reading}…`
    : !other
      ? undefined
      : isWhole
        ? "Comparing…"
        : "The comparison goes on when the step is finished.";
  return (
    <section className="compare" aria-label="Comparison" aria-busy={Boolean(waiting) && !price && !problem}>
      <div className="compare-bar">
        <CommandButton command={chooseRevision} labelled />
        {hasImport && <CommandButton command={compareWithImport} labelled />}
        <span className="grow clipped" title={otherName}>
          {otherName}
        </span>
        <CommandButton command={swapRevisions} />
        <CommandButton command={stopComparing} />
      </div>
      {compared ? (
        <div className="compare-columns">
          <Changes {...compared} />
          <section className="compare-price" aria-label="Price">
            {price ? (
              <Price price={price} />
            ) : (
              <p className={problem ? "fault" : "faint"}>{problem ?? "Pricing both…"}</p>
            )}
          </section>
        </div>
      ) : problem ? (
        <p className="empty fault" role="alert">
          {problem.replace(/\.?$/, ".")} Choose another file, or export this one again.
        </p>
      ) : (
        <p className="empty">
          {waiting ??
            "Choose another revision of this part, to see what was added, removed, resized or moved, and what that does to the price. It may lie elsewhere, or come from another CAD system."}
        </p>
      )}
    </section>
  );
}
