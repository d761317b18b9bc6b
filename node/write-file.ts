import { randomUUID } from "node:crypto";
import { access, constants, open, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { InputError } from "../core/input/errors";
import { noteOutput, refuseInput } from "./inputs";

const REASONS: Record<string, string> = {
  ENOENT: "its folder does not exist",
  ENOTDIR: "its folder does not exist",
  EISDIR: "this is a folder",
  EACCES: "you are not allowed to write there",
  EPERM: "you are not allowed to write there",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "your share of the disk is full",
  EBUSY: "another program is using it",
  ENAMETOOLONG: "its name is too long",
};

/** So short that the temporary file's name fits wherever the file's does, at four bytes a letter. */
const STEM_LETTERS = 50;

async function replace(target: string, content: Uint8Array | string, mode?: number): Promise<void> {
  const stem = [...basename(target)].slice(0, STEM_LETTERS).join("");
  const temporary = join(dirname(target), `.${stem}.${randomUUID().slice(0, 8)}`);
  const handle = await open(temporary, "wx", mode);
  try {
    try {
      // Opening applies the umask. Some disks have no permissions to set.
      if (mode !== undefined) await handle.chmod(mode).catch(() => undefined);
      await handle.writeFile(content);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw error;
  }
}

/** Like `updateFile`, but refuses a file that this process has read. */
export async function writeFileAtomically(file: string, content: Uint8Array | string): Promise<void> {
  refuseInput(file);
  await updateFile(file, content);
  noteOutput(file);
}

/** The file is afterwards either all new or as it was, even if the process dies half way. It keeps its permissions. */
export async function updateFile(file: string, content: Uint8Array | string): Promise<void> {
  try {
    const old = await stat(file).catch(() => undefined);
    if (!old) return await replace(file, content);
    // A device or a pipe is written to, never replaced.
    if (!old.isFile()) return await writeFile(file, content);
    // Renaming would get round a file's write protection.
    await access(file, constants.W_OK);
    // The link's target is replaced, so that a link stays a link.
    await replace(await realpath(file), content, old.mode & 0o777);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError("unwritable", { file }, `it cannot be written: ${REASONS[code] ?? message}`);
  }
}
