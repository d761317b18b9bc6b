import { IN_PLACE, placeDirection, placePoint } from "../geometry/placement";
import type { Vec3 } from "../geometry/vector";
import type { FaceGraph, Repeat } from "../tecrep/graph";
import type { AttributeValue, FeatureReport, Reading, Report } from "./report";

/** How what is said of one body carries over to another. Features are numbered on from body to body. */
export interface Carry extends Omit<Repeat, "of"> {
  featureShift: number;
}

const POINT = /^(origin|position)$|Position$/;
const DIRECTION = /^(axis|direction)$|(Axis|Direction)$/;
const SIZES = /(diameters|size|profile|loops)$/i;
const FEATURE_ID = /^(feature|parent|members|through)$/;

const isVector = (value: unknown): value is Vec3 =>
  Array.isArray(value) && value.length === 3 && value.every((item) => typeof item === "number");

const rounded = (vector: Vec3): number[] => vector.map((value) => Math.round(value * 1e6) / 1e6 + 0);
const shiftedId = (id: string, shift: number): string =>
  id.replace(/^F(\d+)$/, (_, number) => `F${Number(number) + shift}`);

type Carrier = (carry: Carry) => unknown;

/** Nothing for a value that is the same in every body, and so is shared. A field's name says how it changes. */
function carrierOf(name: string, value: unknown): Carrier | undefined {
  if (name === "body" && typeof value === "number") return ({ body }) => body;
  if (typeof value === "string")
    return FEATURE_ID.test(name) ? (carry) => shiftedId(value, carry.featureShift) : undefined;
  if (typeof value !== "object" || value === null || SIZES.test(name)) return undefined;
  if (isVector(value) && POINT.test(name))
    return ({ motion }) => (motion === IN_PLACE ? value : rounded(placePoint(motion, value)));
  if (isVector(value) && DIRECTION.test(name))
    return ({ motion }) => (motion === IN_PLACE ? value : rounded(placeDirection(motion, value)));
  if (name === "faces" && Array.isArray(value)) return ({ faceShift }) => value.map((face) => face + faceShift);
  const isList = Array.isArray(value);
  const changing = Object.entries(value).flatMap(([key, member]) => {
    const carrier = carrierOf(isList ? name : key, member);
    return carrier ? { key, carrier } : [];
  });
  if (changing.length === 0) return undefined;
  return (carry) => {
    const copy = isList ? value.slice() : { ...value };
    for (const { key, carrier } of changing) (copy as Record<string, unknown>)[key] = carrier(carry);
    return copy;
  };
}

/** Prepares some plain data about a body for being said of each of its repeats. */
export function carrying<T>(value: T): (carry: Carry) => T {
  const carrier = carrierOf("", value);
  return (carry) => (carrier ? (carrier(carry) as T) : value);
}

const graphsOfBodies = new WeakMap<FaceGraph, Map<number, FaceGraph>>();

/** Each body as a graph by itself, in order. They are made once, so that recognizing and planning share their indexes. */
export function bodyGraphs(graph: FaceGraph): Map<number, FaceGraph> {
  const known = graphsOfBodies.get(graph);
  if (known) return known;
  const graphs = new Map<number, FaceGraph>();
  const globals = graph.notes.filter(({ faces }) => faces.length === 0);
  for (const face of graph.faces) {
    const own = graphs.get(face.body);
    if (own) own.faces.push(face);
    else graphs.set(face.body, { faces: [face], neighbourhoods: [], groups: [], notes: [...globals] });
  }
  const of = (face: number) => graphs.get(graph.faces[face - 1]?.body);
  for (const edge of graph.neighbourhoods) of(edge.faces[0])?.neighbourhoods.push(edge);
  for (const group of graph.groups) of(group[0])?.groups.push(group);
  for (const note of graph.notes) of(note.faces[0])?.notes.push(note);
  graphsOfBodies.set(graph, graphs);
  return graphs;
}

/** Whether it is clear of every list in a reading if it is a place, a direction or neither. A shop's rule may add any. */
function isPortable({ attributes }: Reading): boolean {
  const hasVector = (value: AttributeValue): boolean =>
    Array.isArray(value) && (isVector(value) || value.some(hasVector));
  return Object.entries(attributes).every(
    ([name, value]) => !hasVector(value) || [POINT, DIRECTION, SIZES].some((pattern) => pattern.test(name)),
  );
}

/** A key ends in the faces and the direction of its reading. */
function rekeyed<R extends Reading>(reading: R, { faceShift, motion }: Carry): R {
  if (motion === IN_PLACE) return reading;
  const [direction, faces, ...sort] = reading.key.split(":").reverse();
  const { axis } = reading.attributes;
  const way = isVector(axis) ? axis.map((value) => Math.round(value * 100) + 0).join() : direction;
  const shifted = faces.split(",").map((face) => Number(face) + faceShift);
  return { ...reading, key: `${sort.reverse().join(":")}:${shifted.join()}:${way}` };
}

function prepared(own: Report) {
  const readings = own.features.flatMap((feature) => [feature, ...feature.alternatives]);
  const said = carrying({ body: own.bodies[0], features: own.features, children: own.tree.children });
  return { own, said, isPortable: readings.every(isPortable) };
}

/** Recognizes a body that is placed many times only once. One that the user has chosen a reading in stands by itself. */
export function onceForEachPart(
  graph: FaceGraph,
  prefer: readonly string[],
  recognize: (graph: FaceGraph) => Report,
): Report {
  if (!graph.repeats) return recognize(graph);
  const chosen = new Set(prefer.map((key) => graph.faces[Number.parseInt(key.split(":").at(-2) ?? "", 10) - 1]?.body));
  const repeats = new Map(graph.repeats.map((repeat) => [repeat.body, repeat]));
  const recognized = new Map<number, ReturnType<typeof prepared>>();
  const report = recognize({ faces: [], neighbourhoods: [], groups: [], notes: [] });
  const faces = new Array(graph.faces.length);
  for (const [body, own] of bodyGraphs(graph)) {
    const repeat = chosen.has(body) ? undefined : repeats.get(body);
    const original = repeat && recognized.get(repeat.of);
    const isCopied = repeat && original?.isPortable;
    const source = isCopied ? original : prepared(recognize(own));
    const { faceShift = 0, motion = IN_PLACE } = isCopied ? repeat : {};
    const carry: Carry = { body, faceShift, motion, featureShift: report.features.length };
    const said = source.said(carry);
    if (!isCopied) {
      recognized.set(body, source);
      report.warnings.push(...source.own.warnings);
      report.stats.patches += source.own.stats.patches;
    }
    report.bodies.push({ ...said.body, id: body, ...(isCopied && { repeats: repeat.of }) });
    report.tree.children.push({ role: "bodies", sort: "BODY", body, children: said.children });
    const ids = new Map<string | null, string>();
    for (const feature of said.features) {
      const copy: FeatureReport = rekeyed(feature, carry);
      ids.set(feature.id, shiftedId(feature.id, carry.featureShift));
      copy.id = ids.get(feature.id) ?? feature.id;
      copy.alternatives = feature.alternatives.map((reading) => rekeyed(reading, carry));
      report.features.push(copy);
    }
    for (const face of source.own.faces)
      faces[face.id + faceShift - 1] = {
        ...face,
        id: face.id + faceShift,
        body,
        feature: ids.get(face.feature) ?? null,
      };
  }
  return { ...report, faces };
}
