import { cross, distance, dot, radians, subtract, type Vec3 } from "../../geometry/vector";
import { parallel, perpendicular } from "./measure";
import { sectionsOf } from "./sections";
import type { Border, WholeFace } from "./whole-face";

/** The two faces on either side of a flat or conical strip, and the corner that they would make without it. */
export interface Flanks {
  wholes: [WholeFace, WholeFace];
  measures: {
    /** Whether the corner is an inside one. */
    inside: boolean;
    /** Degrees between the flanks' normals. */
    turn: number;
    /** The distance across the strip. */
    breadth: number;
    /** How far the strip cuts back the flank that it cuts back more, and its angle to that flank. */
    width: number;
    angle: number;
    /** The direction of the corner at one place. */
    along: Vec3;
  };
}

const EDGES_TRIED = 8;

/** Two like edges that run side by side with the strip between them: even or square ones first, then the longest. */
export function flanksOf(whole: WholeFace, tolerance: number): Flanks | undefined {
  const borders = whole.borders
    .filter(({ edge }) => edge.angle > 2 && edge.angle < 86)
    .sort((a, b) => b.edge.length - a.edge.length)
    .slice(0, EDGES_TRIED);
  let best: { flanks: Flanks; merit: number } | undefined;
  for (const [i, a] of borders.entries()) {
    for (const b of borders.slice(i + 1)) {
      const breadth = a.edge.convexity === b.edge.convexity ? gapBetween(whole, a, b, tolerance) : 0;
      if (breadth < 5 * tolerance) continue;
      const [shallow, steep] = [a.edge.angle, b.edge.angle].sort((x, y) => x - y);
      const turn = shallow + steep;
      const merit = (a.edge.length + b.edge.length) * (Math.abs(turn - 90) < 1 || steep - shallow < 0.1 ? 100 : 1);
      if (best && merit <= best.merit) continue;
      const width = (breadth * Math.sin(radians(steep))) / Math.sin(radians(turn));
      const inside = a.edge.convexity === "concave";
      const measures = { inside, turn, breadth, width, angle: shallow, along: a.edge.tangent };
      best = { flanks: { wholes: [a.other, b.other], measures }, merit };
    }
  }
  return best?.flanks;
}

/** The distance across the strip between two edges, or 0 unless they run side by side. */
function gapBetween(whole: WholeFace, a: Border, b: Border, tolerance: number): number {
  const { surface } = whole;
  if (surface.kind === "plane") {
    if (a.inner || b.inner || !parallel(a.edge.tangent, b.edge.tangent)) return 0;
    const forward = ({ edge }: Border): number =>
      dot(edge.tangent, a.edge.tangent) * (whole.faces.some((face) => face.id === edge.faces[0]) ? 1 : -1);
    if (forward(a) * forward(b) > 0) return 0;
    return Math.abs(dot(subtract(a.edge.point, b.edge.point), cross(surface.normal, a.edge.tangent)));
  }
  if (surface.kind !== "cone" || ![a, b].every(({ edge }) => perpendicular(edge.tangent, surface.axis))) return 0;
  const [section] = sectionsOf([whole], surface, tolerance);
  const gap = Math.abs(distance(a.edge.point, surface.origin) - distance(b.edge.point, surface.origin));
  return gap * Math.cos(surface.halfAngle) > 0.5 * (section.end - section.start) ? gap : 0;
}
