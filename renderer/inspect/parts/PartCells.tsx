import { TriangleAlert } from "lucide-react";
import { explainedInWords } from "../../../core/recognition/explained";
import { nameOf } from "../../../core/recognition/label";
import { compareFamilies, familyColour } from "../../state/families";
import { FamilyShape } from "../../ui/FamilyIcon";
import { inWords } from "../../ui/wording";
import { type PartRow, reasonOf, shareInWords, summaryOf } from "./rows";

/** All of a row but its name. */
export function PartCells({ row, ownFamilies }: { row: PartRow; ownFamilies: string[] }) {
  const { state } = row.progress;
  const [summary, reason] = [summaryOf(row), reasonOf(row)];
  const stateCell = (
    <td className={`part-state state ${state}`}>
      {inWords(state)}
      {summary?.warnings[0] && (
        <span
          className="warning"
          role="img"
          aria-label={summary.warnings.join(" ")}
          title={summary.warnings.join("\n")}
        >
          <TriangleAlert />
        </span>
      )}
    </td>
  );
  if (!summary) {
    return (
      <>
        {stateCell}
        <td className="part-reason clipped" colSpan={5} title={reason}>
          {reason}
        </td>
      </>
    );
  }
  const { explained } = summary;
  const families = [...summary.families].sort(([a, many], [b, more]) => more - many || compareFamilies(a, b));
  return (
    <>
      {stateCell}
      <td className="part-faces">{summary.faces.toLocaleString("en")}</td>
      <td className="part-features" title={families.map(([family, count]) => `${nameOf(family)} ${count}`).join("\n")}>
        <strong>{summary.features.toLocaleString("en")}</strong>
        <span className="clipped">
          {families.map(([family, count]) => (
            <span key={family} className="part-family">
              <FamilyShape family={family} colour={familyColour(family, ownFamilies)} />
              <span>{nameOf(family)} </span>
              {count}
            </span>
          ))}
        </span>
      </td>
      <td className="part-explained clipped" title={explainedInWords(explained).join("\n")}>
        {shareInWords(explained)}
      </td>
      <td className={`part-unexplained ${explained.unexplainedFaces > 0 ? "some" : "faint"}`}>
        {explained.unexplainedFaces}
      </td>
      <td className="part-time faint">{(summary.ms / 1000).toFixed(summary.ms < 9995 ? 2 : 0)} s</td>
    </>
  );
}
