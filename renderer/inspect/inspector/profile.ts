import { type DisplayUnits, formatLength } from "../../../core/expression/units";
import type { AttributeValue } from "../../../core/recognition/report";
import { formatNumber } from "../../ui/wording";

type Point = [diameter: number, depth: number];

const isPoint = (value: AttributeValue): value is Point =>
  Array.isArray(value) && value.length === 2 && value.every((item) => typeof item === "number");

/**
 * A hole's profile from its mouth on: for each stretch, the depths that it lies between and its shape. It is empty for
 * anything else, as a user's grammar may keep what it likes under that name.
 */
export function stretchesOf(profile: AttributeValue | undefined, units: DisplayUnits): [string, string][] {
  if (!Array.isArray(profile) || !profile.every(isPoint)) return [];
  const length = (value: number) => formatLength(value, units);
  return profile.slice(1).flatMap(([to, bottom], i): [string, string][] => {
    const [from, top] = profile[i];
    if (length(top) === length(bottom)) return [];
    const depths = `${length(top)} – ${length(bottom)} ${units}`;
    if (length(from) === length(to)) return [[depths, `⌀${length(to)}`]];
    const angle = `${formatNumber((Math.atan(Math.abs((to - from) / 2 / (bottom - top))) * 360) / Math.PI, 1)}°`;
    return [[depths, length(to) === length(0) ? `${angle} point` : `⌀${length(from)} to ⌀${length(to)}, ${angle}`]];
  });
}
