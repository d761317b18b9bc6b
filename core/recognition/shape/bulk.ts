import { fanVolume, vectorArea } from "../../geometry/polygon";
import { add, cross, dot, mean, reject, subtract, type Vec3 } from "../../geometry/vector";
import type { Face } from "../../tecrep/graph";
import type { Body } from "./body";

/** The bulge of a face with less than this share of the area is not worth a mesh. */
const SMALL_SHARE = 0.001;

export const surfaceArea = ({ faces }: Body): number => faces.reduce((sum, face) => sum + face.area, 0);

const volumes = new WeakMap<Body, number>();

/** The volume that the faces enclose, as the sum of the pyramids between each of them and one point. */
export function enclosedVolume(body: Body): number {
  const volume = volumes.get(body) ?? summedPyramids(body);
  volumes.set(body, volume);
  return volume;
}

function summedPyramids(body: Body): number {
  const apex = mean(body.wholeFaces.flatMap(({ points }) => points.slice(0, 1)));
  const small = SMALL_SHARE * surfaceArea(body);
  return body.faces.reduce((sum, face) => sum + flux(face, apex, body, face.area < small), 0) / 3;
}

/** The integral over a face of the height of its tangent plane above the apex. Exact areas keep chords from mattering. */
function flux(face: Face, apex: Vec3, { fine }: Body, isSmall: boolean): number {
  const { surface, area } = face;
  if (surface.kind === "plane") return area * dot(subtract(surface.origin, apex), surface.normal);
  if (surface.kind === "torus" || surface.kind === "freeform") {
    if (isSmall && face.loops.length === 1) return 3 * fanVolume(fine.loopsOf(face), apex);
    const { points, triangles } = fine.meshOf(face);
    let sum = 0;
    for (let i = 0; i < triangles.length; i += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) => subtract(points[triangles[i + corner]], apex));
      sum += dot(a, cross(b, c)) / 2;
    }
    return sum;
  }
  const facing = fine.loopsOf(face).map(vectorArea).reduce(add, [0, 0, 0]);
  const offset = subtract(surface.origin, apex);
  if (surface.kind === "cone") return dot(offset, facing);
  const round = (surface.hollow ? -surface.radius : surface.radius) * area;
  return round + dot(surface.kind === "cylinder" ? reject(offset, surface.axis) : offset, facing);
}
