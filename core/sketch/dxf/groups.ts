// dxf-parser trusts its input: it reads bad numbers as NaN, drops unknown entities unsaid, and never ends on a polyline
// that lacks its SEQEND. So the groups of a file are checked here first, and it gets only those that it reads well.
import { InputError } from "../../input/errors";
import { decodeText } from "../../input/text";

const MOST_BYTES = 32 * 2 ** 20;

/** A group 0, which gives the type, and the groups up to the next. */
interface Item {
  type: string;
  line: number;
  groups: { code: number; value: string; line: number }[];
}

/** The entities that are read. */
const GEOMETRY = new Set(["LINE", "ARC", "CIRCLE", "LWPOLYLINE", "POLYLINE", "VERTEX", "INSERT"]);
const NEEDED: Record<string, number[]> = {
  LINE: [10, 11],
  ARC: [10, 40, 50, 51],
  CIRCLE: [10, 40],
  VERTEX: [10],
  INSERT: [2],
};
const FRAMING = new Set(["SECTION", "ENDSEC", "BLOCK", "ENDBLK", "SEQEND"]);
/** Line type, layer, visibility and paper space. */
const COMMON = [6, 8, 60, 67];
const NUMBERS = [10, 11, 20, 21, 30, 31, 40, 41, 42, 44, 45, 50, 51, 70, 71, 210, 220, 230];
const POLYLINE_NUMBERS = [10, 20, 42, 70, 210, 220, 230];

function itemsOf(file: string, bytes: Uint8Array): Item[] {
  if (bytes.length > MOST_BYTES)
    throw new InputError("too-large", { file }, `a DXF file may have at most ${MOST_BYTES / 2 ** 20} MB`);
  const text = decodeText(bytes);
  if (text.trim() === "") throw new InputError("empty", { file }, "the file is empty");
  if (/^(AutoCAD Binary DXF|AC1\d{3})/.test(text)) {
    throw new InputError("wrong-format", { file }, "this is a binary DXF or a DWG file: save the drawing as ASCII DXF");
  }
  const lines = text.split(/\r\n?|\n/);
  const items: Item[] = [];
  for (let at = 0; at < lines.length; at += 2) {
    while (lines[at]?.trim() === "") at++;
    if (at + 1 >= lines.length) break;
    const [code, value] = [/^\s*-?\d{1,4}\s*$/.test(lines[at]) ? Number(lines[at]) : undefined, lines[at + 1].trim()];
    if (code === undefined && items.length === 0) break;
    if (code === undefined)
      throw new InputError("syntax", { file, line: at + 1 }, "the drawing is damaged: a group code is expected here");
    if (code === 0 && value.toUpperCase() === "EOF") return items;
    if (code === 0) items.push({ type: value.toUpperCase(), line: at + 1, groups: [] });
    else items.at(-1)?.groups.push({ code, value, line: at + 2 });
  }
  if (items.length === 0) throw new InputError("wrong-format", { file }, "this is not a DXF drawing");
  if (items.at(-1)?.type === "ENDSEC" && items.some(({ groups }) => groups[0]?.value.toUpperCase() === "ENTITIES"))
    return items;
  throw new InputError("damaged", { file, line: lines.length }, "the drawing is cut short: export it again");
}

