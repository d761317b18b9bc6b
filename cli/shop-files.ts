import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { compileShop } from "../core/planning/shop/compile";
import type { Shop } from "../core/planning/shop/shop";
import { SHOP_FILE_NAME, shopSource } from "../core/planning/shop/text";
import { readBytes } from "./read-part";

/** This module runs from cli/ in the tests and from dist/cli/ once built. */
const [SHIPPED] = ["../assets/shop", "../../assets/shop"]
  .map((path) => resolve(dirname(fileURLToPath(import.meta.url)), path))
  .filter((folder) => existsSync(folder));

/** The shipped shop, overridden by the file if one is named. */
export function loadShop(file?: string): Shop {
  const shipped = readdirSync(SHIPPED)
    .filter((name) => SHOP_FILE_NAME.test(name))
    .map((name) => ({ file: `assets/shop/${name}`, text: readFileSync(join(SHIPPED, name), "utf8") }));
  return compileShop(shipped, file === undefined ? undefined : shopSource(file, readBytes(file)));
}
