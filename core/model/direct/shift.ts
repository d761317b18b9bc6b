import { cross, dot, scale, type Vec3 } from "../../geometry/vector";
import type { FaceShape } from "../../kernel/modelling/direct/faces";
import type { PickedFeature } from "../operations/fields";
import { directionsOf, wallsAlong } from "./prism-tool";

const COORDINATES = ["x", "y", "z"];

/** The directions in which a feature can move and keep its size: those in which it has a wall on either side. */
function freedomOf(shapes: FaceShape[], { form, place, adds = false, values }: PickedFeature): Vec3[] {
  if (!place) return [];
  const [length, width, axis] = directionsOf(place);
  if (form === "groove" && "diameter" in values) return [axis];
  if (form !== "prism") return [length, width];
  return [length, width].filter((direction) => wallsAlong(shapes, direction, adds).every(Boolean));
}

const largest = (vector: Vec3): number => vector.map(Math.abs).indexOf(Math.max(...vector.map(Math.abs)));

/** The coordinates that can be chosen for a move. On a slope the others follow, so that the feature keeps its depth. */
export function freeCoordinates(shapes: FaceShape[], feature: PickedFeature): string[] {
  const [first, second] = freedomOf(shapes, feature);
  if (!second) return first ? [COORDINATES[largest(first)]] : [];
  return COORDINATES.toSpliced(largest(cross(first, second)), 1);
}

export function shiftOf(
  shapes: FaceShape[],
  feature: PickedFeature,
  { x = 0, y = 0, z = 0 }: Record<string, number>,
): Vec3 {
  const [first, second] = freedomOf(shapes, feature);
  const given: Vec3 = [x, y, z];
  if (!second) return first ? scale(first, given[largest(first)] / first[largest(first)]) : [0, 0, 0];
  const normal = cross(first, second);
  const shift: [number, number, number] = [x, y, z];
  shift[largest(normal)] -= dot(given, normal) / normal[largest(normal)];
  return shift;
}
