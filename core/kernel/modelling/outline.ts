import type { Vec2 } from "../../geometry/vector";
import type { Outline } from "./sweep";

export type Segment = readonly [Vec2, Vec2];

const ARC_SEGMENTS = 12;

/** The outline as a polygon whose corners lie on it. */
export function flatten(outline: Outline): Vec2[] {
  if (!Array.isArray(outline)) return arcPoints(outline.centre, outline.radius, 0, 2 * Math.PI);
  return outline.flatMap(({ from, via }, index) =>
    via ? arcThrough(from, via, outline[(index + 1) % outline.length].from) : [from],
  );
}

export function segmentsOf(polygon: Vec2[]): Segment[] {
  return polygon.map((point, index) => [point, polygon[(index + 1) % polygon.length]]);
}

export function isCounterClockwise(outline: Outline): boolean {
  return segmentsOf(flatten(outline)).reduce((area, [a, b]) => area + a[0] * b[1] - a[1] * b[0], 0) > 0;
}

/** The segments form closed loops, in any order and sense. */
export function encloses(segments: Segment[], [x, y]: Vec2): boolean {
  const crossed = ([a, b]: Segment) => a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]);
  return segments.filter(crossed).length % 2 === 1;
}

function arcThrough(from: Vec2, via: Vec2, to: Vec2): Vec2[] {
  const [ax, ay, bx, by] = [via[0] - from[0], via[1] - from[1], to[0] - from[0], to[1] - from[1]];
  const turn = 2 * (ax * by - ay * bx);
  const [a, b] = [ax * ax + ay * ay, bx * bx + by * by];
  const [cx, cy] = [(a * by - b * ay) / turn, (b * ax - a * bx) / turn];
  const start = Math.atan2(-cy, -cx);
  const forward = (Math.atan2(by - cy, bx - cx) - start + 4 * Math.PI) % (2 * Math.PI);
  return arcPoints([from[0] + cx, from[1] + cy], Math.hypot(cx, cy), start, turn > 0 ? forward : forward - 2 * Math.PI);
}

function arcPoints([x, y]: Vec2, radius: number, start: number, span: number): Vec2[] {
  return Array.from({ length: ARC_SEGMENTS }, (_, index) => {
    const angle = start + (span * index) / ARC_SEGMENTS;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}
