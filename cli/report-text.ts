import type { Material } from "../core/planning/shop/definitions";
import { blankName, kindInWords, massInWords, volumeInWords } from "../core/recognition/body-words";
import { explainedInWords, explainedOf } from "../core/recognition/explained";
import { groupsOfLike } from "../core/recognition/like-features";
import type { BodyReport, Report, TreeNode } from "../core/recognition/report";
import { counted } from "./output";
import { bodyName, productLines } from "./product-text";

/** "faces 3-6, 9" */
function faceList(ids: readonly number[], one = "face", many = "faces"): string {
  const runs: [number, number][] = [];
  for (const id of [...ids].sort((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run && run[1] === id - 1) run[1] = id;
    else runs.push([id, id]);
  }
  const listed = runs.map(([first, last]) => (first === last ? first : `${first}-${last}`));
  return `${ids.length === 1 ? one : many} ${listed.join(", ")}`;
}

/** "milled; 24 cm³; 64.8 g in aluminium, 188 g in mild steel" */
function bodyText(body: BodyReport, materials: readonly Material[]): string {
  const { volume } = body;
  if (volume === null) return `${kindInWords(body)}; no closed solid`;
  const masses = materials.map(({ name, density }) => `${massInWords(volume, density)} in ${name.toLowerCase()}`);
  return [kindInWords(body), volumeInWords(volume), masses.join(", ")].join("; ");
}

/** The feature tree, for a person. */
export function reportText(report: Report, materials: readonly Material[]): string {
  const features = new Map(report.features.map((feature) => [feature.id, feature]));
  const blankOf = (id: number | undefined) => {
    const body = report.bodies.find((candidate) => candidate.id === id);
    const size = body?.blank.size.map((length) => Number(length.toFixed(2))).join(" × ");
    return body ? `${body.grammar}, from a ${blankName(body)} ${body.blank.shape === "bar" ? "⌀" : ""}${size}` : "";
  };
  const caption = (nodes: TreeNode[]) => {
    const [{ sort, body }] = nodes;
    const like = nodes.flatMap(({ feature }) => features.get(feature ?? "") ?? []);
    if (like.length === 0) return body === undefined ? sort : `${bodyName(report, body)}: ${blankOf(body)}`;
    const notes = [...(like.length > 1 ? [`${like.length} places`] : []), ...(like[0].proven ? [] : ["not checked"])];
    const ids = like.map(({ id }) => id).join(", ");
    return `${ids}  ${[like[0].label, ...notes].join(", ")}  (${faceList(like.flatMap(({ faces }) => faces))})`;
  };
  const branches = ({ children }: TreeNode, indent: string): string[] =>
    groupsOfLike(children, features).flatMap((group, i, groups) => {
      const [twig, stem] = i === groups.length - 1 ? ["└─ ", "   "] : ["├─ ", "│  "];
      return [indent + twig + caption(group), ...branches(group[0], indent + stem)];
    });
  const summary = [counted(report.features.length, "feature"), counted(report.faces.length, "face")];
  summary.push(report.bodies.length === 1 ? blankOf(report.bodies[0].id) : `${report.bodies.length} bodies`);
  const unexplained = report.faces.filter(({ status }) => status === "unexplained").map(({ id }) => id);
  // A part that is placed many times stands once, and the parts list gives its quantity.
  const children = report.tree.children.filter(({ body = 0 }) => !report.bodies[body - 1]?.repeats);
  const lines = [`${report.file}: ${summary.join(", ")}`, ...branches({ ...report.tree, children }, "")];
  for (const body of report.bodies)
    if (!body.repeats) lines.push(`${bodyName(report, body.id)}: ${bodyText(body, materials)}`);
  for (const line of productLines(report, faceList)) lines.push(line);
  const explained = explainedInWords(explainedOf(report)).join(", ");
  lines.push(explained.replace(/^./, (letter) => letter.toUpperCase()));
  if (unexplained.length > 0) lines.push(`Unexplained: ${faceList(unexplained)}`);
  return `${lines.join("\n")}\n`;
}
