import { degrees, type Vec2 } from "../../../../core/geometry/vector";
import { bearing, distance2D, subtract2D } from "../../../../core/geometry/vector-2d";
import type { Drawn, DrawOptions } from "../../../../core/sketch/editing/builder";
import * as draw from "../../../../core/sketch/editing/draw";
import { type Snap, snap } from "../../../../core/sketch/editing/snap";
import { positive } from "../../../../core/sketch/plane";
import type { Shape as Band, Sketch } from "../../../../core/sketch/sketch";
import { changeSketch, currentSketch, parameters } from "../state/session";
import { type Shape, sketcher, useSketcher } from "../state/store";
import { halfWidth, sizedPlace, sizingOf, withTypedSizes } from "./sizing";
import { typedSizes } from "./typed-sizes";

interface ShapeTool {
  /** What each click is for. */
  prompts: string[];
  /** The second click may run level, upright, square or tangent from the first. */
  runs?: boolean;
  draw(sketch: Sketch, places: Snap[], options: DrawOptions): Drawn;
  /** The rubber band through two places or more, and its size in words. */
  band?(places: Vec2[], length: (millimetres: number) => string): [Band[], string];
}

const lineBand: NonNullable<ShapeTool["band"]> = ([a, b], length) => [
  [draw.lineShape(a, b)],
  `${length(distance2D(a, b))} at ${Math.round(degrees(positive(bearing(a, b)))) % 360}°`,
];

export const SHAPES: Record<Shape, ShapeTool> = {
  point: { prompts: ["Click to place a point"], draw: (sketch, [a], options) => draw.drawPoint(sketch, a, options) },
  line: {
    prompts: ["Click the start of the line", "Click the next point · Esc ends the chain"],
    runs: true,
    draw: (sketch, [a, b], options) => draw.drawLine(sketch, a, b, options),
    band: lineBand,
  },
  rectangle: {
    prompts: ["Click a corner", "Click the opposite corner"],
    draw: (sketch, [a, b], options) => draw.drawRectangle(sketch, a, b, options),
    band: ([a, b], length) => [draw.rectangleShapes(a, b), subtract2D(a, b).map(Math.abs).map(length).join(" × ")],
  },
  circle: {
    prompts: ["Click the centre", "Click a point of the rim"],
    draw: (sketch, [a, b], options) => draw.drawCircle(sketch, a, b, options),
    band: ([a, b], length) => [
      [{ kind: "circle", x: a[0], y: a[1], r: distance2D(a, b) }],
      `⌀${length(2 * distance2D(a, b))}`,
    ],
  },
  arc: {
    prompts: ["Click one end of the arc", "Click its other end", "Click a point that it runs through"],
    draw: (sketch, [a, b, via], options) => draw.drawArc(sketch, a, b, via.at, options),
    band([a, b, via], length) {
      const arc = via && draw.arcThrough(a, via, b);
      return arc && arc.r < 1e6 ? [[arc], `R${length(arc.r)}`] : lineBand([a, b], length);
    },
  },
  slot: {
    prompts: ["Click the centre of one end", "Click the centre of the other", "Click to set the width"],
    runs: true,
    draw: (sketch, [a, b, side], options) => draw.drawSlot(sketch, a, b, halfWidth(a.at, b.at, side.at), options),
    band([a, b, side], length) {
      if (!side) return lineBand([a, b], length);
      const radius = halfWidth(a, b, side);
      return [draw.slotShapes(a, b, radius), `${length(2 * radius)} wide`];
    },
  },
};

/** One click of a drawing tool. A line goes on from its end, until it reaches a point that was there. */
export function place(shape: Shape, pointer: Snap): void {
  const { places: earlier, construction } = sketcher();
  const { sizes, fault } = typedSizes(sizingOf(shape)?.fields);
  if (fault) {
    useSketcher.setState({ refusal: fault });
    return;
  }
  const next = sizedPlace(shape, pointer, sizes);
  const places = [...earlier, next];
  const isRepeated = earlier.some(({ at }) => distance2D(at, next.at) < 1e-9);
  if (isRepeated) useSketcher.setState({ places: shape === "line" ? [] : earlier });
  else if (places.length < SHAPES[shape].prompts.length) useSketcher.setState({ places, refusal: undefined });
  else {
    const options = { construction, parameters: parameters() };
    if (!changeSketch((sketch) => withTypedSizes(shape, SHAPES[shape].draw(sketch, places, options), places))) return;
    if (shape === "line" && !next.point) useSketcher.setState({ places: [snap(currentSketch(), next.at, 1e-4)] });
  }
  useSketcher.setState({ typed: undefined });
}
