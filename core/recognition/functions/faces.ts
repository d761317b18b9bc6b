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
import { asLine, define, type GeometryFunctions, lineValue, patchesOfWholeFaces } from "./context";

export const faceFunctions: GeometryFunctions = {
  "face-normal": define(1, ([face], geometry) => {
    const { surface } = geometry.wholeFace(face);
    return surface.kind === "plane" && surface.normal;
  }),
  "face-line": define(1, ([face], geometry) => lineValue(axisOf(geometry.wholeFace(face).surface))),
  "face-radius": define(1, ([face], geometry) => radiusOf(geometry.wholeFace(face).surface)),
  "face-area": define(1, ([faces], geometry) => geometry.wholeFaces(faces).reduce((sum, whole) => sum + whole.area, 0)),
  "hollow?": define(1, ([face], geometry) => isHollow(geometry.wholeFace(face).surface)),
  "faces-axis?": define(1, ([face], geometry) => facesAxis(geometry.wholeFace(face))),
  "faces-of": define(1, ([patches], geometry, patchOf) => patchesOfWholeFaces(geometry.wholeFaces(patches), patchOf)),
  "same-surface?": define(2, ([a, b], geometry) =>
    sameSurface(geometry.wholeFace(a), geometry.wholeFace(b), geometry.body.tolerance),
  ),
  flanks: define(1, ([face], geometry, patchOf) => {
    const whole = geometry.wholeFace(face);
    let value = geometry.flanks.get(whole);
    if (!value) {
      const found = flanksOf(whole, geometry.body.tolerance);
      value = found ? record({ ...found.measures, faces: patchesOfWholeFaces(found.wholes, patchOf) }) : NIL;
      geometry.flanks.set(whole, value);
    }
    return value;
  }),
  lean: define(2, ([face, axis], geometry) => {
    const { low, high } = leanOf(geometry.wholeFace(face), asVector(axis));
    return [low, high];
  }),
  extent: define(2, ([faces, direction], geometry) => {
    const { low, high } = extentAlong(geometry.wholeFaces(faces), asVector(direction));
    return [low, high];
  }),
  "heights-above": define(2, ([face, plane], geometry) => {
    const { surface, points } = geometry.wholeFace(plane);
    if (surface.kind !== "plane") return undefined;
    const { low, high } = extentAlong([geometry.wholeFace(face)], surface.normal);
    return [low, high].map((height) => height - dot(points[0], surface.normal));
  }),
  "revolves-about?": define(2, ([face, line], geometry) =>
    revolvesAbout(geometry.wholeFace(face).surface, asLine(line), 2 * geometry.body.tolerance),
  ),
  "sweep-about": define(2, ([faces, line], geometry) => sweepAbout(geometry.wholeFaces(faces), asLine(line))),
  "radii-about": define(2, ([face, value], geometry) => {
    const line = asLine(value);
    const { low, high } = rangeOf(geometry.wholeFace(face).points, (point) => offAxis(point, line));
    return [low, high];
  }),
  reach: define([2, 3], ([faces, axis, limit], geometry) =>
    geometry.body.reach(geometry.wholeFaces(faces), asVector(axis), limit === undefined ? undefined : asNumber(limit)),
  ),
  "clear?": define(3, ([from, direction, length], { body }) =>
    body.rays.isClear(asVector(from), asVector(direction), asNumber(length)),
  ),
};
