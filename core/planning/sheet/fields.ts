// Tells the plans what the flat pattern asks of each feature. The head of assets/shop/sheet.shop lists the fields.
import { record, symbol, type Value } from "../../lisp/values";
import type { Body } from "../../recognition/shape/body";
import type { Bend, Contour, FlatPattern, Mark } from "../../sheet/flat-pattern";
import { polygonOf, strokeLength } from "../../sheet/strokes";
import { groupBy } from "../maps";
import { type FeatureNode, withDescendants } from "../refining/feature-node";
import { gapBetween, gapToBend, narrowestRelief, shorterFlange } from "./clearances";

/** One thing that has to be done to the sheet. It falls to one feature, though it may make the faces of several. */
export interface Task {
  kind: "contours" | "bends" | "marks";
  owner: FeatureNode;
  faces: number[];
  fields: Value;
}

/** The feature with the longest share of the contour. */
function chiefFeature({ sides }: Contour): string | null {
  const lengths = [...groupBy(sides, ({ feature }) => feature)].flatMap(([feature, own]) =>
    feature ? { feature, length: own.reduce((sum, side) => sum + strokeLength(side), 0) } : [],
  );
  return lengths.sort((a, b) => b.length - a.length)[0]?.feature ?? null;
}

export function tasksOf(pattern: FlatPattern, root: FeatureNode, body: Body): Task[] {
  const nodes = new Map(withDescendants(root).map((node) => [node.id, node]));
  const task = (
    kind: Task["kind"],
    feature: string | null,
    some: number[],
    fields: Parameters<typeof record>[0],
  ): Task => {
    const faces = [...new Set(some.flatMap((face) => body.wholeFaceOf(face).faces.map(({ id }) => id)))];
    return { kind, owner: nodes.get(feature) ?? root, faces, fields: record({ ...fields, faces }) };
  };
  const sag = pattern.thickness / 50;
  const outline = polygonOf(pattern.outline.sides, sag);
  const ofContour = (contour: Contour): Task => {
    const loop = contour === pattern.outline ? undefined : polygonOf(contour.sides, sag);
    const gaps = loop ? pattern.bends.map((bend) => gapToBend(loop, bend)) : [];
    return task(
      "contours",
      chiefFeature(contour),
      contour.sides.flatMap(({ face }) => face ?? []),
      {
        length: contour.length,
        outline: !loop,
        "to-edge": loop && gapBetween(loop, outline),
        "to-bend": gaps.length > 0 ? Math.min(...gaps) : undefined,
      },
    );
  };
  const ofBend = (bend: Bend, index: number): Task => {
    const { angle, radius, length, direction, allowance, sharp } = bend;
    const [flange, relief] = [shorterFlange(pattern, bend), narrowestRelief(pattern, bend)];
    const fields = { index, angle, radius, length, direction, allowance, sharp, flange, relief };
    return task("bends", bend.feature, bend.faces, fields);
  };
  const ofMark = ({ kind, side, rim, feature, faces }: Mark): Task =>
    task("marks", feature, faces, {
      kind: symbol(kind),
      side,
      length: rim.reduce((sum, each) => sum + strokeLength(each), 0),
    });
  return [
    ...[...pattern.cutOuts, pattern.outline].map(ofContour),
    ...pattern.bends.map(ofBend),
    ...pattern.marks.map(ofMark),
  ];
}

export function giveTasks(node: FeatureNode, tasks: readonly Task[]): void {
  const listed = (kind: Task["kind"]): Value => tasks.filter((task) => task.kind === kind).map(({ fields }) => fields);
  node.set({ contours: listed("contours"), bends: listed("bends"), marks: listed("marks") });
}

export function describeSheet(root: FeatureNode, { size, thickness, area, problems }: FlatPattern): void {
  root.set({
    shape: symbol("sheet"),
    size: [...size, thickness],
    thickness,
    area,
    problems: problems.map(({ message, faces, point }) => record({ message, faces, point })),
  });
}
