import { Gunzip, Inflate } from "fflate";
import { type Bytes, joined, piecesOf, viewOf } from "./bytes";
import { InputError } from "./errors";
import { foreignArchive, PART_FILE_NAME } from "./file-kind";
import { checkFileSize } from "./limits";
import { decodeText } from "./text";

/** The one file in a gzipped or zipped one. */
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
  const fault = damaged(file, "zipped");
  const entries = directoryOf(bytes);
  const foreign = foreignArchive(file, entries?.map(({ name }) => name) ?? []);
  if (foreign) throw foreign;
  if (!entries) throw new InputError("wrong-format", { file }, "this ZIP archive is cut short or too large to list");
  const { encrypted, method, checksum, size, packedSize, header } = onlyPart(file, entries);
  if (encrypted || (method !== 0 && method !== 8)) {
    const cause = encrypted ? "has a password" : "is packed in a rare way";
    throw new InputError("wrong-format", { file }, `this ZIP archive ${cause}: unpack it, and open the file inside`);
  }
  checkFileSize(file, size, "is, once unpacked,");
  if (header + 30 > bytes.length) throw fault;
  const lengths = viewOf(bytes.subarray(header + 26, header + 30));
  const start = header + 30 + lengths.getUint16(0, true) + lengths.getUint16(2, true);
  const end = start + packedSize;
  if (end > bytes.length) throw fault;
  return { method: method === 0 ? "stored" : "deflate", start, end, size, checksum, fault };
}

type Entry = NonNullable<ReturnType<typeof directoryOf>>[number];

function onlyPart(file: string, entries: Entry[]): Entry {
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

/** fflate lists an archive only from memory, and gives no checksums. */
function directoryOf(bytes: Bytes) {
  const tail = bytes.subarray(Math.max(0, bytes.length - 2 ** 21), bytes.length);
  const view = viewOf(tail);
  const [short, long] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
  let end = tail.length - 22;
  while (end >= 0 && long(end) !== 0x06054b50) end--;
  if (end < 0) return undefined;
  const entries = [];
  let at = long(end + 16) - (bytes.length - tail.length);
  while (entries.length < short(end + 10)) {
    if (at < 0 || at + 46 > end || long(at) !== 0x02014b50) return undefined;
    entries.push({
      name: decodeText(tail.subarray(at + 46, at + 46 + short(at + 28))),
      encrypted: (short(at + 8) & 1) === 1,
      method: short(at + 10),
      checksum: long(at + 16),
      packedSize: long(at + 20),
      size: long(at + 24),
      header: long(at + 42),
    });
    at += 46 + short(at + 28) + short(at + 30) + short(at + 32);
  }
  return entries;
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
