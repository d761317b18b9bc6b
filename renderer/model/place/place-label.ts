import type { Field } from "../../../core/model/operations/fields";
import type { PickableFace } from "../../../core/model/picking";

/** On a face that is square to the axes, a place's x and y are two of the part's own coordinates, and are named so. */
export function placeLabel(key: string, { label }: Pick<Field, "label">, face: PickableFace | undefined): string {
  if ((key !== "x" && key !== "y") || label.length > 1 || !face?.frame) return label;
  if (face.kind === "round") return key === "x" ? "Along the axis" : "Off the axis";
  return "XYZ"[face.frame[key].findIndex((component) => component > 1 - 1e-9)] ?? (key === "x" ? "Across" : "Up");
}
