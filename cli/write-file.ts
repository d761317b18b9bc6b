import { randomUUID } from "node:crypto";
import { open, realpath, rename, rm } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { InputError } from "../core/input/errors";

const REASONS: Record<string, string> = {
  ENOENT: "its folder does not exist",
  ENOTDIR: "its folder does not exist",
  EISDIR: "this is a folder",
  EACCES: "you are not allowed to write there",
  ENOSPC: "the disk is full",
};

/** The file is afterwards either all new or as it was, even if the process dies half way. */
export async function writeFileAtomically(file: string, content: Uint8Array | string): Promise<void> {
  // A link stays a link.
  const target = await realpath(file).catch(() => file);
  const draft = join(dirname(target), `.${basename(target)}.${randomUUID().slice(0, 8)}`);
  try {
    const handle = await open(draft, "wx");
    try {
      await handle.writeFile(content);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError("unwritable", { file }, `it cannot be written: ${REASONS[code] ?? message}`);
  }
}
