// A bent sheet is cut from the rectangle round its flat pattern, and its waste lies in the flat.
import { placePoint } from "../../geometry/placement";
import type { Prism, Solid } from "../../geometry/solid";
import { type Rim, strokesOf } from "../../sheet/flat/edges";
import type { Layout } from "../../sheet/flat/layout";
import { panelsOfRim, polygonOfRim } from "../../sheet/flat/regions";
import type { FlatPattern } from "../../sheet/flat-pattern";
import { folding } from "../../sheet/folding";
import { areaWithin, strokeLength } from "../../sheet/strokes";
import { rectangle } from "../volume/blank-solid";
import type { Material } from "../volume/material";
import { sheetVolume } from "./volume";

/** It lies in the plane of the base flange. */
export function sheetBlank({ flanges: [{ placement }], size, thickness }: FlatPattern): Prism {
  const { x, z } = placement;
  return {
    origin: placePoint(placement, [0, 0, 0]),
    axis: z,
    xAxis: x,
    depth: thickness,
    loops: [rectangle(0, 0, ...size)],
  };
}

/** The waste that a contour parts off is explained as far as the contour's faces belong to features. */
export function sheetWaste(
  material: Material,
  { edges, pattern }: Layout,
  owned: ReadonlySet<number>,
): { explained: number; rest(): Solid[] } {
  const shareLeft = ({ loop }: Rim): number => {
    const lengthOf = (pieces: typeof loop): number => pieces.reduce((sum, { stroke }) => sum + strokeLength(stroke), 0);
    return lengthOf(loop.filter(({ face }) => face && !owned.has(face.id))) / lengthOf(loop);
  };
  const whole = pattern.size[0] * pattern.size[1];
  const wasteOf = (rim: Rim): number => (rim === edges.outline ? whole : 0) - areaWithin(strokesOf(rim));
  const left = [edges.outline, ...edges.cutOuts].reduce((sum, rim) => sum + shareLeft(rim) * wasteOf(rim), 0);
  const waste = whole - pattern.area;
  const rest = () => {
    const folded = folding(pattern, 1);
    return edges.cutOuts
      .filter((rim) => shareLeft(rim) > 0)
      .map((rim) => ({ region: [polygonOfRim(rim).reverse()], panels: panelsOfRim(rim), lift: rim.lift }))
      .flatMap((cut) => sheetVolume(material, pattern, folded, cut)?.solids ?? []);
  };
  return { explained: waste > 1e-6 * whole ? 1 - left / waste : 1, rest };
}
