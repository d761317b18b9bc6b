import { randomUUID } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { MOST_RECENT, type RecentFile } from "../core/workflow/host";
import { writeFileAtomically } from "../node/write-file";

const FORMAT = "facetree-recent/1";

function storedPaths(file: string): string[] {
  try {
    const { format, paths } = JSON.parse(readFileSync(file, "utf8"));
    return format === FORMAT ? paths.filter((path: unknown) => typeof path === "string") : [];
  } catch {
    return [];
  }
}

/** The files that the user has opened or saved. The page knows each by a token, its place, and never by its path. */
export class RecentFiles {
  private readonly places = new Map<string, string>();

  constructor(private readonly store: string) {}

  /** Puts the file first, and gives its place. */
  async note(path: string): Promise<string> {
    const paths = [...new Set([path, ...storedPaths(this.store)])].slice(0, MOST_RECENT);
    // A list that cannot be kept is no reason to fail an opening or a save.
    await writeFileAtomically(this.store, JSON.stringify({ format: FORMAT, paths })).catch(() => undefined);
    return this.placeOf(path);
  }

  list(): RecentFile[] {
    return storedPaths(this.store)
      .filter(existsSync)
      .map((path) => ({ name: basename(path), where: dirname(path), place: this.placeOf(path) }));
  }

  pathOf(place: string | undefined): string | undefined {
    return [...this.places].find(([, token]) => token === place)?.[0];
  }

  private placeOf(path: string): string {
    const place = this.places.get(path) ?? randomUUID();
    this.places.set(path, place);
    return place;
  }
}
