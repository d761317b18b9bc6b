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
  spoils?(result: Result): boolean;
}

interface Hand<Job, Result> {
  port: ReturnType<StartWorker<Job, Result>>;
  /** Set while it has a job. */
  job?: { resolve(result: Result): void; reject(error: WorkerLost): void };
}

/** Workers that each answer one job at a time. One that dies or overruns is replaced, and only its job is lost. */
export class Pool<Job, Result> {
  private readonly hands = new Set<Hand<Job, Result>>();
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
    await Promise.all([...this.hands].map((hand) => this.dismiss(hand, "it was cancelled")));
  }

  private checkOpen(): void {
    if (this.closed) throw new WorkerLost(false, "it was cancelled");
  }

  private hire(): Hand<Job, Result> {
    const hand: Hand<Job, Result> = {
      port: this.start({
        onReply: (result) => hand.job?.resolve(result),
        onExit: (cause = "its process ended") => void this.dismiss(hand, cause),
      }),
    };
    this.hands.add(hand);
    return hand;
  }

  private dismiss(hand: Hand<Job, Result>, cause: string, timedOut = false): unknown {
    hand.job?.reject(new WorkerLost(timedOut, cause));
    return this.hands.delete(hand) && hand.port.stop();
  }

  private async ask(job: Job): Promise<Result> {
    this.checkOpen();
    const hand = [...this.hands].find((candidate) => !candidate.job) ?? this.hire();
    const timer = setTimeout(() => this.dismiss(hand, "it took too long", true), this.options.timeoutMs);
    try {
      const result = await new Promise<Result>((resolve, reject) => {
        hand.job = { resolve, reject };
        hand.port.send(job);
      });
      if (this.options.spoils?.(result)) this.dismiss(hand, "it failed");
      return result;
    } finally {
      clearTimeout(timer);
      hand.job = undefined;
    }
  }
}
