import { add, dot, scale, type Vec3 } from "../../geometry/vector";
import { asVector } from "../../lisp/builtins/vectors";
import { record, type Value } from "../../lisp/values";
import { sideOf } from "../shape/blank";
import type { Body } from "../shape/body";
import { axisOf, extentAlong, type Line, parallel, revolvesAbout, span } from "../shape/measure";
import { define, type Geometry, type GeometryFunctions } from "./context";

/** A part that fits no bar can still be read as turned: about its largest round face, or else its longest direction. */
function barOf({ blank: { bar, axes, ranges }, wholeFaces: wholes, size }: Body): Line & { radius: number } {
  if (bar) return bar;
  const [round] = wholes.filter(({ surface }) => axisOf(surface)).sort((a, b) => b.area - a.area);
  const longest = [1, 2].reduce((a, b) => (span(ranges[b]) > span(ranges[a]) ? b : a), 0);
  const centre = axes.map((axis, i): Vec3 => scale(axis, (ranges[i].low + ranges[i].high) / 2)).reduce(add);
  return { origin: centre, axis: axes[longest], ...(round && axisOf(round.surface)), radius: size / 2 };
}

function barValues(geometry: Geometry): { line: Value; steps: Value } {
  if (!geometry.bar) {
    const { body } = geometry;
    const bar = barOf(body);
    const steps = body.wholeFaces.flatMap((whole) => {
      const { surface } = whole;
      if (surface.kind !== "cylinder" || surface.hollow || !revolvesAbout(surface, bar, 2 * body.tolerance)) return [];
      const { low, high } = extentAlong([whole], bar.axis);
      return [record({ start: low, end: high, diameter: 2 * surface.radius })];
    });
    geometry.bar = { line: record({ ...bar }), steps };
  }
  return geometry.bar;
}

export const blankFunctions: GeometryFunctions = {
  "on-blank?": define(1, ([face], geometry) => {
    const { blank, tolerance } = geometry.body;
    return sideOf(geometry.wholeFace(face), blank, tolerance) >= 0;
  }),
  "blank-axes": define(0, (_, { body }) => body.blank.axes),
  "aligned?": define(1, ([direction], { body }) =>
    body.blank.square.some((axis) => parallel(axis, asVector(direction))),
  ),
  "part-size": define(0, (_, { body }) => body.size),
  "part-extent": define(1, ([direction], { body: { blank } }) =>
    blank.axes.reduce((sum, axis, i) => sum + Math.abs(dot(axis, asVector(direction))) * span(blank.ranges[i]), 0),
  ),
  bar: define(0, (_, geometry) => barValues(geometry).line),
  "bar-steps": define(0, (_, geometry) => barValues(geometry).steps),
};
