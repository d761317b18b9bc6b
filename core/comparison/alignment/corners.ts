import { composed, inverted, type Placement } from "../../geometry/placement";
import { pointKey } from "../../geometry/polygon";
import { cross, distance, mean, norm, subtract, unit, type Vec3 } from "../../geometry/vector";
import { type ComparedFace, TOLERANCE } from "../overlay/faces";
import { frameOf } from "./turns";

const MOST_CORNERS = 300;
const MOST_MOTIONS = 24;

/** The outermost points at which three faces meet. Unlike the other points of an edge, every file has these. */
function cornersOf(faces: ComparedFace[]): Vec3[] {
  const uses = new Map<number, { point: Vec3; count: number }>();
  for (const point of faces.flatMap(({ rim }) => rim)) {
    const key = pointKey(point);
    uses.set(key, { point, count: (uses.get(key)?.count ?? 0) + 1 });
  }
  const corners = [...uses.values()].flatMap(({ point, count }) => (count > 2 ? [point] : []));
  const middle = mean(corners);
  return corners.sort((a, b) => distance(b, middle) - distance(a, middle)).slice(0, MOST_CORNERS);
}

/** For a sculpted part, whose faces have no directions: the motions that lay three far corners on three new ones. */
export function cornerMotions(old: ComparedFace[], now: ComparedFace[]): Placement[] {
  const [before, after] = [cornersOf(old), cornersOf(now)];
  if (before.length < 3) return [];
  const farthest = (reach: (point: Vec3) => number): Vec3 => before.reduce((p, q) => (reach(q) > reach(p) ? q : p));
  const [a] = before;
  const b = farthest((point) => distance(point, a));
  const c = farthest((point) => norm(cross(subtract(point, a), subtract(b, a))));
  const frameAt = (p: Vec3, q: Vec3, r: Vec3): Placement => frameOf(unit(subtract(q, p)), subtract(r, p), p);
  const from = (point: Vec3, length: number, among: Vec3[]): Vec3[] =>
    among.filter((other) => Math.abs(distance(other, point) - length) < TOLERANCE);
  if (norm(cross(subtract(c, a), subtract(b, a))) < TOLERANCE) return [];
  return after
    .flatMap((p) =>
      from(p, distance(a, b), after).flatMap((q) =>
        from(q, distance(b, c), from(p, distance(a, c), after)).map((r) => frameAt(p, q, r)),
      ),
    )
    .slice(0, MOST_MOTIONS)
    .map((frame) => composed(frame, inverted(frameAt(a, b, c))));
}
