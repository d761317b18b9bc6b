import { InputError } from "../input/errors";
import type { JobRequest, Reply } from "./messages";
import { Pool, type StartWorker, WorkerLost } from "./pool";
import { receivedError, sentError } from "./sent-error";

/** A job is a call of one of a service's methods, which take and give plain data. */
type Methods<Service> = Record<keyof Service, (...args: never[]) => unknown>;

const USUAL_SECONDS = 600;

export interface JobOptions<Progress> {
  /** Begins the sentence that tells the user of a crash or an overrun, such as "The planner". */
  title: string;
  /** The time limit of each job, which counts from when its turn has come. */
  seconds?: number;
  /** How many jobs run side by side. With one, they run in the order in which they were given. */
  workers?: number;
  onProgress?(progress: Progress): void;
}

/** The error of a job that was given up on purpose. */
export class Cancelled extends Error {}

/** The error of a job whose worker overran or died. */
export class JobLost extends Error {}

/**
 * Runs a service's jobs in workers, which start when they are first needed. A worker that crashes, overruns or has a
 * fault of its own is replaced, and only its job is lost.
 */
export class Jobs<Service extends Methods<Service>, Progress = never> {
  private pool: Pool<JobRequest, Reply> | undefined;
  private unfinished = 0;

  constructor(
    private readonly start: StartWorker<JobRequest, Reply>,
    private readonly options: JobOptions<Progress>,
  ) {}

  async run<Name extends keyof Service & string>(
    name: Name,
    ...args: Parameters<Service[Name]>
  ): Promise<Awaited<ReturnType<Service[Name]>>> {
    this.pool ??= this.newPool();
    const { pool } = this;
    this.unfinished++;
    const reply = await pool
      .run(() => ({ type: "job", name, args }))
      .catch((error) => {
        throw error instanceof WorkerLost ? this.explained(error, pool) : error;
      })
      .finally(() => pool === this.pool && this.unfinished--);
    if (reply.type === "done") return reply.result as Awaited<ReturnType<Service[Name]>>;
    throw "message" in reply ? receivedError(reply) : new Error(`A job was answered with "${reply.type}".`);
  }

  /** Gives up the jobs that run or wait. If there are none, the workers stay, with whatever they remember. */
  cancel(): void {
    if (this.unfinished > 0) this.stop();
  }

  /** Gives up all jobs, and ends idle workers too. A later job starts a new one. */
  stop(): void {
    this.pool?.close();
    this.pool = undefined;
    this.unfinished = 0;
  }

  private newPool(): Pool<JobRequest, Reply> {
    const { workers = 1, seconds = USUAL_SECONDS, onProgress } = this.options;
    const start: typeof this.start = ({ onReply, onExit }) =>
      this.start({
        onReply: (reply) => (reply.type === "progress" ? onProgress?.(reply.progress as Progress) : onReply(reply)),
        onExit,
      });
    return new Pool(start, {
      size: workers,
      timeoutMs: seconds * 1000,
      needsRestart: ({ type }) => type === "faulted",
    });
  }

  private explained({ timedOut }: WorkerLost, pool: Pool<JobRequest, Reply>): Error {
    const { title, seconds = USUAL_SECONDS } = this.options;
    if (pool !== this.pool) return new Cancelled(`${title} was cancelled.`);
    return new JobLost(
      timedOut ? `${title} was not done after ${seconds} s.` : `${title} stopped, perhaps for lack of memory.`,
    );
  }
}

export const failureOf = (error: unknown): Reply => ({
  type: error instanceof InputError ? "refused" : "faulted",
  ...sentError(error),
});

/** The worker's side of a job. */
export async function doJob<Service extends Methods<Service>>(
  service: Service,
  { name, args }: JobRequest,
): Promise<Reply> {
  return { type: "done", result: await Reflect.apply(service[name as keyof Service], service, args) };
}
