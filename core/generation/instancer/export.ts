import type { ExportedFile } from "./export-parts";
import type { Instance } from "./instance";
import { type Anchor, DEFAULT_ANCHOR, writeKml } from "./kml";
import { writeObj } from "./obj";
import { writeVrml, writeX3d } from "./scene";

/** By the endings of their files. */
export const MODEL_FORMATS = { obj: "OBJ", x3d: "X3D", wrl: "VRML 97", kml: "KML" } as const;
export type ModelFormat = keyof typeof MODEL_FORMATS;

export interface ExportOptions {
  anchor?: Anchor;
  /** For X3D, VRML and KML, which are in metres. OBJ has no unit. */
  metresPerUnit?: number;
}

/** The model's own file comes first. */
export function exportModel(
  instance: Instance,
  format: ModelFormat,
  baseName: string,
  { anchor = DEFAULT_ANCHOR, metresPerUnit = 1 }: ExportOptions = {},
): ExportedFile[] {
  if (format === "obj") return writeObj(instance, baseName);
  const write = { x3d: writeX3d, wrl: writeVrml, kml: writeKml }[format];
  return [{ name: `${baseName}.${format}`, text: write(instance, baseName, metresPerUnit, anchor) }];
}
