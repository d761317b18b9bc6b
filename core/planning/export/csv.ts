import { type Cell, csv } from "../../input/csv";
import type { FeatureReport, Report } from "../../recognition/report";
import { titledSetups } from "../grouping";
import type { Plan } from "../plan";

const PLANNING_HEADS = ["Setups", "Operations", "Minutes", "Not planned"];

/** Gives a feature's cells under `PLANNING_HEADS`. */
function planningCells(plan: Plan): (feature: FeatureReport) => Cell[] {
  const uses = new Map<string | null, { setup?: number; text: string; minutes: number }[]>();
  for (const { setup, number } of titledSetups(plan))
    for (const { feature, name, tool, minutes } of setup.operations)
      uses.set(feature, [...(uses.get(feature) ?? []), { setup: number, text: `${name} (${tool.name})`, minutes }]);
  const reasons = new Map(plan.unplanned.map(({ feature, reason }) => [feature, reason]));
  const makers = new Map(
    plan.indirect.map(({ feature, through, supplied }) => [
      feature,
      supplied ? "As supplied" : `Through ${through.join(" ")}`,
    ]),
  );
  return ({ id }) => {
    const own = uses.get(id) ?? [];
    return [
      [...new Set(own.map(({ setup }) => setup))].join(" "),
      makers.get(id) ?? own.map(({ text }) => text).join("; "),
      own.length > 0 ? own.reduce((sum, { minutes }) => sum + minutes, 0) : undefined,
      reasons.get(id),
    ];
  };
}

const PLACE_HEADS = ["X", "Y", "Z", "Axis X", "Axis Y", "Axis Z"];

const placeCells = ({ attributes: { position, axis } }: FeatureReport): Cell[] =>
  [position, axis].flatMap((vector) => [0, 1, 2].map((i) => (Array.isArray(vector) ? vector[i] : undefined)));

const headOf = (attribute: string): string =>
  attribute[0].toUpperCase() + attribute.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

function table(plan: Plan, features: FeatureReport[], attributes: string[]): string {
  const planning = planningCells(plan);
  return csv([
    ["Feature", "Name", "Sort", "Body", "Parent", ...PLACE_HEADS, ...attributes.map(headOf), ...PLANNING_HEADS],
    ...features.map((feature) => [
      ...[feature.id, feature.label, feature.sort, feature.body, feature.parent ?? undefined],
      ...placeCells(feature),
      ...attributes.map((name) => feature.attributes[name]),
      ...planning(feature),
    ]),
  ]);
}

export const featureList = (plan: Plan, { features }: Report): string =>
  table(plan, features, ["diameter", "length", "width", "depth", "height", "radius", "cornerRadius", "angle", "count"]);

const HOLE_ATTRIBUTES = [
  ...["diameter", "depth", "thread", "threadDepth", "counterboreDiameter", "counterboreDepth"],
  ...["countersinkDiameter", "countersinkAngle", "pointAngle"],
];

export function holeTable(plan: Plan, { features }: Report): string {
  const size = ({ attributes }: FeatureReport) => Number(attributes.diameter ?? 0);
  const holes = features.filter(({ sort, is }) => [sort, ...is].includes("HOLE"));
  return table(
    plan,
    holes.sort((a, b) => a.body - b.body || size(a) - size(b)),
    HOLE_ATTRIBUTES,
  );
}
