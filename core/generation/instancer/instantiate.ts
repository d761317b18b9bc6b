import { sameName } from "../../expression/parameters";
import { vectorArea } from "../../geometry/polygon";
import { Random } from "../../geometry/random";
import { cross, dot, norm, unit, type Vec3 } from "../../geometry/vector";
import { InputError } from "../../input/errors";
import { printValue } from "../../lisp/print";
import { attributeOf, type Derivation, type DerivationNode } from "../derivation";
import { type GrammarSymbol, indexOfName } from "../grammar";
import { applyMatrix, IDENTITY, isMatrix, type Matrix } from "../matrix";
import { DEFAULT_COLOUR } from "./colour";
import { Budget } from "./drawing";
import { type Geom, type Mapping, mappingOf } from "./geom";
import type { Instance, Label, Ring } from "./instance";
import { libraryOf } from "./library";
import type { Prototype } from "./prototype";

/** How a symbol is drawn. */
interface Look {
  mapping: Mapping;
  /** Without one, the symbol stands for its subtree by showing nothing. */
  prototype?: Prototype;
  /** For each parameter, its index among the symbol's attributes, or -1. */
  sources: number[];
  ref: number;
}

function lookOf(symbol: GrammarSymbol, geom: Geom, { grammar }: Derivation): Look | undefined {
  const mapping = mappingOf(geom, symbol, grammar.symbols);
  if (!mapping) return undefined;
  const prototype = mapping.prototype
    ? libraryOf(geom.prototypes).get(mapping.prototype, { file: geom.file })
    : undefined;
  const sources = (prototype?.parameters ?? []).map(({ name, attribute, hasDefault }) => {
    const bound = mapping.bindings.find(({ parameter }) => sameName(parameter, name))?.attribute;
    const index = indexOfName(symbol.attributes, bound ?? attribute);
    if (index >= 0 || (hasDefault && !bound)) return index;
    const reason = `the symbol ${symbol.name} has no attribute ${bound ?? attribute}, which the prototype ${mapping.prototype} needs for its ${name}`;
    throw new InputError("unknown-attribute", { file: geom.file }, reason);
  });
  return { mapping, prototype, sources, ref: indexOfName(symbol.attributes, "ref") };
}

/** In a parsed derivation, nodes may lack values. */
const hasValues = ({ values }: DerivationNode, { sources, ref }: Look) =>
  [ref, ...sources].every((index) => index < 0 || values[index] !== undefined);

/** The nodes that stand for their subtrees at a level. A node's level is the number of its ancestors with a look. */
function shownAt(nodes: readonly DerivationNode[], looks: readonly (Look | undefined)[], wanted: number) {
  const levels = new Int32Array(nodes.length);
  const yieldsTerminal = new Uint8Array(nodes.length);
  const hasFiner = new Uint8Array(nodes.length);
  for (const { id, parent } of nodes) if (parent) levels[id] = levels[parent.id] + (looks[parent.id] ? 1 : 0);
  let finest = 0;
  for (let id = nodes.length - 1; id >= 0; id--) {
    const { symbol, parent } = nodes[id];
    if (symbol.terminal) yieldsTerminal[id] = 1;
    if (!yieldsTerminal[id]) continue;
    if (looks[id]) finest = Math.max(finest, levels[id]);
    if (!parent) continue;
    yieldsTerminal[parent.id] = 1;
    if (looks[id] || hasFiner[id]) hasFiner[parent.id] = 1;
  }
  const level = Math.max(0, Math.min(Math.floor(wanted), finest));
  const isShown = ({ id }: DerivationNode) =>
    yieldsTerminal[id] && (levels[id] === level || (levels[id] < level && !hasFiner[id]));
  return { shown: nodes.filter(isShown), level, finest };
}

function placementOf(node: DerivationNode, { grammar }: Derivation): Matrix {
  const ref = attributeOf(node, "ref") ?? IDENTITY;
  if (isMatrix(ref)) return ref;
  const reason = `the ref of ${node.symbol.name} is ${printValue(ref)}, not a matrix of 16 numbers`;
  throw new InputError("evaluation", { file: grammar.file }, reason);
}

function isMirrored(matrix: Matrix): boolean {
  const row = (at: number): Vec3 => [matrix[at], matrix[at + 1], matrix[at + 2]];
  return dot(cross(row(0), row(4)), row(8)) < 0;
}

/** Seeded by the place, so that a node keeps its looks when another is derived anew, and at every level. */
const randomAt = (matrix: Matrix) =>
  new Random([3, 7, 11].reduce((seed, at) => (Math.imul(seed, 1_000_003) + Math.round(matrix[at] * 1000)) | 0, 0));

/** The geometry of a derivation, at its finest level of detail unless `level` names a coarser one. */
export function instantiate(derivation: Derivation, geom: Geom, { level: wanted = Infinity } = {}): Instance {
  const bySymbol = new Map<GrammarSymbol, Look | undefined>();
  const looks = derivation.nodes.map((node) => {
    if (!bySymbol.has(node.symbol)) bySymbol.set(node.symbol, lookOf(node.symbol, geom, derivation));
    const look = bySymbol.get(node.symbol);
    return look && hasValues(node, look) ? look : undefined;
  });
  const { shown, level, finest } = shownAt(derivation.nodes, looks, wanted);
  const budget = new Budget();
  const labels = new Map<string, Label>();
  const rings: Ring[] = [];
  for (const node of shown) {
    const { mapping, prototype, sources = [] } = looks[node.id] ?? {};
    if (!mapping || !prototype) continue;
    const matrix = placementOf(node, derivation);
    const mirrored = isMirrored(matrix);
    const given = sources.map((index) => node.values[index]);
    for (const local of prototype.draw(given, { budget, random: randomAt(matrix) })) {
      const loops = local.loops.map((loop) => loop.map((point) => applyMatrix(matrix, point)));
      if (mirrored) for (const loop of loops) loop.reverse();
      const area = vectorArea(loops[0]);
      if (!Number.isFinite(norm(area))) {
        throw new InputError(
          "too-large",
          { file: derivation.grammar.file },
          `the ref of ${node.symbol.name} is too large`,
        );
      }
      if (norm(area) === 0) continue;
      const name = mapping.label ?? local.label.name ?? node.symbol.name;
      const colour = mapping.colour ?? local.label.colour ?? DEFAULT_COLOUR;
      const label = labels.get(colour + name) ?? { name, colour };
      labels.set(colour + name, label);
      rings.push({ node: node.id, symbol: node.symbol.name, label, loops, normal: unit(area) });
    }
  }
  const unmapped = [...bySymbol].filter(([{ terminal }, look]) => terminal && !look).map(([{ name }]) => name);
  return { rings, level, finest, unmapped };
}
