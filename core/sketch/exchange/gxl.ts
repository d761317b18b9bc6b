import type { Parameter } from "../../expression/parameters";
import { InputError } from "../../input/errors";
import { readXml, writeXml, type XmlElement } from "../../input/xml";
import { withParameters } from "../dimensions";
import { detached } from "../part-edges";
import type { Sketch } from "../sketch";
import { solveSketch } from "../solver/solve";
import { sketchOfGraph } from "./from-graph";
import { graphOfSketch } from "./to-graph";
import { type AttributeValue, GraphError, type TypedGraph, type TypedNode } from "./typed-graph";

const MOST_BYTES = 32 * 2 ** 20;
const VERSION = 1;
const VERSION_ATTRIBUTE = "FacetreeVersion";

/** Throws an InputError. The sketch is as the file draws it, and not yet solved. */
export function importSketch(file: string, bytes: Uint8Array): Sketch {
  try {
    return sketchOfGraph(readGxl(file, bytes));
  } catch (error) {
    if (!(error instanceof GraphError)) throw error;
    throw new InputError("bad-sketch", { file, line: error.item?.line }, error.message);
  }
}

/** The file must stand alone, so parameters become values and the part's edges are fixed. Throws a SketchError. */
export function exportSketch(sketch: Sketch, parameters: readonly Parameter[] = []): string {
  const solution = solveSketch(withParameters(detached(sketch), parameters));
  return writeGxl(graphOfSketch(solution.sketch, solution.dimensions));
}

const childrenOf = ({ children }: XmlElement, tag: string) => children.filter((child) => child.tag === tag);
const linkOf = (element: XmlElement) => childrenOf(element, "type")[0]?.attributes.href ?? "";
const fragmentOf = (link: string) => link.slice(link.lastIndexOf("#") + 1).trim();

function isSchema(graph: XmlElement): boolean {
  const isClass = (node: XmlElement) => /#(Node|Edge|Graph|Attribute)Class$/.test(linkOf(node));
  return fragmentOf(linkOf(graph)) === "gxl-1.0" || childrenOf(graph, "node").some(isClass);
}

/** The one graph of a GXL file. A schema graph beside it gives the classes their names and supertypes. */
export function readGxl(file: string, bytes: Uint8Array): TypedGraph {
  if (bytes.length > MOST_BYTES) {
    throw new InputError("too-large", { file }, `a GXL file may have at most ${MOST_BYTES / 2 ** 20} MB`);
  }
  const root = readXml(file, bytes);
  if (root.tag !== "gxl")
    throw new InputError("wrong-format", { file }, `this is not GXL: it starts with <${root.tag}>`);
  const graphs = childrenOf(root, "graph");
  const [graph, second] = graphs.filter((candidate) => !isSchema(candidate));
  if (!graph) throw new InputError("empty", { file }, `the file holds no graph${graphs[0] ? ", only a schema" : ""}`);
  if (second) throw new InputError("bad-sketch", { file, line: second.line }, "the file holds more than one graph");
  if (Number(attributesOf(graph)[VERSION_ATTRIBUTE]) > VERSION) {
    throw new InputError("newer-version", { file }, "a newer Facetree wrote this file: update Facetree to open it");
  }
  const { className, supertypes } = schemaOf(graphs.filter(isSchema));
  const required = (element: XmlElement, value: string | undefined, what: string) => {
    if (value) return value;
    throw new InputError("bad-sketch", { file, line: element.line }, `this <${element.tag}> has no ${what}`);
  };
  const itemOf = (element: XmlElement, id: string): TypedNode => {
    const type = className(required(element, fragmentOf(linkOf(element)), "type"));
    return { id, type, attributes: attributesOf(element), line: element.line };
  };
  const nodes = childrenOf(graph, "node").map((node) => itemOf(node, required(node, node.attributes.id, "id")));
  const edges = childrenOf(graph, "edge").map((edge, index) => ({
    ...itemOf(edge, edge.attributes.id || `edge${index + 1}`),
    from: required(edge, edge.attributes.from, '"from"'),
    to: required(edge, edge.attributes.to, '"to"'),
  }));
  return { nodes, edges, supertypes };
}

function schemaOf(schemas: XmlElement[]) {
  const classes = schemas.flatMap((schema) => childrenOf(schema, "node"));
  const names = new Map(classes.map((node) => [node.attributes.id, attributesOf(node).name]));
  const className = (id: string) => String(names.get(id) || id);
  const supertypes = new Map<string, string[]>();
  for (const edge of schemas.flatMap((schema) => childrenOf(schema, "edge"))) {
    if (fragmentOf(linkOf(edge)) !== "isA") continue;
    const [child, parent] = [className(edge.attributes.from), className(edge.attributes.to)];
    if (!supertypes.get(child)?.push(parent)) supertypes.set(child, [parent]);
  }
  return { className, supertypes };
}

function attributesOf(element: XmlElement): TypedNode["attributes"] {
  const entries = childrenOf(element, "attr").map((attr) => {
    const { tag, text } = attr.children.find((child) => child.tag !== "type" && child.tag !== "attr") ?? attr;
    if (tag.startsWith("bool") && /^(true|false)$/i.test(text)) return [attr.attributes.name, /true/i.test(text)];
    const number = ["int", "long", "float", "double"].includes(tag) ? Number(text.replace(",", ".")) : Number.NaN;
    return [attr.attributes.name, Number.isNaN(number) ? text : number];
  });
  return Object.fromEntries(entries);
}

function attrOf(name: string, value: AttributeValue, isInteger = false) {
  const tag = { string: "string", boolean: "bool" }[String(typeof value)] ?? (isInteger ? "int" : "float");
  return { "@name": name, [tag]: String(value) };
}

function schemaGraph(supertypes: Map<string, string[]>) {
  const type = (name: string) => ({ "@xlink:href": `http://www.gupro.de/GXL/gxl-1.0.gxl#${name}` });
  return {
    "@id": "schema",
    type: type("gxl-1.0"),
    node: [...supertypes.keys()].map((name) => ({ "@id": name, attr: attrOf("name", name) })),
    edge: [...supertypes].flatMap(([name, parents]) =>
      parents.map((parent) => ({ "@from": name, "@to": parent, type: type("isA") })),
    ),
  };
}

export function writeGxl({ nodes, edges, supertypes }: TypedGraph, name = "sketch"): string {
  const item = ({ id, type, attributes, integers }: TypedNode) => ({
    "@id": id,
    type: { "@xlink:href": `#${type}` },
    attr: Object.entries(attributes).map(([key, value]) => attrOf(key, value, integers?.includes(key))),
  });
  const graph = {
    "@id": name,
    "@edgeids": "true",
    "@edgemode": "directed",
    attr: { "@name": VERSION_ATTRIBUTE, int: VERSION },
    node: nodes.map(item),
    edge: edges.map((edge) => ({ ...item(edge), "@from": edge.from, "@to": edge.to })),
  };
  return writeXml({
    gxl: {
      "@xmlns:xlink": "http://www.w3.org/1999/xlink",
      graph: supertypes?.size ? [schemaGraph(supertypes), graph] : graph,
    },
  });
}
