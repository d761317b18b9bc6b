import { InputError } from "../input/errors";
import { isList, isNil, LispSymbol, NIL, Structure, symbol, type Value } from "../lisp/values";
import { compileGrammar } from "../parser/grammar/compile";
import type { Loader } from "../parser/grammar/sources";
import type { Grammar } from "../parser/model";
import { parseThen } from "../parser/parse";
import type { Patch } from "../parser/patch";
import { geometryFunctions } from "../recognition/functions";
import { bodyInput } from "../recognition/parser-input";
import { type Body, splitBodies } from "../recognition/shape/body";
import type { FaceGraph } from "../tecrep/graph";
import {
  type Example,
  factKey,
  isBoxSize,
  isConnected,
  LINKS,
  linkOf,
  type Observed,
  pairsUpTo,
  ROLE_SORTS,
  TRAIT_NAMES,
  traitOf,
} from "./traits";
import { VOCABULARY } from "./vocabulary";

const MAX_EXAMPLE_FACES = 40;

const OBSERVER = `(make-gg :name "observer" :include "faces")${VOCABULARY}`;

/** The one body that the faces lie in. */
export function bodyOfFaces(graph: FaceGraph, faces: readonly number[], part: string): Body {
  const bodies = splitBodies(graph).filter((body) => body.faces.some(({ id }) => faces.includes(id)));
  if (bodies.length === 1) return bodies[0];
  const reason = bodies.length === 0 ? "pick at least one face" : "the faces lie in several bodies: pick them from one";
  throw new InputError("invalid-example", { file: part }, reason);
}

type Ask = (name: string, ...args: Value[]) => Value;

/** Measures the faces with the very functions that the taught rule will call. `load` finds the shipped grammars. */
export function observe(graph: FaceGraph, picked: readonly number[], part: string, load: Loader): Example {
  const body = bodyOfFaces(graph, picked, part);
  const wholes = [...new Set(picked.map((id) => body.wholeFaceOf(id)))].sort((a, b) => b.area - a.area);
  if (wholes.length > MAX_EXAMPLE_FACES) {
    const reason = `an example may have at most ${MAX_EXAMPLE_FACES} faces, but this has ${wholes.length}`;
    throw new InputError("too-large", { file: part }, reason);
  }
  const grammar = compileGrammar("observer", {
    functions: geometryFunctions,
    load: (file, from) => (file === "observer.gg" ? { file, text: OBSERVER } : load(file, from)),
  });
  const { graph: input, context } = bodyInput(body, grammar, part);
  const example = parseThen(grammar, input, { context }, (_, parser): Example => {
    const patches = wholes.flatMap(({ id }) => parser.graph.patchOf(id) ?? []);
    const ask = askerOf(grammar);
    const box = ask("box-round", patches);
    const faces = patches.map((patch) => {
      const sort = ROLE_SORTS.find((name) => !isNil(ask("subsort", patch, symbol(name)))) ?? "FACE";
      return { ids: [...patch.nodes], sort, noun: nounOf(patch, sort, fieldOf(box, "axis"), ask) };
    });
    return { part, faces, facts: factsOf(patches, box, ask) };
  });
  if (!isConnected(wholes.length, (a, b) => linkOf(example, a, b) !== undefined)) {
    throw new InputError("invalid-example", { file: part }, "the faces do not all touch: also pick those between them");
  }
  return example;
}

function askerOf({ program: { machine }, place }: Grammar): Ask {
  return (name, ...args) =>
    machine.evaluate({ title: name, place }, () => machine.findFunction(symbol(name))?.call(args) ?? NIL, undefined);
}

const fieldOf = (box: Value, name: string): Value => (box instanceof Structure ? box.field(symbol(name)) : NIL);

function factsOf(patches: Patch[], box: Value, ask: Ask): Example["facts"] {
  const facts: Example["facts"] = {};
  const note = (key: string, value: Value): void => {
    if (!isNil(value)) facts[key] = observed(value);
  };
  const pairs = pairsUpTo(patches.length);
  for (const link of LINKS) {
    for (const [a, b] of pairs) note(factKey(link, [a, b]), ask("link", symbol(link), patches[a], patches[b]));
  }
  for (const name of TRAIT_NAMES) {
    const { of, inFeature } = traitOf(name);
    if (of === "feature") note(name, isBoxSize(name) ? fieldOf(box, name) : ask(name, patches));
    for (const faces of of === "feature" ? [] : of === "face" ? patches.map((_, index) => [index]) : pairs) {
      note(factKey(name, faces), ask(name, ...faces.map((index) => patches[index]), ...(inFeature ? [patches] : [])));
    }
  }
  return facts;
}

function observed(value: Value): Observed {
  if (typeof value === "number") return Math.round(value * 1e3) / 1e3 + 0;
  const names = (isList(value) ? value : [value]).flatMap((item) => (item instanceof LispSymbol ? item.name : []));
  return names.length > 0 ? names.map((name) => name.toLowerCase()).sort() : true;
}

const CURVED_NOUNS: Record<string, string> = { RSEC: "cone", RST: "blend", RSS: "ball" };

/** What a machinist might call the face. It only names a role. */
function nounOf(face: Patch, sort: string, axis: Value, ask: Ask): string {
  const holds = (name: string, ...args: Value[]): boolean => !isNil(ask(name, ...args));
  if (isNil(axis) || (sort !== "PLANE" && sort !== "RSCJ")) return CURVED_NOUNS[sort] ?? "face";
  const direction = ask("direction-of", face);
  if (sort === "RSCJ") {
    const hollow = holds("hollow?", face);
    if (holds("full-circle?", face)) return hollow ? "bore" : "pin";
    return holds("parallel?", direction, axis) ? (hollow ? "corner" : "round") : "blend";
  }
  if (holds("perpendicular?", direction, axis)) return "wall";
  if (!holds("parallel?", direction, axis)) return "slope";
  if (Number(ask("dot", direction, axis)) > 0) return "roof";
  return holds("some", symbol("inside-edge?"), ask("rim", face)) ? "floor" : "top";
}
