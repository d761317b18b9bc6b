import { realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../core/input/errors";

/** What all spellings of a file's path have in common: links of both kinds, `..`, and letter case where it is ignored. */
function identityOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    if (!stats) return join(realpathSync.native(dirname(path)), basename(path));
    // A device or a pipe holds nothing that could be lost, and some network drives number no files.
    if (!stats.isFile()) return undefined;
    return stats.ino === 0n ? realpathSync.native(path) : `${stats.dev}:${stats.ino}`;
  } catch {
    return resolve(path);
  }
}

/** Those of the paths that lead to the same file as `file`, which need not exist yet. */
export function sameFilesAs(file: string, paths: Iterable<string>): string[] {
  const identity = identityOf(file);
  return identity === undefined ? [] : [...paths].filter((path) => identityOf(path) === identity);
}

export function overwriteRefusal(file: string, input: string): InputError {
  const what = file === input ? "it is an input" : `it is the same file as the input ${input}`;
  return new InputError("unwritable", { file }, `${what}, and would be lost: choose another name`);
}

const inputs = new Set<string>();
const outputs = new Set<string>();

/** Every reader calls this, so that no command has to list the files that its grammars and scripts bring in. */
export function noteInput(file: string): void {
  inputs.add(file);
}

/** A script may read back what it wrote, and then write there again. */
export function noteOutput(file: string): void {
  outputs.add(file);
}

/** Throws an InputError if this process has read the file, other than as one of the inputs that `mayChange`. */
export function refuseInput(file: string, mayChange: (input: string) => boolean = () => false): void {
  const input = sameFilesAs(file, inputs).find((path) => !mayChange(path));
  if (input !== undefined && sameFilesAs(file, outputs).length === 0) throw overwriteRefusal(file, input);
}

/** For a thread to tell the one that writes. */
export const inputsRead = (): string[] => [...inputs];
