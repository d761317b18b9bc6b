// The corners that chamfers and fillets take off.
import { areaOfLoops, boundsOf, convexHull, type Loop, loopArea } from "../../geometry/loop";
import type { Solid } from "../../geometry/solid";
import { normalAt } from "../../geometry/surface";
import { cross, dot, move, reject, subtract, unit, type Vec2, type Vec3 } from "../../geometry/vector";
import { cross2D, distance2D, dot2D, lerp2D, subtract2D } from "../../geometry/vector-2d";
import { flanksOf } from "../shape/flanks";
import { axisOf, extentAlong, isHollow, type Line, parallel, perpendicular, span, sweepAbout } from "../shape/measure";
import type { Border, WholeFace } from "../shape/whole-face";
import { Air } from "./layers";
import type { Material } from "./material";
import { meridianOf, spun } from "./meridian";
import { prismsOf } from "./milled";
import { holdsMaterial } from "./turned";
import { MAX_SOLIDS, type Volume } from "./volume";

/** A strip's edge in a section across it, with the normal there of the face beyond. */
interface Lip {
  point: Vec2;
  normal: Vec2;
}

/** A round bulges into the triangle of its corner, and still leaves more than this share of it. */
const LEAST_AIR = 0.3;

interface Corner {
  solids: Solid[];
  size: number;
}

/**
 * The material that strips across outside corners take off them. A strip in an inside corner takes nothing, and one
 * that is twisted has no volume that a prism or a revolution could give.
 */
export function cornerVolume(material: Material, strips: readonly WholeFace[]): Volume {
  const corners = strips.flatMap((strip) => cornerOf(material, strip) ?? []).sort((a, b) => b.size - a.size);
  return {
    solids: corners.flatMap(({ solids }) => solids).slice(0, MAX_SOLIDS),
    faces: [...strips],
    pieces: 1,
    fill: 1,
    size: corners.reduce((sum, { size }) => sum + size, 0),
  };
}

function cornerOf(material: Material, strip: WholeFace): Corner | undefined {
  const { surface } = strip;
  const line = axisOf(surface);
  if (surface.kind === "cone" || (surface.kind === "torus" && !surface.hollow))
    return line && roundCorner(material, strip, line);
  if (isHollow(surface)) return undefined;
  if (surface.kind === "cylinder") return straightCorner(material, strip, surface.axis);
  const along = surface.kind === "plane" && flanksOf(strip, material.body.tolerance)?.measures.along;
  return along ? straightCorner(material, strip, along) : undefined;
}

const isOutside = ({ edge }: Border): boolean => edge.convexity !== "concave";

function straightCorner(material: Material, strip: WholeFace, along: Vec3): Corner | undefined {
  const frame = material.frame(along);
  const lips = strip.borders
    .filter((border) => isOutside(border) && parallel(border.edge.tangent, along))
    .map(({ edge: { point }, other }) => ({
      point: frame.project(point),
      normal: frame.project(normalAt(other.surface, point)),
    }));
  const triangle = cornerBetween(lips);
  if (!triangle) return undefined;
  const { low, high } = extentAlong([strip], frame.axis);
  const breadth = distance2D(triangle[0], triangle[1]);
  const outline = convexHull(triangle);
  const between = (top: number, bottom: number): Corner => {
    const layers = new Air(material, frame, [outline], top, bottom).layers(1);
    return { solids: prismsOf(layers, frame), size: areaOfLoops(layers[0].lower.flat()) * (bottom - top) };
  };
  const own = between(low, high);
  // A strip that ends against a slanted wall has material in the last of its corner, so it is tried short of its ends.
  const inset = Math.min(breadth, (high - low) / 4);
  if (own.size < LEAST_AIR * loopArea(outline) * (high - low)) return between(low + inset, high - inset);
  // The corner runs on past a smaller chamfer or fillet round the strip's end.
  const ends = strip.borders
    .map(({ other }) => other)
    .filter((other) => span(extentAlong([other], along)) < breadth / 2);
  const reach = extentAlong([strip, ...ends], frame.axis);
  const longer = span(reach) > high - low + material.sag ? between(reach.low, reach.high) : own;
  return longer.size > own.size ? longer : own;
}

