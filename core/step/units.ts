import type { Entity } from "./entity";

/** The millimetres and radians in a representation's units of length and of angle. */
export interface Units {
  length: number;
  angle: number;
}

const PREFIXES: Record<string, number> = {
  "": 1,
  MEGA: 1e6,
  KILO: 1e3,
  HECTO: 100,
  DECA: 10,
  DECI: 0.1,
  CENTI: 0.01,
  MILLI: 1e-3,
  MICRO: 1e-6,
  NANO: 1e-9,
};
const MOST_CONVERSIONS = 10;

export interface Measure {
  kind: keyof Units | "other";
  /** In millimetres or radians. */
  value: number;
}

function sizeOf(unit: Entity, conversions: number): Measure {
  if (conversions > MOST_CONVERSIONS) unit.decline("is defined by itself");
  if (unit.is("CONVERSION_BASED_UNIT"))
    return measureOf(unit.as("CONVERSION_BASED_UNIT", 1).entity(1), conversions + 1);
  if (!unit.is("SI_UNIT")) return { kind: "other", value: 1 };
  const si = unit.as("SI_UNIT", 1);
  const factor = PREFIXES[si.word(0)] ?? unit.decline("has an unknown prefix");
  if (si.word(1) === "METRE") return { kind: "length", value: factor === 1e-3 ? 1 : 1000 * factor };
  return { kind: si.word(1) === "RADIAN" ? "angle" : "other", value: factor };
}

/** The size of a MEASURE_WITH_UNIT, or of one of its subtypes. */
export function measureOf(measure: Entity, conversions = 0): Measure {
  const own = measure.as("MEASURE_WITH_UNIT", measure.type === "MEASURE_REPRESENTATION_ITEM" ? 1 : 0);
  const { kind, value } = sizeOf(own.entity(1), conversions);
  return { kind, value: value * own.number(0) };
}

/** A context that names no units is in millimetres and radians. */
export function unitsOf(context: Entity): Units {
  const units: Units = { length: 1, angle: 1 };
  if (!context.is("GLOBAL_UNIT_ASSIGNED_CONTEXT")) return units;
  for (const unit of context.as("GLOBAL_UNIT_ASSIGNED_CONTEXT", 2).members(0)) {
    const { kind, value } = sizeOf(unit, 0);
    if (kind === "other" ? unit.is("LENGTH_UNIT") || unit.is("PLANE_ANGLE_UNIT") : !(value > 1e-9 && value < 1e9))
      unit.decline("has no size");
    if (kind !== "other") units[kind] = value;
  }
  return units;
}