/** An entity's groups as the parser is to get them. Its handle becomes its line in the file. */
function entityGroups(file: string, { type, line, groups }: Item): (string | number)[] {
  const damaged = (reason: string, at = line) =>
    new InputError("damaged", { file, line: at }, `the drawing is damaged: ${reason}`);
  const isRead = GEOMETRY.has(type) || type === "BLOCK";
  const numbers = !isRead ? [] : type === "LWPOLYLINE" ? POLYLINE_NUMBERS : NUMBERS;
  const names = type === "INSERT" || type === "BLOCK" ? [2] : [];
  const end = groups.findIndex(({ code }) => code === 101 || code === 1001);
  const kept = groups
    .slice(0, end < 0 ? undefined : end)
    .filter(({ code }) => [COMMON, numbers, names].some((codes) => codes.includes(code)));
  const groupValue = (code: number) => kept.find((group) => group.code === code)?.value;
  const missing = NEEDED[type]?.find((code) => groupValue(code) === undefined);
  if (missing) throw damaged(`this ${type} lacks its group ${missing}`);
  const pairs = kept.map(({ code, value, line: at }): [number, string | number] => {
    if (code < 10) return [code, value.toUpperCase()];
    const number = value === "" ? Number.NaN : Number(value.replace(",", "."));
    if (!Number.isFinite(number)) throw damaged(`"${value.slice(0, 30)}" is not a number`, at);
    return [code, number];
  });
  const one = (...codes: number[]) => codes.flatMap((code) => pairs.findLast(([other]) => other === code) ?? []);
  const point = (x: number) => {
    if (one(x).length !== one(x + 10).length) throw damaged(`a point of this ${type} lacks a coordinate`);
    return one(x).length > 0 ? one(x, x + 10, x + 20) : [];
  };
  const normal = one(230).length > 0 ? [210, one(210)[1] ?? 0, 220, one(220)[1] ?? 0, ...one(230)] : [];
  const head = [5, line, ...one(...COMMON, 2, 70), ...normal];
  // A circle is read as an arc without angles, since only an arc keeps its normal. What is not read passes as a named point.
  if (!isRead) return [0, "POINT", ...head, 1001, type];
  if (type !== "LWPOLYLINE") {
    const sizes = one(40, 41, 42, 44, 45, 71, ...(type === "CIRCLE" ? [] : [50, 51]));
    return [0, type === "CIRCLE" ? "ARC" : type, ...head, ...point(10), ...point(11), ...sizes];
  }
  const corners = pairs.filter(([code]) => code === 10 || code === 20 || code === 42);
  const order = corners.map(([code]) => (code === 42 ? "b" : code === 10 ? "x" : "y")).join("");
  if (order.replace(/xyb?/g, "") !== "") throw damaged("a point of this LWPOLYLINE lacks a coordinate");
  return [0, type, ...head, 90, corners.filter(([code]) => code === 10).length, ...corners.flat()];
}

export interface Checked {
  /** The blocks and entities, for the parser. */
  text: string;
  /** The value of $INSUNITS. */
  units?: number;
  /** By their names in capitals. */
  layers: Map<string, { isHidden: boolean; lineType?: string }>;
  /** The names of the line types that have gaps. */
  dashed: Set<string>;
}

/** Throws an InputError. */
export function checkedDxf(file: string, bytes: Uint8Array): Checked {
  const found: Omit<Checked, "text"> = { layers: new Map(), dashed: new Set() };
  const out: (string | number)[][] = [];
  const open: Item[] = [];
  const unclosed = ({ type, line }: Item) =>
    new InputError("damaged", { file, line }, `the drawing is damaged: this ${type} never ends`);
  const CLOSES: Record<string, string> = { ENDSEC: "SECTION", ENDBLK: "BLOCK", SEQEND: "POLYLINE" };
  let section = "";
  for (const item of itemsOf(file, bytes)) {
    const { type, groups } = item;
    const groupValue = (code: number) => groups.find((group) => group.code === code)?.value.toUpperCase();
    if (type === "SECTION") section = groupValue(2) ?? "";
    if (section === "HEADER") {
      const at = groups.findIndex(({ code, value }) => code === 9 && value.toUpperCase() === "$INSUNITS");
      if (at >= 0) found.units = Number(groups[at + 1]?.value);
    }
    if (type === "LTYPE" && Number(groupValue(73)) > 0) found.dashed.add(groupValue(2) ?? "");
    if (type === "LAYER") {
      const isHidden = Number(groupValue(62)) < 0 || (Number(groupValue(70)) & 1) === 1;
      found.layers.set(groupValue(2) ?? "", { isHidden, lineType: groupValue(6) });
    }
    if (section !== "BLOCKS" && section !== "ENTITIES") continue;
    const inner = open.at(-1);
    // The attributes of an inserted block end with a SEQEND too.
    if (inner?.type !== "POLYLINE" && (type === "SEQEND" || type === "VERTEX" || type === "ATTRIB")) continue;
    const isInPlace = Object.hasOwn(CLOSES, type)
      ? inner?.type === CLOSES[type]
      : type === "VERTEX" || inner?.type !== "POLYLINE";
    const opensTwice = (type === "SECTION" || type === "BLOCK") && open.some((other) => other.type === type);
    if (!isInPlace || opensTwice) throw unclosed(inner ?? item);
    if (Object.hasOwn(CLOSES, type)) open.pop();
    if (type === "SECTION" || type === "BLOCK" || type === "POLYLINE") open.push(item);
    if (type === "SECTION") out.push([0, type, 2, section]);
    else out.push(FRAMING.has(type) && type !== "BLOCK" ? [0, type] : entityGroups(file, item));
    if (type === "ENDSEC") section = "";
  }
  if (open.length > 0) throw unclosed(open[open.length - 1]);
  return { ...found, text: [...out, [0, "EOF"]].map((groups) => groups.join("\n")).join("\n") };
}
