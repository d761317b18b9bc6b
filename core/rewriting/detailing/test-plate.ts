import type { Sketch } from "../../sketch/sketch";
import { circle, fixPoint, polygon, sketchOf } from "../../sketch/testing";

/** Well-constrained: `Width` by `Height` from the origin, with a bore of the radius `Bore` at (50, 40). */
export function plate(): Sketch {
  const [sides, ...joins] = polygon(
    ["bottom", "right", "top", "left"],
    [
      [0, 0],
      [100, 0],
      [100, 80],
      [0, 80],
    ],
  );
  return sketchOf(
    [fixPoint("origin", 0, 0), ...sides, circle("bore", 50, 40, 10)],
    ...joins,
    ["coincident", "origin bottom.start"],
    ["horizontal", "bottom"],
    ["horizontal", "top"],
    ["vertical", "left"],
    ["vertical", "right"],
    ["length", "bottom", 100, "Width"],
    ["length", "left", 80, "Height"],
    ["radius", "bore", 10, "Bore"],
    ["distance-x", "origin bore.centre", 50, "X"],
    ["distance-y", "origin bore.centre", 40, "Y"],
  );
}
