import type { NamedBytes } from "../input/bytes";
import { InputError } from "../input/errors";
import { MAX_FILE_BYTES } from "../input/limits";
import { openPartFile } from "../input/open";
import { exchangeOf } from "./exchange";
import { externalFiles, pathOfReference } from "./external";

/** An assembly that refers to its parts has little geometry of its own, so a larger file is not looked through. */
const LARGEST_ASSEMBLY = 2 ** 23;

/** A fault is left for the reader to report. */
function pathsIn({ name, bytes }: NamedBytes): string[] {
  if (bytes.length > LARGEST_ASSEMBLY) return [];
  try {
    const { kind, content, layout } = openPartFile(name, bytes);
    const written = kind === "step" ? externalFiles(exchangeOf(name, content, layout)).values() : [];
    return [...written].map((reference) => pathOfReference(reference, name));
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/**
 * The files that an assembly refers to, each named by its path from the assembly's folder. The background process has
 * no files of its own, so a host gathers them beforehand.
 */
export async function referredFiles(
  assembly: NamedBytes,
  read: (path: string) => Promise<Uint8Array | undefined>,
): Promise<NamedBytes[]> {
  const files: NamedBytes[] = [];
  const paths = new Set(pathsIn(assembly));
  let size = 0;
  for (const name of paths) {
    const bytes = size <= MAX_FILE_BYTES && (await read(name).catch(() => undefined));
    if (!bytes) continue;
    size += bytes.length;
    files.push({ name, bytes });
    for (const path of pathsIn({ name, bytes })) paths.add(path);
  }
  return files;
}
