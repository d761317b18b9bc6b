import type { AttributeValue } from "../../sketch/exchange/typed-graph";
import { Budget } from "./budget";
import { compileAs } from "./compile-expression";
import { readAnnotations, readExpression } from "./expression";
import { errorAt, type SourceFile, type Token, Tokens, unsupported } from "./tokens";
import { type GraphClass, INITIAL_VALUES, readScalarType, type ScalarType } from "./types";

const MOST_CLASSES = 1000;
const MOST_ATTRIBUTES = 100;

const REFUSED = {
  enum: "an enumeration",
  undirected: "an undirected edge class",
  arbitrary: "an arbitrary edge class",
  const: "a constant class or attribute",
  connect: "a connection assertion",
  package: "a package",
  index: "an index",
  external: "an external class",
  class: "a class that is neither node nor edge",
  function: "a method",
  procedure: "a method",
  ref: "a container attribute",
  using: "a model within a model",
  "#using": "a model within a model",
  "#include": "an include in a model",
};

interface Declaration {
  name: Token;
  kind: GraphClass["kind"];
  isAbstract: boolean;
  parents: Token[];
  attributes: { name: Token; type?: ScalarType; initial?: (type: ScalarType) => AttributeValue }[];
}

const rootClass = (name: string, kind: GraphClass["kind"]): GraphClass => ({
  name,
  kind,
  isAbstract: false,
  parents: [],
  lineage: new Set([name]),
  attributes: new Map(),
});

export const ROOTS = { node: rootClass("Node", "node"), edge: rootClass("Edge", "edge") };

/** The node and edge classes of `.gm` files. */
export class Model {
  readonly classes = new Map(Object.values(ROOTS).map((root) => [root.name, root]));

  read(source: SourceFile): void {
    const tokens = new Tokens(source);
    const declarations = new Map<string, Declaration>();
    while (!tokens.atEnd) {
      const declaration = readClass(tokens);
      const { name } = declaration;
      if (declarations.has(name.text) || this.classes.has(name.text)) {
        throw errorAt(name, `the class "${name.text}" is declared twice`);
      }
      if (declarations.set(name.text, declaration).size + this.classes.size > MOST_CLASSES) {
        throw errorAt(name, `a model may have at most ${MOST_CLASSES} classes`, "too-large");
      }
    }
    // A class may extend one that comes later.
    const begun = new Set<string>();
    const define = (name: Token): void => {
      const declaration = declarations.get(name.text);
      if (!declaration || this.classes.has(name.text)) return;
      if (begun.has(name.text)) throw errorAt(name, `the class "${name.text}" extends itself`);
      begun.add(name.text);
      declaration.parents.forEach(define);
      this.classes.set(name.text, this.classOf(declaration));
    };
    for (const { name } of declarations.values()) define(name);
  }

  named(name: Token, kind?: GraphClass["kind"]): GraphClass {
    if (name.text === "UEdge" || name.text === "AEdge") throw unsupported(name, `the edge class "${name.text}"`);
    const found = this.classes.get(name.text);
    if (!found) throw errorAt(name, `the model has no class "${name.text}"`, "unknown-name");
    if (kind && found.kind !== kind) throw errorAt(name, `"${name.text}" is no ${kind} class`, "type");
    return found;
  }

  private classOf({ name, kind, isAbstract, ...declared }: Declaration): GraphClass {
    const parents = declared.parents.map((parent) => this.named(parent, kind));
    const attributes: GraphClass["attributes"] = new Map();
    for (const [key, attribute] of parents.flatMap((parent) => [...parent.attributes])) {
      const owner = attributes.get(key)?.owner ?? attribute.owner;
      if (owner !== attribute.owner) throw errorAt(name, `"${key}" comes from both ${owner} and ${attribute.owner}`);
      attributes.set(key, attribute);
    }
    for (const { name: key, type, initial } of declared.attributes) {
      const known = attributes.get(key.text);
      if (known && type) throw errorAt(key, `${known.owner} already has an attribute "${key.text}"`);
      const attribute = type ? { type, owner: name.text, initial: INITIAL_VALUES[type] } : known;
      if (!attribute) throw errorAt(key, `${name.text} has no attribute "${key.text}"`, "unknown-name");
      attributes.set(key.text, { ...attribute, initial: initial?.(attribute.type) ?? attribute.initial });
    }
    if (attributes.size > MOST_ATTRIBUTES) {
      throw errorAt(name, `a class may have at most ${MOST_ATTRIBUTES} attributes`, "too-large");
    }
    const lineage = new Set([name.text, ROOTS[kind].name, ...parents.flatMap((parent) => [...parent.lineage])]);
    return { name: name.text, kind, isAbstract, parents: parents.map((parent) => parent.name), lineage, attributes };
  }
}

function readClass(tokens: Tokens): Declaration {
  const isAbstract = tokens.take("abstract") !== undefined;
  tokens.refuse(REFUSED);
  const isDirected = tokens.take("directed") !== undefined;
  const kind = !isDirected && tokens.sees("node") ? "node" : "edge";
  if (!tokens.take(kind)) throw tokens.unexpected('"node class" or "edge class"');
  tokens.expect("class");
  const name = tokens.ofKind("word", "the name of the class");
  readAnnotations(tokens);
  const parents = tokens.take("extends") ? tokens.several(() => tokens.ofKind("word", "a class")) : [];
  const attributes: Declaration["attributes"] = [];
  tokens.refuse(REFUSED);
  if (!tokens.sees(";")) tokens.block(() => attributes.push(readAttribute(tokens)));
  tokens.take(";");
  return { name, kind, isAbstract, parents, attributes };
}

/** Without a type, it gives an inherited attribute another initial value. */
function readAttribute(tokens: Tokens): Declaration["attributes"][number] {
  if (tokens.peek(1).text !== ":") tokens.refuse(REFUSED);
  tokens.take("var");
  const name = tokens.ofKind("word", "an attribute");
  if (name.text === "__proto__") throw errorAt(name, "an attribute cannot have this name");
  readAnnotations(tokens);
  const type = tokens.sees("=") ? undefined : tokens.expect(":") && readScalarType(tokens);
  const value = tokens.take("=") && readExpression(tokens);
  tokens.expect(";");
  if (!value) return { name, type };
  const scope = { variables: new Map(), functions: new Map() };
  return { name, type, initial: (wanted) => compileAs(wanted, value, scope).run([], new Budget()) as AttributeValue };
}
