// Faces as a lathe sees them: lines in the half-plane of [radius, distance along the axis].
import { distanceToLoops, encloses } from "../../geometry/loop";
import { dot, subtract, type Vec2, type Vec3 } from "../../geometry/vector";
import type { Face } from "../../tecrep/graph";
import type { Body } from "../shape/body";
import { type Line, offAxis } from "../shape/measure";
import { sectionsOf } from "../shape/sections";
import type { WholeFace } from "../shape/whole-face";
import { Frame } from "./frame";

export type Segment = readonly [Vec2, Vec2];

export const spun = (point: Vec3, line: Line): Vec2 => [
  offAxis(point, line),
  dot(subtract(point, line.origin), line.axis),
];

/** The meridian of a face that revolves about the line. */
export function meridianOf(whole: WholeFace, line: Line, body: Body): Segment[] {
  const { surface } = whole;
  if (surface.kind === "plane") {
    const frame = new Frame(line.axis);
    const loops = whole.faces.flatMap((face) =>
      body.fine.loopsOf(face).map((loop) => loop.map((p) => frame.project(p))),
    );
    const centre = frame.project(line.origin);
    const inner = encloses(loops, ...centre) ? 0 : distanceToLoops(loops, ...centre);
    const [outer, level] = whole.points.map((point) => spun(point, line)).reduce((a, b) => (b[0] > a[0] ? b : a));
    return [
      [
        [inner, level],
        [outer, level],
      ],
    ];
  }
  if (surface.kind === "cylinder" || surface.kind === "cone") {
    const [{ start, end, smallest, largest }] = sectionsOf([whole], line, body.tolerance);
    const widens = surface.kind !== "cone" || dot(surface.axis, line.axis) > 0;
    const [first, last] = widens ? [smallest, largest] : [largest, smallest];
    return [
      [
        [first / 2, start],
        [last / 2, end],
      ],
    ];
  }
  // Every side of its triangles lies along the meridian, and most of them are alike.
  const segments = new Map<string, Segment>();
  const grid = (value: number): number => Math.round(value / body.tolerance);
  for (const segment of whole.faces.flatMap((face) => sidesOf(face, line, body)))
    segments.set(`${segment.flat().map(grid)}`, segment);
  return [...segments.values()];
}

/** The sides of a face's triangles. */
export function sidesOf(face: Face, line: Line, body: Body): Segment[] {
  const { points, triangles } = body.fine.meshOf(face);
  const flat = points.map((point) => spun(point, line));
  return triangles.flatMap((from, i): Segment[] => {
    const to = triangles[i % 3 === 2 ? i - 2 : i + 1];
    return flat[from][1] <= flat[to][1] ? [[flat[from], flat[to]]] : [];
  });
}

/**
 * The line that has the least or the greatest first coordinate of all the segments, for each second one. A gap between
 * segments is bridged at whichever of its ends `pick` prefers. Segments shorter than `slack` along it count for nothing.
 */
export function envelopeOf(
  segments: readonly Segment[],
  pick: (a: number, b: number) => number,
  slack: number,
): Vec2[] {
  const waiting = segments
    .map(([a, b]): Segment => (a[1] < b[1] ? [a, b] : [b, a]))
    .filter(([a, b]) => b[1] - a[1] > slack)
    .sort((a, b) => b[0][1] - a[0][1]);
  const stops: number[] = [];
  for (const stop of waiting.flatMap(([a, b]) => [a[1], b[1]]).sort((a, b) => a - b))
    if (stops.length === 0 || stop - stops[stops.length - 1] > slack) stops.push(stop);
  const at = ([a, b]: Segment, stop: number): number =>
    a[0] + (b[0] - a[0]) * Math.max(0, Math.min(1, (stop - a[1]) / (b[1] - a[1])));
  const line: Vec2[] = [];
  let active: Segment[] = [];
  for (let i = 1; i < stops.length; i++) {
    const middle = (stops[i - 1] + stops[i]) / 2;
    while (waiting.length > 0 && waiting[waiting.length - 1][0][1] < middle) active.push(waiting.pop() as Segment);
    active = active.filter(([, end]) => end[1] > middle);
    if (active.length === 0) continue;
    const [from, to] = [stops[i - 1], stops[i]].map(
      (stop): Vec2 => [active.map((segment) => at(segment, stop)).reduce((a, b) => pick(a, b)), stop],
    );
    const last = line.at(-1);
    if (last && last[1] < from[1]) line.push([pick(last[0], from[0]), last[1]], [pick(last[0], from[0]), from[1]]);
    line.push(from, to);
  }
  return line;
}
