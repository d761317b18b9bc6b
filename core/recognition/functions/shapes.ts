import { cross, norm, unit, type Vec3 } from "../../geometry/vector";
import { asList, asNumber, expected } from "../../lisp/builtins/define";
import { asVector } from "../../lisp/builtins/vectors";
import { isNil, NIL, record, symbol, type Value } from "../../lisp/values";
import { patchesIn } from "../../parser/patch";
import { Arrangements } from "../shape/arrangements";
import { findBands } from "../shape/bands";
import { sideOf } from "../shape/blank";
import { blankSidesFacing, envelopeOf, tightEnvelope } from "../shape/envelope";
import { marksOn } from "../shape/marks";
import { leanOf } from "../shape/measure";
import { outlineOf, type WallLayout } from "../shape/outline";
import { sectionsOf } from "../shape/sections";
import type { WholeFace } from "../shape/whole-face";
import { asLine, define, type Geometry, type GeometryFunctions, patchesOfWholeFaces } from "./context";

/** The one direction that all the faces run along, if there is just one. */
function sweepDirection(wholes: WholeFace[]): Vec3 | undefined {
  const given = wholes.flatMap(({ surface }) => {
    if (surface.kind === "cylinder") return [surface.axis];
    return surface.kind === "freeform" && surface.extrusion ? [surface.extrusion] : [];
  });
  const normals = wholes.flatMap(({ surface }) => (surface.kind === "plane" ? [surface.normal] : []));
  const crossing = normals.map((normal) => cross(normal, normals[0])).sort((a, b) => norm(b) - norm(a))[0];
  const direction = given[0] ?? (crossing && norm(crossing) > 0.01 ? unit(crossing) : undefined);
  const runsAlong = (whole: WholeFace): boolean => {
    const { low, high } = leanOf(whole, direction);
    return low > -0.1 && high < 0.1;
  };
  return direction && wholes.every(runsAlong) ? direction : undefined;
}

/** `lines`, if given, place the features instead of their own positions and axes. */
function arrangementsOf(features: Value, lines: Value | undefined, { body }: Geometry): Arrangements {
  const placements = lines
    ? asList(lines)
        .map(asLine)
        .map(({ origin, axis }) => ({ position: origin, axis }))
    : patchesIn(features).map((patch) => ({
        position: asVector(patch.get("position")),
        axis: asVector(patch.get("axis")),
      }));
  return new Arrangements(placements, 4 * body.tolerance);
}

const outlines = new WeakMap<object, WallLayout>();

export function asOutline(value: Value): WallLayout {
  const outline = typeof value === "object" && outlines.get(value);
  if (!outline) throw expected("an outline", value);
  return outline;
}

export const shapeFunctions: GeometryFunctions = {
  "sweep-direction": define(1, ([faces], geometry) => sweepDirection(geometry.wholeFaces(faces))),
  outline: define([2, 3], ([walls, direction, links = NIL], geometry) => {
    const [axis, { body }] = [asVector(direction), geometry];
    const outline = outlineOf(geometry.wholeFaces(walls), axis, body, isNil(links) ? [] : geometry.wholeFaces(links));
    const value = record({
      ...outline,
      flats: outline.flats.map((flat) => record({ ...flat })),
      rounds: outline.rounds.map((round) => record({ ...round })),
    });
    outlines.set(value, outline);
    return value;
  }),
  "blank-sides": define(2, ([outline, axis], { body }) =>
    blankSidesFacing(asOutline(outline).flats, asVector(axis), body),
  ),
  envelope: define([3, 4], ([faces, axis, along, outline], geometry) => {
    const { along: direction, ...box } = envelopeOf(
      geometry.wholeFaces(faces),
      asVector(axis),
      asVector(along),
      outline === undefined ? undefined : asOutline(outline),
    );
    return record({ ...box, "length-direction": direction });
  }),
  "tight-envelope": define(3, ([faces, outline, axis], geometry) => {
    const { along, ...box } = tightEnvelope(
      geometry.wholeFaces(faces),
      asVector(axis),
      isNil(outline) ? undefined : asOutline(outline),
      geometry.body,
    );
    return record({ ...box, "length-direction": along });
  }),
  sections: define(2, ([faces, line], geometry, patchOf) =>
    sectionsOf(geometry.wholeFaces(faces), asLine(line), geometry.body.tolerance).map(({ wholes, kind, ...section }) =>
      record({ ...section, kind: symbol(kind), faces: patchesOfWholeFaces(wholes, patchOf) }),
    ),
  ),
  "bands-led-by": define(1, ([face], geometry, patchOf) => {
    const { body } = geometry;
    geometry.bands ??= findBands(body, (whole) => sideOf(whole, body.blank, body.tolerance) < 0);
    const bands = geometry.bands.get(geometry.wholeFace(face)) ?? [];
    return bands.map(({ wholes, ...band }) => record({ ...band, faces: patchesOfWholeFaces(wholes, patchOf) }));
  }),
  marks: define(2, ([face, limit], geometry, patchOf) =>
    marksOn(geometry.wholeFace(face), asNumber(limit), geometry.body.tolerance).map(({ wholes, ...mark }) =>
      record({ ...mark, faces: patchesOfWholeFaces(wholes, patchOf) }),
    ),
  ),
  lattices: define([1, 2], ([features, lines], geometry) =>
    arrangementsOf(features, lines, geometry)
      .lattices()
      .map(({ members, columns, rows, columnStep, rowStep }) =>
        record({
          members: members.map((i) => asList(features)[i]),
          columns,
          rows,
          "column-step": columnStep,
          "row-step": rowStep,
        }),
      ),
  ),
  circles: define([1, 2], ([features, lines], geometry) =>
    arrangementsOf(features, lines, geometry)
      .circles()
      .map(({ members, ...circle }) => record({ ...circle, members: members.map((i) => asList(features)[i]) })),
  ),
};
