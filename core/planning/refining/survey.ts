import { dot, radians } from "../../geometry/vector";
import { isHollow, radiusOf } from "../../recognition/shape/measure";
import type { WholeFace } from "../../recognition/shape/whole-face";
import type { Sight } from "./sight";

/** These angles are in degrees. */
const SQUARE = 0.3;
const SHARP_FROM = 10;

/** Some faces as a tool meets them that goes in along one direction. */
export interface Survey {
  walls: WholeFace[];
  floors: WholeFace[];
  /** Neither upright nor level: slopes, blends and freeform faces. */
  shaped: WholeFace[];
  /** Those that meet in an inside edge that runs along the tool, or nearly. */
  sharp: WholeFace[];
  depth: number;
  /** Of the air above the faces, up to the highest of them. */
  volume: number;
  /** As the tool sees the faces. */
  planArea: number;
  /** The smallest hollow radius among the walls, and among the shaped faces. */
  cornerRadius?: number;
  blendRadius?: number;
  /** The shaped faces of that radius. */
  blends: WholeFace[];
  /** The least and the most degrees by which the shaped faces lean back: 0 is upright and 90 level. */
  lean?: [number, number];
  /** Whether a shaped face runs down into an inside edge, where the tip of a form cutter has no room. */
  footed: boolean;
}

function tightest(wholes: readonly WholeFace[]): number | undefined {
  const radii = wholes.map(({ surface }) => (isHollow(surface) ? radiusOf(surface) : 0)).filter((radius) => radius > 0);
  return radii.length > 0 ? radii.reduce((a, b) => Math.min(a, b)) : undefined;
}

export function surveyOf(wholes: readonly WholeFace[], sight: Sight): Survey {
  const [walls, floors, shaped]: WholeFace[][] = [[], [], []];
  const { low: top, high: bottom } = sight.extent(wholes);
  let [volume, planArea, steepest, flattest] = [0, 0, 90, -90];
  for (const whole of wholes) {
    const { low, high } = sight.lean(whole);
    if (Math.max(-low, high) < SQUARE) {
      walls.push(whole);
      continue;
    }
    const isFloor = low > 90 - SQUARE && whole.surface.kind === "plane";
    (isFloor ? floors : shaped).push(whole);
    if (!isFloor) [steepest, flattest] = [Math.min(steepest, low), Math.max(flattest, high)];
    const seen = whole.area * Math.max(0, Math.sin(radians((low + high) / 2)));
    const levels = sight.extent([whole]);
    planArea += seen;
    volume += seen * ((levels.low + levels.high) / 2 - top);
  }
  const sharp = new Set<WholeFace>();
  for (const whole of walls.concat(shaped))
    for (const { edge, other } of whole.borders)
      if (edge.convexity === "concave" && edge.angle > SHARP_FROM && Math.abs(dot(edge.tangent, sight.way)) > 0.9)
        sharp.add(whole).add(other);
  const blendRadius = tightest(shaped);
  return {
    walls,
    floors,
    shaped,
    sharp: [...sharp],
    depth: wholes.length > 0 ? bottom - top : 0,
    volume,
    planArea,
    cornerRadius: tightest(walls),
    blendRadius,
    blends: shaped.filter((whole) => (tightest([whole]) ?? Infinity) < 1.01 * (blendRadius ?? 0)),
    lean: shaped.length > 0 ? [steepest, flattest] : undefined,
    footed: shaped.some(({ borders }) =>
      borders.some(({ edge, other }) => edge.convexity === "concave" && sight.lean(other).low > 90 - SQUARE),
    ),
  };
}
