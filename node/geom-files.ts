import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Geom, geomOfFiles, isGeomEntry, readGeom } from "../core/generation/instancer/geom";
import { noteInput } from "./inputs";
import { readBytes } from "./read-part";
import { shippedFolder } from "./shipped";

const SHIPPED = shippedFolder("prototypes");

/** A geom that is not packed. */
export function loadGeomFolder(folder: string, standard?: Geom, name = folder): Geom {
  const names = readdirSync(folder).filter(isGeomEntry).sort();
  return geomOfFiles(name, new Map(names.map((entry) => [entry, readFileSync(join(folder, entry))])), standard);
}

/** The geom in a file, or the standard one if none is named. */
export function loadGeom(file?: string): Geom {
  const standard = loadGeomFolder(SHIPPED, undefined, "assets/prototypes");
  return file === undefined ? standard : readGeom(file, readBytes(file), standard);
}

/** For a thread that writes what other threads make with the geom. */
export function noteGeom(file?: string): void {
  for (const name of readdirSync(SHIPPED)) noteInput(join(SHIPPED, name));
  if (file !== undefined && existsSync(file)) noteInput(file);
}
