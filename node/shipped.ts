import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** A folder in assets/. This module runs from cli/ in the tests and from dist/cli/ once built. */
export function shippedFolder(name: string): string {
  const [fromSource, fromBuild] = ["..", "../.."].map((up) =>
    resolve(dirname(fileURLToPath(import.meta.url)), up, "assets", name),
  );
  return existsSync(fromSource) ? fromSource : fromBuild;
}
