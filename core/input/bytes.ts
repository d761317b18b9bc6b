/** A file's content. An array of bytes will do, and a host may read each piece only when it is asked for. */
export interface Bytes {
  readonly length: number;
  subarray(start: number, end: number): Uint8Array;
}

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export function* piecesOf(bytes: Bytes, start = 0, end = bytes.length, size = 2 ** 18): Generator<Uint8Array> {
  for (let at = start; at < end; at += size) yield bytes.subarray(at, Math.min(at + size, end));
}

export const viewOf = ({ buffer, byteOffset, length }: Uint8Array): DataView =>
  new DataView(buffer, byteOffset, length);

export const codesOf = (text: string): Uint8Array => new TextEncoder().encode(text);

/** A table with a 1 for the byte of each of these characters. */
export function tableOf(characters: string): Uint8Array {
  const table = new Uint8Array(256);
  for (const code of codesOf(characters)) table[code] = 1;
  return table;
}

/** Where the next byte that the table has stands, or else the length. Scanning a file spends its time here. */
export function nextOf(table: Uint8Array, bytes: Uint8Array, from: number): number {
  const end = bytes.length;
  let at = from;
  while (at < end && table[bytes[at]] === 0) at++;
  return at;
}

/** Looks through a text that comes piece by piece, with one byte for each ASCII character. It throws at a fault. */
export interface Scanner {
  push(piece: Uint8Array): void;
  finish(): void;
}

/** No more than the first `most` bytes. */
export function joined(pieces: Iterable<Uint8Array>, most: number): Uint8Array {
  const whole = new Uint8Array(most);
  let filled = 0;
  for (const piece of pieces) {
    const part = piece.subarray(0, most - filled);
    whole.set(part, filled);
    filled += part.length;
    if (filled === most) break;
  }
  return whole.subarray(0, filled);
}

/** Holds each piece of a text after the end of the piece before, for what lies across the two. */
export class Overlap {
  private buffer: Uint8Array;
  private filled: number;

  constructor(private readonly size: number) {
    this.buffer = new Uint8Array(size);
    this.filled = size;
  }

  /** Valid until the next. The piece starts at `size`. */
  slide(piece: Uint8Array): Uint8Array {
    const kept = this.buffer.slice(this.filled - this.size, this.filled);
    this.filled = this.size + piece.length;
    if (this.buffer.length < this.filled) this.buffer = new Uint8Array(this.filled);
    this.buffer.set(kept);
    this.buffer.set(piece, this.size);
    return this.buffer.subarray(0, this.filled);
  }
}
