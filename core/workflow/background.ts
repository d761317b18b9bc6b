import { InputError } from "../input/errors";
import { isWornOut, type Kernel } from "../kernel/kernel";
import { readDocumentPart } from "../model/build";
import { DOCUMENT_FILE_NAME } from "../model/formats";
import { deriveGraph, readPart } from "../part";
import { GrammarLibrary } from "../recognition/library";
import { recognize } from "../recognition/recognize";
import type { Report } from "../recognition/report";
import type { FaceGraph } from "../tecrep/graph";
import { grammarLoader, isOwnGrammar, type NamedText } from "./grammar-files";
import type { NamedBytes, RecognitionOptions, Reply, Request } from "./messages";

interface Resources {
  startKernel(): Promise<Kernel>;
  shippedGrammars: NamedText[];
}

type Send = (reply: Reply) => void;

function failureOf(error: unknown): Reply {
  if (error instanceof InputError) return { type: "refused", message: error.message };
  return { type: "faulted", message: error instanceof Error ? error.message : String(error) };
}

/** The work of the background process, the same in every host. */
export function backgroundService({ startKernel, shippedGrammars }: Resources) {
  // Started at once, so that it is ready by the time that the user has picked a file.
  let kernel = startKernel();
  const shipped = new GrammarLibrary(grammarLoader(shippedGrammars));

  async function getKernel(): Promise<Kernel> {
    if (isWornOut(await kernel)) kernel = startKernel();
    return kernel;
  }

  function reportOn(file: string, graph: FaceGraph, { grammar, ownFiles, prefer }: RecognitionOptions): Report {
    const grammars = isOwnGrammar(grammar) ? new GrammarLibrary(grammarLoader(shippedGrammars, ownFiles)) : shipped;
    return recognize(graph, { file, grammars, grammar, prefer });
  }

  async function open({ name, bytes }: NamedBytes, options: RecognitionOptions, send: Send): Promise<void> {
    const started = performance.now();
    const part = await (DOCUMENT_FILE_NAME.test(name) ? readDocumentPart : readPart)(name, bytes, getKernel, {
      mesh: true,
    });
    if (!part.mesh?.indices.length) throw new InputError("no-faces", { file: name }, "none of the faces can be drawn");
    const read = performance.now();
    send({ type: "read", mesh: part.mesh });
    const graph = deriveGraph(part);
    const reading = {
      warnings: part.warnings,
      ms: { read: Math.round(read - started), graph: Math.round(performance.now() - read) },
    };
    send({ type: "derived", graph, reading });
    send({ type: "recognized", report: reportOn(name, graph, options) });
  }

  return async (request: Request, send: Send): Promise<void> => {
    try {
      if (request.type === "open") await open(request.file, request.options, send);
      else send({ type: "recognized", report: reportOn(request.name, request.graph, request.options) });
    } catch (error) {
      if (error instanceof InputError && error.code === "kernel-crash") kernel = startKernel();
      send(failureOf(error));
    }
  };
}
