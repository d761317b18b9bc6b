import { offsetFrom } from "../../geometry/coincidence";
import { cross, dot, move, subtract, unit, type Vec3 } from "../../geometry/vector";
import { AXES } from "../../model/operations/placement";
import { BoxTree, boxAround } from "../../recognition/shape/box-tree";
import { distanceToSegment, type ProbedFace, type ProbedPart, trianglesOf } from "./probed-part";

interface Triangle {
  face: ProbedFace;
  corners: Vec3[];
}

/** Finds a part's faces by their meshes. */
export class FaceFinder {
  private readonly tree: BoxTree<Triangle>;

  constructor(private readonly part: ProbedPart) {
    const triangles = part.faces.flatMap((face) => trianglesOf(face.mesh).map((corners) => ({ face, corners })));
    this.tree = new BoxTree(triangles, ({ face, corners }) => boxAround(corners, this.slackOf(face)));
  }

  /** Whether `test` holds for a face that the point may lie on, as far as the meshes can tell. */
  someAt(point: Vec3, test: (face: ProbedFace) => boolean): boolean {
    const ranges = Object.values(AXES).map((direction, k) => ({ direction, low: point[k], high: point[k] }));
    return this.tree
      .within(ranges)
      .some(({ face, corners }) => test(face) && distanceToTriangle(point, corners) < this.slackOf(face));
  }

  /** The first face along a ray. The distance is that to the true surface, unless that is freeform. */
  firstAlong(origin: Vec3, direction: Vec3, reach: number): { face: ProbedFace; distance: number } | undefined {
    const hits: { face: ProbedFace; distance: number }[] = [];
    this.tree.someAlong(origin, direction, reach, ({ face, corners }) => {
      const [a, b, c] = corners.map((corner) => subtract(corner, origin));
      const weights = [cross(b, c), cross(c, a), cross(a, b)].map((side) => dot(side, direction));
      const distance = dot(a, cross(b, c)) / (weights[0] + weights[1] + weights[2]);
      const isWithin = weights.every((weight) => weight >= -1e-9) || weights.every((weight) => weight <= 1e-9);
      if (isWithin && distance > 0 && distance < reach) hits.push({ face, distance });
      return false;
    });
    const hit = hits.sort((a, b) => a.distance - b.distance).at(0);
    const surface = hit?.face.surface;
    if (!hit || !surface || surface.kind === "freeform") return hit;
    const [here, further] = [0, 1e-3].map((more) => offsetFrom(surface, move(origin, direction, hit.distance + more)));
    return { face: hit.face, distance: hit.distance - (1e-3 * here) / (further - here) };
  }

  /** A freeform face's mesh rests on a coarse grid. */
  private slackOf({ surface, area }: ProbedFace): number {
    return 4 * this.part.sag + (surface.kind === "freeform" ? Math.sqrt(area) / 20 : 0);
  }
}

function distanceToTriangle(point: Vec3, corners: Vec3[]): number {
  const normal = unit(cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0])));
  const sides = corners.map((from, at) => [from, corners[(at + 1) % 3]]);
  const isOver = sides.every(([from, to]) => dot(cross(subtract(to, from), subtract(point, from)), normal) > 0);
  if (isOver) return Math.abs(dot(subtract(point, corners[0]), normal));
  return Math.min(...sides.map(([from, to]) => distanceToSegment(point, from, to)));
}
