import { type DisplayUnits, formatLength } from "../../core/expression/units";
import type { Vec3 } from "../../core/geometry/vector";
import type { Bend } from "../../core/sheet/flat-pattern";
import { formatNumber } from "../ui/wording";

/** A flat's size depends on a K-factor, so more digits than these would only pretend. */
export const roughLength = (length: number, units: DisplayUnits): string =>
  units === "in" ? formatNumber(Number(formatLength(length, units)), 3) : formatNumber(length, 2);

export const turnInWords = ({ direction, angle }: Bend): string =>
  `${direction === "up" ? "Up" : "Down"} ${formatNumber(angle, 1)}°`;

export const turnInBrief = ({ direction, angle }: Bend): string =>
  `${direction === "up" ? "↑" : "↓"}${formatNumber(angle, 1)}°`;

export const bendName = (index: number): string => `B${index + 1}`;

export const placeInWords = (point: Vec3, units: DisplayUnits): string =>
  `At ${point.map((coordinate) => roughLength(coordinate, units)).join(", ")} ${units}.`;
