import { asSymbol, expected } from "../../lisp/builtins/define";
import { LispRecord, type LispSymbol, NIL, Structure, symbol, toValue, type Value } from "../../lisp/values";
import type { Convexity } from "../../tecrep/graph";
import type { WholeFace } from "../shape/whole-face";
import {
  define,
  type Geometry,
  type GeometryFunction,
  type GeometryFunctions,
  type PatchOf,
  patchesOfWholeFaces,
} from "./context";

const BORDER_FIELDS = ["face", "convexity", "angle", "length", "tangent", "point", "inner", "within", "loop"].map(
  symbol,
);
const CONVEXITY = symbol("convexity");

/** The kinds of edge that rules ask for. */
const KINDS: Record<string, readonly Convexity[]> = {
  outside: ["convex"],
  inside: ["concave", "smooth-concave"],
  "sharp-inside": ["concave"],
  tangent: ["smooth", "smooth-convex", "smooth-concave"],
};
const KIND_OF = new Map(Object.entries(KINDS).map(([name, convexities]) => [symbol(name), convexities]));

function asKind(value: Value | undefined): readonly Convexity[] | undefined {
  const kind = value === undefined ? undefined : KIND_OF.get(asSymbol(value));
  if (value !== undefined && !kind) throw expected(Object.keys(KINDS).join(", "), value);
  return kind;
}

function edgeTest(convexities: readonly Convexity[]): GeometryFunction {
  const symbols = new Set<Value>(convexities.map((convexity): LispSymbol => symbol(convexity)));
  return define(1, ([edge]) => {
    if (!(edge instanceof Structure)) throw expected("an edge or a border", edge);
    return symbols.has(edge.field(CONVEXITY));
  });
}

function bordersOf(whole: WholeFace, geometry: Geometry, patchOf: PatchOf): Value[] {
  let borders = geometry.borders.get(whole);
  if (!borders) {
    borders = whole.borders.map(
      ({ edge: { convexity, angle, length, tangent, point }, other, inner, within, loop }) => {
        const face = patchOf(other.id) ?? NIL;
        return new LispRecord(BORDER_FIELDS, [
          face,
          symbol(convexity),
          angle,
          length,
          tangent,
          point,
          toValue(inner),
          toValue(within),
          loop,
        ]);
      },
    );
    geometry.borders.set(whole, borders);
  }
  return borders;
}

export const edgeFunctions: GeometryFunctions = {
  "outside-edge?": edgeTest(KINDS.outside),
  "inside-edge?": edgeTest(KINDS.inside),
  "tangent-edge?": edgeTest(KINDS.tangent),
  borders: define(1, ([face], geometry, patchOf) => bordersOf(geometry.wholeFace(face), geometry, patchOf)),
  rim: define([1, 2], ([faces, only], geometry, patchOf) => {
    const kind = asKind(only);
    const found: Value[] = [];
    for (const whole of geometry.anyWholeFaces(faces)) {
      for (const i of whole.rim) {
        if (!kind || kind.includes(whole.borders[i].edge.convexity)) found.push(bordersOf(whole, geometry, patchOf)[i]);
      }
    }
    return found;
  }),
  beside: define([1, 2], ([faces, only], geometry, patchOf) => {
    const kind = asKind(only);
    const wholes = geometry.anyWholeFaces(faces);
    const found = new Set<WholeFace>();
    for (const { borders, rim } of wholes) {
      for (const i of rim) if (!kind || kind.includes(borders[i].edge.convexity)) found.add(borders[i].other);
    }
    for (const whole of wholes) found.delete(whole);
    return patchesOfWholeFaces([...found], patchOf);
  }),
};
