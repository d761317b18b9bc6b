import { Gunzip } from "fflate";
import { InputError } from "./errors";
import { checkFileSize } from "./limits";
import { decodeText } from "./text";

/** The endings of the files that are taken from a folder. */
export const PART_FILE_NAME = /\.(step|stp|p21|stpz|stp\.gz|step\.gz|tec)$/i;

const MESH = "a mesh has no faces to recognize; export the solid from your CAD system as STEP";
const NATIVE = "open it there and export it as STEP (AP203, AP214 or AP242)";
const OTHER = "export the solid as STEP (AP203, AP214 or AP242)";

/** Formats that people mistake for STEP, known by their first bytes or else by the file's ending. */
const FOREIGN: { what: string; advice: string; start?: RegExp; ending?: RegExp }[] = [
  { what: "an STL mesh", advice: MESH, start: /^\s*solid\b[\s\S]*\bfacet\b/i, ending: /\.stl$/i },
  { what: "an OBJ mesh", advice: MESH, start: /^v +-?\d.*\r?\nv[nt]? /m, ending: /\.obj$/i },
  { what: "a PLY mesh", advice: MESH, start: /^ply\s/, ending: /\.ply$/i },
  { what: "a glTF mesh", advice: MESH, start: /^glTF/, ending: /\.(glb|gltf)$/i },
  { what: "a 3MF mesh", advice: MESH, ending: /\.3mf$/i },
  { what: "an FBX mesh", advice: MESH, start: /^Kaydara FBX/, ending: /\.fbx$/i },
  { what: "a SolidWorks file", advice: NATIVE, ending: /\.sld(prt|asm|drw)$/i },
  { what: "an Inventor file", advice: NATIVE, ending: /\.(ipt|iam)$/i },
  { what: "a CATIA file", advice: NATIVE, start: /^V5_CFV2/, ending: /\.cat(part|product)$/i },
  { what: "a Creo or NX file", advice: NATIVE, start: /^(#UGC:|SPLMSSTR)/, ending: /\.(prt|asm)(\.\d+)?$/i },
  { what: "a Solid Edge file", advice: NATIVE, ending: /\.(par|psm)$/i },
  { what: "a Fusion file", advice: NATIVE, ending: /\.f3[dz]$/i },
  { what: "a FreeCAD file", advice: NATIVE, ending: /\.fcstd$/i },
  { what: "a Rhino file", advice: NATIVE, start: /^3D Geometry File Format/, ending: /\.3dm$/i },
  { what: "an AutoCAD drawing", advice: OTHER, start: /^(AC10\d\d|\s*0\s+SECTION\s)/, ending: /\.(dwg|dxf)$/i },
  { what: "an IGES file", advice: OTHER, start: /^.{72}S[ 0]{6}1\s/, ending: /\.ige?s$/i },
  { what: "a Parasolid file", advice: OTHER, start: /^\*\*ABCDEFGHIJ/, ending: /\.x_[tb]$/i },
  { what: "an ACIS file", advice: OTHER, ending: /\.sa[tb]$/i },
  { what: "a JT file", advice: OTHER, start: /^Version \d+\.\d+ JT/, ending: /\.jt$/i },
  { what: "a PDF document", advice: OTHER, start: /^%PDF-/ },
  { what: "a ZIP archive", advice: "unpack it, and open the STEP file inside", start: /^PK\p{Cc}{2}/u },
  {
    what: "a web page or XML file",
    advice: "if it was a download, fetch the STEP file itself",
    start: /^\s*<[!?a-z]/i,
  },
];

const STEP_START = /^(\s|\/\*([^*]|\*(?!\/))*\*\/)*ISO-10303-21\s*;/i;
const TEC_REP_START = /^\s*([(;]|#\|)/;

/** Tells the format by the content alone, and refuses any other by name. */
export function kindOf(file: string, bytes: Uint8Array): "step" | "tec-rep" {
  const head = headOf(bytes);
  if (STEP_START.test(head)) return "step";
  if (TEC_REP_START.test(head) && !FOREIGN.some(({ ending }) => ending?.test(file))) return "tec-rep";
  if (head.trim() === "") throw new InputError("empty", { file }, "the file is empty");
  const foreign = isBinaryStl(bytes)
    ? FOREIGN[0]
    : (FOREIGN.find(({ ending }) => ending?.test(file)) ?? FOREIGN.find(({ start }) => start?.test(head)));
  if (foreign) throw new InputError("wrong-format", { file }, `this is ${foreign.what}, not STEP: ${foreign.advice}`);
  const reason = 'this is not STEP, which starts with "ISO-10303-21;", nor TEC-REP, which starts with "("';
  throw new InputError("wrong-format", { file }, reason);
}

function headOf(bytes: Uint8Array): string {
  return decodeText(bytes.subarray(0, 16_384));
}

function isBinaryStl(bytes: Uint8Array): boolean {
  if (bytes.length <= 84) return false;
  return bytes.length === 84 + 50 * new DataView(bytes.buffer, bytes.byteOffset).getUint32(80, true);
}

/** Unpacks a gzipped file, and passes any other through. The size limit holds before and after. */
export function unpack(file: string, bytes: Uint8Array): Uint8Array {
  checkFileSize(file, bytes.length);
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b || bytes.length < 4) return bytes;
  const cutShort = new InputError("damaged", { file }, "the gzipped file is damaged or cut short");
  // The last four bytes state the unpacked size, and nothing beyond it is ever kept.
  const stated = new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true);
  // Deflate packs at most 1,032 bytes into one.
  if (stated > 1032 * bytes.length) throw cutShort;
  checkFileSize(file, stated, "is cut short or, once unpacked,");
  const unpacked = new Uint8Array(stated);
  let filled = 0;
  const gunzip = new Gunzip((chunk) => {
    unpacked.set(chunk, filled);
    filled += chunk.length;
  });
  const step = 16_384;
  try {
    for (let at = 0; at < bytes.length; at += step)
      gunzip.push(bytes.subarray(at, at + step), at + step >= bytes.length);
  } catch {
    throw cutShort;
  }
  if (filled !== stated) throw cutShort;
  return unpacked;
}
