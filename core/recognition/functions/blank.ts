import { add, dot, scale, type Vec3 } from "../../geometry/vector";
import { asVector } from "../../lisp/builtins/vectors";
import { record, type Value } from "../../lisp/values";
import { sideOf } from "../shape/blank";
import type { Body } from "../shape/body";
import { axisOf, type Line, parallel, revolvesAbout, span } from "../shape/measure";
import type { WholeFace } from "../shape/whole-face";
import type { Zone } from "../shape/zone";
import { plateaus, spunPart } from "../volume/spun-outline";
import { define, type Geometry, type GeometryFunctions, zoneFields } from "./context";

/** A part that fits no bar can still be read as turned: about its largest round face, or else its longest direction. */
function barOf({ blank: { bar, axes, ranges }, wholeFaces: wholes, size }: Body): Line & { radius: number } {
  if (bar) return bar;
  const [round] = wholes.filter(({ surface }) => axisOf(surface)).sort((a, b) => b.area - a.area);
  const longest = [1, 2].reduce((a, b) => (span(ranges[b]) > span(ranges[a]) ? b : a), 0);
  const centre = axes.map((axis, i): Vec3 => scale(axis, (ranges[i].low + ranges[i].high) / 2)).reduce(add);
  return { origin: centre, axis: axes[longest], ...(round && axisOf(round.surface)), radius: size / 2 };
}

function barValues(geometry: Geometry): { line: Value; steps?: Value } {
  geometry.bar ??= { line: record({ ...barOf(geometry.body) }) };
  return geometry.bar;
}

function spunPartOf(body: Body, whole: WholeFace): Zone | undefined {
  const bar = barOf(body);
  return revolvesAbout(whole.surface, bar, 2 * body.tolerance) ? spunPart(body, whole, bar) : undefined;
}

/** The cylinders on the spun outline, and its other level stretches, such as that over the corners of a hexagon. */
function stepsOf(body: Body): Value {
  const bar = barOf(body);
  const slack = 2 * body.fine.sag;
  const steps = body.wholeFaces.flatMap((whole) => {
    const { surface } = whole;
    const part = surface.kind === "cylinder" && !surface.hollow && spunPartOf(body, whole);
    return part ? [{ levels: part.levels, radius: surface.radius }] : [];
  });
  const others = plateaus(body, bar)
    .map(({ radii, levels }) => ({
      levels,
      radius: Math.abs(radii.high - bar.radius) < slack ? bar.radius : radii.high,
    }))
    .filter(({ levels, radius }) =>
      steps.every(
        (step) =>
          Math.abs(step.radius - radius) > slack ||
          step.levels.low > levels.high + slack ||
          step.levels.high < levels.low - slack,
      ),
    );
  const start = dot(bar.origin, bar.axis);
  return [...steps, ...others].map(({ levels, radius }) =>
    record({ start: start + levels.low, end: start + levels.high, diameter: 2 * radius }),
  );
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
  "bar-steps": define(0, (_, geometry) => {
    const values = barValues(geometry);
    values.steps ??= stepsOf(geometry.body);
    return values.steps;
  }),
  "spun-part": define(1, ([face], geometry) => {
    const part = spunPartOf(geometry.body, geometry.wholeFace(face));
    return part && record(zoneFields(part));
  }),
};
