import { record, type Value } from "../../lisp/values";
import { sharedAxes } from "../shape/axes";
import type { Body } from "../shape/body";
import { likeFaces, type Ring, ringsAbout } from "../shape/rings";
import { findScrews } from "../shape/screws";
import { sealedFaces } from "../shape/shells";
import { sameSurface } from "../shape/splits";
import type { WholeFace } from "../shape/whole-face";
import {
  define,
  type Geometry,
  type GeometryFunction,
  type GeometryFunctions,
  lineValue,
  type PatchOf,
  patchesOfWholeFaces,
  zoneFields,
} from "./context";

const MAIN_AXES = 4;
/** An axis with this many faces may be that of the tips or the roots of teeth, however small they are. */
const MANY_FACES = 5;
const MOST_AXES = 12;

function findRings({ wholeFaces, tolerance }: Body): Ring[] {
  const axes = sharedAxes(wholeFaces, tolerance).filter(
    ({ wholes }, i) => i < MAIN_AXES || wholes.length >= MANY_FACES,
  );
  const likes = axes.length > 0 ? likeFaces(wholeFaces) : [];
  return axes.slice(0, MOST_AXES).flatMap(({ line }) => ringsAbout(line, likes, tolerance));
}

/** A function of a face that looks it up in a table, which is made once in a parse. */
function lookedUp(tableOf: (body: Body, patchOf: PatchOf) => [readonly WholeFace[], Value][]): GeometryFunction {
  const tables = new WeakMap<Geometry, Map<WholeFace, Value>>();
  return define(1, ([face], geometry, patchOf) => {
    let table = tables.get(geometry);
    if (!table) {
      const entries = tableOf(geometry.body, patchOf).reverse();
      table = new Map(entries.flatMap(([wholes, value]) => wholes.map((whole) => [whole, value])));
      tables.set(geometry, table);
    }
    return table.get(geometry.wholeFace(face));
  });
}

export const roundFunctions: GeometryFunctions = {
  "ring-of": lookedUp((body, patchOf) =>
    findRings(body).map((ring, id) => {
      const { wholes, line, count, outward } = ring;
      const faces = patchesOfWholeFaces(wholes, patchOf);
      return [wholes, record({ id, faces, line: lineValue(line), count, outward, ...zoneFields(ring) })];
    }),
  ),
  "screw-of": lookedUp((body, patchOf) =>
    findScrews(body.wholeFaces, body.tolerance).map((screw, id) => {
      const { wholes, line, lead, starts, outward } = screw;
      const faces = patchesOfWholeFaces(wholes, patchOf);
      return [wholes, record({ id, faces, line: lineValue(line), lead, starts, outward, ...zoneFields(screw) })];
    }),
  ),
  "sealed?": lookedUp((body) => [[[...sealedFaces(body.wholeFaces)], true]]),
  "surface-pieces": define(1, ([face], geometry, patchOf) => {
    const [whole, { wholeFaces, tolerance }] = [geometry.wholeFace(face), geometry.body];
    return patchesOfWholeFaces(
      wholeFaces.filter((other) => other === whole || sameSurface(other, whole, tolerance)),
      patchOf,
    );
  }),
};
