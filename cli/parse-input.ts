import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../core/input/errors";
import { openPartFile } from "../core/input/open";
import { decodeText } from "../core/input/text";
import { DOCUMENT_FILE_NAME } from "../core/model/formats";
import { compileGrammar } from "../core/parser/grammar/compile";
import { type InputGraph, projectGraph, readGraph as readGraphText } from "../core/parser/input-graph";
import type { Grammar } from "../core/parser/model";
import { GrammarLibrary } from "../core/recognition/library";
import { Body } from "../core/recognition/shape/body";
import { type Specimen, specimenOf } from "../core/teaching/specimen";
import { FACE_ATTRIBUTES } from "../core/tecrep/attributes";
import type { FaceGraph } from "../core/tecrep/graph";
import { plainSpelling } from "../core/tecrep/node";
import { writeTecRep } from "../core/tecrep/write";
import { loadGrammarFile } from "../node/grammar-files";
import { fileBytes, readGraph } from "../node/read-part";

export interface LoadedGrammar {
  grammar: Grammar;
  /** Set when it calls the geometric functions, and so needs a real part. */
  forBody?: (body: Body) => Grammar;
}

/** A grammar that stands on its own gets no geometric functions, so that none can shadow one of its accessors. */
export function loadGrammar(name: string): LoadedGrammar {
  try {
    return { grammar: compileGrammar(name, { load: loadGrammarFile }) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const library = new GrammarLibrary(loadGrammarFile);
    return { grammar: library.get(name), forBody: (body) => library.forBody(body, name) };
  }
}

export function defaultGraphFile({ defaultGraph, place }: Grammar): string | undefined {
  if (defaultGraph === undefined) return undefined;
  const bare = join(dirname(place.file), defaultGraph);
  return existsSync(bare) && !existsSync(`${bare}.tec`) ? bare : `${bare.replace(/\.tec$/i, "")}.tec`;
}

export async function readInput(file: string, { grammar, forBody }: LoadedGrammar): Promise<Specimen> {
  if (!forBody) {
    const graph = await plainGraph(file, grammar);
    return { name: file, grammar, input: () => ({ graph }) };
  }
  const { faces, neighbourhoods, groups, notes } = await faceGraph(file);
  const body = new Body(1, faces, neighbourhoods, groups, notes);
  return specimenOf(body, forBody(body), file);
}

async function plainGraph(file: string, grammar: Grammar): Promise<InputGraph> {
  const opened = DOCUMENT_FILE_NAME.test(file) ? undefined : openPartFile(file, fileBytes(file));
  if (opened?.kind !== "tec-rep") {
    // Lines of a text that the user never sees would mislead.
    const nodes = readGraphText(writeTecRep(await faceGraph(file)), file).nodes.map((node) => ({
      ...node,
      place: undefined,
    }));
    return project({ file, nodes }, grammar);
  }
  const graph = readGraphText(decodeText(opened.content), file);
  return graph.nodes.some(({ sort }) => sort === "FACETREE") ? project(graph, grammar) : graph;
}

async function faceGraph(file: string): Promise<FaceGraph> {
  const { graph, warnings } = await readGraph(file);
  for (const warning of warnings) console.error(`${file}: ${warning}`);
  return graph;
}

function project(graph: InputGraph, grammar: Grammar): InputGraph {
  return projectGraph(graph, grammar, new Set(Object.keys(FACE_ATTRIBUTES)), plainSpelling);
}
