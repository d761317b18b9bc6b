import { zipSync } from "fflate";
import { sameName } from "../../expression/parameters";
import { InputError } from "../../input/errors";
import { readXml, writeXml } from "../../input/xml";
import { Element } from "../elements";
import type { GrammarSymbol } from "../grammar";
import { readArchive } from "./archive";
import { COLOUR, COLOUR_ATTRIBUTES, plainColour } from "./colour";
import { Library, libraryOf, type PrototypeFile, prototypeName } from "./library";

/** Stands for every terminal that has no mapping of its own. */
const OTHER_TERMINALS = "*";

export interface Mapping {
  symbol: string;
  /** Empty, if the symbol shows nothing. */
  prototype: string;
  /** These take the place of the prototype's own. */
  label?: string;
  colour?: string;
  bindings: { parameter: string; attribute: string }[];
}

/** Prototypes, and the symbols that they stand for. Plain data, which is never changed. */
export interface Geom {
  file: string;
  mappings: Mapping[];
  prototypes: readonly PrototypeFile[];
}

const MASTER = /(^|\/)master\.xml$/i;

type Named = Pick<GrammarSymbol, "name" | "terminal">;

/** `symbols` are all those of its grammar: a mapping in another letter case counts only if it names none of them. */
export function mappingOf(
  { mappings }: Geom,
  { name, terminal }: Named,
  symbols: readonly Named[],
): Mapping | undefined {
  const isFor = ({ symbol }: Mapping) => sameName(symbol, name) && !symbols.some((other) => other.name === symbol);
  return (
    mappings.find(({ symbol }) => symbol === name) ??
    mappings.find(isFor) ??
    mappings.find(({ symbol }) => terminal && symbol === OTHER_TERMINALS)
  );
}

function readMapping(element: Element, library: Library): Mapping {
  const binds = element.having(["symbol", "prototype", "label", ...COLOUR_ATTRIBUTES], ["bind"]);
  const colour = element.optional("colour") ?? element.optional("color");
  if (colour !== undefined && !COLOUR.test(colour)) {
    throw element.fault("syntax", `expected a colour such as "#b5533c", not "${colour}"`);
  }
  const prototype = prototypeName(element.optional("prototype") ?? "");
  const parameters = prototype ? library.get(prototype, element.place).parameters.map(({ name }) => name) : [];
  const bindings = binds.map((bind) => {
    bind.having(["parameter", "attribute"]);
    const given = bind.required("parameter");
    const parameter = parameters.find((name) => sameName(name, given));
    if (parameter) return { parameter, attribute: bind.required("attribute") };
    throw bind.fault(
      "unknown-parameter",
      `the prototype has no parameter ${given} (it has: ${parameters.join(", ") || "none"})`,
    );
  });
  const [symbol, label] = [element.required("symbol"), element.optional("label") || undefined];
  return { symbol, prototype, label, colour: colour && plainColour(colour), bindings };
}

function readMaster(file: string, bytes: Uint8Array, library: Library): Mapping[] {
  const root = new Element(file, readXml(file, bytes));
  root.demandRoot("geom", "the master of a geom", 1);
  const symbols = new Set<string>();
  return root.having(["version"], ["map"]).map((element) => {
    const mapping = readMapping(element, library);
    if (symbols.has(mapping.symbol)) throw element.fault("duplicate", `the symbol ${mapping.symbol} is mapped twice`);
    symbols.add(mapping.symbol);
    return mapping;
  });
}

/** From master.xml and the prototypes beside it, by their paths. It may name the prototypes of `standard` too. */
export function geomOfFiles(file: string, files: ReadonlyMap<string, Uint8Array>, standard?: Geom): Geom {
  const [master, rival] = [...files].filter(([path]) => MASTER.test(path));
  if (!master)
    throw new InputError("wrong-format", { file }, "there is no master.xml, which maps symbols to prototypes");
  if (rival) throw new InputError("duplicate", { file }, `there are two masters: ${master[0]} and ${rival[0]}`);
  const folder = master[0].slice(0, -"master.xml".length);
  const own = new Map<string, PrototypeFile>();
  for (const [path, bytes] of files) {
    if (path === master[0] || !path.startsWith(folder)) continue;
    const name = prototypeName(path.slice(folder.length));
    if (own.has(name)) throw new InputError("duplicate", { file }, `two files hold the prototype "${name}"`);
    own.set(name, { name, file: `${file}/${path}`, bytes });
  }
  const prototypes = [...own.values(), ...(standard?.prototypes ?? []).filter(({ name }) => !own.has(name))];
  const library = libraryOf(prototypes);
  for (const name of own.keys()) library.get(name, { file });
  return { file, mappings: readMaster(`${file}/${master[0]}`, master[1], library), prototypes };
}

/** What systems and editors add to an archive is passed over. */
export const isGeomEntry = (path: string): boolean => /\.xml$/i.test(path) && !/(^|\/)(__MACOSX\/|\.)/.test(path);

export const readGeom = (file: string, bytes: Uint8Array, standard?: Geom): Geom =>
  geomOfFiles(file, readArchive(file, bytes, isGeomEntry), standard);

function writeMaster({ mappings }: Geom): string {
  const asAttributes = (values: Record<string, string | undefined>) =>
    Object.fromEntries(Object.entries(values).flatMap(([name, value]) => (value ? [[`@${name}`, value]] : [])));
  const map = mappings.map(({ bindings, ...rest }) => ({ ...asAttributes(rest), bind: bindings.map(asAttributes) }));
  return writeXml({ geom: { "@version": 1, map } });
}

/** An archive that stands alone: of the prototypes of `standard`, it holds just those that it needs. */
export function writeGeom(geom: Geom, standard?: Geom): Uint8Array {
  const library = new Library(geom.prototypes);
  const shipped = new Set(standard?.prototypes.map(({ file }) => file));
  const own = geom.prototypes.filter(({ file }) => !shipped.has(file)).map(({ name }) => name);
  for (const name of [...own, ...geom.mappings.map(({ prototype }) => prototype)])
    if (name) library.get(name, { file: geom.file });
  const entries = library.used.map(({ name, bytes }) => [`${name}.xml`, bytes] as const);
  const files = Object.fromEntries([["master.xml", new TextEncoder().encode(writeMaster(geom))], ...entries]);
  // A fixed local time, so that the same geom gives the same bytes.
  return zipSync(files, { mtime: new Date(2010, 0, 1) });
}
