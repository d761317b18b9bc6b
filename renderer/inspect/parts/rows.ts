import { type Cell, csv } from "../../../core/input/csv";
import { type Explained, percentOf } from "../../../core/recognition/explained";
import { nameOf } from "../../../core/recognition/label";
import type { Progress } from "../../../core/workflow/batch";
import type { FileSource } from "../../../core/workflow/host";
import type { Summary } from "../../../core/workflow/summary";
import { compareFamilies } from "../../state/families";
import { inWords } from "../../ui/wording";

export interface PartRow {
  source: FileSource;
  progress: Progress;
}

export const summaryOf = ({ progress }: PartRow): Summary | undefined =>
  progress.state === "ready" ? progress.summary : undefined;

/** Without the file's name, which stands beside it. */
export function reasonOf({ progress }: PartRow): string | undefined {
  if (!("reason" in progress)) return undefined;
  const { reason, line } = progress;
  return line ? `Line ${line}: ${reason}` : reason.replace(/^./, (letter) => letter.toUpperCase());
}

/** "97%", or why there is no share. One that leaves some bodies out says so. */
export function shareInWords({ share, bent, open }: Explained): string {
  if (share === null) return bent > 0 ? "Not unfolded" : "No solid";
  return `${percentOf(share)}%${bent + open > 0 ? " of some" : ""}`;
}

/** Those that need a look come first. */
const STATES: Progress["state"][] = ["failed", "refused", "cancelled", "ready", "working", "waiting"];

const SORT_KEYS = {
  name: () => 0,
  state: ({ progress }: PartRow) => STATES.indexOf(progress.state),
  faces: (row: PartRow) => summaryOf(row)?.faces,
  features: (row: PartRow) => summaryOf(row)?.features,
  explained: (row: PartRow) => summaryOf(row)?.explained.share ?? undefined,
  unexplained: (row: PartRow) => summaryOf(row)?.explained.unexplainedFaces,
  time: (row: PartRow) => summaryOf(row)?.ms,
};

export interface Order {
  by: keyof typeof SORT_KEYS;
  descending: boolean;
}

const byName = new Intl.Collator("en", { numeric: true });

/** Rows without a value come last either way. */
export function sorted(rows: readonly PartRow[], { by, descending }: Order): PartRow[] {
  const [keyOf, sign] = [SORT_KEYS[by], descending ? -1 : 1];
  return [...rows].sort((a, b) => {
    const [first, second] = [keyOf(a), keyOf(b)];
    const order = Number(first === undefined) - Number(second === undefined) || sign * ((first ?? 0) - (second ?? 0));
    return order || (by === "name" ? sign : 1) * byName.compare(a.source.path, b.source.path);
  });
}

export function familiesIn(rows: readonly PartRow[]): string[] {
  const families = rows.flatMap((row) => summaryOf(row)?.families.map(([family]) => family) ?? []);
  return [...new Set(families)].sort(compareFamilies);
}

/** With a column for each family that any part has. */
export function partsCsv(rows: readonly PartRow[]): string {
  const families = familiesIn(rows);
  function cellsOf(row: PartRow): Cell[] {
    const summary = summaryOf(row);
    const counts = new Map(summary?.families);
    return [
      ...[row.source.path, inWords(row.progress.state), summary?.faces, summary?.features],
      ...families.map((family) => summary && (counts.get(family) ?? 0)),
      ...[summary?.explained.unexplainedFaces, summary && summary.ms / 1000],
      ...[reasonOf(row) ?? summary?.warnings.join(" "), summary && shareInWords(summary.explained)],
    ];
  }
  const heads = ["File", "State", "Faces", "Features", ...families.map(nameOf), "Unexplained faces", "Seconds"];
  return csv([[...heads, "Remarks", "Waste explained"], ...rows.map(cellsOf)]);
}
