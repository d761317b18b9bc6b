import { Gunzip, Inflate } from "fflate";
import { type Bytes, joined, piecesOf, viewOf } from "./bytes";
import { InputError } from "./errors";
import { foreignArchive, PART_FILE_NAME } from "./file-kind";
import { checkFileSize } from "./limits";
import { spanOf, type ZipEntry, zipEntries } from "./zip";

/** A file in a gzipped or zipped one. */
export interface Packed {
  method: "gzip" | "deflate" | "stored";
  /** Where its packed bytes lie. */
  start: number;
  end: number;
  /** As stated. Nothing beyond this size is ever unpacked. */
  size: number;
  checksum: number;
  /** The refusal for when it is not as stated. */
  fault: InputError;
}

/** Deflate packs at most this many bytes into one. */
const BEST_PACKING = 1032;
const PACKED_PIECE = 2 ** 13;
/** No packer writes this much without anything to unpack from it. */
const LONGEST_SILENCE = 2 ** 18;

const damaged = (file: string, how: string) =>
  new InputError("damaged", { file }, `the ${how} file is damaged or cut short`);

/** Undefined for a file that is not packed. */
export function packedContent(file: string, bytes: Bytes): Packed | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  if (start.startsWith("\x1f\x8b")) return gzipped(file, bytes);
  return start === "PK\x03\x04" || start === "PK\x05\x06" ? zipped(file, bytes) : undefined;
}

function gzipped(file: string, bytes: Bytes): Packed {
  const fault = damaged(file, "gzipped");
  if (bytes.length < 18) throw fault;
  const trailer = viewOf(bytes.subarray(bytes.length - 8, bytes.length));
  const [checksum, size] = [0, 4].map((at) => trailer.getUint32(at, true));
  if (size > BEST_PACKING * bytes.length) throw fault;
  checkFileSize(file, size, "is cut short or, once unpacked,");
  return { method: "gzip", start: 0, end: bytes.length, size, checksum, fault };
}

function zipped(file: string, bytes: Bytes): Packed {
  const entries = zipEntries(bytes);
  const foreign = foreignArchive(file, entries?.map(({ name }) => name) ?? []);
  if (foreign) throw foreign;
  if (!entries) throw new InputError("wrong-format", { file }, "this ZIP archive is cut short or too large to list");
  const entry = onlyPart(file, entries);
  const { method, encrypted, size, checksum } = entry;
  if (!method) {
    const cause = encrypted ? "has a password" : "is packed in a rare way";
    throw new InputError("wrong-format", { file }, `this ZIP archive ${cause}: unpack it, and open the file inside`);
  }
  checkFileSize(file, size, "is, once unpacked,");
  const fault = damaged(file, "zipped");
  const span = spanOf(bytes, entry);
  if (!span) throw fault;
  return { method, ...span, size, checksum, fault };
}

function onlyPart(file: string, entries: ZipEntry[]): ZipEntry {
  // Leaves out folders, and the hidden twins that macOS adds.
  const files = entries.filter(({ name }) => !/\/$|(^|\/)\.[^./]/.test(name));
  const parts = files.length === 1 ? files : files.filter(({ name }) => PART_FILE_NAME.test(name));
  if (parts.length === 1) return parts[0];
  const reason =
    parts.length === 0
      ? "this ZIP archive holds no STEP file"
      : `this ZIP archive holds ${parts.length} parts: unpack it, and open one of them or the folder`;
  throw new InputError("wrong-format", { file }, reason);
}

export function* unpackedPieces(bytes: Bytes, { method, start, end, size, fault }: Packed): Generator<Uint8Array> {
  if (method === "stored") return yield* piecesOf(bytes, start, end);
  const ready: Uint8Array[] = [];
  const stream = new (method === "gzip" ? Gunzip : Inflate)((piece) => piece.length > 0 && ready.push(piece));
  let [unpacked, silence] = [0, 0];
  const push = (piece: Uint8Array, final: boolean) => {
    try {
      stream.push(piece, final);
    } catch {
      throw fault;
    }
    silence = ready.length > 0 ? 0 : silence + piece.length;
    for (const { length } of ready) unpacked += length;
    if (silence > LONGEST_SILENCE || unpacked > size) throw fault;
    return ready.splice(0);
  };
  for (const piece of piecesOf(bytes, start, end, PACKED_PIECE)) yield* push(piece, false);
  yield* push(new Uint8Array(), true);
}

export function unpack(bytes: Bytes, packed: Packed): Uint8Array {
  const content = joined(unpackedPieces(bytes, packed), packed.size);
  if (content.length !== packed.size || crc32(content) !== packed.checksum) throw packed.fault;
  return content;
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let rest = byte;
  for (let bit = 0; bit < 8; bit++) rest = (rest >>> 1) ^ (rest & 1 ? 0xedb88320 : 0);
  return rest;
});

/** fflate checks none, and a flipped bit would pass as another dimension. */
function crc32(bytes: Uint8Array): number {
  let rest = -1;
  for (let at = 0; at < bytes.length; at++) rest = CRC_TABLE[(rest ^ bytes[at]) & 255] ^ (rest >>> 8);
  return ~rest >>> 0;
}
