import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type Geom, geomOfFiles, isGeomEntry, readGeom } from "../core/generation/instancer/geom";
import { readBytes } from "./read-part";

/** This module runs from cli/ in the tests and from dist/cli/ once built. */
const [SHIPPED] = ["../assets/prototypes", "../../assets/prototypes"]
  .map((path) => resolve(dirname(fileURLToPath(import.meta.url)), path))
  .filter((folder) => existsSync(folder));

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
