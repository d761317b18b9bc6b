import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Material, readDefinitions } from "../core/planning/shop/definitions";
import { shippedFolder } from "./shipped";

let materials: Material[] | undefined;

/** Those of the shipped shop, without the cost of compiling its plans. */
export function shippedMaterials(): Material[] {
  const file = join(shippedFolder("shop"), "materials.shop");
  materials ??= [...readDefinitions([{ file, text: readFileSync(file, "utf8") }]).materials.values()];
  return materials;
}
