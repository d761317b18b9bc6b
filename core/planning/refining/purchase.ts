import type { Vec3 } from "../../geometry/vector";
import type { StockForm } from "../plan";

/** What a plan for the workpiece says of its blank besides the size. Without a form, a block comes squared. */
export interface Terms {
  form?: StockForm | "supplied";
  /** Of a tube. */
  bore?: number;
  /** Of one of a hexagon's flats. */
  normal?: Vec3;
  /** Of a block from round bar: which of its edges, from the longest, lies along the bar. */
  along?: number;
  /** Length to hold it by, at the end that is far from the first setup's tools. Both ends share what else is spare. */
  grip?: number;
  /** The width of the cut that parts it off the bar. */
  kerf?: number;
  /** What a supplied blank has on the faces that are machined. */
  skin?: number;
  /** A factor on the material's price. */
  premium?: number;
}

export interface Purchase extends Terms {
  size: number[];
}

/** The diameter of the circle round a bar. */
export const outerDiameter = ({ size: [across], form }: Purchase): number =>
  form === "hexagon" ? across / Math.cos(Math.PI / 6) : across;

/** In cubic millimetres. */
export function volumeBought({ size: [a, b, c], form, bore = 0 }: Purchase): number {
  if (c !== undefined) return a * b * c;
  return b * (form === "hexagon" ? Math.cos(Math.PI / 6) * a * a : (Math.PI / 4) * (a * a - bore * bore));
}
