import type { Prism } from "../../geometry/solid";
import { symbol } from "../../lisp/values";
import { solidReport } from "../../recognition/body-report";
import { rectangle } from "../../recognition/volume/blank-solid";
import type { FlatPattern } from "../../sheet/flat-pattern";
import type { Blank } from "../plan";
import type { FeatureNode } from "../refining/feature-node";
import type { Material } from "../shop/definitions";
import { rounded } from "../wording";

/** The rectangle round the flat, where the base flange lies in the part. */
function flatBlank({ flanges: [{ placement }], size: [length, width], thickness }: FlatPattern): Prism {
  return {
    origin: placement.origin,
    axis: placement.z,
    xAxis: placement.x,
    depth: thickness,
    loops: [rectangle(0, 0, length, width)],
  };
}

/** A part pays for its share of a whole sheet, and so for the webs and offcuts too. */
export function sheetBlank(
  root: FeatureNode,
  pattern: FlatPattern,
  material: Material,
  volumes = false,
): Omit<Blank, "body" | "preparation"> {
  const { thickness, area } = pattern;
  const size = [...pattern.size, thickness].map((length) => rounded(length));
  const [length, width] = [root.field(symbol("sheet-size"))].flat().map(Number);
  const parts = Number(root.field(symbol("parts-on-sheet")));
  const bought = parts > 0 ? (length * width) / parts : 0;
  const kilograms = bought * thickness * material.density * 1e-6;
  return {
    shape: "sheet",
    size,
    finished: size,
    ...(parts > 0 && { sheet: { size: [length, width], parts, yield: rounded(area / bought) } }),
    bends: { made: Number(root.field(symbol("bends-made")) || 0), all: pattern.bends.length },
    kilograms: rounded(kilograms),
    cost: rounded(kilograms * material.price, 2),
    ...(volumes && { volume: solidReport(flatBlank(pattern)) }),
    removed: parts > 0 ? 1 : 0,
    left: 0,
  };
}
