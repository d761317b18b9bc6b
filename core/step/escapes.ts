import { decodeAs } from "../input/text";

const ESCAPE =
  /\\(?:\\|X\\([\dA-F]{2})|X2\\((?:[\dA-F]{4})*)\\X0\\|X4\\((?:[\dA-F]{8})*)\\X0\\|S\\(.)|P([A-I])\\|([NTF])\\)/gi;

const codesIn = (digits: string, width: number): number[] =>
  Array.from({ length: digits.length / width }, (_, i) =>
    Number.parseInt(digits.slice(i * width, (i + 1) * width), 16),
  );

const letterOf = (code: number): string => (code <= 0x10ffff ? String.fromCodePoint(code) : "\ufffd");

/**
 * Decodes the escapes of ISO 10303-21 in a string. A backslash that starts none stays, as in the paths that exporters
 * write. Control characters become spaces, so that a name cannot steer a terminal or break a line.
 */
export function unescaped(text: string): string {
  let page = 1;
  const decode = (
    _: string,
    byte?: string,
    wide?: string,
    full?: string,
    upper?: string,
    part?: string,
    gap?: string,
  ) => {
    if (part) page = part.toUpperCase().charCodeAt(0) - 64;
    if (byte) return letterOf(Number.parseInt(byte, 16));
    if (wide !== undefined) return codesIn(wide, 4).map(letterOf).join("");
    if (full !== undefined) return codesIn(full, 8).map(letterOf).join("");
    if (upper) return decodeAs(`iso-8859-${page}`, Uint8Array.of(upper.charCodeAt(0) | 128));
    return part ? "" : gap ? " " : "\\";
  };
  return text
    .replace(ESCAPE, decode)
    .replace(/\p{Cc}/gu, " ")
    .replace(/\p{Cs}/gu, "\ufffd");
}
