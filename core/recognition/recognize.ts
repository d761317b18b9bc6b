import type { Grammar } from "../parser/model";
import type { Patch } from "../parser/patch";
import type { FaceGraph } from "../tecrep/graph";
import { bodyReport, solidReport } from "./body-report";
import { type Feature, findFeatures } from "./features";
import { ownersOf, parentsOf, repeats, withParts } from "./hierarchy";
import type { GrammarLibrary } from "./library";
import { addProduct } from "./product-report";
import { readingOf } from "./readings";
import { removalOf } from "./removal";
import { onceForEachPart } from "./repeats";
import { type FaceReport, type FeatureReport, REPORT_FORMAT, type Report, type TreeNode } from "./report";
import { type Body, splitBodies } from "./shape/body";
import { stockOf } from "./stock";
import { threadGuess } from "./threads";

export interface RecognizeOptions {
  /** The part's name in the report and in messages. */
  file: string;
  grammars: GrammarLibrary;
  /** Left out, each body gets "sheet", "turning" or "milling", whichever suits it. */
  grammar?: string;
  /** The keys of readings that win over all others. */
  prefer?: readonly string[];
  /** Whether the report gives the solids of the blank, the features and the rest. They are checked either way. */
  volumes?: boolean;
}

/** Finds the features of every body. The time for reading and for deriving the graph is the caller's to add. */
export function recognize(graph: FaceGraph, options: RecognizeOptions): Report {
  const start = performance.now();
  const report = onceForEachPart(graph, options.prefer ?? [], (bodies) => recognizeBodies(bodies, options));
  addProduct(report, graph.product);
  report.stats.ms.parse = Math.round((performance.now() - start) * 10) / 10;
  return report;
}

function recognizeBodies(graph: FaceGraph, options: RecognizeOptions): Report {
  const report: Report = {
    format: REPORT_FORMAT,
    file: options.file,
    bodies: [],
    faces: [],
    features: [],
    tree: { sort: "WORKPIECE", children: [] },
    warnings: [],
    stats: { patches: 0, ms: { read: 0, graph: 0, parse: 0 } },
  };
  const bodies = splitBodies(graph);
  const isShipped = (file: string): boolean => options.grammars.isShipped(file);
  const faces = new Map<number, FaceReport>();
  for (const body of bodies) {
    const grammar = options.grammars.forBody(body, options.grammar);
    const found = findFeatures(body, grammar, options.file, new Set(options.prefer), isShipped);
    const roots = inReadingOrder(found.features);
    const owners = ownersOf(roots);
    const parents = parentsOf(roots, owners, body);
    const ids = new Map<Feature | undefined, string>();
    const children = branches(roots, parents, (feature) => {
      const id = `F${report.features.length + ids.size + 1}`;
      ids.set(feature, id);
      return id;
    });
    const stock = stockOf(body, grammar);
    const removal = removalOf(body, roots, stock.flat);
    for (const [feature, id] of ids) {
      if (!feature) continue;
      const removes = options.volumes ? removal.solids.get(feature)?.map(solidReport) : undefined;
      report.features.push({ ...featureReport(feature, id, ids, parents, body, grammar), ...(removes && { removes }) });
    }
    for (const { id, sort } of body.faces) {
      const feature = ids.get(owners.get(id)) ?? null;
      const status = feature ? "feature" : found.stock.has(id) ? "stock" : "unexplained";
      faces.set(id, { id, sort, body: body.id, status, feature });
    }
    if (bodies.length === 1) report.tree.children = children;
    else report.tree.children.push({ role: "bodies", sort: "BODY", body: body.id, children });
    report.bodies.push(bodyReport(body, stock, grammar.name, removal, options.volumes ?? false));
    report.stats.patches += found.patches;
    for (const fault of found.faults)
      report.warnings.push(`A rule failed in body ${body.id}, and was passed over: ${fault}`);
    if (found.stoppedEarly)
      report.warnings.push(
        `The parser stopped at its budget in body ${body.id}: features may be missing. ${found.stoppedEarly}`,
      );
  }
  report.faces = graph.faces.flatMap((face) => faces.get(face.id) ?? []);
  return report;
}

