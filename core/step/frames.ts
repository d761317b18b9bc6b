import { composed, inverted, type Placement } from "../geometry/placement";
import { cross, dot, negate, norm, reject, unit, type Vec3 } from "../geometry/vector";
import type { Entity } from "./entity";
import type { Units } from "./units";

function coordinatesOf(entity: Entity, type: string, factor: number): Vec3 {
  const list = entity.expect(2, type).list(1);
  if (list.values.length !== 3) entity.decline("has not three coordinates");
  return [list.number(0) * factor, list.number(1) * factor, list.number(2) * factor];
}

export function pointOf(point: Entity, { length }: Units): Vec3 {
  const coordinates = coordinatesOf(point, "CARTESIAN_POINT", length);
  return norm(coordinates) < 1e12 ? coordinates : point.decline("lies too far away");
}

export function directionOf(direction: Entity): Vec3 {
  const vector = coordinatesOf(direction, "DIRECTION", 1);
  const length = norm(vector);
  return length > 1e-12 && length < 1e12 ? unit(vector) : direction.decline("has no length");
}

export const directionAt = (entity: Entity, index: number, otherwise: Vec3): Vec3 =>
  entity.has(index) ? directionOf(entity.entity(index)) : otherwise;

/** The first axis of a frame: the attribute made square to `z`, or the default that ISO 10303-42 gives. */
function firstAxis(entity: Entity, index: number, z: Vec3): Vec3 {
  const x = reject(directionAt(entity, index, Math.abs(z[0]) > 1 - 1e-12 ? [0, 1, 0] : [1, 0, 0]), z);
  return norm(x) > 1e-7 ? unit(x) : entity.decline("has parallel axes");
}

export function frameOf(frame: Entity, units: Units): Placement {
  const z = directionAt(frame.expect(4, "AXIS2_PLACEMENT_3D"), 2, [0, 0, 1]);
  const x = firstAxis(frame, 3, z);
  return { origin: pointOf(frame.entity(1), units), x, y: cross(z, x), z, scale: 1 };
}

/** An operator may scale, and it mirrors when its second axis points against the cross product of the others. */
export function operatorOf(entity: Entity, units: Units): Placement {
  if (entity.type !== "CARTESIAN_TRANSFORMATION_OPERATOR_3D") entity.decline();
  // It inherits names from two supertypes, and exporters write one, two or three of them.
  const operator = entity.as(entity.type, Math.max(0, entity.values.length - 5));
  const z = directionAt(operator, 4, [0, 0, 1]);
  const x = firstAxis(operator, 0, z);
  const left = cross(z, x);
  const y = dot(directionAt(operator, 1, left), left) < 0 ? negate(left) : left;
  const scale = operator.has(3) ? operator.number(3) : 1;
  if (!(scale > 1e-9 && scale < 1e9)) entity.decline("has no scale above zero");
  return { origin: pointOf(operator.entity(2), units), x, y, z, scale };
}

/** What takes one frame onto another, or onto where an operator puts the axes. */
export function placementBetween(from: Entity, fromUnits: Units, to: Entity, toUnits: Units): Placement {
  const target = to.type === "AXIS2_PLACEMENT_3D" ? frameOf(to, toUnits) : operatorOf(to, toUnits);
  return composed(target, inverted(frameOf(from, fromUnits)));
}
