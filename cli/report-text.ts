import type { Report, TreeNode } from "../core/recognition/report";
import { counted } from "./output";

/** "faces 3-6, 9" */
function faceList(ids: readonly number[]): string {
  const runs: [number, number][] = [];
  for (const id of [...ids].sort((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run && run[1] === id - 1) run[1] = id;
    else runs.push([id, id]);
  }
  const listed = runs.map(([first, last]) => (first === last ? first : `${first}-${last}`));
  return `${ids.length === 1 ? "face" : "faces"} ${listed.join(", ")}`;
}

/** The feature tree, for a person. */
export function reportText(report: Report): string {
  const features = new Map(report.features.map((feature) => [feature.id, feature]));
  const blankOf = (id: number | undefined) => {
    const body = report.bodies.find((candidate) => candidate.id === id);
    const size = body?.blank.size.map((length) => Number(length.toFixed(2))).join(" × ");
    return body ? `${body.grammar}, from a ${body.blank.shape === "bar" ? "bar ⌀" : "block "}${size}` : "";
  };
  const caption = ({ sort, feature: id, body }: TreeNode) => {
    const feature = id === undefined ? undefined : features.get(id);
    if (feature) return `${feature.id}  ${feature.label}  (${faceList(feature.faces)})`;
    return body === undefined ? sort : `Body ${body}: ${blankOf(body)}`;
  };
  const branches = ({ children }: TreeNode, indent: string): string[] =>
    children.flatMap((child, i) => {
      const [twig, stem] = i === children.length - 1 ? ["└─ ", "   "] : ["├─ ", "│  "];
      return [indent + twig + caption(child), ...branches(child, indent + stem)];
    });
  const summary = [counted(report.features.length, "feature"), counted(report.faces.length, "face")];
  summary.push(report.bodies.length === 1 ? blankOf(report.bodies[0].id) : `${report.bodies.length} bodies`);
  const unexplained = report.faces.filter(({ status }) => status === "unexplained").map(({ id }) => id);
  const lines = [`${report.file}: ${summary.join(", ")}`, ...branches(report.tree, "")];
  if (unexplained.length > 0) lines.push(`Unexplained: ${faceList(unexplained)}`);
  return `${lines.join("\n")}\n`;
}
