import { type DisplayUnits, formatLength } from "../../../core/expression/units";
import { add, cross, dot, move, negate, norm, reject, subtract, unit, type Vec3 } from "../../../core/geometry/vector";
import type { AttributeValue, Reading } from "../../../core/recognition/report";
import { formatAttribute, inWords } from "../../ui/wording";
import { spanAlong } from "../../viewer/camera";

export interface Dimension {
  name: string;
  text: string;
  /** The points measured. */
  from: Vec3;
  to: Vec3;
  /** The dimension line stands off this way: `clearance` millimetres to leave the feature, then `tier` steps. */
  out: Vec3;
  clearance: number;
  tier: number;
}

export interface Annotation {
  dimensions: Dimension[];
  /** What cannot be drawn as a length from here. */
  notes: string[];
  centreLine?: [Vec3, Vec3];
}

interface Sight {
  right: Vec3;
  up: Vec3;
  back: Vec3;
}

/** A feature's own frame: its vertices from `position`, the middle of its mouth. */
interface Frame {
  position: Vec3;
  axis: Vec3;
  offsets: Vec3[];
}

type Placement = Pick<Dimension, "from" | "to" | "out" | "clearance">;

const isDiameter = (name: string) => /diameters?$/i.test(name);
const nearly = (a: number, b: number) => Math.abs(a - b) <= 0.01 * Math.abs(b) + 1e-3;
const towards = (direction: Vec3, wish: Vec3) => (dot(direction, wish) < 0 ? negate(direction) : direction);

function vectorOf(value: AttributeValue | undefined): Vec3 | undefined {
  const [x, y, z] = Array.isArray(value) ? value : [];
  return typeof x === "number" && typeof y === "number" && typeof z === "number" ? [x, y, z] : undefined;
}

/** The corners of a milled feature's volume that its sizes are read off: those from its mouth on, not the way in. */
export function cornersOf({ attributes }: Pick<Reading, "attributes">, corners: Vec3[]): Vec3[] {
  const [position, axis] = [vectorOf(attributes.position), vectorOf(attributes.axis)];
  if (!position || !axis || !("lengthDirection" in attributes && "depth" in attributes)) return [];
  return corners.filter((corner) => dot(subtract(corner, position), axis) > -1e-3);
}

/** Across the circle of this size that is nearest to the mouth. */
function placeDiameter({ position, axis, offsets }: Frame, size: number, side: Vec3, sight: Sight): Placement {
  const rim = offsets.filter((offset) => nearly(norm(reject(offset, axis)), size / 2));
  const station = rim.length > 0 ? spanAlong(rim, axis)[0] : 0;
  const centre = move(position, axis, station);
  const ends = { from: move(centre, side, -size / 2), to: move(centre, side, size / 2) };
  return Math.abs(dot(axis, sight.back)) > 0.9
    ? { ...ends, out: towards(cross(axis, side), sight.up), clearance: size / 2 }
    : { ...ends, out: negate(axis), clearance: Math.max(0, station) };
}

/** From the mouth, unless the feature spans just this size from somewhere else. */
function placeDepth({ position, axis, offsets }: Frame, size: number, side: Vec3, corner: Vec3): Placement {
  const [low, high] = spanAlong(offsets, axis);
  const start = nearly(high - low, size) ? low : high < size / 2 && -low >= size ? -size : 0;
  const from = move(add(position, corner), axis, start);
  return { from, to: move(from, axis, size), out: side, clearance: 0 };
}

/** Along one side of the mouth. */
function placeAcross({ position, offsets }: Frame, size: number, along: Vec3, out: Vec3): Placement {
  const [low, high] = spanAlong(offsets, along);
  const start = nearly(high - low, size) ? low : -size / 2;
  const from = move(move(position, out, spanAlong(offsets, out)[1]), along, start);
  return { from, to: move(from, along, size), out, clearance: 0 };
}

function placer(attributes: Reading["attributes"], frame: Frame, sight: Sight) {
  const { axis, offsets } = frame;
  const round = Object.keys(attributes).some(isDiameter);
  const silhouette = cross(axis, sight.back);
  const side = towards(
    unit(norm(silhouette) > 0.05 ? silhouette : reject(sight.right, axis)),
    subtract(sight.right, sight.up),
  );
  const outermost = offsets.reduce((a, b) => (dot(a, side) >= dot(b, side) ? a : b));
  const corner = round ? move([0, 0, 0], side, dot(outermost, side)) : reject(outermost, axis);
  const lengthways = vectorOf(attributes.lengthDirection);
  const [low, high] = spanAlong(offsets, axis);

  return (name: string, size: number): Placement | undefined => {
    if (isDiameter(name)) return placeDiameter(frame, size, side, sight);
    const isDepth = /(depth|height)$/i.test(name);
    if (isDepth && size <= (high - low) * 1.01) return placeDepth(frame, size, side, corner);
    if (name !== "length" && name !== "width") return undefined;
    if (!lengthways) return nearly(high - low, size) ? placeDepth(frame, size, side, corner) : undefined;
    const crossways = unit(cross(axis, lengthways));
    const [along, out] = name === "length" ? [lengthways, crossways] : [crossways, lengthways];
    return placeAcross(frame, size, along, towards(out, move(sight.up, sight.right, -0.2)));
  };
}

function noteFor(name: string, value: number, units: DisplayUnits): string {
  if (name === "radius") return `R${formatLength(value, units)}`;
  return `${inWords(name)} ${formatAttribute(name, value, units)}`;
}

/** Lays out a feature's dimensions for one line of sight. It goes by attribute names, so it serves any grammar. */
export function annotate(
  { attributes }: Pick<Reading, "attributes">,
  vertices: Vec3[],
  sight: Sight,
  units: DisplayUnits = "mm",
): Annotation {
  const [position, axis] = [vectorOf(attributes.position), vectorOf(attributes.axis)];
  const frame =
    position && axis && vertices.length > 0
      ? { position, axis, offsets: vertices.map((vertex) => subtract(vertex, position)) }
      : undefined;
  const place = frame && placer(attributes, frame, sight);
  const sizes = Object.entries(attributes)
    .flatMap(([name, value]) => (isDiameter(name) ? [value].flat() : [value]).map((size) => ({ name, size })))
    .filter((entry): entry is { name: string; size: number } => typeof entry.size === "number" && entry.size > 0)
    .sort((a, b) => a.size - b.size);

  const annotation: Annotation = { dimensions: [], notes: [] };
  for (const { name, size } of sizes) {
    const text = (isDiameter(name) ? "⌀" : "") + formatLength(size, units);
    if (isDiameter(name) && annotation.dimensions.some((drawn) => drawn.text === text)) continue;
    const placed = place?.(name, size);
    const endOn = placed && Math.abs(dot(unit(subtract(placed.to, placed.from)), sight.back)) > 0.97;
    if (!placed || endOn) {
      annotation.notes.push(noteFor(name, size, units));
      continue;
    }
    const tier = 1 + annotation.dimensions.filter(({ out }) => dot(out, placed.out) > 0.999).length;
    annotation.dimensions.push({ name, text, tier, ...placed });
  }
  if (frame && Object.keys(attributes).some(isDiameter)) {
    const [low, high] = spanAlong(frame.offsets, frame.axis);
    annotation.centreLine = [move(frame.position, frame.axis, low), move(frame.position, frame.axis, high)];
  }
  return annotation;
}
