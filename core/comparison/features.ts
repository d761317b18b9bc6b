import type { Placement } from "../geometry/placement";
import type { Vec3 } from "../geometry/vector";
import type { FeatureReport, Report } from "../recognition/report";
import type { Box } from "../recognition/shape/box-tree";
import type { Subject } from "./comparison";
import { joinedBox, type LaidFace } from "./overlay/overlay";
import { placedAttributes } from "./values";

/** A feature of one part, laid over the other part. Patterns and shafts are compared by their members. */
export interface LaidFeature {
  report: FeatureReport;
  /** In the new part's coordinates. */
  attributes: FeatureReport["attributes"];
  faces: LaidFace[];
  box: Box;
}

/** For each face that a feature owns, that feature. */
export function laidFeatures(faces: LaidFace[], report: Report, motion: Placement): Map<LaidFace, LaidFeature> {
  const owned = new Map<string | null, LaidFace[]>();
  for (const face of faces) {
    const { feature } = report.faces[face.ids[0] - 1];
    owned.get(feature)?.push(face) ?? owned.set(feature, [face]);
  }
  const owners = new Map<LaidFace, LaidFeature>();
  for (const feature of report.features) {
    const own = owned.get(feature.id);
    if (!own) continue;
    const box = joinedBox(own.map((face) => face.box));
    const laid = { report: feature, attributes: placedAttributes(feature.attributes, motion), faces: own, box };
    for (const face of own) owners.set(face, laid);
  }
  return owners;
}

export const isAlone = ({ state }: LaidFace): boolean => state === "alone";

export const isBlend = ({ report }: LaidFeature): boolean => report.family === "CHAMFER" || report.family === "FILLET";

export const idsOf = (faces: LaidFace[]): number[] => faces.flatMap(({ ids }) => ids).sort((a, b) => a - b);

export const subjectOf = ({ report: { label, id, sort }, faces }: LaidFeature): Subject => ({
  label,
  feature: id,
  sort,
  faces: idsOf(faces),
});

/** A point of space from its coordinates along the axes of the boxes. */
export const pointAlong = ([x, y, z]: readonly Vec3[], [a, b, c]: Vec3): Vec3 => [
  a * x[0] + b * y[0] + c * z[0],
  a * x[1] + b * y[1] + c * z[1],
  a * x[2] + b * y[2] + c * z[2],
];
