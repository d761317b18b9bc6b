// A hole of cylinders, cones and flats, as the profile that a hole step needs.
import { dot, negate, type Vec2, type Vec3 } from "../../geometry/vector";
import type { FeatureReport } from "../../recognition/report";
import type { Locus } from "../../sketch/plane";
import { polygonArea } from "../shape/area";
import { type ProbedFace, reachAlong } from "../shape/probed-part";
import { isSameLocus } from "../shape/traces";
import { EVERY_LEVEL, isAlike, isNear, NEAR, revolutionView, type Swept, trued, type View } from "../shape/view";
import { isClear } from "./clearing";
import { type Subject, vectorOf } from "./subject";

export interface Drilling {
  view: View;
  /** Out of the mouth. */
  up: Vec3;
  /** From the mouth down: a radius, and a height along `up`. A drill's point ends at the radius 0. */
  profile: Vec2[];
  /** Of a hole with only air beyond its end: a length that leaves the part behind. Otherwise 0. */
  beyond: number;
}

/** The mouth is raised to `top`, if that is given. */
export function sweptOf({ view, up, profile, beyond }: Drilling, top = profile[0][1]): Swept {
  const points = lengthened(lengthened(profile, top), profile[profile.length - 1][1] - beyond);
  const [radius, bottom] = points[points.length - 1];
  const corners: Vec2[] = [[0, points[0][1]], ...points, ...(radius > 0 ? [[0, bottom] as const] : [])];
  const sense = Math.sign(dot(up, view.frame.normal));
  return { view, levels: EVERY_LEVEL, areas: [polygonArea(corners.map(([r, height]) => [r, sense * height]))] };
}

export function drillingOf(subject: Subject, feature: FeatureReport): Drilling | undefined {
  const faces = subject.facesOf(feature).filter((face) => !subject.isBlend(face));
  const round = faces.filter(({ surface }) => surface.kind !== "plane");
  const [axis, first] = [vectorOf(feature, "axis"), round.at(0)?.surface];
  if (!axis || (first?.kind !== "cylinder" && first?.kind !== "cone")) return undefined;
  const up = trued(dot(first.axis, axis) < 0 ? first.axis : negate(first.axis));
  const view = revolutionView({ origin: first.origin, direction: up });
  const profile = profileOf(subject, view, up, round);
  if (!profile) return undefined;
  const [radius, end] = profile[profile.length - 1];
  const floor = faces
    .flatMap(({ surface }) => (surface.kind === "plane" && isAlike(surface.normal, up) ? dot(surface.origin, up) : []))
    .find((level) => level < end + NEAR);
  const isOpen = radius > 0 && floor === undefined;
  const lowest = floor ?? (isOpen ? reachAlong(subject.withBlendsBeside(round), up)[0] : end);
  // An open end runs on a little where it can, so that it does not just graze a curved face.
  const ends = [lowest - 0.5, lowest].slice(isOpen ? 0 : 1);
  const options = [
    ...(isOpen ? [{ view, up, profile: lengthened(profile, lowest), beyond: Math.ceil(subject.part.size) }] : []),
    ...ends.map((level) => ({ view, up, profile: lengthened(profile, level), beyond: 0 })),
  ];
  return options.find((option) => isClear(subject, sweptOf(option)));
}

/** The profile, carried on straight from the end that lies toward the level. */
export function lengthened(profile: Vec2[], level: number): Vec2[] {
  const isAbove = level > profile[0][1];
  const points = isAbove ? [...profile].reverse() : [...profile];
  const [before, [radius, end]] = points.slice(-2);
  if (isAbove ? level < end + NEAR : level > end - NEAR) return profile;
  points.splice(isNear(before[0], radius) ? -1 : points.length, 1, [radius, level]);
  return isAbove ? points.reverse() : points;
}

function profileOf(subject: Subject, view: View, up: Vec3, round: ProbedFace[]): Vec2[] | undefined {
  const bands: { locus: Locus; top: number; bottom: number }[] = [];
  const spans = round.map((face) => ({ face, span: reachAlong([face], up) }));
  for (const { face, span } of spans.sort((a, b) => b.span[0] + b.span[1] - a.span[0] - a.span[1])) {
    const locus = view.locusOf(face.surface);
    if (!locus || locus.radius !== undefined) return undefined;
    const last = bands.at(-1);
    if (!last || !isSameLocus(last.locus, locus)) bands.push({ locus, top: span[1], bottom: span[0] });
    else Object.assign(last, { top: Math.max(last.top, span[1]), bottom: Math.min(last.bottom, span[0]) });
  }
  const sense = Math.sign(dot(up, view.frame.normal));
  const at = ({ x, y, dx, dy }: Locus, height: number): Vec2 => {
    const radius = x + ((sense * height - y) * dx) / dy;
    return [radius < 10 * NEAR ? 0 : radius, height];
  };
  for (const [index, lower] of bands.slice(1).entries()) {
    const upper = bands[index];
    // Where another cut has taken the place at which two bands met, the narrower one is carried on.
    const [a, b] = [upper.locus, lower.locus].map((locus) =>
      [0, 1].map((height) => locus.x + ((sense * height - locus.y) * locus.dx) / locus.dy),
    );
    const crossing = (b[0] - a[0]) / (a[1] - a[0] - b[1] + b[0]);
    const meets = Math.abs(crossing - upper.bottom) < 10 * NEAR || Math.abs(crossing - lower.top) < 10 * NEAR;
    const level = at(upper.locus, upper.bottom)[0] > at(lower.locus, lower.top)[0] ? upper.bottom : lower.top;
    upper.bottom = lower.top = meets ? crossing : level;
  }
  if (bands.some(({ top, bottom }) => top < bottom + NEAR)) return undefined;
  const points = bands.flatMap(({ locus, top, bottom }) => [at(locus, top), at(locus, bottom)]);
  const distinct = points.filter(
    ([r, h], k) => k === 0 || !isNear(r, points[k - 1][0]) || !isNear(h, points[k - 1][1]),
  );
  return distinct[0][0] > 0
    ? lengthened(distinct, Math.max(distinct[0][1] + 1e-9, reachAlong(subject.withBlendsBeside(round), up)[1]))
    : undefined;
}