/** Features of one sort together, and the sorts in the order in which the grammar defines them, patterns as members. */
function inReadingOrder(features: Feature[]): Feature[] {
  const rank = (feature: Feature): number => {
    if (repeats(feature)) return rank(feature.parts[0]) - 0.5;
    return feature.compound ? -1 : feature.patch.sort.index;
  };
  return features.sort((a, b) => rank(a) - rank(b) || a.faces[0] - b.faces[0]);
}

/** The tree below the workpiece: a feature hangs under the one that it is a part of, or else under its parent. */
function branches(roots: Feature[], parents: Map<Feature, Feature>, name: (feature: Feature) => string): TreeNode[] {
  const cutInto = new Map<Feature | undefined, Feature[]>();
  const rootOf = new Map(roots.flatMap((root) => withParts(root).map((part) => [part, root])));
  const hangsBelow = new Map<Feature, Feature>();
  for (const root of roots) {
    let parent = parents.get(root);
    for (let above = parent && rootOf.get(parent); above; above = hangsBelow.get(above))
      if (above === root) parent = undefined;
    const host = parent && rootOf.get(parent);
    if (host) hangsBelow.set(root, host);
    cutInto.get(parent)?.push(root) ?? cutInto.set(parent, [root]);
  }
  const node = (feature: Feature, role: string): TreeNode => ({
    role,
    sort: feature.patch.sort.name,
    feature: name(feature),
    children: [...feature.parts.map((part) => node(part, roleOf(part, feature))), ...below(feature)],
  });
  const below = (parent?: Feature): TreeNode[] =>
    (cutInto.get(parent) ?? []).map((feature) => node(feature, "features"));
  return below();
}

function roleOf(part: Feature, whole: Feature): string {
  if (repeats(whole)) return "members";
  return whole.patch.roles.find(({ fillers }) => fillers.includes(part.patch))?.label ?? "parts";
}

function featureReport(
  feature: Feature,
  id: string,
  ids: Map<Feature | undefined, string>,
  parents: Map<Feature, Feature>,
  body: Body,
  grammar: Grammar,
): FeatureReport {
  const { patch } = feature;
  const { key, sort, label, faces, attributes } = readingOf(patch, feature.faces);
  if (repeats(feature)) attributes.members = feature.parts.flatMap((member) => ids.get(member) ?? []);
  const root = grammar.sorts.get("FEATURE");
  const kinds = patch.sort.supersorts.filter((above) => root && above !== root && above.isA(root));
  const family = [patch.sort, ...kinds].find((kind) => root && kind.directSupersorts.includes(root)) ?? patch.sort;
  if (family.name === "HOLE") Object.assign(attributes, threadGuess(attributes, sort.includes("THROUGH")));
  const { file, line } = patch.rule?.place ?? { file: grammar.place.file, line: 1 };
  return {
    id,
    sort,
    is: kinds.map((kind) => kind.name),
    family: family.name,
    label,
    body: body.id,
    faces,
    parent: ids.get(parents.get(feature)) ?? null,
    attributes,
    key,
    proven: feature.proven,
    rule: {
      file: file.replace(/^.*[\\/]/, ""),
      line,
      roles: repeats(feature) ? memberRole(feature) : rolesOf(patch, ""),
    },
    alternatives: feature.alternatives.map((other) => readingOf(other)),
  };
}

type Roles = FeatureReport["rule"]["roles"];

const memberRole = ({ parts, faces }: Feature): Roles => [
  { role: "members", sort: parts[0].patch.sort.name, faces: [...faces] },
];

function rolesOf(patch: Patch, prefix: string): Roles {
  return patch.roles.flatMap(({ label, fillers }) => {
    const [first] = fillers;
    if (!first) return [];
    const role = { role: prefix + label, sort: commonSort(fillers), faces: fillers.flatMap((filler) => filler.nodes) };
    return fillers.length === 1 && prefix === "" ? [role, ...rolesOf(first, `${label} `)] : [role];
  });
}

function commonSort([first, ...others]: readonly Patch[]): string {
  const shared = [first.sort, ...first.sort.supersorts].find((sort) => others.every((other) => other.sort.isA(sort)));
  return (shared ?? first.sort).name;
}
