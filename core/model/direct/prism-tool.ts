import { normalAt, type Surface } from "../../geometry/surface";
import { cross, dot, negate, reject, unit, type Vec3 } from "../../geometry/vector";
import type { Keep } from "../../kernel/kernel";
import { type FaceShape, rangeAlong } from "../../kernel/modelling/direct/faces";
import { opened, placed, stretched } from "../../kernel/modelling/direct/stretch";
import type { Solid } from "../../kernel/modelling/solid";
import type { PickedFeature } from "../operations/fields";
import { demand } from "../operations/operation";

type Place = NonNullable<PickedFeature["place"]>;

/** The ways of a feature's length, its width and its depth or height. */
export function directionsOf({ axis, lengthDirection }: Place): Vec3[] {
  const length = unit(reject(lengthDirection, unit(axis)));
  return [length, cross(unit(axis), length), unit(axis)];
}

/** Whether the feature has a wall at its near and at its far end along a direction. */
export function wallsAlong(shapes: FaceShape[], direction: Vec3, adds: boolean): [boolean, boolean] {
  const leans = shapes.flatMap(({ surface, points }) =>
    normalsOf(surface, points).map((normal) => dot(normal, direction)),
  );
  const [forth, back] = [leans.some((lean) => lean > 0.6), leans.some((lean) => lean < -0.6)];
  return adds ? [back, forth] : [forth, back];
}

function normalsOf(surface: Surface, points: Vec3[]): Vec3[] {
  if (surface.kind === "plane") return [surface.normal];
  if (surface.kind === "freeform") return surface.samples.map(({ normal }) => normal);
  return points.map((point) => normalAt(surface, point));
}

export function spansOf(shapes: FaceShape[], place: Place): Vec3 {
  // The tip of a drill's point or a ball end is a vertex in some files, and not in others.
  const blunt = shapes.filter(({ surface }) => surface.kind !== "cone" && surface.kind !== "sphere");
  const points = (blunt.length > 0 ? blunt : shapes).flatMap((shape) => shape.points);
  const [length, width, depth] = directionsOf(place).map((direction) => {
    const [low, high] = rangeAlong(points, direction);
    return Number((high - low).toFixed(3));
  });
  return [length, width, depth];
}

/** The recognizer rounds directions. One that a face has too is taken from that face. */
function exactly(direction: Vec3, shapes: FaceShape[]): Vec3 {
  for (const { surface } of shapes) {
    const own = surface.kind === "plane" ? surface.normal : surface.kind === "cylinder" ? surface.axis : undefined;
    if (own && Math.abs(dot(own, direction)) > 1 - 1e-9) return dot(own, direction) > 0 ? own : negate(own);
  }
  return direction;
}

export interface PrismEdit {
  sizes: Record<string, number>;
  shift: Vec3;
  /** How far its open sides go on, and whether those that are flat do so too. */
  spare: number;
  opensAll: boolean;
}

/** The feature's own volume with its new sizes, in its new place. It lives as long as the scope. */
export function prismTool(
  volume: Solid,
  shapes: FaceShape[],
  feature: PickedFeature,
  edit: PrismEdit,
  keep: Keep,
): Solid {
  const { place, values: old, adds = false } = feature;
  demand(place, "This feature has no place to measure it from. Pick it again.");
  const directions = directionsOf(place).map((direction) => exactly(direction, shapes));
  const keys = ["length", "width", adds ? "height" : "depth"];
  const growths = keys.map((key) => (key in edit.sizes ? edit.sizes[key] - old[key] : 0));
  const walls = directions.map((direction) => wallsAlong(shapes, direction, adds));

  let tool = volume;
  for (const index of [2, 0, 1]) {
    for (const [end, isClosed] of walls[index].entries()) {
      const outward = end ? directions[index] : negate(directions[index]);
      if (!isClosed) tool = opened(tool, outward, edit.spare, !edit.opensAll, keep);
    }
  }
  // Two walls share a change, and one alone takes all of it.
  const moves = growths.map((growth, index): [number, number] => {
    const [near, far] = walls[index].map(Number);
    return near + far > 0 ? [(-growth * near) / (near + far), (growth * far) / (near + far)] : [0, 0];
  });
  const wider = stretched(tool, directions[1], moves[1], keep);
  if (wider) tool = wider;
  else {
    // Round ends grow with the width. So the whole is scaled, and its length and depth are put right afterwards.
    const hasRoundEnd = shapes.some(
      ({ surface }) => surface.kind === "cylinder" && Math.abs(2 * surface.radius - old.width) < 1e-2,
    );
    demand(hasRoundEnd, noRoom("width"));
    const isPlain = shapes.every(({ surface }) =>
      surface.kind === "cylinder" ? Math.abs(2 * surface.radius - old.width) < 1e-2 : surface.kind === "plane",
    );
    demand(isPlain, "Its round ends would grow with its width, and so would its blends. Remove those first.");
    const factor = edit.sizes.width / old.width;
    tool = placed(tool, [0, 0, 0], keep, factor, place.position);
    const points = shapes.flatMap((shape) => shape.points);
    for (const index of [0, 2]) {
      const from = dot(place.position, directions[index]);
      const isSized = index === 0 && "length" in old;
      const ends = isSized ? [from - old.length / 2, from + old.length / 2] : rangeAlong(points, directions[index]);
      for (const end of [0, 1]) moves[index][end] -= (factor - 1) * (ends[end] - from);
    }
  }
  for (const index of [0, 2]) {
    const longer = stretched(tool, directions[index], moves[index], keep);
    demand(longer, noRoom(keys[index]));
    tool = longer;
  }
  return placed(tool, edit.shift, keep);
}

const noRoom = (size: string): string =>
  `Its ${size} cannot be changed by so much: it has no straight stretch that way, or too short a one.`;
