import type { Face, FaceGraph } from "../../tecrep/graph";
import { DEFAULT_K_FACTOR } from "../allowance";
import type { BendOptions, Contour, FlatPattern } from "../flat-pattern";
import { structureOf } from "../structure/structure";
import { type Layout, layOut } from "./layout";

/** As much of a report as unfolding reads. */
export interface SheetReport {
  bodies: readonly { id: number; sheet?: { thickness: number } }[];
  faces: readonly { id: number; feature: string | null }[];
  features: readonly { id: string; sort: string }[];
}

/** The flat pattern of one body; undefined if the report does not call it a sheet. */
export type Unfold = (
  graph: FaceGraph,
  report: SheetReport,
  body: number,
  options?: BendOptions,
) => FlatPattern | undefined;

/** By a body's first face, so that recognizing, planning and drawing share the work. */
const layouts = new WeakMap<Face, { thickness: number; layout: Layout | undefined }>();

/** One body's faces as a sheet of that thickness, laid out with the default K-factor. */
export function layoutOf(
  faces: readonly Face[],
  edges: FaceGraph["neighbourhoods"],
  thickness: number,
): Layout | undefined {
  const known = layouts.get(faces[0]);
  if (known && Math.abs(known.thickness - thickness) < 1e-3) return known.layout;
  const structure = structureOf(faces, edges, thickness);
  const layout = structure && layOut(structure, {});
  layouts.set(faces[0], { thickness, layout });
  return layout;
}

function withFeatures(pattern: FlatPattern, report: SheetReport): FlatPattern {
  const featureOf = new Map<number | null, string | null>(report.faces.map(({ id, feature }) => [id, feature]));
  const sorts = new Map<string | null, string>(report.features.map(({ id, sort }) => [id, sort]));
  const named = <T extends { faces: number[] }>(source: T) => ({
    ...source,
    feature: featureOf.get(source.faces[0]) ?? null,
  });
  // A sharp bend has no face of its own, so its feature has one of the flange that it carries.
  const ownerAmong = (faces: number[], isSharp: boolean): string | null =>
    faces.map((face) => featureOf.get(face) ?? null).find((id) => (sorts.get(id) === "SHARP-BEND") === isSharp) ?? null;
  const contour = (own: Contour): Contour => {
    const sides = own.sides.map((side) => ({ ...side, feature: featureOf.get(side.face) ?? null }));
    return {
      ...own,
      sides,
      feature: sides.every(({ feature }) => feature === sides[0].feature) ? sides[0].feature : null,
    };
  };
  return {
    ...pattern,
    flanges: pattern.flanges.map((flange) => ({ ...flange, feature: ownerAmong(flange.faces, false) })),
    bends: pattern.bends.map((bend) =>
      bend.faces.length > 0 ? named(bend) : { ...bend, feature: ownerAmong(pattern.flanges[bend.to].faces, true) },
    ),
    outline: contour(pattern.outline),
    cutOuts: pattern.cutOuts.map(contour),
    marks: pattern.marks.map(named).map((mark) => ({ ...mark, sort: sorts.get(mark.feature) ?? null })),
  };
}

export const flatPatternOf: Unfold = (graph, report, body, options = {}) => {
  const sheet = report.bodies.find(({ id }) => id === body)?.sheet;
  const faces = graph.faces.filter((face) => face.body === body);
  const usual = sheet && faces.length > 0 ? layoutOf(faces, graph.neighbourhoods, sheet.thickness) : undefined;
  if (!usual) return undefined;
  const { kFactor = DEFAULT_K_FACTOR, allowances = [] } = options;
  const isUsual = usual.pattern.bends.length === 0 || (kFactor === DEFAULT_K_FACTOR && allowances.length === 0);
  const layout = isUsual ? usual : layOut(usual.structure, options);
  return layout && withFeatures(layout.pattern, report);
};
