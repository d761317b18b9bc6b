import { unit } from "../geometry/vector";
import { InputError } from "../input/errors";
import { checkFaceCount, MAX_NESTING } from "../input/limits";
import { type Datum, errorAt, readAll } from "../lisp/reader";
import {
  EDGE_ATTRIBUTES,
  FACE_ATTRIBUTES,
  GLOBAL_SORTS,
  GROUP_ATTRIBUTE,
  OPTIONAL_SORTS,
  TEC_REP_VERSION,
} from "./attributes";
import { complete, type Link } from "./complete";
import { flatGroups } from "./derive";
import type { Convexity, FaceGraph, FaceSort, Neighbourhood, Note } from "./graph";
import { noteValue, plainSpelling, TextNode } from "./node";
import { readFace, type TypedFace } from "./read-face";

const CONVEXITIES: Convexity[] = ["convex", "concave", "smooth-convex", "smooth-concave", "smooth", "flat"];
const SORTS = [
  ...Object.keys(FACE_ATTRIBUTES),
  "NR",
  ...Object.keys(GROUP_ATTRIBUTE),
  ...OPTIONAL_SORTS,
  ...GLOBAL_SORTS,
];
const REFERENCE = /^surface_number\d?$/;
/** The most pairs of faces that are tried for an edge on behalf of one preterminal. */
const MAX_IMPLIED_PAIRS = 2500;
const MAX_WARNINGS = 20;

const isFaceSort = (sort: string): sort is FaceSort => Object.hasOwn(FACE_ATTRIBUTES, sort);
const isGroupSort = (sort: string): sort is keyof typeof GROUP_ATTRIBUTE => Object.hasOwn(GROUP_ATTRIBUTE, sort);

/** Reads TEC-REP text, whether Facetree wrote it or a person typed it with only the attributes of Mauss 1992. */
export function readTecRep(text: string, file: string): { graph: FaceGraph; warnings: string[] } {
  const nodes = readNodes(readAll(text, file));
  const faceNodes = [...nodes.values()].filter(({ sort }) => isFaceSort(sort)).sort((a, b) => a.id - b.id);
  if (faceNodes.length === 0) throw new InputError("no-faces", { file }, "the graph has no faces");
  checkFaceCount(file, faceNodes.length);
  const faces = faceNodes.map((node) => readFace(node, node.sort as FaceSort));
  const references = new References(nodes, faces);
  const links = readLinks([...nodes.values()], references);
  const notes = [...nodes.values()]
    .filter(({ sort }) => OPTIONAL_SORTS.includes(sort) || GLOBAL_SORTS.includes(sort))
    .map((node) => readNote(node, references));
  const warnings: string[] = [];
  const neighbourhoods = complete(faces, links, (message) => warnings.length < MAX_WARNINGS && warnings.push(message));
  for (const [i, { face }] of faces.entries()) {
    if (
      face.loops.length === 0 &&
      face.surface.kind !== "sphere" &&
      face.surface.kind !== "torus" &&
      face.sort !== "FF"
    ) {
      throw faceNodes[i].error("needs a boundary, or neighbours whose edges close round it");
    }
  }
  const graph = { faces: faces.map(({ face }) => face), neighbourhoods, groups: flatGroups(neighbourhoods), notes };
  return { graph, warnings };
}

function readNodes(data: Datum[]): Map<number, TextNode> {
  // Some people wrap the whole graph in one list.
  const [only] = data;
  const isWrapped = data.length === 1 && only.kind === "list" && only.items[0]?.kind === "list";
  const all = (isWrapped ? only.items : data).map((datum) => new TextNode(datum));
  for (const node of all) if (node.sort === "FACETREE") checkVersion(node);
  const nodes = new Map<number, TextNode>();
  const globals = new Set<string>();
  for (const node of all) {
    const { sort, id, datum } = node;
    if (sort !== "FACETREE" && !SORTS.includes(sort)) {
      throw errorAt(
        "unknown-sort",
        datum,
        `node ${id} has the unknown sort ${sort}; the sorts are ${SORTS.join(", ")}`,
      );
    }
    const twin = nodes.get(id);
    if (twin) throw node.error(`has the same id as the ${twin.sort} on line ${twin.datum.line}`);
    if (globals.has(sort)) throw node.error(`is the second ${sort} node, and a graph may have only one`);
    if (GLOBAL_SORTS.includes(sort)) globals.add(sort);
    nodes.set(id, node);
  }
  return nodes;
}

function checkVersion(node: TextNode): void {
  const version = node.wholeNumber("version");
  if (version <= TEC_REP_VERSION) return;
  const reason = `this graph is of version ${version}, and this Facetree reads up to version ${TEC_REP_VERSION}: update Facetree`;
  throw errorAt("newer-version", node.datum, reason);
}

/** Turns the ids in attributes into faces. The id of a preterminal stands for all its members. */
class References {
  private readonly resolved: Map<number, TypedFace[]>;
  private readonly underway = new Set<TextNode>();

