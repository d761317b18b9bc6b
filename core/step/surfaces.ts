import type { Derivatives } from "../geometry/parametric";
import type { Placement } from "../geometry/placement";
import { type Basis, splineSurfaceAt } from "../geometry/spline";
import type { StoredRange, StoredSurface } from "../geometry/stored-surface";
import { TURN } from "../geometry/uv-map";
import {
  add,
  cross,
  distance,
  dot,
  move,
  norm,
  reject,
  scale,
  subtract,
  type Vec2,
  type Vec3,
} from "../geometry/vector";
import { CONFUSION, type Curve, curveOf, sizeAt } from "./curves";
import type { Entity } from "./entity";
import { directionAt, directionOf, frameOf, pointOf } from "./frames";
import { splineSurfaceOf } from "./splines";
import type { Units } from "./units";

const SPLINE = /^((RATIONAL_)?B_SPLINE_SURFACE|BEZIER_SURFACE|(QUASI_)?UNIFORM_SURFACE)/;
const ENDLESS: StoredRange = { low: -Infinity, high: Infinity, closed: false };
const ROUND: StoredRange = { low: 0, high: TURN, closed: true };

/** A meridian gives, for v, the distance from the axis and the height along it, and then their derivatives. */
type Meridian = (v: number) => [number, number, number, number];

function turned(kind: StoredSurface["kind"], { origin, x, y, z }: Placement, meridian: Meridian): StoredSurface {
  const at = (uv: Vec2): Derivatives => {
    const [radius, height, widening, rise] = meridian(uv[1]);
    const outward = move(scale(x, Math.cos(uv[0])), y, Math.sin(uv[0]));
    return {
      point: move(move(origin, z, height), outward, radius),
      du: scale(cross(z, outward), radius),
      dv: move(scale(outward, widening), z, rise),
    };
  };
  return { kind, at, ranges: () => [ROUND, ENDLESS] };
}

const circleRound =
  (major: number, radius: number): Meridian =>
  (v) => [major + radius * Math.cos(v), radius * Math.sin(v), -radius * Math.sin(v), radius * Math.cos(v)];

function coneOf(cone: Entity, units: Units): StoredSurface {
  const [radius, angle] = [cone.number(2) * units.length, cone.number(3) * units.angle];
  if (!(radius >= 0 && angle > 1e-9 && angle < Math.PI / 2 - 1e-9)) cone.decline("is no cone");
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  return turned("cone", frameOf(cone.entity(1), units), (v) => [radius + v * sine, v * cosine, sine, cosine]);
}

const rangeOf = ({ low, high, closed }: Curve): StoredRange => ({ low, high, closed });

function extrusionOf(surface: Entity, units: Units): StoredSurface {
  const curve = curveOf(surface.entity(1), units);
  const direction = directionOf(surface.entity(2).expect(3, "VECTOR").entity(1));
  const at = ([u, v]: Vec2): Derivatives => {
    const { point, derivative } = curve.at(u);
    return { point: move(point, direction, v), du: derivative, dv: direction };
  };
  const isFlat = curve.kind === "line" && norm(cross(curve.at(0).derivative, direction)) > 1e-6;
  return { kind: isFlat ? "plane" : "other", at, ranges: () => [rangeOf(curve), ENDLESS] };
}

/** A line that lies in one plane with the axis, and is not square to it, turns into a cylinder or a cone. */
function kindTurnedFrom(curve: Curve, origin: Vec3, axis: Vec3): StoredSurface["kind"] {
  if (curve.kind !== "line") return "other";
  const { point, derivative } = curve.at(0);
  const across = cross(axis, derivative);
  if (norm(across) < 1e-9) return "cylinder";
  const meetsAxis = Math.abs(dot(subtract(point, origin), across)) < 1e-5 * norm(across);
  return meetsAxis && norm(across) > 1e-4 && Math.abs(dot(axis, derivative)) > 1e-4 ? "cone" : "other";
}

function revolutionOf(surface: Entity, units: Units): StoredSurface {
  const curve = curveOf(surface.entity(1), units);
  const line = surface.entity(2).expect(3, "AXIS1_PLACEMENT");
  const [origin, axis] = [pointOf(line.entity(1), units), directionAt(line, 2, [0, 0, 1])];
  const at = ([u, v]: Vec2): Derivatives => {
    const turn = (vector: Vec3) =>
      move(move(vector, reject(vector, axis), Math.cos(u) - 1), cross(axis, vector), Math.sin(u));
    const { point, derivative } = curve.at(v);
    const offset = turn(subtract(point, origin));
    return { point: add(origin, offset), du: cross(axis, offset), dv: turn(derivative) };
  };
  return { kind: kindTurnedFrom(curve, origin, axis), at, ranges: () => [ROUND, rangeOf(curve)] };
}

function splineOf(surface: Entity, units: Units): StoredSurface {
  const { u, v, poles } = splineSurfaceOf(surface, units);
  const at = (uv: Vec2) => splineSurfaceAt(u, v, poles, uv);
  const range = ({ low, high, count }: Basis, other: Basis, pointAt: (t: number, across: number) => Vec3) => {
    const closed = [0, 0.21, 0.5, 0.83, 1].every((share) => {
      const across = other.low + share * (other.high - other.low);
      return distance(pointAt(low, across), pointAt(high, across)) <= CONFUSION;
    });
    return { low, high, closed, poles: count };
  };
  const ranges: StoredSurface["ranges"] = () => [
    range(u, v, (t, across) => at([t, across]).point),
    range(v, u, (t, across) => at([across, t]).point),
  ];
  return { kind: "other", at, ranges };
}

function majorRadiusOf(torus: Entity, units: Units): number {
  const radius = Math.abs(torus.number(2)) * units.length;
  return radius < 1e12 ? radius : torus.decline("is too large");
}

/** SolidWorks writes tori with a negative major radius: the points of the positive one, with the normals turned. */
export const isInsideOut = (surface: Entity): boolean => surface.type === "TOROIDAL_SURFACE" && surface.number(2) < 0;

export function surfaceOf(entity: Entity, units: Units): StoredSurface {
  const { type } = entity;
  const frame = (count: number) => frameOf(entity.expect(count, type).entity(1), units);
  const size = (index: number) => sizeAt(entity, index, units);
  switch (type) {
    case "PLANE": {
      const { origin, x, y } = frame(2);
      const at = (uv: Vec2) => ({ point: move(move(origin, x, uv[0]), y, uv[1]), du: x, dv: y });
      return { kind: "plane", at, ranges: () => [ENDLESS, ENDLESS] };
    }
    case "CYLINDRICAL_SURFACE": {
      const radius = size(2);
      return turned("cylinder", frame(3), (v) => [radius, v, 0, 1]);
    }
    case "CONICAL_SURFACE":
      return coneOf(entity.expect(4, type), units);
    case "SPHERICAL_SURFACE":
      return turned("sphere", frame(3), circleRound(0, size(2)));
    case "TOROIDAL_SURFACE":
    case "DEGENERATE_TOROIDAL_SURFACE":
      return turned(
        "torus",
        frame(type === "TOROIDAL_SURFACE" ? 4 : 5),
        circleRound(majorRadiusOf(entity, units), size(3)),
      );
    case "SURFACE_OF_LINEAR_EXTRUSION":
      return extrusionOf(entity.expect(3, type), units);
    case "SURFACE_OF_REVOLUTION":
      return revolutionOf(entity.expect(3, type), units);
    default:
      return SPLINE.test(type) || entity.is("B_SPLINE_SURFACE") ? splineOf(entity, units) : entity.decline();
  }
}
