import type { AnyShape } from "replicad";
import { dot } from "../geometry/vector";
import type { RecognizeOptions } from "../recognition/recognize";
import type { Report } from "../recognition/report";
import { graphOfShape, reportOf } from "../recognition/test-support";
import type { FaceGraph } from "../tecrep/graph";
import { compileShop } from "./compiler/compile";
import type { Operation, Plan } from "./plan";
import { type PlanOptions, planPart } from "./planner/planner";
import type { Shop } from "./shop/shop";

const texts = import.meta.glob<string>("../../assets/shop/*.shop", { query: "?raw", import: "default", eager: true });
export const shipped = Object.entries(texts).map(([path, text]) => ({ file: path.replace(/^.*\//, ""), text }));

const standard = compileShop(shipped);

/** The definitions start on line 2 of my.shop. */
export const shopWith = (definitions: string): Shop =>
  compileShop(shipped, { file: "my.shop", text: `(shop :version 1)\n${definitions}` });

export interface Planned {
  graph: FaceGraph;
  report: Report;
  plan: Plan;
  /** All but those that square a block. */
  operations: Operation[];
}

export function planned(
  part: AnyShape | FaceGraph,
  {
    shop = standard,
    pmi,
    ...options
  }: { shop?: Shop } & Pick<Report, "pmi"> & PlanOptions & Partial<RecognizeOptions> = {},
): Planned {
  const graph = "neighbourhoods" in part ? part : graphOfShape(part);
  const report = { ...reportOf(graph, { ...options, volumes: true }), ...(pmi && { pmi }) };
  const plan = planPart(graph, report, shop, { volumes: true, ...options });
  const all = plan.setups.flatMap(({ operations }) => operations);
  return {
    graph,
    report,
    plan,
    operations: all.filter(({ plan: { name } }) => !/^square-(top|under|round|alone)$/.test(name)),
  };
}

/** Of two operations on the same faces of a feature, the one further left comes first. */
const ORDERS = [
  ["spot", "pilot-drill", "drill", "counterbore", "countersink", "tap"],
  ["drill", "helix-mill", "thread-mill"],
  ["drill", "rough-bore", "finish-bore"],
  ["rough-mill", "rest-mill", "finish-mill", "surface-mill"],
  ["rough-face", "rough-turn", "finish-turn", "turn-thread"],
];

function unaccounted({ report, plan, operations }: Planned): string[] {
  const lists = [operations, plan.indirect, plan.unplanned].map((list) => new Set(list.map(({ feature }) => feature)));
  return [
    ...report.features.filter(({ id }) => lists.filter((list) => list.has(id)).length !== 1).map(({ id }) => id),
    ...plan.unplanned.map(({ reason }) => reason).filter((reason) => /lacks a dimension|^No plan|^$/.test(reason)),
  ];
}

function misordered({ report, plan, operations }: Planned): string[] {
  // A sheet is cut while it is flat, and so before the flanges that its holes lie in are made.
  if (plan.blanks.every(({ shape }) => shape === "sheet")) {
    const names = operations.map(({ operation }) => operation);
    return names.includes("bend") && names.indexOf("bend") < names.lastIndexOf("laser-cut")
      ? ["bend before laser-cut"]
      : [];
  }
  const parentOf = new Map(report.features.map(({ id, parent }) => [id, parent]));
  const isAbove = (above: string | null, id: string | null): boolean =>
    id !== null && (parentOf.get(id) === above || isAbove(above, parentOf.get(id) ?? null));
  const setupOf = (operation: Operation) => plan.setups.find((setup) => setup.operations.includes(operation));
  // A bend opens no way to what it carries. A sheet is cut while it is flat, and only then bent.
  const bends = new Set<string | null>(report.features.flatMap(({ id, family }) => (family === "BEND" ? id : [])));
  return operations.flatMap((early, i) =>
    operations.slice(i + 1).flatMap((late) => {
      const together = setupOf(early) === setupOf(late) && `${early.direction}` === `${late.direction}`;
      const begun = operations.slice(0, i).some(({ feature }) => feature === late.feature);
      const childFirst =
        late.feature !== null &&
        !bends.has(late.feature) &&
        isAbove(late.feature, early.feature) &&
        (together || !begun);
      const cutAfterBending = bends.has(early.feature) && late.operation === "laser-cut";
      const swapped =
        early.feature !== null &&
        early.feature === late.feature &&
        (together || late.operation === "drill") &&
        ORDERS.some(
          (order) => order.includes(late.operation) && order.indexOf(late.operation) < order.indexOf(early.operation),
        );
      return childFirst || swapped || cutAfterBending
        ? [`${early.feature} ${early.operation} before ${late.feature} ${late.operation}`]
        : [];
    }),
  );
}

function misfits({ graph, report, plan }: Planned): string[] {
  return plan.setups.flatMap((setup) =>
    setup.operations.flatMap(({ feature: id, operation, tool, faces, plan: { name }, direction = setup.direction }) => {
      const { sort = "", family = "", attributes = {} } = report.features.find((feature) => feature.id === id) ?? {};
      const surfaces = graph.faces.filter((face) => faces.includes(face.id)).map(({ surface }) => surface);
      const limits: number[] = [];
      // A cutter that goes before the plan's own keeps to where it fits, as where two slots cross.
      if (
        name !== "mill-stock" &&
        /POCKET|PASSAGE|SLOT|GROOVE/.test(family) &&
        !/form-mill|inside-groove/.test(operation)
      )
        limits.push(Number(attributes.width ?? Infinity));
      if (/spot|drill|helix|flatten/.test(operation)) limits.push(Number(attributes.diameter));
      for (const surface of surfaces) {
        if (surface.kind !== "cylinder" || !surface.hollow) continue;
        const upright = Math.abs(dot(surface.axis, direction)) > 0.9999;
        if (upright ? /finish-mill|counterbore/.test(operation) : operation === "surface-mill")
          limits.push(2.002 * surface.radius);
      }
      const tooShort = operation === "drill" && tool.reach < Number(attributes.depth) - 0.01;
      const fromBehind =
        operation === "finish-mill" &&
        !/T-SLOT|DOVETAIL/.test(sort) &&
        surfaces.some((surface) => surface.kind === "plane" && dot(surface.normal, direction) > 0.02);
      const tooLarge = limits.some((limit) => tool.diameter > limit + 0.01);
      return tooLarge || tooShort || fromBehind ? [`${id} ${operation} with ${tool.name}`] : [];
    }),
  );
}

/** What every plan must keep to, checked from the report and the graph alone. */
export const faultsOf = (part: Planned): string[] => [...unaccounted(part), ...misordered(part), ...misfits(part)];
