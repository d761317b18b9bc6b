import { type Placement, placeDirection, placePoint } from "../geometry/placement";
import { dot, move, negate, unit, type Vec3 } from "../geometry/vector";
import { isPlacement } from "../recognition/like-features";
import type { AttributeValue, FeatureReport, Reading } from "../recognition/report";
import type { ChangedValue } from "./comparison";
import { TOLERANCE } from "./overlay/faces";

type Attributes = Reading["attributes"];

/** These follow from other values, or name other features. */
const DERIVED = /^(profile|members|likelyThread)$/;

export const rounded = ([x, y, z]: Vec3): Vec3 => {
  const [a, b, c] = [x, y, z].map((value) => Math.round(value * 1e4) / 1e4 + 0);
  return [a, b, c];
};

export function vectorIn(attributes: Attributes, name: string): Vec3 | undefined {
  const value = attributes[name];
  return Array.isArray(value) && value.length === 3
    ? [Number(value[0]), Number(value[1]), Number(value[2])]
    : undefined;
}

/** The attributes of a feature that has been moved with its part. */
export function placedAttributes(attributes: Attributes, motion: Placement): Attributes {
  const entries = Object.entries(attributes).map(([name, value]) => {
    const vector = isPlacement(name) && vectorIn(attributes, name);
    return [
      name,
      vector ? [...(/(axis|direction|normal)$/i.test(name) ? placeDirection : placePoint)(motion, vector)] : value,
    ];
  });
  return Object.fromEntries(entries);
}

function isEqual(a: AttributeValue | undefined, b: AttributeValue | undefined): boolean {
  if (typeof a === "number" && typeof b === "number") return Math.abs(a - b) < TOLERANCE;
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b;
  return a.length === b.length && a.every((item, index) => isEqual(item, b[index]));
}

/** How nearly a direction of two readings lies along one line, from 0 to 1. One that either lacks agrees. */
export function agreement(a: Attributes, b: Attributes, name: string): number {
  const [first, second] = [vectorIn(a, name), vectorIn(b, name)];
  return first && second ? Math.abs(dot(unit(first), unit(second))) : 1;
}

export const goesThrough = ({ sort, family }: FeatureReport): boolean =>
  sort.includes("THROUGH-HOLE") || family === "PASSAGE";

/** A step or a passage can be read from several sides. This is the reading of the new feature from the side of the old one. */
export function readingLike(old: Attributes, feature: FeatureReport): Attributes {
  const readings = [feature, ...feature.alternatives.filter(({ sort }) => sort === feature.sort)];
  const { attributes } = readings.find(({ attributes }) => agreement(old, attributes, "axis") > 0.999) ?? feature;
  const [before, axis, mouth] = [vectorIn(old, "axis"), vectorIn(attributes, "axis"), vectorIn(attributes, "position")];
  const hasTwoMouths =
    (goesThrough(feature) && !Object.keys(attributes).some((name) => name.startsWith("counter"))) ||
    feature.family === "LONGTURN";
  if (!before || !axis || !mouth || !hasTwoMouths || dot(before, axis) > 0) return attributes;
  const reach = Number(attributes.depth ?? attributes.length);
  return { ...attributes, axis: [...negate(axis)], position: [...move(mouth, axis, reach)] };
}

/** A length is the longer side, so one that has become the shorter is called a width. This keeps the old names. */
export function withOldNames(old: Attributes, now: Attributes): Attributes {
  if (agreement(old, now, "lengthDirection") > 1e-3 || agreement(old, now, "axis") < 0.999 || !("width" in now))
    return now;
  return { ...now, length: now.width, width: now.length, lengthDirection: old.lengthDirection };
}

/** The sizes and other values that differ, but for those that say where the feature is. */
export function differingValues(old: Attributes, now: Attributes): ChangedValue[] {
  const values = [...new Set([...Object.keys(old), ...Object.keys(now)])]
    .filter((name) => !isPlacement(name) && !DERIVED.test(name) && !isEqual(old[name], now[name]))
    .map((name) => ({ name, old: old[name] ?? null, new: now[name] ?? null }));
  // The list of a stepped hole's diameters repeats those that have a name.
  return values.some(({ name }) => /diameter$/i.test(name))
    ? values.filter(({ name }) => name !== "diameters")
    : values;
}
