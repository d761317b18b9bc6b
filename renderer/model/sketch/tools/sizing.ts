import { degrees, radians, type Vec2 } from "../../../../core/geometry/vector";
import { bearing, cross2D, distance2D, lerp2D, polar, subtract2D } from "../../../../core/geometry/vector-2d";
import { type Drawn, SketchBuilder } from "../../../../core/sketch/editing/builder";
import { arcThrough } from "../../../../core/sketch/editing/draw";
import { type Run, type Snap, snap } from "../../../../core/sketch/editing/snap";
import { positive } from "../../../../core/sketch/plane";
import type { ConstraintType, Sketch } from "../../../../core/sketch/sketch";
import { parameters, sketchInReach } from "../state/session";
import { type Place, type Shape, type Sizes, sketcher } from "../state/store";

/** The sizes that can be typed for one click of a drawing tool. `before` are the clicks so far. */
interface Sizing {
  fields: string[];
  /** The sizes that a place has. */
  measure(before: Vec2[], at: Vec2): number[];
  /** The place that has these sizes, on the pointer's side. */
  place(before: Vec2[], sizes: number[], pointer: Vec2): Vec2;
  /** For each field, its dimension, and which of the shape's new elements that measures. */
  dimensions?: [type: ConstraintType, element: number][];
}

export const halfWidth = (from: Vec2, to: Vec2, side: Vec2): number =>
  Math.abs(cross2D(subtract2D(to, from), subtract2D(side, from))) / distance2D(from, to);

const sideOf = (value: number) => (value < 0 ? -1 : 1);

/** From the middle between two places, `far` towards the pointer's side. */
const across = ([a, b]: Vec2[], far: number, pointer: Vec2) =>
  polar(
    lerp2D(a, b, 0.5),
    far * sideOf(cross2D(subtract2D(b, a), subtract2D(pointer, a))),
    bearing(a, b) + Math.PI / 2,
  );

const COORDINATES: Sizing = { fields: ["X", "Y"], measure: (_, at) => [...at], place: (_, [x, y]) => [x, y] };

const run = (line?: number): Sizing => ({
  fields: ["Length", "Angle"],
  measure: ([from], at) => [distance2D(from, at), degrees(positive(bearing(from, at)))],
  place: ([from], [length, angle]) => polar(from, length, radians(angle)),
  dimensions:
    line === undefined
      ? []
      : [
          ["length", line],
          ["direction", line],
        ],
});

const SIZINGS: Record<Shape, Sizing[]> = {
  point: [COORDINATES],
  line: [COORDINATES, run(0)],
  rectangle: [
    COORDINATES,
    {
      fields: ["Width", "Height"],
      measure: ([from], at) => subtract2D(at, from).map(Math.abs),
      place: ([[x, y]], [width, height], [toX, toY]) => [x + width * sideOf(toX - x), y + height * sideOf(toY - y)],
      dimensions: [
        ["length", 0],
        ["length", 1],
      ],
    },
  ],
  circle: [
    COORDINATES,
    {
      fields: ["Diameter"],
      measure: ([centre], at) => [2 * distance2D(centre, at)],
      place: ([centre], [diameter], pointer) => polar(centre, diameter / 2, bearing(centre, pointer)),
      dimensions: [["diameter", 0]],
    },
  ],
  arc: [
    COORDINATES,
    run(),
    {
      fields: ["Radius"],
      measure: ([a, b], at) => [arcThrough(a, at, b).r],
      place([a, b], [radius], pointer) {
        const half = distance2D(a, b) / 2;
        const toCentre = Math.sqrt(Math.max(0, radius ** 2 - half ** 2));
        const isMajor = distance2D(pointer, lerp2D(a, b, 0.5)) > half && halfWidth(a, b, pointer) > half;
        return across([a, b], Math.max(radius, half) + (isMajor ? toCentre : -toCentre), pointer);
      },
      dimensions: [["radius", 0]],
    },
  ],
  slot: [
    COORDINATES,
    run(4),
    {
      fields: ["Width"],
      measure: ([a, b], at) => [2 * halfWidth(a, b, at)],
      place: (ends, [width], pointer) => across(ends, width / 2, pointer),
      dimensions: [["diameter", 1]],
    },
  ],
};

/** For the tool's next click. */
export const sizingOf = (shape: Shape): Sizing | undefined => SIZINGS[shape][sketcher().places.length];

function squareRun(angle: number): Run | undefined {
  if (Math.abs(angle - 90 * Math.round(angle / 90)) > 1e-9) return undefined;
  return { type: Math.round(angle / 90) % 2 === 0 ? "horizontal" : "vertical" };
}

/** Where a click goes: the sizes that are typed take the place of the pointer's. */
export function sizedPlace(shape: Shape, pointer: Snap, sizes: Sizes): Place {
  const sizing = sizingOf(shape);
  if (!sizing || Object.keys(sizes).length === 0) return pointer;
  const before = sketcher().places.map(({ at }) => at);
  const measured = sizing.measure(before, pointer.at);
  const at = sizing.place(
    before,
    sizing.fields.map((label, index) => sizes[label]?.number ?? measured[index]),
    pointer.at,
  );
  if (before.length === 0) return snap(sketchInReach(), at, 1e-6);
  const { Angle, ...others } = sizes;
  const square = Angle && !Angle.name && typeof Angle.value === "number" ? squareRun(Angle.number) : undefined;
  // A line that ends on a point closes its outline there.
  const { point } = shape === "line" ? snap(sketchInReach(), at, 1e-6) : pointer;
  return { at, run: Angle ? square : pointer.run, sizes: square ? others : sizes, ...(shape === "line" && { point }) };
}

/** What was typed becomes dimensions. One that others imply, as the last side of an outline, is left out unless it has a name. */
export function withTypedSizes(shape: Shape, { solution, elements }: Drawn, places: Place[]): Sketch {
  let { sketch } = solution;
  for (const [click, { sizes }] of places.entries()) {
    const { fields, dimensions = [] } = SIZINGS[shape][click];
    for (const [index, [type, element]] of dimensions.entries()) {
      const size = sizes?.[fields[index]];
      if (!size) continue;
      const builder = new SketchBuilder(sketch, { parameters: parameters() });
      builder.dimension(type, [{ element: elements[element] }], size);
      const sized = builder.finish().solution;
      const { id } = sized.sketch.constraints[sized.sketch.constraints.length - 1];
      const isImplied = sized.conflicts.some(({ constraint, kind }) => constraint === id && kind === "redundant");
      if (!isImplied || size.name) sketch = sized.sketch;
    }
  }
  return sketch;
}
