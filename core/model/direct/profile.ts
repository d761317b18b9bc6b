import { offsetFrom } from "../../geometry/coincidence";
import type { Surface } from "../../geometry/surface";
import { cross, dot, move, norm, reject, subtract, unit, type Vec2, type Vec3 } from "../../geometry/vector";
import { distance2D } from "../../geometry/vector-2d";
import type { FaceShape } from "../../kernel/modelling/direct/faces";

/** A piece of a profile, between points of (radius, depth along the axis). */
export interface Stretch {
  kind: "bore" | "flat" | "cone" | "arc";
  from: Vec2;
  to: Vec2;
  via?: Vec2;
}

export interface Line {
  position: Vec3;
  axis: Vec3;
}

/** Millimetres by which the faces of one feature miss each other and their axis in real files. */
export const NEAR = 5e-3;

function inMeridian({ position, axis }: Line, point: Vec3): Vec2 {
  const offset = subtract(point, position);
  return [norm(reject(offset, axis)), dot(offset, axis)];
}

function turnsAbout(surface: Surface, line: Line): boolean {
  if (surface.kind === "freeform") return false;
  if (surface.kind === "plane") return norm(cross(surface.normal, line.axis)) < 1e-4;
  const isParallel = surface.kind === "sphere" || norm(cross(surface.axis, line.axis)) < 1e-4;
  return isParallel && inMeridian(line, surface.origin)[0] < NEAR;
}

/** Whether a face is a flat along the axis, like that of a D-shaped hole. */
export const isFlatAlong = ({ surface }: FaceShape, { axis }: Line): boolean =>
  surface.kind === "plane" && Math.abs(dot(surface.normal, axis)) < 1e-4;

/** The recognizer rounds a feature's place. This is the same line as its faces have it. */
export function exactLine(shapes: FaceShape[], { position, axis }: Line): Line {
  for (const { surface } of shapes) {
    if (surface.kind !== "cylinder" || !turnsAbout(surface, { position, axis })) continue;
    const own = unit(move([0, 0, 0], surface.axis, dot(surface.axis, axis)));
    return { position: move(surface.origin, own, dot(subtract(position, surface.origin), own)), axis: own };
  }
  return { position, axis };
}

function stretchOf({ surface, points }: FaceShape, line: Line): Stretch {
  const along = surface.kind === "plane" ? 0 : 1;
  const seen = points.map((point) => inMeridian(line, point)).sort((a, b) => a[along] - b[along]);
  const [from, to] = [seen[0], seen[seen.length - 1]];
  if (surface.kind === "freeform") return { kind: "cone", from, to };
  const [, level] = inMeridian(line, surface.origin);
  // A floor, a drill's point or a ball end in one piece has only its rim for an edge.
  const isTip = distance2D(from, to) < NEAR;
  if (surface.kind === "plane") return { kind: "flat", from: [isTip ? 0 : from[0], level], to: [to[0], level] };
  if (surface.kind === "cylinder")
    return { kind: "bore", from: [surface.radius, from[1]], to: [surface.radius, to[1]] };
  if (surface.kind === "cone") {
    const at = (depth: number): Vec2 => [Math.abs(depth - level) * Math.tan(surface.halfAngle), depth];
    return { kind: "cone", from: at(from[1]), to: at(isTip ? level : to[1]) };
  }
  const centre: Vec2 = [surface.kind === "torus" ? surface.majorRadius : 0, level];
  const end: Vec2 = isTip ? [0, level + (surface.hollow ? surface.radius : -surface.radius)] : to;
  const [dr, dh] = [0, 1].map((k) => (from[k] + end[k]) / 2 - centre[k]);
  const reach = surface.radius / Math.hypot(dr, dh);
  return { kind: "arc", from, to: end, via: [centre[0] + dr * reach, centre[1] + dh * reach] };
}

/**
 * The profile of faces that turn about a line, from the end nearest to `start` on. Each stretch begins where the one
 * before it ends. Undefined if they do not all turn about it.
 */
export function profileOf(shapes: FaceShape[], line: Line, start: "mouth" | "axis"): Stretch[] | undefined {
  if (shapes.length === 0 || !shapes.every(({ surface }) => turnsAbout(surface, line))) return undefined;
  const left = joinedUp(shapes, line).map((shape) => stretchOf(shape, line));
  const lead = ([radius, depth]: Vec2): number => depth + (start === "axis" ? 1e-3 : -1e-3) * radius;
  let at = left.flatMap(({ from, to }) => [from, to]).reduce((a, b) => (lead(b) < lead(a) ? b : a));
  const chain: Stretch[] = [];
  while (left.length > 0) {
    const misses = left.map(({ from, to }) => Math.min(distance2D(from, at), distance2D(to, at)));
    const [next] = left.splice(misses.indexOf(Math.min(...misses)), 1);
    const turned =
      distance2D(next.from, at) <= distance2D(next.to, at) ? next : { ...next, from: next.to, to: next.from };
    if (chain.length > 0) link(chain, turned);
    else chain.push(turned);
    at = turned.to;
  }
  return chain;
}

/** Faces on one surface as one, unless another part of the profile lies between them. */
function joinedUp(shapes: FaceShape[], line: Line): FaceShape[] {
  const rangeOf = ({ points }: FaceShape): Vec2 => {
    const depths = points.map((point) => inMeridian(line, point)[1]);
    return [Math.min(...depths), Math.max(...depths)];
  };
  const joined: FaceShape[] = [];
  for (const shape of shapes.toSorted((a, b) => rangeOf(a)[0] - rangeOf(b)[0])) {
    const isOn = ({ surface }: FaceShape): boolean =>
      surface.kind === shape.surface.kind &&
      surface.kind !== "freeform" &&
      shape.points.every((point) => Math.abs(offsetFrom(surface, point)) < NEAR);
    const isApart = (other: FaceShape): boolean =>
      shapes.some((third) => {
        const [from, to] = rangeOf(third);
        return !isOn(third) && to - from > NEAR && from > rangeOf(other)[1] - NEAR && to < rangeOf(shape)[0] + NEAR;
      });
    const same = joined.find((other) => isOn(other) && !isApart(other));
    if (same) same.points = [...same.points, ...shape.points];
    else joined.push({ ...shape });
  }
  return joined;
}

/** Adds a stretch so that it meets the last one: where their lines cross, or over a step if they do not. */
function link(chain: Stretch[], next: Stretch): void {
  const last = chain[chain.length - 1];
  const [a, b] = [last, next].map(({ from, to }): Vec2 => [to[0] - from[0], to[1] - from[1]]);
  const turn = a[0] * b[1] - a[1] * b[0];
  if (last.via || next.via) {
    const straight = last.via ? next : last;
    const [radius, depth] = last.via ? last.to : next.from;
    last.to = [
      straight.kind === "bore" ? straight.from[0] : radius,
      straight.kind === "flat" ? straight.from[1] : depth,
    ];
  } else if (Math.abs(turn) > 1e-6 * Math.hypot(...a) * Math.hypot(...b)) {
    const share = ((next.from[0] - last.from[0]) * b[1] - (next.from[1] - last.from[1]) * b[0]) / turn;
    last.to = [last.from[0] + share * a[0], last.from[1] + share * a[1]];
  } else if (Math.abs(last.to[0] - next.from[0]) > NEAR) {
    // Two bores with air between them.
    const depth = (last.to[1] + next.from[1]) / 2;
    last.to = [last.to[0], depth];
    chain.push({ kind: "flat", from: last.to, to: [next.from[0], depth] });
  }
  chain.push({ ...next, from: chain[chain.length - 1].to });
}
