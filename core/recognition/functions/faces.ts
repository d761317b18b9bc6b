import { dot } from "../../geometry/vector";
import { asSymbol } from "../../lisp/builtins/define";
import { LispRecord, NIL, record, symbol, toValue, type Value } from "../../lisp/values";
import { sideOf } from "../shape/blank";
import { flanksOf } from "../shape/flanks";
import {
  axisOf,
  extentAlong,
  isHollow,
  leanOf,
  offAxis,
  parallel,
  radiusOf,
  rangeOf,
  revolvesAbout,
  span,
  sweepAbout,
} from "../shape/measure";
import type { Sheet } from "../shape/sheet";
import { sameSurface } from "../shape/splits";
import {
  asLine,
  asVector,
  define,
  type Geometry,
  type GeometryFunctions,
  lineValue,
  type PatchOf,
  patchesOfSheets,
} from "./context";

const BORDER_FIELDS = ["face", "convexity", "angle", "length", "tangent", "point", "inner", "loop"].map(symbol);

function bordersOf(sheet: Sheet, geometry: Geometry, patchOf: PatchOf): { all: Value[]; rim: Value[] } {
  let borders = geometry.borders.get(sheet);
  if (!borders) {
    const all = sheet.borders.map(({ edge, other, inner, loop }) => {
      const { convexity, angle, length, tangent, point } = edge;
      return new LispRecord(BORDER_FIELDS, [
        patchOf(other.id) ?? NIL,
        symbol(convexity),
        angle,
        length,
        tangent,
        point,
        toValue(inner),
        loop,
      ]);
    });
    borders = { all, rim: all.filter((_, i) => !sheet.borders[i].inner) };
    geometry.borders.set(sheet, borders);
  }
  return borders;
}

export const faceFunctions: GeometryFunctions = {
  "face-normal": define(1, ([face], geometry) => {
    const { surface } = geometry.sheet(face);
    return surface.kind === "plane" && surface.normal;
  }),
  "face-line": define(1, ([face], geometry) => lineValue(axisOf(geometry.sheet(face).surface))),
  "face-radius": define(1, ([face], geometry) => radiusOf(geometry.sheet(face).surface)),
  "face-area": define(1, ([faces], geometry) => geometry.sheets(faces).reduce((sum, sheet) => sum + sheet.area, 0)),
  "hollow?": define(1, ([face], geometry) => isHollow(geometry.sheet(face).surface)),
  "same-surface?": define(2, ([a, b], geometry) =>
    sameSurface(geometry.sheet(a), geometry.sheet(b), geometry.body.tolerance),
  ),
  borders: define(1, ([face], geometry, patchOf) => bordersOf(geometry.sheet(face), geometry, patchOf).all),
  rim: define(1, ([face], geometry, patchOf) => bordersOf(geometry.sheet(face), geometry, patchOf).rim),
  flanks: define(2, ([face, convexity], geometry, patchOf) => {
    const flanks = flanksOf(geometry.sheet(face), asSymbol(convexity).name.toLowerCase(), geometry.body.tolerance);
    if (!flanks) return undefined;
    const { sheets, ...measures } = flanks;
    return record({ ...measures, faces: patchesOfSheets(sheets, patchOf) });
  }),
  lean: define(2, ([face, axis], geometry) => {
    const { low, high } = leanOf(geometry.sheet(face), asVector(axis));
    return [low, high];
  }),
  extent: define(2, ([faces, direction], geometry) => {
    const { low, high } = extentAlong(geometry.sheets(faces), asVector(direction));
    return [low, high];
  }),
  "in-front?": define(2, ([faces, plane], geometry) => {
    const { surface, points } = geometry.sheet(plane);
    if (surface.kind !== "plane") return true;
    const level = dot(points[0], surface.normal);
    return extentAlong(geometry.sheets(faces), surface.normal).low > level - 10 * geometry.body.tolerance;
  }),
  "revolves-about?": define(2, ([face, line], geometry) =>
    revolvesAbout(geometry.sheet(face).surface, asLine(line), 2 * geometry.body.tolerance),
  ),
  "sweep-about": define(2, ([faces, line], geometry) => sweepAbout(geometry.sheets(faces), asLine(line))),
  "radii-about": define(2, ([face, value], geometry) => {
    const line = asLine(value);
    const { low, high } = rangeOf(geometry.sheet(face).points, (point) => offAxis(point, line));
    return [low, high];
  }),
  reach: define(2, ([faces, axis], geometry) => geometry.body.reach(geometry.sheets(faces), asVector(axis))),
  "faces-ahead": define(2, ([faces, value], geometry, patchOf) => {
    const { body } = geometry;
    const direction = asVector(value);
    const hits = geometry
      .sheets(faces)
      .flatMap((sheet) =>
        body.lookouts(sheet).flatMap((point) => body.rays.firstHit(point, direction, 2 * body.size) ?? []),
      );
    return patchesOfSheets([...new Set(hits.map(({ face }) => body.sheetOf(face.id)))], patchOf);
  }),
};

export const blankFunctions: GeometryFunctions = {
  "on-blank?": define(1, ([face], geometry) => {
    const { blank, tolerance } = geometry.body;
    return sideOf(geometry.sheet(face), blank, tolerance) >= 0;
  }),
  "blank-axes": define(0, (_, { body }) => body.blank.axes),
  "blank-extent": define(1, ([value], { body }) => {
    const direction = asVector(value);
    const i = body.blank.axes.findIndex((axis) => parallel(axis, direction));
    if (i < 0) return undefined;
    const { low, high } = body.blank.ranges[i];
    return dot(body.blank.axes[i], direction) > 0 ? [low, high] : [-high, -low];
  }),
  "aligned?": define(1, ([direction], { body }) => body.blank.axes.some((axis) => parallel(axis, asVector(direction)))),
  "part-size": define(0, (_, { body }) => body.size),
  bar: define(0, (_, { body }) => {
    const { bar, axes, ranges } = body.blank;
    if (bar) return record({ ...bar });
    // A part that is no turned one can still be read as one, about its longest direction.
    const longest = [1, 2].reduce((a, b) => (span(ranges[b]) > span(ranges[a]) ? b : a), 0);
    const middle = (k: number): number =>
      axes.reduce(
        (sum, axis, i) => sum + axis[k] * (i === longest ? ranges[i].low : (ranges[i].low + ranges[i].high) / 2),
        0,
      );
    return record({
      origin: [0, 1, 2].map(middle),
      axis: axes[longest],
      radius: body.size / 2,
      length: span(ranges[longest]),
    });
  }),
};
