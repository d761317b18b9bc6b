import { InputError } from "../../input/errors";
import { unpack } from "../../input/packed";
import { spanOf, type ZipEntry, zipEntries } from "../../input/zip";

const MAX_ARCHIVE_BYTES = 8 * 2 ** 20;
const MAX_ARCHIVE_ENTRIES = 1000;

const LIMIT = `the limit of ${MAX_ARCHIVE_BYTES / 2 ** 20} MB`;

const pathOf = (name: string) => name.replaceAll("\\", "/").replace(/^(\.\/)+/, "");
const escapes = (path: string) => /^(\/|[a-z]:)|(^|\/)\.\.(\/|$)/i.test(path);

/** By what the archive's directory states. Nothing is unpacked. */
function checkEntries(file: string, entries: ZipEntry[]): void {
  if (entries.length > MAX_ARCHIVE_ENTRIES) {
    throw new InputError("too-large", { file }, `the archive has more than ${MAX_ARCHIVE_ENTRIES} entries`);
  }
  const escaping = entries.find(({ name }) => escapes(pathOf(name)));
  if (escaping) {
    throw new InputError(
      "unsafe-path",
      { file },
      `the entry "${escaping.name.slice(0, 200)}" leads out of the archive`,
    );
  }
  // Entries may share their packed bytes, so those count too.
  if (entries.reduce((total, { size, packedSize }) => total + Math.max(size, packedSize), 0) > MAX_ARCHIVE_BYTES) {
    throw new InputError("too-large", { file }, `once unpacked, the archive is larger than ${LIMIT}`);
  }
}

function contentOf(file: string, bytes: Uint8Array, entry: ZipEntry): Uint8Array {
  const { name, method, size, checksum } = entry;
  if (!method) {
    const reason = `${pathOf(name)} is encrypted or packed in an unusual way: make the ZIP again with the default settings`;
    throw new InputError("wrong-format", { file }, reason);
  }
  const fault = new InputError("damaged", { file }, `${pathOf(name)} is damaged: it is not what the archive states`);
  const span = spanOf(bytes, entry);
  if (!span) throw fault;
  return unpack(bytes, { method, ...span, size, checksum, fault });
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
  const entries = zipEntries(bytes);
  if (!entries) throw new InputError("damaged", { file }, "the ZIP archive is damaged or cut short");
  checkEntries(file, entries);
  const contents = new Map<string, Uint8Array>();
  for (const entry of entries) {
    const path = pathOf(entry.name);
    if (contents.has(path)) throw new InputError("duplicate", { file }, `the archive holds ${path} twice`);
    if (isWanted(path)) contents.set(path, contentOf(file, bytes, entry));
  }
  return contents;
}
