import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../core/input/errors";
import { PART_FILE_NAME } from "../core/input/file-kind";
import { PART_OR_DOCUMENT_NAME } from "../core/model/formats";
import { unreadable } from "./unreadable";

const byName = new Intl.Collator("en", { numeric: true });

/** The path itself, or for a folder the parts in and below it, in order of name. A folder that fails is an error. */
export const partFiles = (path: string): (string | InputError)[] => filesAt(path, PART_FILE_NAME);

export const partsAndDocuments = (path: string): (string | InputError)[] => filesAt(path, PART_OR_DOCUMENT_NAME);

function filesAt(path: string, names: RegExp): (string | InputError)[] {
  if (!isFolder(path)) return [path];
  const found = search(path, names);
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
function search(folder: string, names: RegExp): (string | InputError)[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith("."))
      .sort((a, b) => byName.compare(a.name, b.name))
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        if (entry.isDirectory()) return search(path, names);
        return names.test(entry.name) && !entry.isFIFO() ? path : [];
      });
  } catch (error) {
    return [unreadable(folder, error)];
  }
}
