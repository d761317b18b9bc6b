import { middles } from "../geometry/parametric";
import type { Triangulation } from "../geometry/polygon";
import { alongAt, Region } from "../geometry/region";
import { nearest, type UVMap, unwrap, winding } from "../geometry/uv-map";
import type { Vec2 } from "../geometry/vector";
import { byDelaunay } from "./triangulate-plane";
import type { Mapped } from "./triangulate-strips";

/** A point of the grid stays this share of a step away from the loops. */
const CLEARANCE = 0.35;

const middleOf = (path: Vec2[], k: number): number => path.reduce((sum, uv) => sum + uv[k], 0) / path.length;

function gapTo(from: Vec2, to: Vec2, [x, y]: Vec2): number {
  const [dx, dy, px, py] = [to[0] - from[0], to[1] - from[1], x - from[0], y - from[1]];
  const share = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(px - share * dx, py - share * dy);
}

/**
 * Fills loops with a grid of `steps` in u and v, by Delaunay triangles. On a surface that curves both ways they lie far
 * better than strips. Nothing comes of loops that go round the surface, or that cross in its coordinates.
 */
export function fillGrid(
  outlines: Mapped[][],
  { periods, toPoint }: Pick<UVMap, "periods" | "toPoint">,
  steps: Vec2,
): (Triangulation & { uvs: Vec2[] }) | undefined {
  const unwrapped = outlines.map((outline) =>
    unwrap(
      outline.map(({ uv }) => uv),
      periods,
    ),
  );
  if (outlines.length === 0 || unwrapped.some((path) => winding(path, periods, 0) || winding(path, periods, 1)))
    return undefined;
  // From here on, coordinates count steps.
  const paths = unwrapped.map((path) => {
    const [du, dv] = [0, 1].map(
      (k) => nearest(middleOf(path, k), middleOf(unwrapped[0], k), periods[k]) - middleOf(path, k),
    );
    return path.map(([u, v]): Vec2 => [(u + du) / steps[0], (v + dv) / steps[1]]);
  });
  const area = paths
    .flatMap((path) => path.slice(1).map(([u, v], i) => (path[i][0] - u) * (path[i][1] + v)))
    .reduce((a, b) => a + b);
  if (!(area > 0)) return undefined;
  const endless: Vec2 = [-Infinity, Infinity];
  const region = new Region(paths, [0, 0], [endless, endless]);
  const [us, vs] = region.bounds.map(([low, high]) => {
    const count = Math.max(1, Math.round(high - low));
    return middles(low, high, count)
      .slice(1)
      .map((value) => value - (high - low) / count / 2);
  });
  const inner = region.spans(us).flatMap((spans, i) => {
    const near = paths.flatMap((path) =>
      path
        .slice(1)
        .flatMap((to, k) =>
          Math.min(path[k][0], to[0]) < us[i] + 1 && Math.max(path[k][0], to[0]) > us[i] - 1 ? [[path[k], to]] : [],
        ),
    );
    return vs
      .filter((v) => spans.some(([from, to]) => v > alongAt(from, us[i]) && v < alongAt(to, us[i])))
      .map((v): Vec2 => [us[i], v])
      .filter((uv) => near.every(([from, to]) => gapTo(from, to, uv) > CLEARANCE));
  });
  const flat = [...paths.flatMap((path) => path.slice(0, -1)), ...inner];
  let count = 0;
  const ends = outlines.map(({ length }) => {
    count += length;
    return count;
  });
  const triangles = byDelaunay(flat.flat(), ends.slice(0, -1), inner.length);
  const uvs = flat.map(([u, v]): Vec2 => [u * steps[0], v * steps[1]]);
  const points = [...outlines.flat().map(({ point }) => point), ...uvs.slice(count).map(toPoint)];
  return triangles && { points, triangles, uvs };
}
