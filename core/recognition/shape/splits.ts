import Flatbush from "flatbush";
import { basisAround, distance, dot, mean, reject, type Vec3 } from "../../geometry/vector";
import { sideOf } from "./blank";
import type { Body } from "./body";
import { extentAlong, isHollow, radiusOf, revolvesAbout, SKEW } from "./measure";
import { probesOf, type WholeFace } from "./whole-face";

/** Pieces of one wall lie next to each other, so each is tried against its nearest few only. */
const NEAREST = 4;

/** The pairs of faces that lie on one surface with nothing but air between them, as if a cut had parted them. */
export function findSplits(body: Body): [WholeFace, WholeFace][] {
  const candidates = body.wholeFaces.filter(
    (whole) =>
      sideOf(whole, body.blank, body.tolerance) < 0 &&
      whole.borders.some(({ edge, inner }) => edge.convexity === "convex" && !inner),
  );
  return sameSurfaceSets(candidates, body)
    .flatMap(nearPairs)
    .filter(([a, b]) => {
      // Round a shaft or an island the straight way leads through the material.
      if (a.surface.kind !== "plane" && !isHollow(a.surface)) return true;
      if (a.surface.kind === "cylinder" && sideBySide(a, b, a.surface.axis)) return true;
      const [from, to] = [body.lookouts(a), body.lookouts(b)];
      if (from.length === 0 || to.length === 0) return false;
      const sees = (i: number): boolean => body.sees(from[i % from.length], to[i % to.length]);
      // The best of three, since a sliver's lookout may miss it.
      return sees(0) ? sees(1) || sees(2) : sees(1) && sees(2);
    });
}

export function sideBySide(a: WholeFace, b: WholeFace, axis: Vec3): boolean {
  const [first, second] = [a, b].map((whole) => extentAlong([whole], axis));
  return first.low < second.high && second.low < first.high;
}

/** Each solid cylinder with the hollow one on its axis that it looks at. */
export function findCoaxial(body: Body): [WholeFace, WholeFace][] {
  return body.wholeFaces.flatMap((inner) => {
    const { surface } = inner;
    if (
      surface.kind !== "cylinder" ||
      surface.hollow ||
      inner.borders.some(({ edge }) => edge.convexity.startsWith("smooth"))
    )
      return [];
    const lookouts = body.lookouts(inner);
    const seen = probesOf(inner).flatMap(
      ({ normal }, i) => body.rays.firstHit(lookouts[i], normal, surface.radius * 4) ?? [],
    );
    return [...new Set(seen.map(({ face }) => body.wholeFaceOf(face.id)))]
      .filter((outer) => outer.surface.kind === "cylinder" && revolvesAbout(outer.surface, surface, body.tolerance))
      .map((outer): [WholeFace, WholeFace] => [outer, inner]);
  });
}

function sameSurfaceSets(wholes: WholeFace[], { size, tolerance }: Body): WholeFace[][] {
  const centre = mean(wholes.map((whole) => whole.points[0]));
  const keyed = wholes
    .map((whole) => ({ whole, key: surfaceKey(whole, centre, size) }))
    .filter(({ key }) => !Number.isNaN(key))
    .sort((a, b) => a.key - b.key);
  const sets: { key: number; wholes: WholeFace[] }[] = [];
  for (const { whole, key } of keyed) {
    let i = sets.length - 1;
    while (i >= 0 && key - sets[i].key < 10 * tolerance && !sameSurface(sets[i].wholes[0], whole, tolerance)) i--;
    if (i >= 0 && key - sets[i].key < 10 * tolerance) sets[i].wholes.push(whole);
    else sets.push({ key, wholes: [whole] });
  }
  return sets.map((set) => set.wholes).filter((set) => set.length > 1);
}

/** Nearly equal for faces on one surface. */
function surfaceKey({ surface, points }: WholeFace, centre: Vec3, size: number): number {
  if (surface.kind === "freeform") return Number.NaN;
  if (surface.kind === "plane") {
    return size * dot(surface.normal, SKEW) + dot(points[0], surface.normal) - dot(centre, surface.normal);
  }
  if (surface.kind !== "cylinder") return dot(surface.origin, SKEW);
  return surface.radius + dot(reject(surface.origin, surface.axis), SKEW) - dot(reject(centre, surface.axis), SKEW);
}

export function sameSurface(first: WholeFace, second: WholeFace, tolerance: number): boolean {
  const [a, b] = [first.surface, second.surface];
  if (a.kind === "plane" && b.kind === "plane") {
    const gap = dot(second.points[0], a.normal) - dot(first.points[0], a.normal);
    return dot(a.normal, b.normal) > 1 - 1e-8 && Math.abs(gap) < tolerance;
  }
  if (a.kind !== b.kind || a.kind === "freeform" || isHollow(a) !== isHollow(b)) return false;
  if (a.kind === "cone" && b.kind === "cone" && (dot(a.axis, b.axis) < 0 || Math.abs(a.halfAngle - b.halfAngle) > 1e-4))
    return false;
  if (a.kind !== "cylinder" && "origin" in b && distance(a.origin, b.origin) > 10 * tolerance) return false;
  if (a.kind === "torus" && b.kind === "torus" && Math.abs(a.majorRadius - b.majorRadius) > tolerance) return false;
  return Math.abs(radiusOf(a) - radiusOf(b)) < tolerance && (!("axis" in a) || revolvesAbout(b, a, tolerance));
}

function nearPairs(wholes: WholeFace[]): [WholeFace, WholeFace][] {
  if (wholes.length <= NEAREST + 2)
    return wholes.flatMap((a, i) => wholes.slice(i + 1).map((b): [WholeFace, WholeFace] => [a, b]));
  const { surface } = wholes[0];
  const [x, y] =
    surface.kind === "plane" ? basisAround(surface.normal) : ["axis" in surface ? surface.axis : SKEW, SKEW];
  const places = wholes.map((whole) => mean(whole.points)).map((point) => [dot(point, x), dot(point, y)]);
  const index = new Flatbush(wholes.length);
  for (const [u, v] of places) index.add(u, v);
  index.finish();
  const pairs = new Map<number, [WholeFace, WholeFace]>();
  places.forEach(([u, v], i) => {
    for (const j of index.neighbors(u, v, NEAREST + 1)) {
      if (i !== j) pairs.set(Math.min(i, j) * wholes.length + Math.max(i, j), [wholes[i], wholes[j]]);
    }
  });
  return [...pairs.values()];
}
