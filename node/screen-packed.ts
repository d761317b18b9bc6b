import { pipeline } from "node:stream/promises";
import { createGunzip, createInflateRaw } from "node:zlib";
import { type Bytes, joined, piecesOf } from "../core/input/bytes";
import { InputError } from "../core/input/errors";
import { HEAD_BYTES } from "../core/input/file-kind";
import { screenFor } from "../core/input/open";
import { packedContent, unpackedPieces } from "../core/input/packed";

/** Below this size, the portable unpacker is quick enough. */
const LARGE = 2 ** 24;
/** zlib and the screen wait for each other at every piece, so pieces are few. */
const PIECE = 2 ** 21;

/** Refuses a large packed file ahead of the reader: zlib unpacks four times as fast, and beside the screen. */
export async function screenPacked(file: string, bytes: Bytes): Promise<void> {
  const packed = packedContent(file, bytes);
  if (!packed || packed.method === "stored" || packed.size < LARGE) return;
  const screen = screenFor(file, joined(unpackedPieces(bytes, packed), HEAD_BYTES), packed.size);
  const unpacker = (packed.method === "gzip" ? createGunzip : createInflateRaw)({ chunkSize: PIECE });
  let size = 0;
  const feeding = pipeline(piecesOf(bytes, packed.start, packed.end, 2 * PIECE), unpacker);
  const screening = async () => {
    for await (const piece of unpacker) {
      size += piece.length;
      if (size > packed.size) throw packed.fault;
      screen.push(piece);
    }
  };
  const [outcome] = await Promise.allSettled([screening(), feeding]);
  if (outcome.status === "rejected") throw outcome.reason instanceof InputError ? outcome.reason : packed.fault;
}
