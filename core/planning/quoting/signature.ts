import type { FeatureReport, Report } from "../../recognition/report";
import type { FaceGraph } from "../../tecrep/graph";

/** Tells whether the parts of two files are the same part. */
export interface Signature {
  /** Alike however the part lies, and so for its mirror image too. */
  shape: string;
  /** Alike only while it lies the same way. */
  pose: string;
}

const SIGNIFICANT_DIGITS = 5;

export function signatureOf(
  { bodies, pmi = [] }: Report,
  body: number,
  features: readonly FeatureReport[],
  faces: FaceGraph["faces"],
): Signature {
  const { volume, area } = bodies[body - 1];
  const ids = new Set(faces.map(({ id }) => id));
  const tolerances = pmi.flatMap(({ text, faces }) => (faces.some((face) => ids.has(face)) ? text : []));
  const sizes = [volume ?? 0, area].map((size) => size.toPrecision(SIGNIFICANT_DIGITS));
  const corners = faces.map(({ loops }) =>
    [0, 1, 2].map((axis) => loops.flat().reduce((least, point) => Math.min(least, point[axis]), Infinity)),
  );
  const origin = [0, 1, 2].map((axis) => corners.reduce((least, corner) => Math.min(least, corner[axis]), Infinity));
  const places = corners.map((corner) => corner.map((value, axis) => (value - origin[axis]).toFixed(2)).join());
  return {
    shape: JSON.stringify([sizes, faces.length, features.map(({ label }) => label).sort(), tolerances.sort()]),
    pose: places.sort().join(" "),
  };
}
