import { formatLength } from "../expression/units";
import { type Conversion, type Difference, SAME_WITHIN } from "./conversion";

const counted = (count: number, thing: string) => `${count} ${thing}${count === 1 ? "" : "s"}`;

/** One sentence. */
export function verdictOf({ verdict, differences }: Conversion): string {
  if (verdict === "same") return `Rebuilt, it is the same part, to within ${SAME_WITHIN} mm.`;
  if (verdict === "unchecked") return "It has not been rebuilt and checked.";
  return `Rebuilt, it differs from the original in ${counted(differences.length, "place")}.`;
}

export const contentsOf = ({ document }: Conversion): string =>
  `${counted(document.steps.length, "step")} and ${counted(document.parameters.length, "parameter")}`;

/** What stays imported; nothing if the history makes the whole part. */
export function importNoteOf({ imported }: Conversion): string | undefined {
  if (!imported) return undefined;
  const left = [...new Set(imported.features)];
  const some = left.slice(0, 8).join(", ") + (left.length > 8 ? ` and ${left.length - 8} more` : "");
  return `It starts from the imported solid, since ${imported.reason}.${left.length > 0 ? ` These have no steps: ${some}.` : ""}`;
}

export function describeDifference({ kind, label, faces, at, area }: Difference): string {
  const what =
    kind === "missing" ? `${label} is not made as in the original` : `${label} leaves what the original lacks`;
  const place = at.map((coordinate) => formatLength(Number(coordinate.toFixed(1)))).join(", ");
  return `${what}: ${counted(faces.length, "face")}, about ${Number(area.toPrecision(2))} mm², at (${place})`;
}
