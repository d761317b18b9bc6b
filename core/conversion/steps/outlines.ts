// Tells the outlines that have steps of their own.

import { degrees, dot, subtract, type Vec2 } from "../../geometry/vector";
import { bearing, distance2D, dot2D, lerp2D, polar } from "../../geometry/vector-2d";
import { toSpace } from "../../kernel/modelling/frame";
import type { InputsOf } from "../../model/operations";
import type { FeatureReport } from "../../recognition/report";
import { wrapped } from "../../sketch/plane";
import { type Area, lengthOf, type Stretch } from "../shape/area";
import { rangeOf } from "../shape/probed-part";
import { isNear, type View } from "../shape/view";
import { type Footing, placeOn } from "./footing";
import type { History } from "./history";
import { tidy } from "./sizes";

/** `angle` is that of the length, or of a hexagon's corner, in radians. */
export type PlainOutline = { centre: Vec2; angle: number } & (
  | { shape: "circle"; diameter: number }
  | { shape: "hexagon"; acrossFlats: number }
  | { shape: "rectangle"; length: number; width: number; cornerRadius: number; isOpen: boolean }
  | { shape: "strip"; width: number }
);

const directionOf = ({ from, to }: Stretch) => bearing(from, to);
const isMultipleOf = (angle: number, parts: number) => Math.abs(wrapped(angle * parts)) < 1e-5 * parts;

export function plainOutlineOf(areas: Area[]): PlainOutline | undefined {
  if (areas.length !== 1 || areas[0].loops.length !== 1) return undefined;
  const [loop] = areas[0].loops;
  const [{ arc }] = loop;
  if (loop.length === 1 && arc) return { shape: "circle", centre: arc.centre, angle: 0, diameter: 2 * arc.radius };
  return stripOf(loop) ?? rectangleOf(loop) ?? hexagonOf(loop);
}

/** The place and outline of a pocket, slot or boss. */
export function outlineInputs(
  history: History,
  { view, feature }: { view: View; feature?: FeatureReport },
  outline: PlainOutline,
  footing: Footing,
): Partial<Omit<InputsOf<"boss">, "height">> {
  const sized = (value: number, ...names: string[]) => history.sizes.of(feature, value, ...names);
  const centre = toSpace(view.frame, outline.centre);
  const way = subtract(toSpace(view.frame, polar(outline.centre, 1, outline.angle)), centre);
  const turn = tidy(degrees(Math.atan2(dot(way, footing.frame.y), dot(way, footing.frame.x))));
  const place = {
    ...placeOn(history, footing, centre),
    angle: tidy((turn + 360) % (outline.shape === "hexagon" ? 60 : 180)),
  };
  if (outline.shape === "circle")
    return { ...place, angle: 0, shape: "circle", diameter: sized(outline.diameter, "diameter") };
  if (outline.shape === "hexagon")
    return { ...place, shape: "hexagon", acrossFlats: sized(outline.acrossFlats, "acrossFlats", "width") };
  const width = sized(outline.width, "width", "length");
  if (outline.shape === "strip") return { ...place, width };
  const cornerRadius = sized(outline.cornerRadius, "cornerRadius");
  return { ...place, shape: "rectangle", length: sized(outline.length, "length", "width"), width, cornerRadius };
}

function stripOf(loop: Stretch[]): PlainOutline | undefined {
  const [a, b, ...others] = loop.filter(({ open }) => !open);
  if (!b || others.length > 0 || a.arc || b.arc || !isMultipleOf(directionOf(a) - directionOf(b), 2)) return undefined;
  const [across, middle] = [polar([0, 0], 1, directionOf(a) + Math.PI / 2), lerp2D(a.from, a.to, 0.5)];
  const width = dot2D(b.from, across) - dot2D(a.from, across);
  return {
    shape: "strip",
    centre: polar(middle, width / 2, directionOf(a) + Math.PI / 2),
    angle: directionOf(a),
    width,
  };
}

function rectangleOf(loop: Stretch[]): PlainOutline | undefined {
  const lines = loop.filter(({ arc }) => !arc).sort((a, b) => lengthOf(b) - lengthOf(a));
  const arcs = loop.flatMap(({ arc }) => arc ?? []);
  if (lines.length < 2 || lines.length > 4 || lines.filter(({ open }) => open).length > 1) return undefined;
  const angle = directionOf(lines[0]);
  if (!lines.every((line) => isMultipleOf(directionOf(line) - angle, 4))) return undefined;
  const cornerRadius = arcs.at(0)?.radius ?? 0;
  const ways = [angle, angle + Math.PI / 2].map((turn) => polar([0, 0], 1, turn));
  const hubs = arcs.length > 0 ? arcs.map(({ centre }) => centre) : loop.map(({ from }) => from);
  const ranges = ways.map((way) => rangeOf(hubs.map((hub) => dot2D(hub, way))));
  const [length, width] = ranges.map(([low, high]) => high - low + 2 * cornerRadius);
  const rim = loop.reduce((sum, stretch) => sum + lengthOf(stretch), 0);
  const turned = arcs.reduce((sum, { sweep }) => sum + sweep, 0);
  const isWhole =
    arcs.length === 0
      ? lines.length === 4
      : isNear(turned, 2 * Math.PI) && arcs.every(({ radius }) => isNear(radius, cornerRadius));
  if (!isWhole || !isNear(rim, 2 * (length + width) + (2 * Math.PI - 8) * cornerRadius)) return undefined;
  const [along, across] = ranges.map(([low, high]) => (low + high) / 2);
  const centre = polar(polar([0, 0], along, angle), across, angle + Math.PI / 2);
  return { shape: "rectangle", centre, angle, length, width, cornerRadius, isOpen: lines.some(({ open }) => open) };
}

function hexagonOf(loop: Stretch[]): PlainOutline | undefined {
  if (loop.length !== 6 || loop.some(({ arc, open }) => arc || open)) return undefined;
  const [centre, side] = [lerp2D(loop[0].from, loop[3].from, 0.5), lengthOf(loop[0])];
  const isRegular = loop.every(
    (stretch) => Math.abs(lengthOf(stretch) - side) + Math.abs(distance2D(stretch.from, centre) - side) < 1e-4,
  );
  return isRegular
    ? { shape: "hexagon", centre, angle: bearing(centre, loop[0].from), acrossFlats: side * Math.sqrt(3) }
    : undefined;
}
