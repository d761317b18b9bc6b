import { asList, asNumber, expected } from "../../lisp/builtins/define";
import type { Value } from "../../lisp/values";
import { layoutOfBody } from "../shape/sheet";
import { SheetValues } from "../sheet/values";
import { sheetVolume } from "../sheet/volume";
import { Material } from "../volume/material";
import { define, type Geometry, type GeometryFunction, type GeometryFunctions, type PatchOf } from "./context";
import { volumeValue } from "./volumes";

const sheets = new WeakMap<Geometry, SheetValues | undefined>();

function sheetOf(geometry: Geometry, patchOf: PatchOf): SheetValues | undefined {
  if (!sheets.has(geometry)) {
    const layout = layoutOfBody(geometry.body);
    sheets.set(geometry, layout && new SheetValues(geometry.body, layout, patchOf));
  }
  return sheets.get(geometry);
}

/** Each of these gives nil for a body that cannot be laid out as a sheet. */
const onSheet = (
  arity: number,
  call: (
    values: Value[],
    sheet: SheetValues,
    geometry: Geometry,
    patchOf: PatchOf,
  ) => ReturnType<GeometryFunction["call"]>,
): GeometryFunction =>
  define(arity, (values, geometry, patchOf) => {
    const sheet = sheetOf(geometry, patchOf);
    return sheet && call(values, sheet, geometry, patchOf);
  });

const byFace = (map: "flangeOf" | "bendOf" | "contourOf" | "formOf"): GeometryFunction =>
  onSheet(1, ([face], sheet, geometry) => sheet[map].get(geometry.wholeFace(face).id));

export const sheetFunctions: GeometryFunctions = {
  "sheet-thickness": onSheet(0, (_, { layout }) => layout.pattern.thickness),
  "unfolds?": onSheet(0, (_, { layout }) => layout.pattern.proven),
  "sheet-flange": onSheet(1, ([number], { flanges }) => flanges[asNumber(number)]),
  "sheet-bend": onSheet(1, ([number], { bends }) => bends[asNumber(number)]),
  "flange-of": byFace("flangeOf"),
  "bend-of": byFace("bendOf"),
  "contour-of": byFace("contourOf"),
  "form-of": byFace("formOf"),
  "sides-box": onSheet(2, ([values, heading], sheet) => {
    const sides = asList(values).flatMap((value) => sheet.sides.get(value) ?? []);
    if (sides.length === 0) throw expected("sides of a contour", values);
    return sheet.boxRound(sides, asNumber(heading));
  }),
  "refolds?": onSheet(1, ([faces], { layout }, geometry) =>
    geometry.anyWholeFaces(faces).every((whole) => whole.faces.every((face) => !layout.misfits.has(face))),
  ),
  "sheet-volume": onSheet(2, ([value, faces], { layout, folding, cuts }, geometry, patchOf) => {
    const cut = cuts.get(value);
    if (!cut) throw expected("a contour or a bay", value);
    const volume = sheetVolume(Material.of(geometry.body), layout.pattern, folding, cut);
    return volumeValue(volume && { ...volume, faces: geometry.anyWholeFaces(faces) }, patchOf);
  }),
};
