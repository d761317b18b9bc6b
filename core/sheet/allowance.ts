import { radians } from "../geometry/vector";
import type { BendOptions, MeasuredBend } from "./flat-pattern";

export const DEFAULT_K_FACTOR = 0.44;

/** A row of the table holds for thicknesses and radii within this share of the thickness. */
const ROW_SLACK = 0.03;

type BendShape = Omit<MeasuredBend, "allowance">;

export const kFactorOf = ({ thickness, radius, angle, allowance }: MeasuredBend): number =>
  (allowance / radians(angle) - radius) / thickness;

/** The width of flat sheet that goes into a bend. */
export function allowanceOf(bend: BendShape, options: BendOptions): number {
  const kFactor = measuredKFactor(bend, options.allowances ?? []) ?? options.kFactor ?? DEFAULT_K_FACTOR;
  return radians(bend.angle) * (bend.radius + kFactor * bend.thickness);
}

/** It is the K-factor that is interpolated, since it changes slowly and stays sensible beyond the last row. */
function measuredKFactor({ thickness, radius, angle }: BendShape, table: readonly MeasuredBend[]): number | undefined {
  const slack = ROW_SLACK * thickness;
  const rows = table
    .filter((row) => Math.abs(row.thickness - thickness) <= slack && Math.abs(row.radius - radius) <= slack)
    .sort((a, b) => a.angle - b.angle);
  const above = rows.find((row) => row.angle >= angle) ?? rows.at(-1);
  const below = rows.filter((row) => row.angle <= angle).at(-1) ?? rows[0];
  if (!above) return undefined;
  const share = above.angle === below.angle ? 0 : (angle - below.angle) / (above.angle - below.angle);
  return kFactorOf(below) + share * (kFactorOf(above) - kFactorOf(below));
}
