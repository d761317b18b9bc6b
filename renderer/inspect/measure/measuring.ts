import {
  add,
  angleBetween,
  degrees,
  distance,
  dot,
  move,
  reject,
  subtract,
  unit,
  type Vec3,
} from "../../../core/geometry/vector";
import type { Face } from "../../../core/tecrep/graph";

export type Thing =
  | { kind: "point"; name: string; point: Vec3 }
  | { kind: "line"; points: Vec3[] }
  | { kind: "arc"; points: Vec3[]; centre: Vec3; radius: number }
  | { kind: "face"; face: Pick<Face, "id" | "surface">; point: Vec3 };

export interface Measurement {
  /** Millimetres, or degrees for an angle. The first is the main one. */
  values: Record<string, number | number[]>;
  /** Between the points that were measured. */
  span?: [Vec3, Vec3];
}

/** A point, an endless line or an endless plane. */
interface Datum {
  point: Vec3;
  along?: Vec3;
  normal?: Vec3;
}

function footOn({ point, along, normal }: Datum, from: Vec3): Vec3 {
  const offset = subtract(from, point);
  if (along) return move(point, along, dot(offset, along));
  return normal ? add(point, reject(offset, normal)) : point;
}

/** An arc stands for its centre, and a round face for its axis. */
function datumOf(thing: Thing): Datum {
  if (thing.kind === "point") return thing;
  if (thing.kind === "arc") return { point: thing.centre };
  if (thing.kind === "line") return { point: thing.points[0], along: unit(subtract(thing.points[1], thing.points[0])) };
  const { surface } = thing.face;
  if (surface.kind === "freeform") return { point: thing.point };
  const whole = {
    point: surface.origin,
    along: "axis" in surface ? surface.axis : undefined,
    normal: "normal" in surface ? surface.normal : undefined,
  };
  return { ...whole, point: footOn(whole, thing.point) };
}

export function measureOne(thing: Thing): Measurement {
  if (thing.kind === "point") return { values: { position: [...thing.point] } };
  if (thing.kind === "line") return { values: { length: distance(thing.points[0], thing.points[1]) } };
  const round = thing.kind === "arc" ? thing : thing.face.surface;
  return { values: "radius" in round ? { diameter: 2 * round.radius, radius: round.radius } : {} };
}

/** From 0 to 90 degrees; 0 if either is a point. */
function angleOf(first: Datum, second: Datum): number {
  const [a, b] = [first.along ?? first.normal, second.along ?? second.normal];
  if (!a || !b) return 0;
  const acute = 90 - Math.abs(90 - degrees(angleBetween(a, b)));
  return Boolean(first.along) === Boolean(second.along) ? acute : 90 - acute;
}

/** The distance of what is parallel, and the angle of what is not. */
export function measureTwo(first: Thing, second: Thing): Measurement {
  const extent = ({ along, normal }: Datum) => (normal ? 2 : along ? 1 : 0);
  const [small, large] = [first, second].map(datumOf).sort((a, b) => extent(a) - extent(b));
  const angle = angleOf(small, large);
  if (angle > 0.01) return { values: { angle } };
  const span: [Vec3, Vec3] = [small.point, footOn(large, small.point)];
  const [x, y, z] = subtract(...span).map(Math.abs);
  return { span, values: { distance: distance(...span), "Along X": x, "Along Y": y, "Along Z": z } };
}
