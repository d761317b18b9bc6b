import { dot, radians } from "../../geometry/vector";
import { isHollow, radiusOf } from "../../recognition/shape/measure";
import type { Sheet } from "../../recognition/shape/sheet";
import type { Sight } from "./sight";

/** These angles are in degrees. */
const SQUARE = 0.3;
const SHARP_FROM = 10;

/** Some faces as a tool meets them that goes in along one direction. */
export interface Survey {
  walls: Sheet[];
  floors: Sheet[];
  /** Neither upright nor level: slopes, blends and freeform faces. */
  shaped: Sheet[];
  /** Those that meet in an inside edge that runs along the tool, or nearly. */
  sharp: Sheet[];
  depth: number;
  /** Of the air above the faces, up to the highest of them. */
  volume: number;
  /** As the tool sees the faces. */
  planArea: number;
  /** The smallest hollow radius among the walls, and among the shaped faces. */
  cornerRadius?: number;
  blendRadius?: number;
  /** The least and the most degrees by which the shaped faces lean back: 0 is upright and 90 level. */
  lean?: [number, number];
  /** Whether a shaped face runs down into an inside edge, where the tip of a form cutter has no room. */
  footed: boolean;
}

function tightest(sheets: readonly Sheet[]): number | undefined {
  const radii = sheets.map(({ surface }) => (isHollow(surface) ? radiusOf(surface) : 0)).filter((radius) => radius > 0);
  return radii.length > 0 ? radii.reduce((a, b) => Math.min(a, b)) : undefined;
}

export function surveyOf(sheets: readonly Sheet[], sight: Sight): Survey {
  const [walls, floors, shaped]: Sheet[][] = [[], [], []];
  const { low: top, high: bottom } = sight.extent(sheets);
  let [volume, planArea, steepest, flattest] = [0, 0, 90, -90];
  for (const sheet of sheets) {
    const { low, high } = sight.lean(sheet);
    if (Math.max(-low, high) < SQUARE) {
      walls.push(sheet);
      continue;
    }
    const isFloor = low > 90 - SQUARE && sheet.surface.kind === "plane";
    (isFloor ? floors : shaped).push(sheet);
    if (!isFloor) [steepest, flattest] = [Math.min(steepest, low), Math.max(flattest, high)];
    const seen = sheet.area * Math.max(0, Math.sin(radians((low + high) / 2)));
    const levels = sight.extent([sheet]);
    planArea += seen;
    volume += seen * ((levels.low + levels.high) / 2 - top);
  }
  const sharp = new Set<Sheet>();
  for (const sheet of walls.concat(shaped))
    for (const { edge, other } of sheet.borders)
      if (edge.convexity === "concave" && edge.angle > SHARP_FROM && Math.abs(dot(edge.tangent, sight.way)) > 0.9)
        sharp.add(sheet).add(other);
  return {
    walls,
    floors,
    shaped,
    sharp: [...sharp],
    depth: sheets.length > 0 ? bottom - top : 0,
    volume,
    planArea,
    cornerRadius: tightest(walls),
    blendRadius: tightest(shaped),
    lean: shaped.length > 0 ? [steepest, flattest] : undefined,
    footed: shaped.some(({ borders }) =>
      borders.some(({ edge, other }) => edge.convexity === "concave" && sight.lean(other).low > 90 - SQUARE),
    ),
  };
}
