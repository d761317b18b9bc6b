import { fork } from "node:child_process";
import { availableParallelism } from "node:os";
import { checkFileSize } from "../core/input/limits";
import { Pool, type StartWorker, WorkerLost } from "../core/workflow/pool";
import type { Answer, Order } from "./messages";

const TIMEOUT_SECONDS = 600;

/** Not a thread: the kernel wants V8 flags that would hold for all of the caller's process. */
const startChild: StartWorker<Order, Answer> = ({ onReply, onExit }) => {
  const child = fork(new URL("./library-child.js", import.meta.url), {
    execArgv: [],
    serialization: "advanced",
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  const stop = () => child.kill("SIGKILL");
  process.once("exit", stop);
  child.on("message", onReply).on("error", ({ message }) => onExit(message));
  child.on("exit", (status, signal) => {
    process.off("exit", stop);
    onExit(`its process ended (${signal ?? `status ${status}`})`);
  });
  // An idle child keeps nobody waiting. While it works, the pool's timer does.
  child.unref();
  child.channel?.unref();
  return { send: (order) => child.send(order), stop };
};

const children = new Pool(startChild, {
  // Each has a kernel of its own, and a listener of which Node allows ten without a warning.
  size: Math.min(availableParallelism(), 8),
  timeoutMs: TIMEOUT_SECONDS * 1000,
  needsRestart: (answer) => "fault" in answer,
});

export async function recognizeInChild(order: Order): Promise<Answer> {
  checkFileSize(order.file, order.bytes?.length ?? 0);
  try {
    return await children.run(() => order);
  } catch (error) {
    if (!(error instanceof WorkerLost)) throw error;
    const place = { file: order.file };
    return error.timedOut
      ? { code: "timeout", place, reason: `not done after ${TIMEOUT_SECONDS} s` }
      : { code: "crash", place, reason: `recognition crashed: ${error.message}` };
  }
}
