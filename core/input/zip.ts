import { type Bytes, viewOf } from "./bytes";
import { decodeText } from "./text";

export interface ZipEntry {
  name: string;
  /** Undefined for an entry that has a password, or is packed in a rare way. */
  method: "stored" | "deflate" | undefined;
  encrypted: boolean;
  checksum: number;
  packedSize: number;
  size: number;
  /** Where the entry's own header lies. */
  header: number;
}

const METHODS: Record<number, ZipEntry["method"]> = { 0: "stored", 8: "deflate" };
const LONGEST_DIRECTORY = 2 ** 21;
/** Stands for a number that is given in 64 bits elsewhere, as some tools do even for small archives. */
const SEE_ZIP64 = 0xffffffff;

/** Undefined if the directory is damaged or too long. fflate lists only from memory, and gives no checksums. */
export function zipEntries(bytes: Bytes): ZipEntry[] | undefined {
  const skipped = Math.max(0, bytes.length - LONGEST_DIRECTORY);
  const tail = bytes.subarray(skipped, bytes.length);
  try {
    return directoryIn(tail, skipped);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Throws a RangeError where an offset leads out of the tail. */
function directoryIn(tail: Uint8Array, skipped: number): ZipEntry[] | undefined {
  const view = viewOf(tail);
  const short = (at: number) => view.getUint16(at, true);
  const long = (at: number) => view.getUint32(at, true);
  const wide = (at: number) => Number(view.getBigUint64(at, true));
  let end = tail.length - 22;
  while (long(end) !== 0x06054b50) end--;
  const end64 = end >= 20 && long(end - 20) === 0x07064b50 ? wide(end - 12) - skipped : undefined;
  const count = end64 === undefined ? short(end + 10) : wide(end64 + 32);
  let at = (end64 === undefined ? long(end + 16) : wide(end64 + 48)) - skipped;

  const entries: ZipEntry[] = [];
  while (entries.length < count) {
    if (long(at) !== 0x02014b50) return undefined;
    const extras = at + 46 + short(at + 28);
    const comment = extras + short(at + 30);
    let extra = extras;
    while (extra < comment && short(extra) !== 1) extra += 4 + short(extra + 2);
    let widened = 0;
    const [size, packedSize, header] = [24, 20, 42].map((field) =>
      long(at + field) === SEE_ZIP64 && extra < comment ? wide(extra + 4 + 8 * widened++) : long(at + field),
    );
    const encrypted = (short(at + 8) & 1) === 1;
    const name = decodeText(tail.subarray(at + 46, extras));
    const method = encrypted ? undefined : METHODS[short(at + 10)];
    entries.push({ name, method, encrypted, checksum: long(at + 16), packedSize, size, header });
    at = comment + short(at + 32);
  }
  return entries;
}

/** Where the entry's packed bytes lie. Undefined if that is beyond the archive's end. */
export function spanOf(bytes: Bytes, { header, packedSize }: ZipEntry): { start: number; end: number } | undefined {
  if (header + 30 > bytes.length) return undefined;
  const lengths = viewOf(bytes.subarray(header + 26, header + 30));
  const start = header + 30 + lengths.getUint16(0, true) + lengths.getUint16(2, true);
  return start + packedSize <= bytes.length ? { start, end: start + packedSize } : undefined;
}
