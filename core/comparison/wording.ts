import { type DisplayUnits, formatLength } from "../expression/units";
import { norm } from "../geometry/vector";
import { capitalized, formatAttribute, inWords } from "../recognition/attribute-words";
import { labelOf } from "../recognition/label";
import type { AttributeValue, Report } from "../recognition/report";
import type { Change, Comparison } from "./comparison";

const KINDS: Change["kind"][] = ["added", "removed", "resized", "moved", "changed"];

/** What the change is about, as the new part has it. With the reports, a feature's sizes are in `units`. */
export function titleOf(change: Change, units: DisplayUnits = "mm", reports?: Record<"old" | "new", Report>): string {
  if (change.of === "blank") return "Blank";
  if (change.of === "faces") return "Faces that no changed feature accounts for";
  const side = change.new ? "new" : "old";
  const feature = reports?.[side].features.find(({ id }) => id === change[side]?.feature);
  return feature
    ? labelOf(feature.sort, feature.attributes, (length) => formatLength(length, units))
    : (change[side]?.label ?? "");
}

/** A line for each value: "Diameter: 10 mm, was 8 mm". */
export function detailsOf({ kind, of, old, new: now, values, shift }: Change, units: DisplayUnits = "mm"): string[] {
  if (of === "faces") return [`${old?.label} in the old part, ${now?.label} in the new`];
  const lines = values.map((value) => {
    const text = (own: AttributeValue | null): string =>
      own === null ? "none" : formatAttribute(value.name, own, units);
    if (!old || !now) return `At ${text(value.old ?? value.new)}`;
    return `${inWords(value.name)}: ${text(value.new)}, was ${text(value.old)}`;
  });
  if (shift) lines.push(`By ${formatAttribute("shift", norm(shift), units)}`);
  if (lines.length > 0 || !old || !now)
    return lines.length === 0 && kind === "changed" ? ["Some of its faces differ"] : lines;
  return [kind === "moved" ? "Turned where it stands" : "Its sizes are the same, and its shape is not"];
}

/** "3 changes: 1 added, 2 moved." */
export function verdictOf({ same, changes }: Comparison): string {
  if (same) return "No changes: the parts are the same, face for face.";
  const counts = KINDS.flatMap((kind) => {
    const count = changes.filter((change) => change.kind === kind).length;
    return count > 0 ? `${count} ${kind}` : [];
  });
  return `${changes.length} ${changes.length === 1 ? "change" : "changes"}: ${counts.join(", ")}.`;
}

/** For a terminal. */
export function comparisonText(comparison: Comparison): string[] {
  const lines = comparison.changes.flatMap((change) => [
    `${capitalized(change.kind).padEnd(9)}${titleOf(change)}`,
    ...detailsOf(change).map((detail) => `         ${detail}`),
  ]);
  return [
    `From ${comparison.old} to ${comparison.new}`,
    verdictOf(comparison),
    ...(lines.length > 0 ? ["", ...lines] : []),
  ];
}
