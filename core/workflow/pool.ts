/** Why a job has no result. */
export class WorkerLost extends Error {
  constructor(
    readonly timedOut: boolean,
    cause: string,
  ) {
    super(cause);
  }
}

/** Starts a thread or process that gives one reply to each job. */
export type StartWorker<Job, Result> = (listeners: { onReply(result: Result): void; onExit(cause?: string): void }) => {
  send(job: Job): void;
  stop(): unknown;
};

export interface PoolOptions<Result> {
  size: number;
  timeoutMs: number;
  /** Whether the worker that gave this result can no longer be trusted. */
  needsRestart?(result: Result): boolean;
}

interface PoolWorker<Job, Result> {
  port: ReturnType<StartWorker<Job, Result>>;
  /** Set while it has a job. */
  job?: { resolve(result: Result): void; reject(error: WorkerLost): void };
}

/** Workers that each answer one job at a time. One that dies or overruns is replaced, and only its job is lost. */
export class Pool<Job, Result> {
  private readonly workers = new Set<PoolWorker<Job, Result>>();
  private readonly waiting: (() => void)[] = [];
  private free: number;
  private closed = false;

  constructor(
    private readonly start: StartWorker<Job, Result>,
    private readonly options: PoolOptions<Result>,
  ) {
    this.free = options.size;
  }

  /** The job is made only when its turn has come, so that those that wait take no memory. */
  async run(makeJob: () => Job | Promise<Job>): Promise<Result> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((resume) => this.waiting.push(resume));
    try {
      this.checkOpen();
      return await this.ask(await makeJob());
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.free++;
    }
  }

  /** Ends every worker. Jobs that run or wait are lost. */
  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.workers].map((worker) => this.stopWorker(worker, "it was cancelled")));
  }

  private checkOpen(): void {
    if (this.closed) throw new WorkerLost(false, "it was cancelled");
  }

  private startWorker(): PoolWorker<Job, Result> {
    const worker: PoolWorker<Job, Result> = {
      port: this.start({
        onReply: (result) => worker.job?.resolve(result),
        onExit: (cause = "its process ended") => void this.stopWorker(worker, cause),
      }),
    };
    this.workers.add(worker);
    return worker;
  }

  private stopWorker(worker: PoolWorker<Job, Result>, cause: string, timedOut = false): unknown {
    worker.job?.reject(new WorkerLost(timedOut, cause));
    return this.workers.delete(worker) && worker.port.stop();
  }

  private async ask(job: Job): Promise<Result> {
    this.checkOpen();
    const worker = [...this.workers].find((candidate) => !candidate.job) ?? this.startWorker();
    const timer = setTimeout(() => this.stopWorker(worker, "it took too long", true), this.options.timeoutMs);
    try {
      const result = await new Promise<Result>((resolve, reject) => {
        worker.job = { resolve, reject };
        worker.port.send(job);
      });
      if (this.options.needsRestart?.(result)) this.stopWorker(worker, "it failed");
      return result;
    } finally {
      clearTimeout(timer);
      worker.job = undefined;
    }
  }
}
