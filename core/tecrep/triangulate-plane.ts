import earcut, { refine } from "earcut";
import { type Triangulation, vectorArea } from "../geometry/polygon";
import { basisAround, dot, type Vec3 } from "../geometry/vector";

/** Fills loops as they look from the direction `normal`. */
export function triangulatePlane(loops: Vec3[][], normal: Vec3): Triangulation {
  const [x, y] = basisAround(normal);
  const outlineFirst = loops
    .map((loop) => ({ loop, area: Math.abs(dot(vectorArea(loop), normal)) }))
    .sort((a, b) => b.area - a.area)
    .map(({ loop }) => loop);
  const points = outlineFirst.flat();
  const flat = points.flatMap((point) => [dot(point, x), dot(point, y)]);
  let count = 0;
  const holes = outlineFirst.slice(0, -1).map((loop) => {
    count += loop.length;
    return count;
  });
  const triangles = earcut(flat, holes);
  refine(triangles, flat);
  return { points, triangles };
}
