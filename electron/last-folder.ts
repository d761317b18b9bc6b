import { existsSync, readFileSync } from "node:fs";
import { writeFileAtomically } from "../node/write-file";

const FORMAT = "facetree-last-folder/1";

function storedFolder(store: string): string | undefined {
  try {
    const { format, folder } = JSON.parse(readFileSync(store, "utf8"));
    return format === FORMAT && typeof folder === "string" ? folder : undefined;
  } catch {
    return undefined;
  }
}

/** Where the next dialog opens. Left to itself, Electron opens every one in Downloads. */
export class LastFolder {
  private folder: string | undefined;

  constructor(
    private readonly store: string,
    private readonly fallback: () => string,
  ) {
    this.folder = storedFolder(store);
  }

  get path(): string {
    return this.folder && existsSync(this.folder) ? this.folder : this.fallback();
  }

  async note(folder: string): Promise<void> {
    this.folder = folder;
    // A folder that cannot be remembered is no reason to fail an opening or a save.
    await writeFileAtomically(this.store, JSON.stringify({ format: FORMAT, folder })).catch(() => undefined);
  }
}
