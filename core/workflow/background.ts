import { convert } from "../conversion/convert";
import type { NamedBytes } from "../input/bytes";
import { InputError } from "../input/errors";
import { isCrash, isWornOut, type Kernel } from "../kernel/kernel";
import { deriveGraph, type Part, type ReadOptions, readPart } from "../kernel/part";
import { readDocumentPart, readKeptFile } from "../model/build";
import type { ModelDocument } from "../model/document";
import { DOCUMENT_FILE_NAME } from "../model/formats";
import { loneImportOf } from "../model/lone-import";
import { grammarLoader, isOwnGrammar, type NamedText } from "../parser/grammar/grammar-files";
import { GrammarLibrary } from "../recognition/library";
import { recognize } from "../recognition/recognize";
import type { Report } from "../recognition/report";
import type { FaceGraph } from "../tecrep/graph";
import type { ConversionService } from "./converting";
import { GeneratorService } from "./generator/service";
import { doJob, failureOf } from "./jobs";
import type { Message, PartFiles, PartService, Question, RecognitionOptions, Reply, Request } from "./messages";
import { Modeller } from "./modeller";
import { type Summary, summaryOf } from "./summary";

interface Resources extends Pick<ReadOptions, "screenPacked"> {
  startKernel(): Promise<Kernel>;
  shippedGrammars: NamedText[];
}

type Send = (reply: Reply) => void;

const among = (files: NamedBytes[] | undefined) => (path: string) => files?.find(({ name }) => name === path)?.bytes;

/** The work of the background process, the same in every host. */
export function backgroundService({ startKernel, shippedGrammars, screenPacked }: Resources) {
  // Most files are read without it, so it starts when it is first wanted.
  let kernel: Promise<Kernel> | undefined;
  const shipped = new GrammarLibrary(grammarLoader(shippedGrammars));
  const kernels = { get: getKernel, replace: replaceKernel };
  const modeller = new Modeller(kernels);
  const generator = new GeneratorService(kernels);
  let queue = Promise.resolve();
  let latest: Request | undefined;

  function replaceKernel(): void {
    kernel = undefined;
  }

  async function getKernel(): Promise<Kernel> {
    if (kernel && isWornOut(await kernel)) replaceKernel();
    kernel ??= startKernel();
    return kernel;
  }

  function reportOn(file: string, graph: FaceGraph, options: RecognitionOptions, volumes = true): Report {
    const { grammar, ownFiles, prefer } = options;
    const grammars = isOwnGrammar(grammar) ? new GrammarLibrary(grammarLoader(shippedGrammars, ownFiles)) : shipped;
    return recognize(graph, { file, grammars, grammar, prefer, volumes });
  }

  /** Lets waiting messages in, and tells whether one of them has taken the request's place. */
  async function isSuperseded(request: Request): Promise<boolean> {
    await new Promise((resolve) => setTimeout(resolve));
    return request !== latest;
  }

  function analyse(name: string, part: Part, readMs: number, options: RecognitionOptions, send: Send): void {
    const started = performance.now();
    const graph = deriveGraph(part);
    const ms = { read: Math.round(readMs), graph: Math.round(performance.now() - started) };
    send({ type: "derived", graph, reading: { warnings: part.warnings, reader: part.reader, ms } });
    send({ type: "recognized", report: reportOn(name, graph, options) });
  }

  async function open({ name, bytes, referred }: PartFiles, options: RecognitionOptions, send: Send): Promise<void> {
    const started = performance.now();
    const part = await readPart(name, bytes, getKernel, { mesh: true, screenPacked, beside: among(referred) });
    if (!part.mesh?.indices.length) throw new InputError("no-faces", { file: name }, "none of the faces can be drawn");
    send({ type: "read", mesh: part.mesh });
    analyse(name, part, performance.now() - started, options, send);
  }

  function readUnshown({ name, bytes, referred }: PartFiles): Promise<Part & { document?: ModelDocument }> {
    const read = DOCUMENT_FILE_NAME.test(name) ? readDocumentPart : readPart;
    return read(name, bytes, getKernel, { mesh: false, screenPacked, beside: among(referred) });
  }

  async function summarize(file: PartFiles, options: RecognitionOptions): Promise<Summary> {
    const started = performance.now();
    const part = await readUnshown(file);
    const report = reportOn(file.name, deriveGraph(part), options, false);
    return summaryOf(report, part.warnings, performance.now() - started);
  }

  const parts: PartService = {
    async readPart(file, options) {
      const part = await readUnshown(file);
      const graph = deriveGraph(part);
      const report = reportOn(file.name, graph, options);
      return {
        graph,
        report: { ...report, warnings: [...part.warnings, ...report.warnings] },
        estimate: part.document?.estimate,
      };
    },
  };

  const converter = (send: Send): ConversionService => ({
    convert: (source, options) =>
      convert(source, options, {
        kernels,
        grammars: shipped,
        onProgress: (progress) => send({ type: "progress", progress }),
      }),
  });

  async function rebuild(request: Extract<Request, { type: "rebuild" }>, send: Send): Promise<void> {
    if (await isSuperseded(request)) return send({ type: "dropped" });
    const started = performance.now();
    const { name, document, count, options } = request;
    const kept = request.asFile && loneImportOf(document);
    if (kept) {
      const part = await readKeptFile(kept, getKernel, { mesh: true });
      if (!part.mesh) throw new InputError("no-faces", { file: name }, "none of the faces can be drawn");
      send({ type: "read", mesh: part.mesh });
      return analyse(name, part, performance.now() - started, options, send);
    }
    const { steps, parameters, sketches, workpiece } = await modeller.rebuild(document, count);
    const build = { steps, parameters, sketches, count };
    const part = workpiece?.part({ mesh: true });
    if (!part?.mesh) return send({ type: "unbuilt", build });
    send({ type: "read", mesh: part.mesh, build, pickables: workpiece?.pickables() });
    if (await isSuperseded(request)) return send({ type: "dropped" });
    analyse(name, part, performance.now() - started, options, send);
  }

  async function reply(id: number, question: Question, send: Send): Promise<void> {
    try {
      send({ type: "answered", id, answer: await modeller.answer(question) });
    } catch (error) {
      if (isCrash(error)) replaceKernel();
      send({ type: "answered", id, problem: error instanceof Error ? error.message : String(error) });
    }
  }

  async function work(request: Message, send: Send): Promise<void> {
    try {
      if (request.type === "ask") await reply(request.id, request.question, send);
      else if (request.type === "open") await open(request.file, request.options, send);
      else if (request.type === "summarize")
        send({ type: "summarized", summary: await summarize(request.file, request.options) });
      else if (request.type === "job" && request.name === "convert") send(await doJob(converter(send), request));
      else if (request.type === "job")
        send(await (request.name in parts ? doJob(parts, request) : doJob(generator, request)));
      else if (request.type === "rebuild") await rebuild(request, send);
      else send({ type: "recognized", report: reportOn(request.name, request.graph, request.options) });
    } catch (error) {
      if (error instanceof InputError && error.code === "kernel-crash") replaceKernel();
      send(failureOf(error));
    }
  }

  // One at a time, so that the replies come in the order of the requests.
  return (message: Message, send: Send): Promise<void> => {
    if (message.type !== "ask" && message.type !== "summarize" && message.type !== "job") latest = message;
    queue = queue.then(() => work(message, send));
    return queue;
  };
}