function roundCorner(material: Material, strip: WholeFace, line: Line): Corner | undefined {
  const { body } = material;
  const lips = strip.borders
    .filter((border) => isOutside(border) && perpendicular(border.edge.tangent, line.axis))
    .map(({ edge: { point }, other }): Lip => {
      const normal = normalAt(other.surface, point);
      const radial = unit(reject(subtract(point, line.origin), line.axis));
      return { point: spun(point, line), normal: [dot(normal, radial), dot(normal, line.axis)] };
    });
  const triangle = cornerBetween(lips);
  if (!triangle || triangle[2][0] < 0) return undefined;
  const [first, last, tip] = triangle;
  const chord = subtract2D(last, first);
  const curve = meridianOf(strip, line, body)
    .flat()
    .sort((a, b) => dot2D(subtract2D(a, b), chord))
    .filter((point, i, all) => i === 0 || distance2D(point, all[i - 1]) > body.tolerance);
  const sweep = sweepAbout([strip], line);
  const profile = [...curve, tip];
  const size = (Math.abs(loopArea(profile)) * tip[0] * sweep * Math.PI) / 180;
  if (sweep > 359) {
    const solid = { origin: line.origin, axis: line.axis, profile };
    return holdsMaterial(material, solid, [strip]) ? undefined : { solids: [solid], size };
  }
  // No revolution goes only part of the way round, so a prism along the axis takes the square in the corner's tip.
  const middle = curve.length > 2 ? curve[curve.length >> 1] : lerp2D(first, last, 0.5);
  const [inner, from, outer, to] = boundsOf([[middle, tip]]);
  if (Math.min(outer - inner, to - from) < material.sag) return undefined;
  const frame = material.frame(line.axis);
  const start = frame.level(line.origin);
  const sector = sectorOf(material, strip, line, [inner, outer]).map((point) => frame.project(point));
  const outline = loopArea(sector) > 0 ? sector : sector.reverse();
  return { solids: prismsOf(new Air(material, frame, [outline], start + from, start + to).layers(1), frame), size };
}

/** The part of a ring that the strip spans. */
function sectorOf({ sag }: Material, strip: WholeFace, { origin, axis }: Line, radii: Vec2): Vec3[] {
  const x = unit(reject(subtract(strip.points[0], origin), axis));
  const y = cross(axis, x);
  const angles = strip.points
    .map((point) => Math.atan2(dot(subtract(point, origin), y), dot(subtract(point, origin), x)))
    .sort((a, b) => a - b);
  const gaps = angles.map((angle, i) =>
    i === 0 ? angle + 2 * Math.PI - angles[angles.length - 1] : angle - angles[i - 1],
  );
  const widest = gaps.reduce((best, gap, i) => (gap > gaps[best] ? i : best), 0);
  const sweep = 2 * Math.PI - gaps[widest];
  const steps = Math.ceil(sweep * Math.sqrt(radii[1] / (8 * sag))) + 1;
  const [inner, outer] = radii.map((radius) =>
    Array.from({ length: steps + 1 }, (_, i) => angles[widest] + (sweep * i) / steps).map((angle) =>
      move(move(origin, x, radius * Math.cos(angle)), y, radius * Math.sin(angle)),
    ),
  );
  return [...outer, ...inner.reverse()];
}

/** The two lips furthest apart, and the point where the faces beyond them would meet. */
function cornerBetween(lips: Lip[]): Loop | undefined {
  const furthest = (from: Lip): Lip =>
    lips.reduce((a, b) => (distance2D(b.point, from.point) > distance2D(a.point, from.point) ? b : a));
  if (lips.length < 2) return undefined;
  const a = furthest(lips[0]);
  const b = furthest(a);
  const turn = cross2D(a.normal, b.normal);
  if (Math.abs(turn) < 0.1) return undefined;
  const [offsetA, offsetB] = [dot2D(a.point, a.normal), dot2D(b.point, b.normal)];
  const tip: Vec2 = [
    (offsetA * b.normal[1] - offsetB * a.normal[1]) / turn,
    (offsetB * a.normal[0] - offsetA * b.normal[0]) / turn,
  ];
  const isOutward = dot2D(subtract2D(tip, a.point), b.normal) > 0;
  return isOutward ? [a.point, b.point, tip] : undefined;
}
