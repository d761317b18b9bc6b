import type { Vec2 } from "../../geometry/vector";
import type { Side } from "../../kernel/modelling/sweep";

/** A bend and the flat after it. */
export interface Section {
  thickness: number;
  /** In radians; 0 is flat. */
  angle: number;
  /** Inside. */
  radius: number;
  /** Whether the outside is a corner too. */
  isSharp: boolean;
  /** The length of the flat. */
  straight: number;
}

const NOTHING = 1e-6;

/**
 * From where the bend starts to where a drawing measures it: the corner in which the flats' faces would meet, or past a
 * right angle the tangent to the bend.
 */
export function setbacks(bend: Omit<Section, "straight">): Record<"outer" | "inner" | "bend", number> {
  const slope = Math.tan((bend.isSharp ? bend.angle : Math.min(bend.angle, Math.PI / 2)) / 2);
  return { outer: (bend.radius + bend.thickness) * slope, inner: bend.radius * slope, bend: 0 };
}

/** The sheet comes along x, and its upper side ends at `start`. The flange bends up from there. */
export function sectionOutline(section: Section, [x, y]: Vec2): Side[] {
  const { thickness, angle, radius, isSharp, straight } = section;
  const at = (reach: number, turn: number, onward = 0): Vec2 => [
    x + reach * Math.sin(turn) + onward * Math.cos(turn),
    y + radius - reach * Math.cos(turn) + onward * Math.sin(turn),
  ];
  const outside = radius + thickness;
  const hasFlat = straight > NOTHING;
  const sides: (Side | false)[] = [
    { from: at(radius, 0), role: "root" },
    { from: at(outside, 0), via: isSharp ? undefined : at(outside, angle / 2), role: "outer-bend" },
    (hasFlat || isSharp) && {
      from: isSharp ? at(outside, 0, setbacks(section).outer) : at(outside, angle),
      role: "outer",
    },
    { from: at(outside, angle, straight), role: "tip" },
    hasFlat && { from: at(radius, angle, straight), role: "inner" },
    radius > NOTHING && { from: at(radius, angle), via: at(radius, angle / 2), role: "inner-bend" },
  ];
  return sides.filter((side) => side !== false);
}

/** How far past the bend's start the flange has risen clear of the sheet's upper side. */
export function riseOf({ thickness, angle, radius, isSharp }: Section): number {
  const outside = radius + thickness;
  if (isSharp) return thickness * Math.max(1 / Math.sin(angle), Math.tan(angle / 2));
  const left = outside * Math.cos(angle) - radius;
  return left > 0 ? outside * Math.sin(angle) + left / Math.tan(angle) : Math.sqrt(outside ** 2 - radius ** 2);
}
