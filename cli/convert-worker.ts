import { parentPort } from "node:worker_threads";
import { convert } from "../core/conversion/convert";
import { GrammarLibrary } from "../core/recognition/library";
import type { ConversionService } from "../core/workflow/converting";
import { doJob, failureOf } from "../core/workflow/jobs";
import type { JobRequest, Reply } from "../core/workflow/messages";
import { loadGrammarFile } from "../node/grammar-files";
import { kernels } from "../node/kernel";

const send = (reply: Reply) => parentPort?.postMessage(reply);

const service: ConversionService = {
  convert: (source, options) =>
    convert(source, options, {
      kernels,
      grammars: new GrammarLibrary(loadGrammarFile),
      onProgress: (progress) => send({ type: "progress", progress }),
    }),
};

parentPort?.on("message", async (job: JobRequest) => send(await doJob(service, job).catch(failureOf)));
