// A part that lies askew is built square to the axes, and then moved to where its file has it.
import { inverted, type Placement, placePoint } from "../geometry/placement";
import { basisAround, cross, degrees, dot, reject, unit, type Vec3 } from "../geometry/vector";
import type { InputsOf } from "../model/operations";
import type { Report } from "../recognition/report";
import type { FaceGraph } from "../tecrep/graph";
import { rangeOf } from "./shape/probed-part";
import { axisNameOf, isParallel, isSquare } from "./shape/view";

/** Where the squared part has to go; nothing if it is square already. */
export function skewOf({ faces }: FaceGraph, { bodies: [{ blank }] }: Report): Placement | undefined {
  if (!blank.volume) return undefined;
  const { axis, origin } = blank.volume;
  const given = "xAxis" in blank.volume ? blank.volume.xAxis : undefined;
  if (axisNameOf(axis) && (!given || axisNameOf(given))) return undefined;
  const ways = [...faces]
    .sort((a, b) => b.area - a.area)
    .flatMap(({ surface }) => ("normal" in surface ? [surface.normal] : "axis" in surface ? [surface.axis] : []));
  const exact = (way: Vec3) => ways.find((other) => isParallel(other, way)) ?? unit(way);
  const z = exact(axis);
  const x = unit(reject(given ? exact(given) : (ways.find((way) => isSquare(way, z)) ?? basisAround(z)[0]), z));
  const turn: Placement = { origin: [0, 0, 0], x, y: cross(z, x), z, scale: 1 };
  const points = faces.flatMap(({ loops }) => loops.flat());
  const [left, front, bottom] = [turn.x, turn.y, z].map((way) => rangeOf(points.map((point) => dot(point, way)))[0]);
  const [onX, onY] = given ? [left, front] : placePoint(inverted(turn), origin);
  return { ...turn, origin: placePoint(turn, [onX, onY, bottom]) };
}

export function moveInputs({ origin, x, y, z }: Placement): InputsOf<"move-part"> {
  const level = Math.hypot(x[0], x[1]);
  const [aboutX, aboutZ] =
    level > 1e-9 ? [Math.atan2(y[2], z[2]), Math.atan2(x[1], x[0])] : [0, Math.atan2(-y[0], y[1])];
  const rounded = (value: number) => Number(value.toFixed(7)) + 0;
  const [turnX, turnY, turnZ] = [aboutX, Math.atan2(-x[2], level), aboutZ].map((angle) => rounded(degrees(angle)));
  return { turnX, turnY, turnZ, x: rounded(origin[0]), y: rounded(origin[1]), z: rounded(origin[2]) };
}
