import { codesOf } from "./bytes";

/** Decodes UTF-8, UTF-16 with or without its mark, or else Windows-1252. The mark is dropped; line ends stay. */
export function decodeText(bytes: Uint8Array): string {
  const wide = utf16Encoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  const text = new TextDecoder().decode(bytes);
  if (!text.includes("\ufffd")) return text;
  // Windows-1252 hardly ever forms valid UTF-8, so where some does, the bad bytes are strays.
  const isUtf8 = /[^\p{ASCII}\ufffd]/u.test(text) && text.split("\ufffd", 10).length < 10;
  return isUtf8 ? withStraysRead(withoutUtf8Mark(bytes)) : decodeAs("windows-1252", withoutUtf8Mark(bytes));
}

/** UTF-8 with a few bytes in Windows-1252, as an old editor would have added them. */
function withStraysRead(bytes: Uint8Array): string {
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  const [sound] = text.split("\ufffd", 1);
  if (sound.length === text.length) return text;
  const rest = bytes.subarray(codesOf(sound).length);
  const wasLostBefore = rest[0] === 0xef && rest[1] === 0xbf && rest[2] === 0xbd;
  const letter = wasLostBefore ? "\ufffd" : decodeAs("windows-1252", rest.subarray(0, 1));
  return sound + letter + withStraysRead(rest.subarray(wasLostBefore ? 3 : 1));
}

/** Throws for an unknown encoding. Unless it streams, Node 20 takes Windows-1252 for Latin-1, and loses € and “ ”. */
export function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Gives the pieces of a text that starts with `head` one byte for each ASCII character, and drops its mark. */
export function narrowing(head: Uint8Array): (piece: Uint8Array) => Uint8Array {
  const wide = utf16Encoding(head);
  if (wide) {
    const decoder = new TextDecoder(wide);
    return (piece) => codesOf(decoder.decode(piece, { stream: true }));
  }
  let count = 0;
  return (piece) => (count++ === 0 ? withoutUtf8Mark(piece) : piece);
}

function withoutUtf8Mark(bytes: Uint8Array): Uint8Array {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

function utf16Encoding(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, mostly Latin text shows by a zero in every other byte.
  const head = bytes.subarray(0, 512);
  const zeros = [0, 0];
  for (const [index, byte] of head.entries()) if (byte === 0) zeros[index % 2]++;
  const many = head.length / 4;
  if (zeros[1] > many && zeros[0] < many / 8) return "utf-16le";
  if (zeros[0] > many && zeros[1] < many / 8) return "utf-16be";
  return undefined;
}
