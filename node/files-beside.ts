import { readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join, sep } from "node:path";

/** Exporters on Windows write names in any letter case. */
function entryOf(folder: string, name: string): string | undefined {
  const names = readdirSync(folder);
  const plain = (text: string) => text.normalize().toLowerCase();
  return names.includes(name) ? name : names.find((other) => plain(other) === plain(name));
}

/** The file that an assembly refers to, if it lies in the assembly's folder or below it, also once links are followed. */
export function fileBeside(assembly: string, path: string): string | undefined {
  try {
    let found = dirname(assembly);
    const top = realpathSync(found);
    for (const name of path.split("/")) {
      const entry = entryOf(found, name);
      if (entry === undefined) return undefined;
      found = join(found, entry);
    }
    const isWithin = realpathSync(found).startsWith(top.endsWith(sep) ? top : top + sep);
    return isWithin && statSync(found).isFile() ? found : undefined;
  } catch {
    return undefined;
  }
}
