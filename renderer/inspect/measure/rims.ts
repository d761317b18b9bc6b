import { circleThrough } from "../../../core/geometry/polygon";
import { angleBetween, distance, lerp, radians, subtract, type Vec3 } from "../../../core/geometry/vector";
import type { Face } from "../../../core/tecrep/graph";
import type { Thing } from "./measuring";

type Edge = Extract<Thing, { kind: "line" | "arc" }>;

/** A loop's curves turn by no more than this from one segment to the next. */
const SMOOTH = radians(15.5);

/** A loop's straight edges and arcs. An arc shows as a run of equal chords; other curves are left out. */
function edgesOfLoop(loop: Vec3[]): Edge[] {
  const at = (index: number) => loop[(index + loop.length) % loop.length];
  /** By what factor the segments that meet at a point differ in length; Infinity at a corner. */
  function mismatch(index: number): number {
    const turn = angleBetween(subtract(at(index), at(index - 1)), subtract(at(index + 1), at(index)));
    const ratio = distance(at(index), at(index - 1)) / distance(at(index), at(index + 1));
    return turn > SMOOTH || turn < 1e-4 ? Infinity : Math.max(ratio, 1 / ratio);
  }
  const breaks = loop.flatMap((_, index) => (mismatch(index) < 1.001 ? [] : index));
  return (breaks.length > 0 ? breaks : [0]).flatMap((from, place, all): Edge[] => {
    const to = all[place + 1] ?? all[0] + loop.length;
    const points = Array.from({ length: to - from + 1 }, (_, index) => at(from + index));
    if (points.length === 2) return Math.min(mismatch(from), mismatch(to)) < 1.5 ? [] : [{ kind: "line", points }];
    const [a, b, c] = [0, 1, 2].map((third) => points[Math.floor((third * points.length) / 3)]);
    const { centre, radius } = circleThrough(a, b, c);
    const isRound = points.every((point) => Math.abs(distance(point, centre) - radius) < 1e-3 * radius);
    return isRound ? [{ kind: "arc", points, centre, radius }] : [];
  });
}

function pointsOf(edge: Edge): Extract<Thing, { kind: "point" }>[] {
  const [first, last] = [edge.points[0], edge.points[edge.points.length - 1]];
  const point = (name: string, at: Vec3) => ({ kind: "point" as const, name, point: at });
  const ends = first === last ? [] : [point("Corner", first), point("Corner", last)];
  return [...ends, edge.kind === "arc" ? point("Centre", edge.centre) : point("Midpoint", lerp(first, last, 0.5))];
}

/** What can be measured on a face's rim. It comes from the face graph, which every kind of part has. */
export function rimOf({ loops }: Pick<Face, "loops">) {
  const edges = loops.flatMap(edgesOfLoop);
  return { edges, points: edges.flatMap(pointsOf) };
}
