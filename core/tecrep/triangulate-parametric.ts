import { middles, type ParametricSurface } from "../geometry/parametric";
import { diagonal, type Triangulation } from "../geometry/polygon";
import { normalAt, type Sphere, type Torus } from "../geometry/surface";
import { angleBetween, distance, lerp, norm, type Vec2, type Vec3 } from "../geometry/vector";
import type { FaceMesh } from "./mesh";
import { fillGrid } from "./triangulate-grid";
import { unrolled } from "./triangulate-round";
import { fillStrips, type Mapped, regionOf } from "./triangulate-strips";

/** How finely the surface's bending is probed along each parameter, and the most steps that it is then given. */
const PROBES = 24;
const MOST_STEPS = 96;

/** A straight edge need not be straight in the parameters, so long pieces get points between their ends. */
function projected(surface: ParametricSurface, loop: Vec3[], size: number): Mapped[] {
  const path: Mapped[] = [];
  for (const [i, start] of loop.entries()) {
    const end = loop[(i + 1) % loop.length];
    const count = Math.ceil(distance(start, end) / (size / 6));
    for (let k = 0; k < count; k++) {
      const point = lerp(start, end, k / count);
      const near = surface.project(point, 2e-3 * size, path.at(-1)?.uv);
      path.push({ point, uv: surface.polish(point, near) });
    }
  }
  // At a pole one parameter is idle, so the point stands twice, with that parameter of either neighbour.
  return path.flatMap(({ point, uv }, i): Mapped[] => {
    const { du, dv } = surface.at(uv);
    const reaches = [du, dv].map((slope, k) => norm(slope) * (surface.ranges[k].high - surface.ranges[k].low));
    const idle = reaches.findIndex((reach) => reach < 1e-4 * size);
    if (idle < 0) return [{ point, uv }];
    return [path.length - 1, 1].map((ahead) => {
      const beside = path[(i + ahead) % path.length].uv;
      return { point, uv: idle === 0 ? [beside[0], uv[1]] : [uv[0], beside[1]] };
    });
  });
}

/** The step of one parameter over which neither the normal nor the parameter line turns by much more than `turn`. */
function stepOf(surface: ParametricSurface, bounds: Vec2[], along: number, turn: number): number {
  const [low, high] = bounds[along];
  let sharpest = 0;
  for (const across of middles(...bounds[1 - along], 3)) {
    const probes = middles(low, high, PROBES).map((value) => {
      const uv: Vec2 = along === 0 ? [value, across] : [across, value];
      return { normal: surface.sample(uv).normal, slope: surface.at(uv)[along === 0 ? "du" : "dv"] };
    });
    const turns = probes
      .slice(1)
      .map(({ normal, slope }, i) =>
        Math.max(angleBetween(normal, probes[i].normal), angleBetween(slope, probes[i].slope) / 2),
      );
    const mean = turns.reduce((sum, value) => sum + value) / turns.length;
    sharpest = Math.max(sharpest, mean, Math.max(...turns) / 2);
  }
  return (high - low) / Math.min(MOST_STEPS, Math.max(1, Math.ceil((sharpest * PROBES) / turn)));
}

/** A mesh on the true surface of a freeform face, with its true normals. Nothing comes of a face that has no extent. */
export function meshParametric(surface: ParametricSurface, loops: Vec3[][], turn: number): FaceMesh | undefined {
  const size = diagonal(loops.flat());
  if (loops.length > 0 && !(size > 0)) return undefined;
  const outlines = loops.map((loop) => projected(surface, loop, size));
  const domain = surface.ranges.map(({ low, high }): Vec2 => [low, high]);
  const { bounds } = regionOf(outlines, { periods: surface.periods, domain });
  if (!bounds.every(([low, high]) => high > low && Number.isFinite(high - low))) return undefined;
  // The strips take coordinates for the same when they are a millionth apart, so the face is made one wide and high.
  const [width, height] = bounds.map(([low, high]) => high - low);
  const toOwn = ([u, v]: Vec2): Vec2 => [u * width, v * height];
  const scaled = outlines.map((outline) =>
    outline.map(({ point, uv }): Mapped => ({ point, uv: [uv[0] / width, uv[1] / height] })),
  );
  const uvMap = {
    periods: [surface.periods[0] / width, surface.periods[1] / height] as const,
    domain: domain.map(([low, high], k): Vec2 => [low / [width, height][k], high / [width, height][k]]),
    toPoint: (uv: Vec2) => surface.at(toOwn(uv)).point,
  };
  const steps: Vec2 = [stepOf(surface, bounds, 0, turn) / width, stepOf(surface, bounds, 1, turn) / height];
  const filled = fillGrid(scaled, uvMap, steps) ?? fillStrips(scaled, uvMap, steps);
  return meshOf(
    filled,
    filled.uvs.map((uv) => surface.sample(toOwn(uv)).normal),
  );
}

/** A mesh of a torus or a ball, with finer steps than the graph's, and better triangles where it can have them. */
export function meshDoublyCurved(surface: Torus | Sphere, loops: Vec3[][], turn: number): FaceMesh {
  const { uvMap, outlines } = unrolled(surface, loops);
  const filled = fillGrid(outlines, uvMap, [turn, turn]) ?? fillStrips(outlines, uvMap, [turn, turn]);
  return meshOf(
    filled,
    filled.points.map((point) => normalAt(surface, point)),
  );
}

const meshOf = ({ points, triangles }: Triangulation, normals: Vec3[]): FaceMesh => ({
  positions: new Float32Array(points.flat()),
  normals: new Float32Array(normals.flat()),
  indices: new Uint32Array(triangles),
});
