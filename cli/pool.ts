import { once } from "node:events";
import { Worker } from "node:worker_threads";

/** Why a job has no result. */
export class WorkerLost extends Error {
  constructor(
    readonly timedOut: boolean,
    cause: string,
  ) {
    super(cause);
  }
}

/** Threads that each answer one job at a time. One that dies or overruns is replaced, and only its job is lost. */
export class Pool<Job, Result> {
  private readonly idle: Worker[] = [];
  private readonly waiting: (() => void)[] = [];

  constructor(
    private readonly script: URL,
    private free: number,
    private readonly timeoutMs: number,
  ) {}

  async run(job: Job): Promise<Result> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((resume) => this.waiting.push(resume));
    try {
      return await this.ask(this.idle.pop() ?? new Worker(this.script), job);
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.free++;
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.idle.splice(0).map((worker) => worker.terminate()));
  }

  private async ask(worker: Worker, job: Job): Promise<Result> {
    const settled = new AbortController();
    const { signal } = settled;
    const timer = setTimeout(() => settled.abort(), this.timeoutMs);
    const ended = once(worker, "exit", { signal }).then(() => Promise.reject(new Error("its thread ended")));
    worker.postMessage(job);
    try {
      const [result] = await Promise.race([once(worker, "message", { signal }), ended]);
      this.idle.push(worker);
      return result;
    } catch (error) {
      const timedOut = signal.aborted;
      await worker.terminate();
      throw new WorkerLost(timedOut, error instanceof Error ? error.message : String(error));
    } finally {
      clearTimeout(timer);
      settled.abort();
    }
  }
}
