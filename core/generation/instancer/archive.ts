import { Unzip, UnzipInflate, unzipSync } from "fflate";
import { InputError } from "../../input/errors";

const MAX_ARCHIVE_BYTES = 8 * 2 ** 20;
const MAX_ARCHIVE_ENTRIES = 1000;
/** Deflate packs at most 1,032 bytes into one, so a slice unpacks to at most 4 MB. */
const SLICE = 4096;

const LIMIT = `the limit of ${MAX_ARCHIVE_BYTES / 2 ** 20} MB`;

const pathOf = (name: string) => name.replaceAll("\\", "/").replace(/^(\.\/)+/, "");
const escapes = (path: string) => /^(\/|[a-z]:)|(^|\/)\.\.(\/|$)/i.test(path);

/** The sizes that the archive's directory states for the wanted entries. Nothing is unpacked. */
function listEntries(file: string, bytes: Uint8Array, isWanted: (path: string) => boolean): Map<string, number> {
  const sizes = new Map<string, number>();
  let [entries, total] = [0, 0];
  unzipSync(bytes, {
    filter({ name, originalSize, compression }) {
      const path = pathOf(name);
      if (++entries > MAX_ARCHIVE_ENTRIES) {
        throw new InputError("too-large", { file }, `the archive has more than ${MAX_ARCHIVE_ENTRIES} entries`);
      }
      if (escapes(path)) {
        throw new InputError("unsafe-path", { file }, `the entry "${name.slice(0, 200)}" leads out of the archive`);
      }
      total += originalSize;
      if (total > MAX_ARCHIVE_BYTES) {
        throw new InputError("too-large", { file }, `once unpacked, the archive is larger than ${LIMIT}`);
      }
      if (!isWanted(path)) return false;
      if (compression !== 0 && compression !== 8) {
        const reason = `${path} is encrypted or packed in an unusual way: make the ZIP again with the default settings`;
        throw new InputError("wrong-format", { file }, reason);
      }
      if (sizes.has(path)) throw new InputError("duplicate", { file }, `the archive holds ${path} twice`);
      sizes.set(path, originalSize);
      return false;
    },
  });
  return sizes;
}

/** Slice by slice, so that an entry which lies about its size is caught as soon as it outgrows it. */
function inflateEntries(file: string, bytes: Uint8Array, sizes: Map<string, number>): Map<string, Uint8Array> {
  const contents = new Map<string, Uint8Array>();
  const started = new Set<string>();
  let failure: unknown;
  const unzip = new Unzip((entry) => {
    const path = pathOf(entry.name);
    const size = sizes.get(path);
    if (size === undefined || started.has(path)) return;
    started.add(path);
    const content = new Uint8Array(size);
    let filled = 0;
    entry.ondata = (error, chunk, final) => {
      failure ??= error ?? undefined;
      if (failure) return;
      if (filled + chunk.length > size) {
        failure = new InputError("too-large", { file }, `${path} unpacks to more than the archive states`);
        return;
      }
      content.set(chunk, filled);
      filled += chunk.length;
      if (final && filled === size) contents.set(path, content);
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += SLICE) {
    unzip.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);
    if (failure) throw failure;
  }
  if (contents.size < sizes.size) throw new Error("an entry is incomplete");
  return contents;
}

/** The wanted entries of a ZIP archive by their paths, with "/" between folders. */
export function readArchive(
  file: string,
  bytes: Uint8Array,
  isWanted: (path: string) => boolean,
): Map<string, Uint8Array> {
  if (bytes.length === 0) throw new InputError("empty", { file }, "the file is empty");
  if (bytes.length > MAX_ARCHIVE_BYTES) throw new InputError("too-large", { file }, `the file is larger than ${LIMIT}`);
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b)
    throw new InputError("wrong-format", { file }, "this is not a ZIP archive");
  try {
    return inflateEntries(file, bytes, listEntries(file, bytes, isWanted));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError("damaged", { file }, "the ZIP archive is damaged, cut short or locked by a password");
  }
}
