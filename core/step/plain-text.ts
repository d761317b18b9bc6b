import { codesOf } from "../input/bytes";
import type { Exchange } from "./exchange";
import type { Solid } from "./structure";

/** The kernel gives up on a string or comment of 16 kB. */
const LONGEST_TEXT = 8000;
const PIECE = 2 ** 20;
/** It crashes on some meshes, and makes faces of others. */
const MESH = /TESSELLATED|TRIANGULATED|^COORDINATES_LIST$/;
const HEADER = `ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;DATA;`;
const UNKNOWN_SECTIONS = ["ANCHOR", "REFERENCE", "SIGNATURE"];

/** Where the string that opens at `start` ends: at a single apostrophe before a comma, a bracket or a comment. */
function endOfString(text: string, start: number): number {
  const closing = /\s*[,)/]/y;
  for (let at = text.indexOf("'", start + 1); at >= 0; at = text.indexOf("'", at + 1)) {
    closing.lastIndex = at + 1;
    if (text[at + 1] === "'") at++;
    else if (closing.test(text)) return at + 1;
  }
  return text.length;
}

/** One statement on one line, in upper case but for its strings, and without comments. */
function plainStatement(statement: string): string {
  const text = statement.replace(/[\r\n]/g, "");
  const opening = /'|\/\*/g;
  let [plain, at] = ["", 0];
  for (let found = opening.exec(text); found; found = opening.exec(text)) {
    plain += text.slice(at, found.index).toUpperCase();
    if (found[0] === "'") {
      at = endOfString(text, found.index);
      const content = text.slice(found.index + 1, at - 1);
      plain += content.length > LONGEST_TEXT ? "''" : `'${content.replace(/['\\]|[^ -~]/g, " ")}'`;
    } else at = text.indexOf("*/", found.index + 2) + 2 || text.length;
    if (at <= found.index) at = text.length;
    opening.lastIndex = at;
  }
  return plain + text.slice(at).toUpperCase();
}

/**
 * The file in the one form that the kernel reads: a header and one DATA section, no line broken within a token, no long
 * texts, and no meshes. Every statement stays on the line where it starts, so that faults keep their lines.
 */
export function plainText(exchange: Exchange): Uint8Array {
  const { bytes, keywords, ids } = exchange;
  const decoder = new TextDecoder("latin1");
  const lastData = keywords.findLastIndex((keyword, statement) => keyword === "DATA" && ids[statement] < 0);
  const pieces: Uint8Array[] = [];
  let [text, section, hasData, place] = ["", "", false, 0];
  for (const [statement, keyword] of keywords.entries()) {
    const [start, end] = exchange.spanOf(statement);
    for (; place < start; place++) if (bytes[place] === 10) text += "\n";
    const written = () => plainStatement(decoder.decode(bytes.subarray(start, end)));
    if (ids[statement] >= 0) text += MESH.test(keyword) ? emptied(ids[statement], keyword, written) : written();
    else if (keyword === "DATA") {
      text += hasData ? "" : "DATA;";
      hasData = true;
    } else if (UNKNOWN_SECTIONS.includes(keyword) && section === "") section = keyword;
    else if (keyword === "ENDSEC") {
      if (section === "" && !(hasData && statement < lastData)) text += "ENDSEC;";
      section = "";
    } else if (section === "") text += written();
    if (text.length > PIECE || statement === keywords.length - 1) {
      pieces.push(codesOf(text));
      text = "";
    }
  }
  const plain = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const piece of pieces) {
    plain.set(piece, filled);
    filled += piece.length;
  }
  return plain;
}

/** A mesh stays as an item without a shape, so that what refers to it is still whole. */
const emptied = (id: number, keyword: string, written: () => string): string =>
  keyword.includes("REPRESENTATION") ? written() : `#${id}=REPRESENTATION_ITEM('');`;

/** A file of one solid alone, in its own coordinates, for the kernel to heal. */
export function solidText({ exchange, item, shells, representation }: Solid): Uint8Array {
  const decoder = new TextDecoder("latin1");
  const isModel = item.type === "SHELL_BASED_SURFACE_MODEL";
  const wanted = new Set([isModel ? shells[0].id : item.id, representation.idAt(2)]);
  const lines: string[] = [];
  let last = 0;
  for (const id of wanted) {
    const line = plainStatement(decoder.decode(exchange.bytesOf(id)));
    for (const [, other] of line.replace(/'[^']*'/g, "").matchAll(/#(\d+)/g)) wanted.add(Number(other));
    lines.push(line);
    last = Math.max(last, id);
  }
  const own = (number: number) => `#${last + number}`;
  const frame = [
    "APPLICATION_CONTEXT('')",
    `PRODUCT_CONTEXT('',${own(1)},'mechanical')`,
    `PRODUCT('','','',(${own(2)}))`,
    `PRODUCT_DEFINITION_FORMATION('','',${own(3)})`,
    `PRODUCT_DEFINITION_CONTEXT('part definition',${own(1)},'design')`,
    `PRODUCT_DEFINITION('design','',${own(4)},${own(5)})`,
    `PRODUCT_DEFINITION_SHAPE('','',${own(6)})`,
    `SHAPE_REPRESENTATION('',(${isModel ? own(10) : `#${item.id}`}),#${representation.idAt(2)})`,
    `SHAPE_DEFINITION_REPRESENTATION(${own(7)},${own(8)})`,
    ...(isModel ? [`SHELL_BASED_SURFACE_MODEL('',(#${shells[0].id}))`] : []),
  ].map((entity, index) => `${own(index + 1)}=${entity};`);
  return codesOf([HEADER, ...lines, ...frame, "ENDSEC;END-ISO-10303-21;"].join("\n"));
}
