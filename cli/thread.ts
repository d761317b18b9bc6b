import { Worker } from "node:worker_threads";
import type { StartWorker } from "../core/workflow/pool";

/** Threads for a pool. The script answers each message with one of its own. */
export function threadsOf<Job, Result>(script: URL): StartWorker<Job, Result> {
  return ({ onReply, onExit }) => {
    const worker = new Worker(script)
      .on("message", onReply)
      .on("error", (error) => onExit(error.message))
      .on("exit", () => onExit("its thread ended"));
    return { send: (job) => worker.postMessage(job), stop: () => worker.terminate() };
  };
}
