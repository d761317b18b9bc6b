import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../core/input/errors";
import { PART_FILE_NAME } from "../core/input/file-kind";
import { unreadable } from "./unreadable";

const byName = new Intl.Collator("en", { numeric: true });

/** The path itself, or for a folder the parts in and below it, in order of name. A folder that fails is an error. */
export function partFiles(path: string): (string | InputError)[] {
  if (!isFolder(path)) return [path];
  const found = search(path);
  return found.length > 0
    ? found
    : [new InputError("no-files", { file: path }, "this folder has no STEP or TEC-REP files")];
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // A path that cannot be examined is taken for a file, since reading it will name the cause.
    return false;
  }
}

/** Hidden entries are passed over, as are links to folders, which could lead in a circle, and pipes. */
function search(folder: string): (string | InputError)[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith("."))
      .sort((a, b) => byName.compare(a.name, b.name))
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        if (entry.isDirectory()) return search(path);
        return PART_FILE_NAME.test(entry.name) && !entry.isFIFO() ? path : [];
      });
  } catch (error) {
    return [unreadable(folder, error)];
  }
}
