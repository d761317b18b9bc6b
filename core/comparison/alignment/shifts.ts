import { type Placement, placeDirection } from "../../geometry/placement";
import { add, basisAround, cross, dot, scale, unit, type Vec3 } from "../../geometry/vector";
import { rangeAlong } from "../../recognition/shape/measure";
import { type ComparedFace, TOLERANCE } from "../overlay/faces";
import { areParallel, directionsOf } from "./turns";

/** Like faces that lie at one level along a direction. */
interface Level {
  at: number;
  weight: number;
}

type Levels = Map<string, Level[]>;

const MOST_LEVELS = 60;
const PEAKS = 3;

/** Adds up the weights of levels that coincide, and puts the heaviest first. */
function merged(levels: Level[]): Level[] {
  const found: Level[] = [];
  for (const { at, weight } of levels.sort((a, b) => a.at - b.at)) {
    const last = found.at(-1);
    if (last && at - last.at < TOLERANCE / 2) last.weight += weight;
    else found.push({ at, weight });
  }
  return found.sort((a, b) => b.weight - a.weight);
}

/** Where the faces lie along a direction, by their kind. A face that could slide that way says nothing. */
function levelsOf(faces: ComparedFace[], direction: Vec3): Levels {
  const total = faces.reduce((sum, { area }) => sum + area, 0);
  const levels: Levels = new Map();
  for (const { surface, area } of faces) {
    if (surface.kind === "freeform") continue;
    if (surface.kind === "plane" && !areParallel(surface.normal, direction)) continue;
    if (surface.kind === "cylinder" && Math.abs(dot(surface.axis, direction)) > 1e-4) continue;
    const size = "radius" in surface ? surface.radius : "halfAngle" in surface ? surface.halfAngle : 0;
    const kind =
      surface.kind === "plane"
        ? `${dot(surface.normal, direction) > 0}`
        : `${surface.kind} ${Math.round(size * 50 + 0.137)}`;
    const level = { at: dot(surface.origin, direction), weight: 1 + (10 * area) / total };
    levels.get(kind)?.push(level) ?? levels.set(kind, [level]);
  }
  return new Map([...levels].map(([kind, all]) => [kind, merged(all).slice(0, MOST_LEVELS)]));
}

const weightOf = (levels: Levels): number => [...levels.values()].flat().reduce((sum, { weight }) => sum + weight, 0);

/** Three directions that fix a place, and along which many of the faces have a level. */
function measuringDirections(faces: ComparedFace[]): Vec3[] {
  const main = directionsOf(faces)
    .slice(0, 5)
    .map(({ along }) => along);
  const [first = [0, 0, 1] as Vec3] = main;
  const crossed = main.slice(1).map((other) => unit(cross(first, other)));
  const ranked = [first, ...main.slice(1), ...crossed, ...basisAround(first)]
    .map((direction) => ({ direction, weight: weightOf(levelsOf(faces, direction)) }))
    .sort((a, b) => b.weight - a.weight)
    .map(({ direction }) => direction);
  const second = ranked.find((other) => Math.abs(dot(other, ranked[0])) < 0.9) ?? basisAround(ranked[0])[0];
  const normal = unit(cross(ranked[0], second));
  return [ranked[0], second, ranked.find((other) => Math.abs(dot(other, normal)) > 0.4) ?? normal];
}

/** For a rotation, gives the motions that lay most of the old faces' levels on new ones, each with its votes. */
export function shiftFinder(old: ComparedFace[], now: ComparedFace[]) {
  const directions = measuringDirections(old);
  const before = directions.map((direction) => levelsOf(old, direction));
  const [oldPoints, newPoints] = [old, now].map((faces) => faces.flatMap(({ rim }) => rim));
  const middle = (points: Vec3[], direction: Vec3): number => {
    const { low, high } = rangeAlong(points, direction);
    return (low + high) / 2;
  };
  return (turn: Placement): { motion: Placement; votes: number }[] => {
    const [u, v, w] = directions.map((direction) => placeDirection(turn, direction));
    const [us, vs, ws] = [u, v, w].map((direction, index): Level[] => {
      const after = levelsOf(now, direction);
      const votes = [...before[index]].flatMap(([kind, levels]) =>
        levels.flatMap((from) =>
          (after.get(kind) ?? []).map((to) => ({ at: to.at - from.at, weight: Math.min(from.weight, to.weight) })),
        ),
      );
      if (votes.length > 0) return merged(votes).slice(0, PEAKS);
      return [{ at: middle(newPoints, direction) - middle(oldPoints, directions[index]), weight: 0 }];
    });
    const [a, b, c] = [cross(v, w), cross(w, u), cross(u, v)].map((normal) => scale(normal, 1 / dot(u, cross(v, w))));
    return us.flatMap((x) =>
      vs.flatMap((y) =>
        ws.map((z) => ({
          motion: { ...turn, origin: add(add(scale(a, x.at), scale(b, y.at)), scale(c, z.at)) },
          votes: x.weight + y.weight + z.weight,
        })),
      ),
    );
  };
}