  constructor(
    private readonly nodes: Map<number, TextNode>,
    faces: TypedFace[],
  ) {
    this.resolved = new Map(faces.map((typed) => [typed.face.id, [typed]]));
  }

  facesAt(from: TextNode, name: string, datum = from.get(name)): TypedFace[] {
    const id = from.wholeNumber(name, datum);
    const node = this.nodes.get(id);
    if (!node)
      throw errorAt("missing-node", datum, `${from.sort} ${from.id} refers to node ${id}, which is not in the graph`);
    const faces = this.resolved.get(id) ?? this.membersOf(node);
    if (!faces) throw from.error(`refers to ${node.sort} ${id}, which is not a face`, datum);
    return faces;
  }

  membersOf(node: TextNode): TypedFace[] | undefined {
    if (!isGroupSort(node.sort)) return undefined;
    if (this.underway.has(node)) throw node.error("contains itself");
    if (this.underway.size >= MAX_NESTING) throw node.error(`lies more than ${MAX_NESTING} preterminals deep`);
    this.underway.add(node);
    const name = GROUP_ATTRIBUTE[node.sort];
    node.expect([name], plainSpelling);
    const members = [...new Set(node.list(name).flatMap((member) => this.facesAt(node, name, member)))];
    if (members.length === 0) throw node.error("has no members");
    this.underway.delete(node);
    this.resolved.set(node.id, members);
    return members;
  }
}

function readLinks(nodes: TextNode[], references: References): Link[] {
  const links = new Map<string, Link>();
  const link = (a: TypedFace, b: TypedFace, given: Partial<Neighbourhood>, implied: boolean) => {
    const key = [a.face.id, b.face.id].sort().join();
    if (a !== b && (!links.has(key) || (links.get(key)?.implied && !implied)))
      links.set(key, { faces: [a, b], given, implied });
  };
  const linkAll = (these: TypedFace[], those: TypedFace[]) => {
    if (these.length * those.length > MAX_IMPLIED_PAIRS) return;
    for (const a of these) for (const b of those) link(a, b, {}, true);
  };
  for (const node of nodes.filter(({ sort }) => sort === "NR")) {
    node.expect(EDGE_ATTRIBUTES, plainSpelling);
    const [these, those] = ["surface_number1", "surface_number2"].map((name) => references.facesAt(node, name));
    if (these === those) throw node.error("joins a face to itself");
    if (these.length > 1 || those.length > 1) linkAll(these, those);
    else link(these[0], those[0], readEdge(node, these[0], those[0]), false);
  }
  const stated = flatGroups(
    [...links.values()].map(({ given }) => given).filter((given) => given.faces !== undefined) as Neighbourhood[],
  );
  const groupOf = new Map(stated.flatMap((group) => group.map((id) => [id, group])));
  for (const members of nodes.map((node) => references.membersOf(node) ?? [])) {
    const isJoined = members.every(
      ({ face }) => groupOf.has(face.id) && groupOf.get(face.id) === groupOf.get(members[0].face.id),
    );
    if (!isJoined) linkAll(members, members);
  }
  return [...links.values()];
}

function readEdge(node: TextNode, a: TypedFace, b: TypedFace): Partial<Neighbourhood> {
  if (a.face.body !== b.face.body) throw node.error("joins faces of different bodies");
  const edge: Partial<Neighbourhood> = { faces: [a.face.id, b.face.id] };
  if (node.has("convexity")) edge.convexity = node.word("convexity", CONVEXITIES);
  if (node.has("angle")) edge.angle = node.size("angle", true);
  if (node.has("length")) edge.length = node.size("length", true);
  // The numbers of loops mean something only where the text gives the loops.
  if (node.has("loops") && a.bounded && b.bounded) {
    const [first, second] = node.list("loops").map((datum) => node.wholeNumber("loops", datum));
    const exists = (index: number, { face }: TypedFace) => index < Math.max(1, face.loops.length);
    if (!exists(first, a) || !exists(second, b))
      throw node.error("needs a loop of each face for loops", node.get("loops"));
    edge.loops = [first, second];
  }
  if (node.has("point")) edge.point = node.vector("point");
  if (node.has("tangent")) edge.tangent = unit(node.vector("tangent"));
  return edge;
}

/** A reference to a preterminal becomes one to its first face, as preterminals are numbered anew when written. */
function readNote(node: TextNode, references: References): Note {
  const faces: number[] = [];
  const entries = [...node.values].map(([spelling, datum]) => {
    const name = plainSpelling(spelling);
    if (!REFERENCE.test(name)) return [name, noteValue(datum)];
    faces.push(references.facesAt(node, name, datum)[0].face.id);
    return [name, faces[faces.length - 1]];
  });
  if (faces.length === 0 && OPTIONAL_SORTS.includes(node.sort)) throw node.error("lacks the attribute surface_number");
  return { sort: node.sort, faces, attributes: Object.fromEntries(entries) };
}
