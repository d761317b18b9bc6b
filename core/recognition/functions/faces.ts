import { dot } from "../../geometry/vector";
import { asNumber } from "../../lisp/builtins/define";
import { asVector } from "../../lisp/builtins/vectors";
import { NIL, record } from "../../lisp/values";
import { flanksOf } from "../shape/flanks";
import {
  axisOf,
  extentAlong,
  facesAxis,
  isHollow,
  leanOf,
  offAxis,
  radiusOf,
  rangeOf,
  revolvesAbout,
  sweepAbout,
} from "../shape/measure";
import { sameSurface } from "../shape/splits";
import { asLine, define, type GeometryFunctions, lineValue, patchesOfSheets } from "./context";

export const faceFunctions: GeometryFunctions = {
  "face-normal": define(1, ([face], geometry) => {
    const { surface } = geometry.sheet(face);
    return surface.kind === "plane" && surface.normal;
  }),
  "face-line": define(1, ([face], geometry) => lineValue(axisOf(geometry.sheet(face).surface))),
  "face-radius": define(1, ([face], geometry) => radiusOf(geometry.sheet(face).surface)),
  "face-area": define(1, ([faces], geometry) => geometry.sheets(faces).reduce((sum, sheet) => sum + sheet.area, 0)),
  "hollow?": define(1, ([face], geometry) => isHollow(geometry.sheet(face).surface)),
  "faces-axis?": define(1, ([face], geometry) => facesAxis(geometry.sheet(face))),
  "faces-of": define(1, ([patches], geometry, patchOf) => patchesOfSheets(geometry.sheets(patches), patchOf)),
  "same-surface?": define(2, ([a, b], geometry) =>
    sameSurface(geometry.sheet(a), geometry.sheet(b), geometry.body.tolerance),
  ),
  flanks: define(1, ([face], geometry, patchOf) => {
    const sheet = geometry.sheet(face);
    let value = geometry.flanks.get(sheet);
    if (!value) {
      const found = flanksOf(sheet, geometry.body.tolerance);
      value = found ? record({ ...found.measures, faces: patchesOfSheets(found.sheets, patchOf) }) : NIL;
      geometry.flanks.set(sheet, value);
    }
    return value;
  }),
  lean: define(2, ([face, axis], geometry) => {
    const { low, high } = leanOf(geometry.sheet(face), asVector(axis));
    return [low, high];
  }),
  extent: define(2, ([faces, direction], geometry) => {
    const { low, high } = extentAlong(geometry.sheets(faces), asVector(direction));
    return [low, high];
  }),
  "heights-above": define(2, ([face, plane], geometry) => {
    const { surface, points } = geometry.sheet(plane);
    if (surface.kind !== "plane") return undefined;
    const { low, high } = extentAlong([geometry.sheet(face)], surface.normal);
    return [low, high].map((height) => height - dot(points[0], surface.normal));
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
  reach: define([2, 3], ([faces, axis, limit], geometry) =>
    geometry.body.reach(geometry.sheets(faces), asVector(axis), limit === undefined ? undefined : asNumber(limit)),
  ),
  "clear?": define(3, ([from, direction, length], { body }) =>
    body.rays.isClear(asVector(from), asVector(direction), asNumber(length)),
  ),
};
