import { type LooseValue, symbol, type Value } from "../lisp/values";
import type { InputGraph, InputNode } from "../parser/input-graph";
import type { Grammar } from "../parser/model";
import { faceAttributes } from "../tecrep/attributes";
import type { NoteValue } from "../tecrep/graph";
import { Geometry } from "./functions/context";
import type { Body } from "./shape/body";
import { findCoaxial, findSplits } from "./shape/splits";

export interface ParserInput {
  graph: InputGraph;
  context: Geometry;
}

/** A body's nodes, as far as the grammar declares their sorts and attributes. A face keeps its id. */
export function bodyInput(body: Body, grammar: Grammar, file: string): ParserInput {
  const nodes: InputNode[] = [];
  let lastId = body.faces.reduce((last, face) => Math.max(last, face.id), 0);
  const addNode = (sort: string, attributes: Record<string, LooseValue>, id = ++lastId): void => {
    const declared = grammar.sorts.get(sort);
    if (!declared) return;
    for (const label in attributes) if (!declared.slot(symbol(label))) attributes[label] = undefined;
    nodes.push({ sort, id, attributes });
  };

  for (const { faces } of body.wholeFaces) {
    const described = faces.map((face) => lispAttributes(faceAttributes(face)));
    faces.forEach((face, i) => {
      addNode(face.sort, { ...described[i], area: face.area }, face.id);
    });
    if (faces.length === 1) continue;
    const area = faces.reduce((sum, face) => sum + face.area, 0);
    const sort = faces[0].surface.kind === "plane" ? "CPS" : `PS-${faces[0].sort}`;
    const members = faces.map((face) => face.id);
    addNode(sort, {
      ...described[0],
      area,
      [sort === "CPS" ? "planar_surfaces" : "set_of_intersecting_surfaces"]: members,
    });
  }
  for (const { faces, convexity, angle, length, point, tangent, loops } of body.edges) {
    const around = faces.filter((face, i) => loops[i] > 0 && body.wholeFaceOf(face).surface.kind === "plane");
    const [surface_number1, surface_number2] = faces;
    addNode("NR", {
      surface_number1,
      surface_number2,
      convexity: symbol(convexity),
      angle,
      length,
      point,
      tangent,
      inner: around.length > 0,
    });
  }
  for (const [a, b] of findSplits(body)) addNode("SPLIT", { surface_number1: a.id, surface_number2: b.id });
  for (const [a, b] of findCoaxial(body)) addNode("COAXIAL", { surface_number1: a.id, surface_number2: b.id });
  for (const { sort, faces, attributes } of body.notes) {
    if (faces.length === 0) addNode(sort, lispAttributes(attributes));
    for (const face of faces) addNode(sort, { ...lispAttributes(attributes), surface_number: face });
  }
  return { graph: { file, nodes }, context: new Geometry(body) };
}

function lispAttributes(attributes: Record<string, NoteValue>): Record<string, Value> {
  const values: Record<string, Value> = {};
  for (const label in attributes) values[label] = lispValue(attributes[label]);
  return values;
}

function lispValue(value: NoteValue): Value {
  if (Array.isArray(value)) return value.map(lispValue);
  return typeof value === "object" ? symbol(value.symbol) : value;
}
