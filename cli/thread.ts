import { Worker } from "node:worker_threads";
import { InputError } from "../core/input/errors";
import { type StartWorker, WorkerLost } from "../core/workflow/pool";
import { type Refusal, refusal } from "./refusal";

/** Geometry makes many short-lived points, and with the usual room a fifth of the time goes on collecting them. */
const YOUNG_HEAP_MB = 192;

/** Threads for a pool. The script answers each message with one of its own. */
export function threadsOf<Job, Result>(script: URL): StartWorker<Job, Result> {
  return ({ onReply, onExit }) => {
    const worker = new Worker(script, { resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB } })
      .on("message", onReply)
      .on("error", (error) => onExit(error.message))
      .on("exit", () => onExit("its thread ended"));
    return { send: (job) => worker.postMessage(job), stop: () => worker.terminate() };
  };
}

/** What to tell of a job whose thread died or overran. */
export function lost(file: string, error: unknown, seconds: number): Refusal {
  if (!(error instanceof WorkerLost)) throw error;
  return error.timedOut
    ? refusal(file, new InputError("timeout", { file }, `not done after ${seconds} s; --timeout allows more`))
    : refusal(file, new InputError("crash", { file }, `the work on it crashed: ${error.message}`));
}
