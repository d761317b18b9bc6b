import type { Derivation } from "../../generation/derivation";
import { classOf, type GeneratingGrammar, type Parameter } from "../../generation/grammar";
import { type Instance, type Label, meshOfInstance } from "../../generation/instancer/instance";
import type { BuiltWorkpiece } from "../../generation/workpiece/build";
import { UNLABELLED } from "../../generation/workpiece/labels";
import type { InputError } from "../../input/errors";
import type { PartMesh } from "../../tecrep/mesh";

export interface Fault {
  message: string;
  reason: string;
  /** Set if it lies in the grammar's text. */
  line?: number;
  column?: number;
}

export interface SymbolView {
  name: string;
  terminal: boolean;
  attributes: string[];
  operation?: string;
}

export interface GrammarView extends Pick<GeneratingGrammar, "name" | "geom" | "isWorkpiece"> {
  kind: ReturnType<typeof classOf>;
  parameters: Parameter[];
  symbols: SymbolView[];
  rules: { name: string; line?: number }[];
}

/** For each node, in pre-order: its parent, symbol and rule as indexes, or -1. */
export interface TreeView {
  grammar: GrammarView;
  parents: Int32Array;
  symbols: Int32Array;
  rules: Int32Array;
}

/** A face's id is its index in `faces`. A workpiece's labels are feature sorts, and have no colours. */
export interface ModelView extends Pick<Instance, "level" | "finest" | "unmapped"> {
  mesh: PartMesh;
  faces: { node: number; label: Pick<Label, "name"> & Partial<Label> }[];
  /** Why subtrees were derived anew. */
  repairs: string[];
}

export function faultOf({ message, reason, place }: InputError, grammarFile: string): Fault {
  return place.file === grammarFile ? { message, reason, line: place.line, column: place.column } : { message, reason };
}

export function grammarView(grammar: GeneratingGrammar): GrammarView {
  const { name, geom, isWorkpiece, parameters } = grammar;
  const symbols = grammar.symbols.map(({ name, terminal, operation, attributes }) => ({
    name,
    terminal,
    operation,
    attributes: attributes.map((attribute) => attribute.name),
  }));
  const rules = grammar.rules.map((rule) => ({ name: rule.name, line: rule.place.line }));
  return { name, geom, isWorkpiece, parameters, kind: classOf(grammar), symbols, rules };
}

export function treeView({ grammar, nodes }: Derivation): TreeView {
  const indexes = new Map<unknown, number>();
  for (const list of [grammar.symbols, grammar.rules])
    for (const [index, item] of list.entries()) indexes.set(item, index);
  return {
    grammar: grammarView(grammar),
    parents: Int32Array.from(nodes, ({ parent }) => parent?.id ?? -1),
    symbols: Int32Array.from(nodes, ({ symbol }) => indexes.get(symbol) ?? -1),
    rules: Int32Array.from(nodes, ({ rule }) => indexes.get(rule) ?? -1),
  };
}

export function instanceView(instance: Instance): ModelView {
  const { rings, level, finest, unmapped } = instance;
  const faces = rings.map(({ node, label }) => ({ node, label }));
  return { mesh: meshOfInstance(instance), faces, level, finest, unmapped, repairs: [] };
}

export function workpieceView({ workpiece, stepIds, labels, repairs }: BuiltWorkpiece): ModelView {
  const { mesh } = workpiece.part({ mesh: true });
  if (!mesh) throw new Error("The workpiece could not be meshed.");
  const nodeOf = new Map([...stepIds].map(([node, step]) => [step, node]));
  const faces = workpiece.faceNames().map((name, index) => ({
    node: nodeOf.get(name.split("/")[0]) ?? 0,
    label: { name: labels[index] ?? UNLABELLED },
  }));
  const fromZero = { ...mesh, faces: mesh.faces.map((face) => ({ ...face, id: face.id - 1 })) };
  return { mesh: fromZero, faces, level: 0, finest: 0, unmapped: [], repairs };
}
