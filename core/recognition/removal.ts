import type { Solid } from "../geometry/solid";
import { cross, negate, unit } from "../geometry/vector";
import { isVector } from "../lisp/builtins/vectors";
import type { Layout } from "../sheet/flat/layout";
import type { Feature } from "./features";
import { withParts } from "./hierarchy";
import type { Body } from "./shape/body";
import { sheetWaste } from "./sheet/blank";
import { Material } from "./volume/material";
import { Waste } from "./volume/waste";
import { type Cut, clearWaysIn } from "./volume/way-in";

/** What a body's features take off its blank. */
export interface Removal {
  solids: Map<Feature, Solid[]>;
  /** Their share of the waste; null for a body that is no solid. */
  explained: number | null;
  /** Works out the waste that they leave. */
  rest(): Solid[];
}

/** With this many lines through the blank, the share is right to about a hundredth. */
const MEASURING_COLUMNS = 1200;
const DRAWING_COLUMNS = 6000;

export function removalOf(body: Body, roots: Feature[], flat: Layout | undefined): Removal {
  const material = Material.of(body);
  const solids = new Map<Feature, Solid[]>();
  if (!material.isSolid) return { solids, explained: null, rest: () => [] };
  const cuts = new Map<Cut, Feature>();
  for (const feature of roots.flatMap(withParts)) {
    const { volume, patch, faces } = feature;
    if (!volume?.solids.length) continue;
    solids.set(feature, volume.solids);
    const axis = patch.get("axis");
    const wholes = [...new Set(faces.map((face) => body.wholeFaceOf(face)))];
    if (!isVector(axis)) continue;
    // A cut right through is open at both ends, and a slot or a step at its sides.
    const along = patch.get("length-direction");
    const lines = volume.mouth && isVector(along) ? [axis, along, cross(axis, along)] : [axis];
    cuts.set({ volume, faces: wholes, ways: lines.map(unit).flatMap((way) => [way, negate(way)]) }, feature);
  }
  if (flat) return { solids, ...sheetWaste(material, flat, new Set(roots.flatMap(({ faces }) => faces))) };
  const wasteLeft = (columns: number): Waste => {
    const waste = new Waste(material, columns);
    waste.take([...solids.values()].flat());
    return waste;
  };
  const waste = wasteLeft(MEASURING_COLUMNS);
  for (const [cut, way] of clearWaysIn(material, [...cuts.keys()], waste)) {
    const feature = cuts.get(cut);
    if (feature) solids.set(feature, [...cut.volume.solids, ...way]);
  }
  const explained = waste.taken;
  return { solids, explained, rest: () => (explained < 1 ? wasteLeft(DRAWING_COLUMNS).rest() : []) };
}
