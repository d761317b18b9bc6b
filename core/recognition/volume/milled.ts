import { cutLoop, encloses, type Loop, loopArea } from "../../geometry/loop";
import type { Prism } from "../../geometry/solid";
import type { SurfaceSample } from "../../geometry/surface";
import { normalAt } from "../../geometry/surface";
import { uvMapOf } from "../../geometry/uv-map";
import { cross, dot, move, negate, reject, unit, type Vec2, type Vec3 } from "../../geometry/vector";
import type { Envelope } from "../shape/envelope";
import { extentAlong, rangeAlong } from "../shape/measure";
import type { Flat } from "../shape/outline";
import { normalsOf, probesOf, type WholeFace } from "../shape/whole-face";
import { blankOutline } from "./blank-solid";
import type { Frame } from "./frame";
import { Air, type Layer } from "./layers";
import type { Material } from "./material";
import type { Volume } from "./volume";

/**
 * How far a milled volume may spread sideways.
 * - `hull`: over its faces and between them.
 * - `front`: from its walls out to the blank, on the sides that they look toward.
 * - `level`: over all the air that joins its floor at the floor's own level, and over the islands in that.
 * - `blank`: all round the part.
 * - A box: within that, and in front of the flat walls.
 */
export type Spread = "hull" | "front" | "level" | "blank" | { box: Envelope; flats: readonly Flat[] };

export interface MilledOptions {
  spread: Spread;
  /** Left out, these are the levels at which the faces start and end. */
  top?: number;
  bottom?: number;
  /** The most layers that it may have. */
  most?: number;
}

/** This leaves solids to spare for the way in to the volume. */
const MAX_LAYERS = 10;
/** A face lies on the boundary if this share of its probes does. Other features may have taken the air over the rest. */
const LEAST_CONTACT = 0.33;

/** The air that a tool coming in along `axis` clears to leave the faces, as a stack of prisms. */
export function milledVolume(
  material: Material,
  wholes: readonly WholeFace[],
  axis: Vec3,
  { spread, most = MAX_LAYERS, ...levels }: MilledOptions,
): Volume | undefined {
  const frame = material.frame(axis);
  const range = extentAlong(wholes, frame.axis);
  const { top = range.low, bottom = range.high } = levels;
  if (!(bottom - top > 2 * material.body.tolerance)) return undefined;
  const lookouts = wholes.map((whole) => lookoutsOf(whole, material).filter(({ normal }) => dot(normal, axis) < 0.02));
  const seeds = lookouts.flat().map(({ point }) => frame.project(point));
  const hull = material.hullOf(wholes, frame);
  const within = (() => {
    if (spread === "hull") return [hull];
    if (spread === "blank") return [blankOutline(material.body, frame, 2 * material.sag)];
    if (spread === "front") return [frontOf(material, wholes, frame, hull)];
    if (spread !== "level") return [boxOutline(spread.box, spread.flats, frame)];
    const blank = blankOutline(material.body, frame, -material.body.tolerance);
    const air = new Air(material, frame, [blank], top, bottom, seeds).freeDownTo(bottom);
    return [hull, ...air.map(([outer]) => outer)];
  })().filter((loop) => loop.length > 2);
  if (within.length === 0) return undefined;
  const layers = new Air(material, frame, within, top, bottom, seeds).layers(Math.min(most, MAX_LAYERS));
  const solids = prismsOf(layers, frame);
  if (solids.length === 0) return undefined;

  const touches = ({ point }: SurfaceSample): boolean => {
    const level = frame.level(point);
    const layer = level > top - 4 * material.sag ? layers.find((each) => level <= each.bottom) : undefined;
    const [x, y] = frame.project(point);
    return layer?.upper.some((piece) => encloses(piece, x, y)) ?? false;
  };
  const sizeOf = (loopsOf: (layer: Layer) => Loop[]): number =>
    layers.reduce(
      (sum, each) => sum + (each.bottom - each.top) * loopsOf(each).reduce((a, b) => a + loopArea(b), 0),
      0,
    );
  return {
    solids,
    faces: wholes.filter((_, i) => lookouts[i].filter(touches).length > LEAST_CONTACT * lookouts[i].length),
    pieces: layers[0].upper.length,
    fill:
      sizeOf(({ lower }) => lower.map(([outer]) => outer)) /
      (Math.min(loopArea(hull), loopArea(within[0])) * (bottom - top) || 1),
    size: sizeOf(({ lower }) => lower.flat()),
    mouth: {
      frame,
      loops: layers[0].upper.map(([outer]) => outer),
      top,
      bottom: layers.findLast(({ upper }) => upper.length > 0)?.bottom ?? bottom,
    },
  };
}

export const prismsOf = (layers: Layer[], frame: Frame): Prism[] =>
  layers.flatMap(({ lower, top, bottom }) => (lower.length > 0 ? [frame.prism(lower.flat(), top, bottom)] : []));

const FREEFORM_LOOKOUTS = 6;

/** Points in the air, just clear of the polygons that stand for the face. */
function lookoutsOf(whole: WholeFace, { sag }: Material): SurfaceSample[] {
  const { surface } = whole;
  const lifted = (point: Vec3, normal: Vec3): SurfaceSample => ({ point: move(point, normal, 2 * sag), normal });
  if (surface.kind === "freeform") {
    const stride = Math.ceil(surface.samples.length / FREEFORM_LOOKOUTS);
    return surface.samples.filter((_, i) => i % stride === 0).map(({ point, normal }) => lifted(point, normal));
  }
  if (surface.kind === "plane" || surface.kind === "cylinder")
    return probesOf(whole).map(({ point, normal }) => lifted(point, normal));
  const { toPoint, toUV } = uvMapOf(surface);
  return probesOf(whole)
    .map(({ point }) => toPoint(toUV(point)))
    .map((point) => lifted(point, normalAt(surface, point)));
}

/** The part of a loop that lies at least `offset` along a direction. */
function inFrontOf(loop: Loop, direction: Vec3, offset: number, frame: Frame): Loop {
  const [x, y] = frame.project(direction);
  return cutLoop(loop, (point) => point[0] * x + point[1] * y - offset);
}

function boxOutline({ position, along, length, width }: Envelope, flats: readonly Flat[], frame: Frame): Loop {
  const across = cross(frame.axis, along);
  const corner = ([u, v]: Vec2): Vec2 => frame.project(move(move(position, along, u * length), across, v * width));
  const box = CORNERS.map(corner);
  return flats.reduce((loop, { normal, offset }) => inFrontOf(loop, normal, offset, frame), box);
}

const CORNERS: Vec2[] = [
  [-0.5, -0.5],
  [0.5, -0.5],
  [0.5, 0.5],
  [-0.5, 0.5],
];

/** The box round the walls, square to the blank, with the sides that they look toward moved out to the blank. */
function frontOf(material: Material, walls: readonly WholeFace[], frame: Frame, hull: Loop): Loop {
  const { body } = material;
  const side = unit(
    body.blank.axes.map((axis) => reject(axis, frame.axis)).find((rest) => dot(rest, rest) > 0.5) ?? frame.x,
  );
  const normals = walls.flatMap(normalsOf);
  const points = hull.map((point) => frame.place(point, 0));
  return [side, cross(frame.axis, side)]
    .flatMap((direction) => [direction, negate(direction)])
    .filter((direction) => rangeAlong(normals, direction).low > -0.1)
    .reduce(
      (loop, direction) => inFrontOf(loop, direction, rangeAlong(points, direction).low, frame),
      blankOutline(body, frame, 2 * material.sag),
    );
}
