import { readdirSync } from "node:fs";
import { join } from "node:path";
import { decodeText } from "../core/input/text";
import { compileShop } from "../core/planning/compiler/compile";
import type { Shop } from "../core/planning/shop/shop";
import { SHOP_FILE_NAME, shopSource } from "../core/planning/shop/text";
import { readBytes } from "./read-part";
import { shippedFolder } from "./shipped";

const SHIPPED = shippedFolder("shop");

/** The shipped shop, overridden by the file if one is named. */
export function loadShop(file?: string): Shop {
  const shipped = readdirSync(SHIPPED)
    .filter((name) => SHOP_FILE_NAME.test(name))
    .map((name) => ({ file: `assets/shop/${name}`, text: decodeText(readBytes(join(SHIPPED, name))) }));
  return compileShop(shipped, file === undefined ? undefined : shopSource(file, readBytes(file)));
}
