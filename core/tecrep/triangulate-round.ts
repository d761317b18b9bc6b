import { ARC_STEP, type Triangulation, vectorArea } from "../geometry/polygon";
import { alongAt, type Region } from "../geometry/region";
import { type RoundSurface, type UVMap, uvMapOf } from "../geometry/uv-map";
import { distance, norm, unit, type Vec3 } from "../geometry/vector";
import { fillStrips, type Mapped, regionOf, SAME } from "./triangulate-strips";

/** The loops in the surface's coordinates. */
export function unrolled(surface: RoundSurface, loops: Vec3[][]) {
  const pole = vectorArea(loops[0] ?? []);
  const uvMap = uvMapOf(surface, norm(pole) > 0 ? unit(pole) : undefined);
  return { uvMap, outlines: loops.map((loop) => uvLoop(uvMap, loop)) };
}

const regions = new WeakMap<Vec3[][], { uvMap: UVMap; region: Region }>();

/** Whether a point of the surface lies within the loops. */
export function roundFaceHolds(surface: RoundSurface, loops: Vec3[][], point: Vec3): boolean {
  let known = regions.get(loops);
  if (!known) {
    const { uvMap, outlines } = unrolled(surface, loops);
    known = { uvMap, region: regionOf(outlines, uvMap) };
    regions.set(loops, known);
  }
  const { uvMap, region } = known;
  const uv = uvMap.toUV(point);
  const from = (start: number, coordinate: number): number => {
    const period = uvMap.periods[coordinate];
    return uv[coordinate] - period * (period && Math.floor((uv[coordinate] - start + SAME) / period));
  };
  const [first, last] = region.bounds[region.fixed];
  const line = from(first, region.fixed) + SAME;
  if (line < first || line > last) return false;
  return region.spans([line])[0].some(([start, end]) => {
    const along = from(alongAt(start, line), 1 - region.fixed);
    return along >= alongAt(start, line) - SAME && along <= alongAt(end, line) + SAME;
  });
}

/** `sag` is how far the triangles may stand off a surface that curves both ways. */
export function triangulateRound(surface: RoundSurface, loops: Vec3[][], sag = Infinity): Triangulation {
  const { uvMap, outlines } = unrolled(surface, loops);
  const isRuled = surface.kind === "cylinder" || surface.kind === "cone";
  const step = isRuled ? ARC_STEP : Math.min(ARC_STEP, Math.sqrt((8 * sag) / surface.radius));
  const { points, triangles } = fillStrips(outlines, uvMap, [step, isRuled ? Infinity : step]);
  return { points, triangles };
}

/** A point on the axis has no angle of its own, so it stands twice, with the angles of its neighbours. */
function uvLoop(uvMap: UVMap, loop: Vec3[]): Mapped[] {
  const uvs = loop.map(uvMap.toUV);
  return loop.flatMap((point, i) => {
    const [before, after] = [loop.length - 1, 1].map((ahead) => (i + ahead) % loop.length);
    const [u, v] = uvs[i];
    const reach = Math.min(distance(point, loop[before]), distance(point, loop[after]));
    const isOnAxis = distance(point, uvMap.toPoint([u + Math.PI, v])) < 0.01 * reach;
    return (isOnAxis ? [uvs[before][0], uvs[after][0]] : [u]).map((angle) => ({ point, uv: [angle, v] as const }));
  });
}
