import { randomUUID } from "node:crypto";
import { dirname, relative, sep } from "node:path";
import type { ChosenFile } from "../core/workflow/bridge";
import { partsAndDocuments } from "../node/part-files";

/** The files that the user picked together. The page reads them one by one, by their tokens. */
export class ChosenFiles {
  private readonly paths = new Map<string, string>();

  add(path: string, from = dirname(path)): ChosenFile {
    const token = randomUUID();
    this.paths.set(token, path);
    return { token, path: relative(from, path).replaceAll(sep, "/") };
  }

  /** A folder below it that cannot be read is listed, and says why when it is read. */
  partsOf(folder: string): ChosenFile[] {
    return partsAndDocuments(folder).map((entry) => {
      if (typeof entry !== "string" && entry.place.file === folder) throw entry;
      return this.add(typeof entry === "string" ? entry : entry.place.file, dirname(folder));
    });
  }

  pathOf(token: string): string {
    const path = this.paths.get(token);
    if (!path) throw new Error("This file was not picked in a dialog.");
    return path;
  }
}
