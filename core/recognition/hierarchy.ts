import { dot, type Vec3 } from "../geometry/vector";
import { isVector } from "../lisp/builtins/vectors";
import { isNil, type Value } from "../lisp/values";
import { coverOf, type Patch } from "../parser/patch";
import type { Feature } from "./features";
import { refinedBy } from "./readings";
import type { Body } from "./shape/body";
import type { Border } from "./shape/whole-face";

export const withParts = (feature: Feature): Feature[] => [feature, ...feature.parts.flatMap(withParts)];

/** A pattern repeats its members; it does not own their faces, and they are not cut into it. */
export const repeats = (feature: Feature): boolean => !isNil(feature.patch.get("members"));

/** For each face the innermost feature that owns it. */
export function ownersOf(features: Feature[]): Map<number, Feature> {
  return new Map(features.flatMap(withParts).flatMap((feature) => feature.faces.map((face) => [face, feature])));
}

/** What a rule has said of a feature's place in the tree. A rule that only renames it leaves it there. */
function hangsOn(patch: Patch): Value {
  const general = refinedBy(patch);
  return general ? hangsOn(general) : patch.get("hangs-on");
}

/** For each feature the one that it is a part of, is cut into or stands on. */
export function parentsOf(features: Feature[], owners: Map<number, Feature>, body: Body): Map<Feature, Feature> {
  const parents = new Map<Feature, Feature>();
  const all = features.flatMap(withParts);
  for (const feature of all) if (!repeats(feature)) for (const part of feature.parts) parents.set(part, feature);
  const descends = (from: Feature | undefined, ancestor: Feature): boolean =>
    from !== undefined && (from === ancestor || descends(parents.get(from), ancestor));
  for (const feature of all) {
    const stated = hangsOn(feature.patch);
    if (parents.has(feature) || (feature.compound && isNil(stated))) continue;
    const host = isNil(stated) ? hostOf(feature, owners, body) : owners.get(coverOf(stated)[0]);
    if (host && !descends(host, feature)) parents.set(feature, host);
  }
  for (const pattern of all.filter(repeats)) {
    const [host, ...others] = new Set(pattern.parts.map((member) => parents.get(member)));
    if (host && others.length === 0 && !pattern.parts.some((member) => descends(host, member)))
      parents.set(pattern, host);
  }
  return parents;
}

/** The owner of the faces that surround the feature's mouth, or its foot if it is raised. */
function hostOf(feature: Feature, owners: Map<number, Feature>, body: Body): Feature | undefined {
  const own = new Set(feature.faces.map((face) => body.wholeFaceOf(face)));
  const borders = [...own].flatMap((whole) => whole.borders.filter(({ other, inner }) => !inner && !own.has(other)));
  const axis = feature.patch.get("axis");
  const raised = !isNil(feature.patch.get("height"));
  const feet = borders.filter(({ edge }) => edge.convexity !== "convex" && edge.convexity !== "smooth-convex");
  const nearest = raised ? feet : isVector(axis) ? atMouth(borders, axis, body.tolerance) : borders;
  const surrounding = nearest.filter(({ within, other }) => within || other.surface.kind !== "plane");
  const [host, ...others] = new Set(
    (isVector(axis) && surrounding.length > 0 ? surrounding : nearest).map(({ other }) => owners.get(other.id)),
  );
  if (!host || others.length > 0) return undefined;
  const area = ({ faces }: Feature): number => faces.reduce((sum, face) => sum + body.wholeFaceOf(face).area, 0);
  if (
    !raised &&
    !surrounding.some(({ within }) => within) &&
    isVector(host.patch.get("axis")) &&
    area(host) < area(feature)
  )
    return undefined;
  // A chamfer or fillet round the mouth has no direction of its own, and is looked through.
  if (isVector(axis) && !isVector(host.patch.get("axis")) && isNil(hangsOn(host.patch)))
    return beyond(host, feature, owners, body);
  return host;
}

function atMouth(borders: Border[], axis: Vec3, tolerance: number): Border[] {
  const level = ({ edge }: Border): number => -dot(edge.point, axis);
  const levels = borders.map(level).sort((a, b) => a - b);
  const top = levels[levels.length - 1];
  return borders.filter((border) => level(border) > top - 0.2 * (top - levels[0]) - 10 * tolerance);
}

function beyond(edgeFeature: Feature, from: Feature, owners: Map<number, Feature>, body: Body): Feature | undefined {
  const hosts = new Set(
    edgeFeature.faces.flatMap((face) => body.wholeFaceOf(face).borders.map(({ other }) => owners.get(other.id))),
  );
  hosts.delete(edgeFeature);
  hosts.delete(from);
  return hosts.size === 1 ? [...hosts][0] : undefined;
}
