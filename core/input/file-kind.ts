import { viewOf } from "./bytes";
import { InputError } from "./errors";
import { decodeText } from "./text";

/** The endings of the files that are taken from a folder. */
export const PART_FILE_NAME = /\.((step|stp|p21|tec)(\.gz)?|ste?pz)$/i;

const MESH = "a mesh has no faces to recognize; export the solid from your CAD system as STEP";
const NATIVE = "open it there and export it as STEP (AP203, AP214 or AP242)";
const OTHER = "export the solid as STEP (AP203, AP214 or AP242)";
const UNPACK = "unpack it, and open the STEP file inside";

interface Foreign {
  what: string;
  advice: string;
  start?: RegExp;
  ending?: RegExp;
  /** For a format that is a ZIP archive, the name of a file in it. */
  holds?: RegExp;
}

/** Formats that people mistake for STEP, known by the file's ending or else by its content. */
const FOREIGN: Foreign[] = [
  { what: "an STL mesh", advice: MESH, start: /^\s*solid\b[\s\S]*\bfacet\b/i, ending: /\.stl$/i },
  { what: "an OBJ mesh", advice: MESH, start: /^v +-?\d.*\r?\nv[nt]? /m, ending: /\.obj$/i },
  { what: "a PLY mesh", advice: MESH, start: /^ply\s/, ending: /\.ply$/i },
  { what: "a glTF mesh", advice: MESH, start: /^glTF|^\s*\{[\s\S]*"(asset|accessors)"\s*:/, ending: /\.(glb|gltf)$/i },
  { what: "a 3MF mesh", advice: MESH, ending: /\.3mf$/i, holds: /^3D\/.*\.model$/i },
  { what: "an FBX mesh", advice: MESH, start: /^Kaydara FBX/, ending: /\.fbx$/i },
  { what: "a VRML mesh", advice: MESH, start: /^#VRML/, ending: /\.(wrl|vrml|x3d)$/i },
  { what: "a COLLADA mesh", advice: MESH, start: /<COLLADA\b/, ending: /\.dae$/i },
  { what: "a mesh", advice: MESH, ending: /\.(amf|off|3ds|cgr|usd[acz]?|blend|skp|km[lz])$/i },
  { what: "a SolidWorks file", advice: NATIVE, ending: /\.sld(prt|asm|drw)$/i },
  { what: "an Inventor file", advice: NATIVE, ending: /\.(ipt|iam|idw|ipn)$/i },
  { what: "a CATIA file", advice: NATIVE, start: /^V5_CFV2/, ending: /\.(cat(part|product|drawing|shape)|3dxml)$/i },
  { what: "a Creo or NX file", advice: NATIVE, start: /^(#UGC:|SPLMSSTR)/, ending: /\.(prt|asm|neu)(\.\d+)?$/i },
  { what: "a Solid Edge file", advice: NATIVE, ending: /\.(par|psm|dft)$/i },
  { what: "a Fusion file", advice: NATIVE, ending: /\.f3[dz]$/i },
  { what: "a FreeCAD file", advice: NATIVE, ending: /\.fcstd1?$/i, holds: /^GuiDocument\.xml$/ },
  { what: "a Rhino file", advice: NATIVE, start: /^3D Geometry File Format/, ending: /\.3dm$/i },
  { what: "a SpaceClaim file", advice: NATIVE, ending: /\.scdocx?$/i },
  { what: "an Open CASCADE shape", advice: OTHER, start: /^\s*(DBRep_|CASCADE Topology)/, ending: /\.bre?p$/i },
  { what: "an IFC building model", advice: OTHER, ending: /\.ifc(zip|xml)?$/i },
  { what: "the XML form of AP242", advice: "export the solid as a plain .step file", ending: /\.stpxz?$/i },
  { what: "an AutoCAD drawing", advice: OTHER, start: /^(AC10\d\d|\s*0\s+SECTION\s)/, ending: /\.(dwg|dxf)$/i },
  { what: "an IGES file", advice: OTHER, start: /^.{72}S[ 0]{6}1\s/, ending: /\.ige?s$/i },
  { what: "a Parasolid file", advice: OTHER, start: /^\*\*ABCDEFGHIJ/, ending: /\.(x_[tb]|xmt_(txt|bin))$/i },
  {
    what: "an ACIS file",
    advice: OTHER,
    start: /^ACIS BinaryFile|^\d+ \d+ \d+ \d+\s+\d+ .*\bACIS\b/,
    ending: /\.sa[tb]$/i,
  },
  { what: "a JT file", advice: OTHER, start: /^Version \d+\.\d+ JT/, ending: /\.jt$/i },
  { what: "a PDF document", advice: OTHER, start: /^%PDF-/ },
  {
    what: "an archive",
    advice: UNPACK,
    start: /^(PK\p{Cc}{2}|Rar!|7z\P{ASCII}|.{257}ustar)/su,
    ending: /\.(7z|rar)$/i,
  },
  {
    what: "a web page or XML file",
    advice: "if it was a download, fetch the STEP file itself",
    start: /^\s*<[!?a-z]/i,
  },
];

/** This much of a file tells its format. */
export const HEAD_BYTES = 2 ** 16;

const STEP_START = /^(\s|\/\*([^*]|\*(?!\/))*\*\/)*ISO-10303-21\s*;/i;
/** IFC is written in the syntax of STEP. */
const IFC_SCHEMA = /FILE_SCHEMA\s*\(\s*\(\s*'IFC/i;
const TEC_REP_START = /^\s*([(;]|#\|)/;

const byEnding = (file: string) => FOREIGN.find(({ ending }) => ending?.test(file.replace(/\.gz$/i, "")));

const refusal = (file: string, foreign: Foreign | undefined) =>
  foreign && new InputError("wrong-format", { file }, `this is ${foreign.what}, not STEP: ${foreign.advice}`);

/** Tells the format by the start of the content, and refuses any other by name. */
export function kindOf(file: string, start: Uint8Array, size: number): "step" | "tec-rep" {
  const head = decodeText(start);
  const isStep = STEP_START.test(head.replace(/[\r\n]/g, ""));
  if (isStep && !IFC_SCHEMA.test(head)) return "step";
  if (TEC_REP_START.test(head) && !byEnding(file)) return "tec-rep";
  if (head.trim() === "") throw new InputError("empty", { file }, "the file is empty");
  const isBinaryStl = start.length > 84 && size === 84 + 50 * viewOf(start).getUint32(80, true);
  const foreign =
    byEnding(isStep ? ".ifc" : isBinaryStl ? ".stl" : file) ??
    FOREIGN.find(({ start }) => start?.test(head.slice(0, 4096)));
  const reason = 'this is not STEP, which starts with "ISO-10303-21;", nor TEC-REP, which starts with "("';
  throw refusal(file, foreign) ?? new InputError("wrong-format", { file }, reason);
}

/** The refusal for a ZIP archive with these files in it, if it is another program's format. */
export function foreignArchive(file: string, names: string[]): InputError | undefined {
  const held = FOREIGN.find(({ holds }) => names.some((name) => holds?.test(name)));
  const hasPart = names.some((name) => PART_FILE_NAME.test(name));
  return refusal(file, byEnding(file) ?? held ?? (hasPart ? undefined : names.map(byEnding).find(Boolean)));
}
